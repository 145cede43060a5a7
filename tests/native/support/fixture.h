/* Set-up guidance in guarded memory, for any vehicle. fixture.c is compiled once for each. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "expect.h"
#include "guarded.h"

typedef struct fixture {
    seco_workspace *workspace;
    size_t bytes;
} fixture;

#define DECLARE_FIXTURE(v)                                                                                             \
    seco_##v##_problem v##_defaults(void);                                                                             \
    fixture v##_open(const seco_##v##_problem *problem, const seco_settings *settings);                                \
    seco_##v##_point v##_node(fixture guidance, int32_t index);                                                        \
    seco_##v##_point v##_sample(fixture guidance, double time);                                                        \
    seco_##v##_point v##_touchdown(fixture guidance);                                                                  \
    seco_report v##_replan(fixture guidance, seco_##v##_point now);                                                    \
    uint64_t v##_digest(fixture guidance);                                                                             \
    uint64_t v##_exercise(fixture guidance, unsigned seed)

/*
 * digest    hashes every bit that can be read back: the report, checks, history, nodes and some samples.
 * exercise  makes SOLVES_PER_EXERCISE varied solves and digests them: a cold one, a replan in slices, a divert, and one
 *           that ends without converging. It needs the default grid, and leaves no trace of earlier use.
 */
DECLARE_FIXTURE(starship);
DECLARE_FIXTURE(lander);
DECLARE_FIXTURE(rocket);
#define SOLVES_PER_EXERCISE 4

static inline void close_fixture(fixture guidance) {
    guarded_free(guidance.workspace, guidance.bytes);
}

static inline seco_settings default_settings(void) {
    seco_settings settings = SIZED(seco_settings);
    EXPECT_OK(seco_settings_defaults(&settings));
    return settings;
}

static inline seco_report report_of(fixture guidance) {
    seco_report report = SIZED(seco_report);
    EXPECT_OK(seco_get_report(guidance.workspace, &report));
    return report;
}

static inline seco_report solve(fixture guidance) {
    seco_report report = SIZED(seco_report);
    EXPECT_OK(seco_solve(guidance.workspace, &report));
    return report;
}

/* Runs the begun solve in steps, and gives how many it took. */
static inline int step_to_end(fixture guidance, int32_t iterations) {
    seco_report report = SIZED(seco_report);
    int steps = 0;
    do {
        EXPECT_OK(seco_step(guidance.workspace, iterations, &report));
        steps++;
    } while (report.status == SECO_STATUS_RUNNING);
    return steps;
}

#endif
