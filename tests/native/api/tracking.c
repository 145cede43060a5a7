/* The tracker's calls: what they refuse, what they survive, and that a logged solve can be repeated. */
#include "fixture.h"

static const seco_starship_point noise = {.size = sizeof noise, .state = {10, 0.1, 0.1, 0.05, 0.05, 0.002, 0.002}};
static seco_starship_point command = {.size = sizeof command};
static seco_health health = {.size = sizeof health};
static seco_fault fault = {.size = sizeof fault};

static fixture open_tracker(const seco_starship_problem *problem) {
    fixture tracker;
    EXPECT_OK(seco_starship_tracker_size(problem, &tracker.bytes, NULL));
    tracker.workspace = guarded_allocate(tracker.bytes);
    EXPECT_OK(seco_starship_tracker_setup(tracker.workspace, tracker.bytes, problem, &noise, NULL, NULL));
    return tracker;
}

static void misuse_is_refused_by_name(void) {
    const seco_starship_problem problem = starship_defaults();
    const fixture tracker = open_tracker(&problem), plain = starship_open(&problem, NULL);
    seco_workspace *workspace = tracker.workspace;
    seco_tracking tracking = SIZED(seco_tracking);
    EXPECT_OK(seco_tracking_defaults(&tracking));
    tracking.engine_lag = -1;
    EXPECT_EQUAL(seco_starship_tracker_setup(workspace, tracker.bytes, &problem, &noise, &tracking, &fault),
                 SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(fault.field, "tracking.engine_lag");
    EXPECT_EQUAL(seco_starship_tracker_setup(workspace, tracker.bytes, &problem, NULL, NULL, &fault), SECO_ERROR_NULL);
    EXPECT_TEXT(fault.field, "noise");
    EXPECT_EQUAL(seco_starship_tracker_setup(workspace, tracker.bytes - 1, &problem, &noise, NULL, NULL),
                 SECO_ERROR_SHORT_WORKSPACE);
    EXPECT_EQUAL(seco_starship_track(plain.workspace, 0, NULL, &command, &health), SECO_ERROR_NOT_SET_UP);
    EXPECT_EQUAL(seco_lander_look_ahead(workspace, NULL), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(seco_starship_track(workspace, NAN, NULL, &command, &health), SECO_ERROR_INVALID_INPUT);
    EXPECT_EQUAL(seco_starship_track(workspace, 0, NULL, NULL, &health), SECO_ERROR_NULL);
    EXPECT_EQUAL(seco_starship_track(workspace, 0, NULL, &command, &(seco_health){.size = 1}), SECO_ERROR_STRUCT_SIZE);

    const seco_starship_point fix = {.size = sizeof fix, .state.tilt = NAN};
    EXPECT_OK(seco_starship_track(workspace, 0, &fix, &command, &health));
    EXPECT_EQUAL(health.conditions, SECO_CONDITION_NO_PLAN | SECO_CONDITION_FIX_INVALID);
    EXPECT(health.engines == 0 && command.thrust == 0);
    close_fixture(tracker);
    close_fixture(plain);
}

static void its_solves_are_repeated_from_what_it_reports(void) {
    seco_starship_problem problem = starship_defaults(), asked = problem;
    const fixture tracker = open_tracker(&problem), twin = starship_open(&problem, NULL);
    seco_starship_point fix = {.size = sizeof fix, .state = problem.initial}, start = fix;
    seco_settings settings = SIZED(seco_settings);
    int32_t is_replan, repeated = 0;
    for (int cycle = 0; cycle < 100; cycle++) {
        EXPECT_OK(seco_starship_track(tracker.workspace, 0.02 * cycle, cycle == 0 ? &fix : NULL, &command, &health));
        if (health.solves > repeated) {
            EXPECT_OK(seco_starship_get_solve(tracker.workspace, &asked, &settings, &start, &is_replan));
            EXPECT_EQUAL(is_replan, repeated++);
            EXPECT_OK(seco_configure(twin.workspace, &settings, NULL));
            EXPECT_OK(seco_starship_update(twin.workspace, &asked, NULL));
            EXPECT((is_replan ? starship_replan(twin, start) : solve(twin)).has_new_plan);
            EXPECT(starship_digest(twin) == starship_digest(tracker));
        }
        if (cycle == 50) {
            problem.target.downrange = 20;
            EXPECT_OK(seco_starship_tracker_update(tracker.workspace, &problem, NULL));
        }
    }
    EXPECT_EQUAL(repeated, 2);
    EXPECT_NEAR(starship_touchdown(tracker).state.downrange, 20, 0.5);
    close_fixture(tracker);
    close_fixture(twin);
}

int main(void) {
    misuse_is_refused_by_name();
    its_solves_are_repeated_from_what_it_reports();
    return 0;
}
