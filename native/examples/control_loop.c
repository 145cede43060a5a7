/*
 * Flies Starship at 50 Hz with one call in each cycle, and diverts to another pad on the way down. It runs in real time
 * unless given --no-wait. The tracker's own estimate stands in for the vehicle and its navigation.
 */
#define _POSIX_C_SOURCE 200112L
#include <errno.h>
#include <seco.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum {
    CYCLES_PER_SECOND = 50,
    DIVERT_CYCLE = 2 * CYCLES_PER_SECOND
};

static void require(seco_error error) {
    if (error != SECO_OK) {
        fprintf(stderr, "control_loop: %s\n", seco_error_text(error));
        exit(2);
    }
}

/* Everything that may allocate, fault or take long happens here, before the first cycle. */
static seco_workspace *prepare(seco_starship_problem *problem) {
    /* The margins are what the feedback has to work with. */
    require(seco_starship_defaults(problem));
    problem->margins = (seco_starship_margins){.thrust = 0.05, .gimbal = 0.15, .gimbal_rate = 0.15};

    /* Give your own lags and noise levels, and a slice that fits a cycle's spare time on your board. */
    seco_tracking tracking = {.size = sizeof tracking};
    require(seco_tracking_defaults(&tracking));
    tracking.cycle = 1.0 / CYCLES_PER_SECOND;
    tracking.engine_lag = 0.1;
    tracking.slice_iterations = 400;
    const seco_starship_point noise = {.size = sizeof noise, .state = {10, 0.1, 0.1, 0.05, 0.05, 0.002, 0.002}};

    size_t bytes;
    void *workspace;
    require(seco_starship_tracker_size(problem, &bytes, NULL));
    if (posix_memalign(&workspace, SECO_WORKSPACE_ALIGNMENT, bytes) != 0) {
        fputs("control_loop: out of memory\n", stderr);
        exit(2);
    }
    if (mlockall(MCL_CURRENT | MCL_FUTURE) != 0) {
        perror("control_loop: running without locked memory");
    }
    require(seco_starship_tracker_setup(workspace, bytes, problem, &noise, &tracking, NULL));
    return workspace;
}

static void wait_for_next_cycle(struct timespec *due) {
    due->tv_nsec += 1000000000 / CYCLES_PER_SECOND;
    due->tv_sec += due->tv_nsec / 1000000000;
    due->tv_nsec %= 1000000000;
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, due, NULL) == EINTR) {
    }
}

int main(int argc, char **argv) {
    const int paced = argc < 2 || strcmp(argv[1], "--no-wait") != 0;
    seco_starship_problem problem = {.size = sizeof problem};
    seco_workspace *workspace = prepare(&problem);

    seco_starship_point fix = {.size = sizeof fix, .state = problem.initial}, command = fix;
    seco_health health = {.size = sizeof health};
    struct timespec due;
    clock_gettime(CLOCK_MONOTONIC, &due);
    for (int cycle = 0; command.state.altitude > problem.target.altitude; cycle++) {
        if (cycle == DIVERT_CYCLE) {
            problem.target.downrange = 15;
            require(seco_starship_tracker_update(workspace, &problem, NULL));
        }

        /* Flight code passes each cycle's fix, lights health.engines, and sends command.thrust and command.gimbal. */
        const double time = (double)cycle / CYCLES_PER_SECOND;
        require(seco_starship_track(workspace, time, cycle == 0 ? &fix : NULL, &command, &health));
        if (paced) {
            wait_for_next_cycle(&due);
        }
    }

    printf("solves %d\nplans %d\n", (int)health.solves, (int)health.plans);
    printf("touchdown_s %.2f\naltitude_m %.2f\ndownrange_m %.2f\nspeed_m_s %.2f\n", command.time,
           command.state.altitude, command.state.downrange, -command.state.vertical_velocity);
    free(workspace);
    return health.plans == 0;
}
