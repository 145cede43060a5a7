/* A rocket's own inputs reach the solver, judged by an independent optimum. */
#include "rockets.h"

/* From single shooting on the same grid: tests/data/rocket/. */
#define BEST_PROPELLANT 6777.6

static void the_papers_landing_is_the_same_at_every_width_and_in_slices(void) {
    const seco_rocket_problem problem = paper_rocket();
    const fixture guidance = rocket_open(&problem, NULL);
    const seco_report report = solve(guidance);
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
    EXPECT_NEAR(report.propellant, BEST_PROPELLANT, 0.0025 * BEST_PROPELLANT);
    EXPECT_EQUAL(rocket_touchdown(guidance).phase, 3);
    EXPECT_NEAR(rocket_touchdown(guidance).state.attitude.w, 1, 1e-5);
    EXPECT(guidance.bytes <= 512 * 1024);

    const uint64_t whole = rocket_digest(guidance);
    seco_settings settings = default_settings();
    for (settings.vector_bits = 128; settings.vector_bits <= 512; settings.vector_bits *= 2) {
        EXPECT_OK(seco_configure(guidance.workspace, &settings, NULL));
        EXPECT_OK(seco_begin_solve(guidance.workspace));
        EXPECT(step_to_end(guidance, 30) > 1);
        EXPECT(rocket_digest(guidance) == whole);
    }
    close_fixture(guidance);
}

static void a_divert_leaves_the_plane(void) {
    seco_rocket_problem problem = paper_rocket();
    const fixture guidance = rocket_open(&problem, NULL);
    solve(guidance);
    problem.target.position.y = 40;
    EXPECT_OK(seco_rocket_update(guidance.workspace, &problem, NULL));
    EXPECT_EQUAL(rocket_replan(guidance, rocket_sample(guidance, 3)).status, SECO_STATUS_CONVERGED);
    EXPECT_NEAR(rocket_touchdown(guidance).state.position.y, 40, problem.tolerances.touchdown_position);
    close_fixture(guidance);
}

static void expect_refusal(seco_rocket_problem problem, const char *field) {
    size_t bytes;
    seco_fault fault = SIZED(seco_fault);
    EXPECT_EQUAL(seco_rocket_workspace_size(&problem, &bytes, &fault), SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(fault.field, field);
}

static void faults_name_their_phase(void) {
    seco_rocket_problem problem = paper_rocket();
    problem.phase[2].begins_at_altitude = 50;
    expect_refusal(problem, "phase[3].begins_at_altitude");
    problem.phase[1].engines = -1;
    expect_refusal(problem, "phase[1].engines");
    problem.phase_count = 9;
    expect_refusal(problem, "phase");
}

/* A quarter turn about x and then about the new y is a third of a turn about (1, 1, 1). */
static void angles_give_an_attitude(void) {
    const double quarter = 1.5707963267948966;
    seco_quaternion attitude;
    EXPECT_OK(seco_attitude_from_angles(quarter, quarter, 0, &attitude));
    EXPECT_NEAR(attitude.w, 0.5, 1e-14);
    EXPECT_NEAR(attitude.x, 0.5, 1e-14);
    EXPECT_NEAR(attitude.y, 0.5, 1e-14);
    EXPECT_NEAR(attitude.z, 0.5, 1e-14);
    EXPECT_EQUAL(seco_attitude_from_angles(0, 101, 0, &attitude), SECO_ERROR_INVALID_INPUT);
    EXPECT_EQUAL(seco_attitude_from_angles(0, 0, 0, NULL), SECO_ERROR_NULL);
}

int main(void) {
    angles_give_an_attitude();
    the_papers_landing_is_the_same_at_every_width_and_in_slices();
    a_divert_leaves_the_plane();
    faults_name_their_phase();
    return 0;
}
