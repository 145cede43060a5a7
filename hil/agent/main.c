/* seco-agent: the board's side of the hardware-in-the-loop harness. */
#include "session.h"

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static session run;

/* Touches the memory and the code that flights use, so that their page faults are not a flight's. */
static void warm_up(pilot *self) {
    memset(self, 0, sizeof *self);
    for (uint8_t vehicle = VEHICLE_STARSHIP; vehicle <= VEHICLE_ROCKET; vehicle++) {
        flight_orders orders = {.vehicle = vehicle, .slice_iterations = INT32_MAX, .cycle = 0.02};
        planner_solve(&self->planner, &(solve_request){.vehicle = vehicle});
        plan_point fix = planner_node(&self->planner, 0);
        planner_solve(&self->planner, &(solve_request){.vehicle = vehicle, .replan = true, .now = fix});
        pilot_start(self, &orders);
        for (command ignored; fix.time < 0.1; fix.time += orders.cycle) {
            pilot_control(self, &fix, &ignored);
            pilot_look_ahead(self);
        }
    }
}

static void serve(session *self, bool follow_stdin) {
    enum {
        TIMER,
        LINK,
        INPUT
    };
    struct pollfd watched[] = {[TIMER] = {.fd = self->timer.descriptor, .events = POLLIN},
                               [LINK] = {.fd = self->link.descriptor, .events = POLLIN},
                               [INPUT] = {.fd = follow_stdin ? STDIN_FILENO : -1, .events = POLLIN}};
    while (!self->over) {
        if (poll(watched, sizeof watched / sizeof *watched, -1) < 0) {
            if (errno == EINTR)
                continue;
            err(1, "cannot wait for the harness");
        }
        if (watched[TIMER].revents)
            self->wake_up_ns = wake_timer_delay_ns(&self->timer);
        const uint8_t *packet;
        for (size_t count; (count = transport_receive(&self->link, &packet)) > 0;)
            session_receive(self, packet, count);
        char ignored;
        if (watched[INPUT].revents && read(STDIN_FILENO, &ignored, 1) <= 0)
            return;
    }
}

int main(int argc, char **argv) {
    options chosen = options_parse(argc, argv);
    const char *location = transport_open(&run.link, &chosen);
    seco_error error = seco_init();
    if (error != SECO_OK)
        errx(1, "cannot start libseco: %s", seco_error_text(error));
    run.realtime = realtime_apply(&chosen);
    run.timer = wake_timer_open();
    warm_up(&run.pilot);

    printf("listening %s\n", location);
    fflush(stdout);
    serve(&run, chosen.follow_stdin);
    return 0;
}
