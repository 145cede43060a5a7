/* Prints one line for each of many solves, with a hash of all its bits, to be compared between architectures. */
#include "mixed.h"
#include "rockets.h"

#include <inttypes.h>

static void print(const char *name, seco_report report, uint64_t digest) {
    printf("%s %s %a %016" PRIx64 "\n", name, seco_status_text(report.status), report.propellant, digest);
}

static void print_starship(const char *name, const seco_starship_problem *problem, const seco_settings *settings) {
    const fixture guidance = starship_open(problem, settings);
    const seco_report report = solve(guidance);
    print(name, report, starship_digest(guidance));
    close_fixture(guidance);
}

static void print_lander(const char *name, const seco_lander_problem *problem) {
    const fixture guidance = lander_open(problem, NULL);
    const seco_report report = solve(guidance);
    print(name, report, lander_digest(guidance));
    close_fixture(guidance);
}

static void shared_cases(void) {
    seco_starship_problem problem;
#include "cases.inc"
}

static void starship_options(void) {
    seco_starship_problem problem = starship_defaults();
    seco_settings paper = default_settings();
    paper.profile = SECO_PROFILE_PAPER;
    print_starship("starship", &problem, NULL);
    print_starship("starship-paper-profile", &problem, &paper);
    problem.environment.scale_height = 8500;
    problem.environment.wind = 4;
    print_starship("starship-atmosphere", &problem, NULL);
    problem.aerodynamics = (seco_aero_table){
        3, 2, {0, 1.5, 3}, {20, 120}, {{.05, .06}, {.04, .05}, {.06, .07}}, {{.38, .4}, {.41, .44}, {.39, .4}}};
    print_starship("starship-table", &problem, NULL);
}

static void lander_options(void) {
    seco_lander_problem problem = lander_defaults();
    print_lander("mars", &problem);
    problem.limits.stay_above_target = 1;
    problem.grid.flight_time = 75;
    print_lander("mars-ground", &problem);
    problem.limits.min_elevation = 4 * DEGREE;
    problem.grid.flight_time = 81;
    print_lander("mars-glideslope", &problem);
    problem.grid.flight_time = 0;
    problem.limits.max_pointing = 80 * DEGREE;
    problem.limits.max_speed = 140;
    problem.environment.rotation = (seco_vector3){2.53e-5, 0, 6.62e-5};
    problem.terminal_descent = (seco_lander_descent){4, 30, 20 * DEGREE, 45 * DEGREE, 10};
    print_lander("mars-every-limit", &problem);
}

static void print_rocket(const char *name, const seco_rocket_problem *problem, const seco_settings *settings) {
    const fixture guidance = rocket_open(problem, settings);
    const seco_report report = solve(guidance);
    print(name, report, rocket_digest(guidance));
    close_fixture(guidance);
}

/* Between them these take every solver, the coarse grid and the limits that yield. */
static void rocket_options(void) {
    seco_rocket_problem problem = paper_rocket();
    print_rocket("rocket", &problem, NULL);
    problem.environment.scale_height = 8500;
    problem.environment.wind = (seco_vector3){0, 4, -3};
    problem.vehicle.max_torque = (seco_vector3){2e5, 0, 0};
    problem.initial.body_rate.x = 2 * DEGREE;
    print_rocket("rocket-rolling-in-wind", &problem, NULL);

    problem = paper_rocket();
    problem.phase[2].intervals = 20;
    print_rocket("rocket-fine-grid", &problem, NULL);

    problem = paper_rocket();
    problem.target.position.y = 3000;
    seco_settings yielding = default_settings();
    yielding.best_effort = 1;
    print_rocket("rocket-out-of-reach", &problem, &yielding);
}

int main(void) {
    shared_cases();
    starship_options();
    lander_options();
    rocket_options();
    const fleet vehicles = open_fleet();
    for (unsigned seed = 0; seed < 8; seed++) {
        printf("replans-%u %016" PRIx64 "\n", seed, fly_round(vehicles, seed));
    }
    return 0;
}
