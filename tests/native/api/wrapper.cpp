// Each member of the C++ wrapper reaches the right function, for Starship and the lander.
#include "expect.h"

#include <seco.hpp>

static seco::Storage<256 * 1024> storage;

template <class Vehicle>
static void solves_and_reads(seco::Guidance<Vehicle> &guidance, typename Vehicle::Problem &problem) {
    std::size_t bytes = 0;
    EXPECT_OK(guidance.defaults(problem));
    EXPECT_OK(guidance.workspace_size(problem, bytes));
    EXPECT_EQUAL(seco::Guidance<Vehicle>(&storage, bytes - 1).setup(problem), SECO_ERROR_SHORT_WORKSPACE);
    EXPECT_OK(guidance.setup(problem));

    seco_report report, again;
    seco_check check;
    seco_iteration iteration;
    typename Vehicle::Point last;
    EXPECT_OK(guidance.solve(report));
    EXPECT_OK(guidance.get_report(again));
    EXPECT_EQUAL(again.status, SECO_STATUS_CONVERGED);
    EXPECT_OK(guidance.get_check(0, check));
    EXPECT_EQUAL(check.passed, 1);
    EXPECT_OK(guidance.get_iteration(0, iteration));
    EXPECT(iteration.inner_iterations > 0);
    EXPECT_OK(guidance.get_node(report.node_count - 1, last));
    EXPECT_NEAR(problem.initial.mass - last.state.mass, report.propellant, 1e-6);
}

template <class Vehicle>
static void replans(seco::Guidance<Vehicle> &guidance) {
    seco_report report;
    typename Vehicle::Point now;
    EXPECT_OK(guidance.sample(2, now));
    EXPECT_OK(guidance.begin_replan(now));
    EXPECT_OK(guidance.finish(report));
    EXPECT_OK(guidance.get_node(0, now));
    EXPECT(now.time == 2);
    EXPECT_OK(guidance.begin_solve());
    EXPECT_OK(guidance.step(1, report));
    EXPECT_EQUAL(report.status, SECO_STATUS_RUNNING);
}

template <class Vehicle>
static void names_faults(seco::Guidance<Vehicle> &guidance, typename Vehicle::Problem problem) {
    problem.vehicle.dry_mass = NAN;
    EXPECT_EQUAL(guidance.update(problem), SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(guidance.fault().field, "vehicle.dry_mass");
    seco_settings settings;
    EXPECT_OK(guidance.defaults(settings));
    settings.deadline = -1;
    EXPECT_EQUAL(guidance.configure(settings), SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(guidance.fault().field, "settings.deadline");
}

template <class Vehicle>
static void tracks(typename Vehicle::Problem problem) {
    static seco::Storage<1024 * 1024> memory;
    seco::Tracker<Vehicle> tracker(memory);
    auto fix = seco::sized<typename Vehicle::Point>(), command = fix;
    seco_tracking tracking;
    seco_settings settings;
    seco_health health;
    seco_report report;
    std::size_t bytes = 0;
    std::int32_t is_replan = 1;
    EXPECT_OK(tracker.defaults(tracking));
    EXPECT_OK(tracker.size(problem, bytes));
    EXPECT(bytes > 0 && bytes <= sizeof memory);
    tracking.slice_iterations = INT32_MAX;
    EXPECT_OK(tracker.setup(problem, fix, &tracking));
    fix.state = problem.initial;
    for (int cycle = 0; cycle < 4; cycle++) {
        EXPECT_OK(tracker.track(0.02 * cycle, cycle == 0 ? &fix : nullptr, command, health));
        EXPECT_OK(tracker.look_ahead());
    }
    EXPECT_EQUAL(health.plans, 1);
    EXPECT_OK(tracker.guidance().get_report(report));
    EXPECT_OK(tracker.get_solve(problem, settings, fix, is_replan));
    EXPECT(report.has_new_plan && !is_replan);
    problem.vehicle.dry_mass = NAN;
    EXPECT_EQUAL(tracker.update(problem), SECO_ERROR_INVALID_INPUT);
    EXPECT_TEXT(tracker.fault().field, "vehicle.dry_mass");
}

template <class Vehicle>
static void test() {
    seco::Guidance<Vehicle> guidance(storage);
    typename Vehicle::Problem problem;
    solves_and_reads(guidance, problem);
    replans(guidance);
    names_faults(guidance, problem);
    tracks<Vehicle>(problem);
}

static void loses_an_engine() {
    seco::Guidance<seco::Starship> guidance(storage);
    seco::Starship::Problem problem;
    seco::Starship::Point now;
    seco_report report;
    solves_and_reads(guidance, problem);
    EXPECT_OK(guidance.sample(1, now));
    EXPECT_EQUAL(guidance.begin_engine_failure(now, 99), SECO_ERROR_INVALID_INPUT);
    EXPECT_OK(guidance.begin_engine_failure(now, 1));
    EXPECT_OK(guidance.finish(report));
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
}

int main() {
    loses_an_engine();
    test<seco::Starship>();
    test<seco::Lander>();
}
