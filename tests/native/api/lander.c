/* The lander's own inputs reach the solver, judged by the propellant that Acikmese and Ploen (2007) publish. */
#include "fixture.h"

static void expect_propellant(seco_lander_limits limits, double flight_time, double published) {
    seco_lander_problem problem = lander_defaults();
    problem.limits = limits;
    problem.grid.flight_time = flight_time;
    const fixture guidance = lander_open(&problem, NULL);
    const seco_report report = solve(guidance);
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
    EXPECT_NEAR(report.propellant, published, 0.005 * published);
    EXPECT_NEAR(lander_touchdown(guidance).time, flight_time, 0.01);
    close_fixture(guidance);
}

int main(void) {
    expect_propellant((seco_lander_limits){.max_pointing = PI}, 72, 387.9);
    expect_propellant((seco_lander_limits){.max_pointing = PI, .stay_above_target = 1}, 75, 390.4);
    expect_propellant((seco_lander_limits){.max_pointing = PI, .min_elevation = 4 * DEGREE}, 81, 399.5);
    return 0;
}
