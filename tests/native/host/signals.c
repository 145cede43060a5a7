/* A signal may interrupt a solve, and its handler may run another in a workspace of its own. */
#include "mixed.h"

#include <signal.h>
#include <time.h>

static volatile sig_atomic_t ticks;
static fixture handlers;
static double expected_propellant;
static timer_t timer;

/* The handler winds the timer itself, so that it cannot starve the program however slow the machine is. */
static void wind_timer(void) {
    EXPECT(timer_settime(timer, 0, &(struct itimerspec){.it_value = {0, 200000}}, NULL) == 0);
}

static void tick(int number) {
    (void)number;
    EXPECT(solve(handlers).propellant == expected_propellant);
    if (++ticks < 200) {
        wind_timer();
    }
}

int main(void) {
    const fleet vehicles = open_fleet();
    const uint64_t undisturbed = fly_round(vehicles, 1);
    handlers = open_fleet().starship;
    expected_propellant = solve(handlers).propellant;

    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN};
    EXPECT(signal(SIGRTMIN, tick) != SIG_ERR && timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
    wind_timer();
    for (int round = 0; round < 10000 && ticks < 200; round++) {
        EXPECT(fly_round(vehicles, 1) == undisturbed);
    }
    EXPECT_EQUAL(ticks, 200);
    return 0;
}
