// Lands on Mars in 81 s, at least 4 degrees above the target's horizon, through the C++ wrapper.
#include <seco.hpp>

#include <cstdio>

static seco::Storage<256 * 1024> storage;

int main() {
    seco::Guidance<seco::Lander> guidance(storage);
    seco_lander_problem problem;
    seco_report report;

    seco_error error = guidance.defaults(problem);
    problem.limits.min_elevation = 4 * 3.141592653589793 / 180;
    problem.grid.flight_time = 81;
    if (error || (error = guidance.setup(problem)) || (error = guidance.solve(report))) {
        std::fprintf(stderr, "mars: %s\n%s %s\n", seco_error_text(error), guidance.fault().field,
                     guidance.fault().reason);
        return 2;
    }

    std::printf("status %s\n", seco_status_text(report.status));
    if (!report.has_new_plan) {
        return 1;
    }
    std::printf("propellant_kg %.1f\n", report.propellant);
    seco_lander_point point;
    for (double time = 0; time <= problem.grid.flight_time && guidance.sample(time, point) == SECO_OK; time += 9) {
        std::printf("%2.0f s: altitude %6.1f m, upward thrust %6.0f N\n", time, point.state.position.x, point.thrust.x);
    }
    return 0;
}
