/* Set-up, solves and tracking fit a 32 KiB thread stack. Prints the bytes used, of stack and of workspace. */
#include "mixed.h"
#include "rockets.h"

#include <limits.h>
#include <pthread.h>

enum {
    STACK_BYTES = 32 * 1024
};

static seco_starship_problem tabulated;
static seco_rocket_problem rigid;
static fixture starship, lander, rocket, tracker;
static int32_t vector_bits;
static char *entry_frame;

static void set_up(void) {
    static seco_lander_problem mars = {.size = sizeof mars};
    size_t bytes;
    EXPECT_OK(seco_lander_defaults(&mars));
    EXPECT_OK(seco_lander_setup(lander.workspace, lander.bytes, &mars, NULL, NULL));
    EXPECT_OK(seco_starship_workspace_size(&tabulated, &bytes, NULL));
    EXPECT_OK(seco_starship_setup(starship.workspace, bytes, &tabulated, NULL, NULL));
    EXPECT_OK(seco_starship_update(starship.workspace, &tabulated, NULL));
    EXPECT_OK(seco_rocket_setup(rocket.workspace, rocket.bytes, &rigid, NULL, NULL));
    EXPECT_OK(seco_rocket_update(rocket.workspace, &rigid, NULL));
}

static void solve_and_replan(void) {
    for (seco_profile profile = SECO_PROFILE_DEFAULT; profile <= SECO_PROFILE_PAPER; profile++) {
        seco_settings settings = default_settings();
        settings.vector_bits = vector_bits;
        settings.profile = profile;
        EXPECT_OK(seco_configure(starship.workspace, &settings, NULL));
        EXPECT_OK(seco_configure(lander.workspace, &settings, NULL));
        solve(lander);
        lander_replan(lander, lander_sample(lander, 9));
        solve(starship);
        starship_replan(starship, starship_sample(starship, 9));
    }
    seco_settings settings = default_settings();
    settings.vector_bits = vector_bits;
    EXPECT_OK(seco_configure(rocket.workspace, &settings, NULL));
    solve(rocket);
    rocket_replan(rocket, rocket_sample(rocket, 9));
}

static void track(void) {
    static const seco_rocket_point noise = {.size = sizeof noise};
    static seco_rocket_point fix = {.size = sizeof fix}, command = {.size = sizeof command};
    seco_health health = SIZED(seco_health);
    fix.state = rigid.initial;
    EXPECT_OK(seco_rocket_tracker_setup(tracker.workspace, tracker.bytes, &rigid, &noise, NULL, NULL));
    for (int cycle = 0; health.plans < 2 && cycle < 200; cycle++) {
        EXPECT_OK(seco_rocket_track(tracker.workspace, 0.02 * cycle, cycle == 0 ? &fix : NULL, &command, &health));
        if (health.plans == 1 && health.solves == 1 && !(health.conditions & SECO_CONDITION_SOLVING) &&
            cycle % 4 == 0) {
            EXPECT_OK(seco_rocket_tracker_update(tracker.workspace, &rigid, NULL));
        }
    }
    EXPECT_EQUAL(health.plans, 2);
}

static void *run(void *work) {
    entry_frame = __builtin_frame_address(0);
    (*(void (**)(void))work)();
    return NULL;
}

/* glibc allows no stack under 128 KiB on ARM64, so there the limit rests on the measurement and not the guard page. */
static void measure(const char *name, void (*work)(void)) {
    const size_t bytes = STACK_BYTES < PTHREAD_STACK_MIN ? PTHREAD_STACK_MIN : STACK_BYTES;
    unsigned char *stack = guarded_allocate(bytes), *deepest = stack;
    pthread_attr_t attributes;
    pthread_t thread;
    EXPECT(pthread_attr_init(&attributes) == 0 && pthread_attr_setstack(&attributes, stack, bytes) == 0);
    EXPECT(pthread_create(&thread, &attributes, run, &work) == 0 && pthread_join(thread, NULL) == 0);
    while (*deepest == POISON) {
        deepest++;
    }
    printf("%s_stack_bytes %td\n", name, entry_frame - (char *)deepest);
    EXPECT(stack + bytes - deepest < STACK_BYTES);
    guarded_free(stack, bytes);
}

static void print_workspace_sizes(void) {
    seco_starship_problem largest = starship_defaults();
    largest.grid.coast =
        SECO_MAX_NODES - 1 - largest.grid.high_thrust - largest.grid.low_thrust - largest.grid.terminal_descent;
    size_t bytes;
    EXPECT_OK(seco_starship_workspace_size(&largest, &bytes, NULL));
    printf("workspace_bytes starship %zu lander %zu largest_starship %zu\n", starship.bytes, lander.bytes, bytes);
}

int main(void) {
    tabulated = starship_defaults();
    tabulated.environment.scale_height = 8500;
    tabulated.aerodynamics = (seco_aero_table){2, 1, {0, PI}, {100}, {{0.05}, {0.06}}, {{0.4}, {0.42}}};
    rigid = paper_rocket();
    rigid.environment.scale_height = tabulated.environment.scale_height;
    rigid.aerodynamics = tabulated.aerodynamics;
    rigid.vehicle.boresight.x = -1;
    rigid.phase[2].max_sight = 20 * DEGREE;
    rocket = rocket_open(&rigid, NULL);
    const fleet vehicles = open_fleet();
    starship = vehicles.starship;
    lander = vehicles.lander;
    print_workspace_sizes();
    measure("set_up", set_up);
    for (vector_bits = 128; vector_bits <= 512; vector_bits *= 2) {
        char name[32];
        snprintf(name, sizeof name, "solve_%d", vector_bits);
        measure(name, solve_and_replan);
    }
    rigid.phase[2].max_sight = 0;
    EXPECT_OK(seco_rocket_tracker_size(&rigid, &tracker.bytes, NULL));
    tracker.workspace = guarded_allocate(tracker.bytes);
    measure("track", track);
    return 0;
}
