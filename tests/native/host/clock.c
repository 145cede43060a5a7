/* A host's own clock takes the place of the library's, is in nanoseconds, and is read only for a deadline. */
#include "mixed.h"

static int64_t now_ns = INT64_C(1) << 60, tick_ns;
static int readings;

int64_t seco_clock_ns(void) {
    readings++;
    return now_ns += tick_ns;
}

static seco_status solve_within(fixture guidance, double deadline, int64_t tick) {
    seco_settings settings = default_settings();
    settings.deadline = deadline;
    tick_ns = tick;
    EXPECT_OK(seco_configure(guidance.workspace, &settings, NULL));
    return solve(guidance).status;
}

int main(void) {
    const fixture guidance = open_fleet().starship;
    EXPECT_EQUAL(solve_within(guidance, 0, 1), SECO_STATUS_CONVERGED);
    EXPECT_EQUAL(readings, 0);

    /* By a real clock, the first of these would run out of time and the second would not. */
    EXPECT_EQUAL(solve_within(guidance, 1e-6, 0), SECO_STATUS_CONVERGED);
    EXPECT_EQUAL(solve_within(guidance, 100, 101 * INT64_C(1000000000)), SECO_STATUS_TIME_LIMIT);
    EXPECT_EQUAL(solve_within(guidance, 100, 101 * INT64_C(1000000)), SECO_STATUS_CONVERGED);
    return 0;
}
