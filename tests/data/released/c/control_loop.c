/*
 * A 50 Hz control loop that replans every second, a slice in each cycle, and diverts to another pad on the way down.
 * It runs in real time unless given --no-wait. A vehicle that follows its reference exactly stands in for the real one.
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
    DIVERT_CYCLE = 2 * CYCLES_PER_SECOND,
    /* Choose this so that a step fits the cycle's spare time on your board. */
    ITERATIONS_PER_CYCLE = 400
};

static void require(seco_error error) {
    if (error != SECO_OK) {
        fprintf(stderr, "control_loop: %s\n", seco_error_text(error));
        exit(2);
    }
}

/* Everything that may allocate, fault or take long happens here, before the first cycle. */
static seco_workspace *prepare(seco_starship_problem *problem, seco_report *report) {
    require(seco_init());
    require(seco_starship_defaults(problem));
    problem->margins.thrust = 0.02;
    problem->margins.gimbal = 0.05;

    size_t bytes;
    void *workspace;
    require(seco_starship_workspace_size(problem, &bytes, NULL));
    if (posix_memalign(&workspace, SECO_WORKSPACE_ALIGNMENT, bytes) != 0) {
        fputs("control_loop: out of memory\n", stderr);
        exit(2);
    }
    if (mlockall(MCL_CURRENT | MCL_FUTURE) != 0) {
        perror("control_loop: running without locked memory");
    }
    require(seco_starship_setup(workspace, bytes, problem, NULL, NULL));
    require(seco_solve(workspace, report));
    return workspace;
}

static double touchdown_time(const seco_workspace *workspace, const seco_report *report) {
    seco_starship_point last = {.size = sizeof last};
    require(seco_starship_get_node(workspace, report->node_count - 1, &last));
    return last.time;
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
    seco_report report = {.size = sizeof report};
    seco_workspace *workspace = prepare(&problem, &report);
    if (!report.has_new_plan) {
        fprintf(stderr, "control_loop: no first plan: %s\n", seco_status_text(report.status));
        return 1;
    }

    seco_starship_point reference = {.size = sizeof reference};
    int replans = 0, adopted = 0;
    struct timespec due;
    clock_gettime(CLOCK_MONOTONIC, &due);
    for (int cycle = 1;; cycle++) {
        /* Control comes first, and always has a plan: a running or failed replan leaves the last good one in place. */
        const double time = (double)cycle / CYCLES_PER_SECOND;
        require(seco_starship_sample(workspace, time, &reference));

        /* Flight code commands reference.thrust and .gimbal plus feedback, and fills `now` from navigation. */
        seco_starship_point now = reference;
        now.time = time;

        if (cycle == DIVERT_CYCLE) {
            problem.target.downrange = 15;
            require(seco_starship_update(workspace, &problem, NULL));
        }
        if (cycle == DIVERT_CYCLE || (cycle % CYCLES_PER_SECOND == 0 && report.status != SECO_STATUS_RUNNING)) {
            require(seco_starship_begin_replan(workspace, &now, NULL));
            require(seco_get_report(workspace, &report));
            replans++;
        }
        if (report.status == SECO_STATUS_RUNNING) {
            require(seco_step(workspace, ITERATIONS_PER_CYCLE, &report));
            adopted += report.status != SECO_STATUS_RUNNING && report.has_new_plan;
        }
        if (time >= touchdown_time(workspace, &report)) {
            break;
        }
        if (paced) {
            wait_for_next_cycle(&due);
        }
    }

    printf("replans %d\nadopted %d\n", replans, adopted);
    printf("touchdown_s %.2f\naltitude_m %.2f\ndownrange_m %.2f\n", reference.time, reference.state.altitude,
           reference.state.downrange);
    free(workspace);
    return 0;
}
