/* Starship's own inputs reach the solver, judged by the paper's figures and an independent optimum. */
#include "fixture.h"

/* From a multiple-shooting nonlinear program on the same grid: tests/data/starship-optimum.json. */
#define BEST_PROPELLANT 6774.9

static fixture solved(const seco_starship_problem *problem, const seco_settings *settings) {
    const fixture guidance = starship_open(problem, settings);
    EXPECT_EQUAL(solve(guidance).status, SECO_STATUS_CONVERGED);
    return guidance;
}

static double propellant_for(seco_starship_problem problem, const seco_settings *settings) {
    const fixture guidance = solved(&problem, settings);
    const double propellant = report_of(guidance).propellant;
    close_fixture(guidance);
    return propellant;
}

static void both_profiles_land(void) {
    seco_settings paper = default_settings();
    paper.profile = SECO_PROFILE_PAPER;
    const double propellant = propellant_for(starship_defaults(), NULL);
    EXPECT_NEAR(propellant, BEST_PROPELLANT, 0.0025 * BEST_PROPELLANT);
    EXPECT(propellant_for(starship_defaults(), &paper) > propellant);
}

static void pinned_ignition_gives_the_papers_speed(void) {
    seco_starship_problem problem = starship_defaults();
    problem.ignition = (seco_starship_ignition){.enabled = 1, .min_altitude = 490.34, .max_altitude = 490.34};
    const fixture guidance = solved(&problem, NULL);
    const seco_starship_point ignition = starship_node(guidance, problem.grid.coast);
    EXPECT_EQUAL(ignition.phase, SECO_STARSHIP_HIGH_THRUST);
    EXPECT_NEAR(hypot(ignition.state.vertical_velocity, ignition.state.horizontal_velocity), 86.28, 0.01);
    close_fixture(guidance);
}

static void a_constant_table_replaces_the_vehicles_coefficients(void) {
    seco_starship_problem problem = starship_defaults();
    seco_aero_table *table = &problem.aerodynamics;
    *table = (seco_aero_table){.angle_count = 3, .speed_count = 2, .angles = {0, PI / 2, PI}, .speeds = {0, 200}};
    for (int angle = 0; angle < table->angle_count; angle++) {
        for (int speed = 0; speed < table->speed_count; speed++) {
            table->axial[angle][speed] = problem.vehicle.axial_coefficient;
            table->normal[angle][speed] = problem.vehicle.normal_coefficient;
        }
    }
    problem.vehicle.axial_coefficient = problem.vehicle.normal_coefficient = 0;
    EXPECT_NEAR(propellant_for(problem, NULL), BEST_PROPELLANT, 0.0025 * BEST_PROPELLANT);
}

static void margins_are_left_unused(void) {
    seco_starship_problem problem = starship_defaults();
    problem.margins = (seco_starship_margins){.thrust = 0.05, .gimbal = 0.1};
    const fixture guidance = solved(&problem, NULL);
    for (int32_t i = 0; i < report_of(guidance).node_count; i++) {
        const seco_starship_point node = starship_node(guidance, i);
        const int engines = node.phase == SECO_STARSHIP_HIGH_THRUST ? 3 : 1;
        EXPECT(node.thrust <= 0.951 * engines * problem.vehicle.engine_max_thrust);
        EXPECT(fabs(node.gimbal) <= 0.901 * problem.vehicle.max_gimbal);
    }
    close_fixture(guidance);
}

static void a_start_outside_a_limit_is_reported_and_still_planned(void) {
    const seco_starship_problem problem = starship_defaults();
    const fixture guidance = solved(&problem, NULL);
    seco_starship_point now =
        starship_node(guidance, report_of(guidance).node_count - 1 - problem.grid.terminal_descent);
    now.state.vertical_velocity = -sqrt(20.4 * 20.4 - now.state.horizontal_velocity * now.state.horizontal_velocity);
    const seco_report report = starship_replan(guidance, now);
    EXPECT_EQUAL(report.has_new_plan, 1);
    EXPECT_EQUAL(report.start_limit, SECO_LIMIT_SPEED);
    EXPECT_NEAR(report.start_excess, 0.4, 1e-6);
    close_fixture(guidance);
}

int main(void) {
    both_profiles_land();
    pinned_ignition_gives_the_papers_speed();
    a_constant_table_replaces_the_vehicles_coefficients();
    margins_are_left_unused();
    a_start_outside_a_limit_is_reported_and_still_planned();
    return 0;
}
