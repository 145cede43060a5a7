/* Two users' libraries and libseco in one program. Expected values are the closed forms'. */
#include "expect.h"

#include <cart.h>
#include <moon.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) unsigned char memory[3][512 * 1024];
static cart_workspace *const cart = (cart_workspace *)memory[0];
static moon_workspace *const moon = (moon_workspace *)memory[1];
static seco_workspace *const starship = (seco_workspace *)memory[2];
static seco_fault fault = {.size = sizeof fault};
static seco_report report = {.size = sizeof report};

static cart_problem sprint(void) {
    cart_problem problem = {.size = sizeof problem};
    EXPECT_OK(cart_defaults(&problem));
    return problem;
}

/* Over 100 m from rest to rest, gaining speed at `push` and losing it at `brake`. */
static void expect_sprint(cart_problem problem, double push, double brake) {
    const double least_time = sqrt(2 * 100 * (push + brake) / (push * brake));
    cart_point end = {.size = sizeof end};
    EXPECT_OK(cart_setup(cart, sizeof memory[0], &problem, NULL, &fault));
    EXPECT_OK(cart_solve(cart, &report));
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
    EXPECT_OK(cart_sample(cart, 1e6, &end));
    EXPECT_NEAR(end.time, least_time, 0.005 * least_time);
    EXPECT_NEAR(end.state.clock, least_time, 0.005 * least_time);
    EXPECT_NEAR(end.state.motion.position, 100, 0.01);
}

static void added_fields_count_unless_the_caller_is_older(void) {
    cart_problem problem = sprint();
    expect_sprint(problem, 2, 8);
    problem.leg_boost[0] = 3;
    problem.track_drag = 1;
    expect_sprint(problem, 2 + 3 - 1, 8 + 1);
    problem.size = offsetof(cart_problem, track_drag);
    expect_sprint(problem, 2 + 3, 8);
    problem.size = offsetof(cart_problem, rolling);
    memset(&problem.lights + 1, 0xFF, 2 * sizeof(int32_t)); /* The first release's padding, and beyond. */
    expect_sprint(problem, 2, 8);

    EXPECT_OK(cart_defaults(&problem));
    EXPECT(problem.leg_boost[0] == 3 && problem.track_drag == 1);
    problem.size = offsetof(cart_problem, leg_boost[1]);
    EXPECT_EQUAL(cart_update(cart, &problem, NULL), SECO_ERROR_STRUCT_SIZE);
}

#define EXPECT_REFUSAL(change, name, cause)                                                                            \
    do {                                                                                                               \
        cart_problem p = sprint();                                                                                     \
        change;                                                                                                        \
        EXPECT_EQUAL(cart_update(cart, &p, &fault), SECO_ERROR_INVALID_INPUT);                                         \
        EXPECT_TEXT(fault.field, name);                                                                                \
        EXPECT_TEXT(fault.reason, cause);                                                                              \
    } while (0)

static void declared_ranges_are_checked_by_name(void) {
    EXPECT_REFUSAL(p.track.length = 0, "track.length", "must be greater than zero");
    EXPECT_REFUSAL(p.track_drag = -1, "track.drag", "must not be negative");
    EXPECT_REFUSAL(p.leg[1].max_push = 1e-10, "leg[1].max_push", "must not be vanishingly small");
    EXPECT_REFUSAL(p.leg_boost[1] = NAN, "leg[1].boost", "must be a finite number of at most 1e12 in size");
    EXPECT_REFUSAL(p.leg[0].timed = 2, "leg[0].timed", "must be 0 or 1");
    EXPECT_REFUSAL(memset(p.leg[0].name, 'x', 6), "leg[0].name", "must be at most 5 bytes long");
    EXPECT_REFUSAL(p.leg_count = CART_MAX_LEGS + 1, "leg", "must number from 1 to 3");
    EXPECT_REFUSAL(p.surface = CART_SURFACE_WET + 1, "surface", "must be dry or wet");
    EXPECT_REFUSAL(p.angles[3] = 4, "angles", "must be from -180 to 180 degrees");
    EXPECT_REFUSAL((p.mark_count = 2, p.marks[1] = -1), "marks", "must not be negative");
    EXPECT_REFUSAL(p.mark_count = INT32_MAX, "marks", "must number at most 3");

    cart_problem unused = sprint();
    memset(&unused.leg[2], 0xFF, sizeof unused.leg[2]);
    unused.marks[0] = -1;
    EXPECT_OK(cart_update(cart, &unused, NULL));

    const cart_point now = {.size = sizeof now, .state.motion.speed = INFINITY};
    EXPECT_EQUAL(cart_begin_replan(cart, &now, &fault), SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(fault.field, "now.motion.speed");
}

static void the_libraries_solve_in_turns_and_keep_to_their_own_workspaces(void) {
    const moon_problem landing = {sizeof landing, .height = 10, .velocity = -2, .gravity = 1.5, .max_thrust = 3};
    seco_starship_problem flip = {.size = sizeof flip};
    seco_report reports[3] = {report, report, report};
    EXPECT_OK(seco_starship_defaults(&flip));
    EXPECT_OK(seco_starship_setup(starship, sizeof memory[2], &flip, NULL, NULL));
    EXPECT_OK(moon_setup(moon, sizeof memory[1], &landing, NULL, NULL));
    EXPECT(!cart_begin_solve(cart) && !moon_begin_solve(moon) && !seco_begin_solve(starship));
    for (int turn = 0; turn < 3; turn++) {
        EXPECT(!cart_step(cart, 1, &report) && !moon_step(moon, 1, &report) && !seco_step(starship, 1, &report));
    }
    EXPECT(!cart_finish(cart, reports) && !moon_finish(moon, reports + 1) && !seco_finish(starship, reports + 2));
    EXPECT_NEAR(reports[0].propellant, sqrt(125), 0.05);
    EXPECT_NEAR(reports[1].propellant, sqrt(68), 0.05);
    EXPECT_TEXT(cart_status_text(reports[2].status), "converged");

    EXPECT_EQUAL(cart_solve((cart_workspace *)moon, &report), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(moon_update((moon_workspace *)starship, &landing, NULL), SECO_ERROR_WRONG_VEHICLE);
    EXPECT_EQUAL(seco_solve((seco_workspace *)cart, &report), SECO_ERROR_WRONG_VEHICLE);
}

/* From 10 m and 2 m/s the switch is at sqrt(17) m/s, so the landing takes (2 sqrt(17) - 2) / 1.5 s. */
static void a_vehicle_of_ones_own_is_tracked(void) {
    static _Alignas(SECO_WORKSPACE_ALIGNMENT) unsigned char room[512 * 1024];
    moon_workspace *tracker = (moon_workspace *)room;
    const moon_problem landing = {sizeof landing, .height = 10, .velocity = -2, .gravity = 1.5, .max_thrust = 3};
    moon_point noise = {.size = sizeof noise, .state = {0.01, 0.01, 0}},
               fix = {.size = sizeof fix, .state = {10, -2, 0}}, command = fix;
    seco_health health = {.size = sizeof health};
    EXPECT_OK(moon_tracker_setup(tracker, sizeof room, &landing, &noise, NULL, NULL));
    for (int cycle = 0; cycle < 500 && !(health.conditions & SECO_CONDITION_FINISHED); cycle++) {
        EXPECT_OK(moon_track(tracker, 0.02 * cycle, cycle == 0 ? &fix : NULL, &command, &health));
    }
    EXPECT_NEAR(command.time, (2 * sqrt(17) - 2) / 1.5, 0.2);
    EXPECT_NEAR(command.state.altitude, 0, 0.05);
    EXPECT_NEAR(command.state.climb, 0, 0.1);
}

int main(void) {
    a_vehicle_of_ones_own_is_tracked();
    added_fields_count_unless_the_caller_is_older();
    declared_ranges_are_checked_by_name();
    the_libraries_solve_in_turns_and_keep_to_their_own_workspaces();
    return 0;
}
