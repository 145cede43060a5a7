/* Cold solves, budgets and reading a plan, for Starship or the lander. */
#include "vehicle.h"

#include <sys/mman.h>
#include <unistd.h>

static void a_new_workspace_reports_nothing(void) {
    const fixture guidance = open_default();
    const seco_report report = report_of(guidance);
    EXPECT_EQUAL(report.status, SECO_STATUS_UNSOLVED);
    EXPECT_EQUAL(report.has_new_plan + report.node_count + report.check_count + report.history_count, 0);
    close_fixture(guidance);
}

static void the_plan_joins_the_start_to_the_target(void) {
    const problem_t problem = V(defaults)();
    const fixture guidance = open_solved();
    const seco_report report = report_of(guidance);
    const point_t first = V(node)(guidance, 0), last = V(touchdown)(guidance);
    EXPECT_EQUAL(report.has_new_plan, 1);
    EXPECT_EQUAL(report.node_count, NODES(problem));
    EXPECT_EQUAL(report.unmet_limit, SECO_LIMIT_NONE);
    EXPECT(first.time == 0);
    EXPECT_NEAR(first.state.ALTITUDE, problem.initial.ALTITUDE, 1e-9);
    EXPECT_NEAR(last.state.ALTITUDE, 0, problem.tolerances.touchdown_position);
    EXPECT_NEAR(last.state.DOWNRANGE, 0, problem.tolerances.touchdown_position);
    EXPECT_NEAR(report.propellant, problem.initial.mass - last.state.mass, 1e-6);
    close_fixture(guidance);
}

static void checks_and_history_account_for_the_solve(void) {
    const fixture guidance = open_solved();
    const seco_report report = report_of(guidance);
    double position_tolerance = 0;
    for (int32_t i = 0; i < report.check_count; i++) {
        seco_check check = SIZED(seco_check);
        EXPECT_OK(seco_get_check(guidance.workspace, i, &check));
        EXPECT(check.passed == 1 && check.excess <= check.tolerance);
        position_tolerance = check.limit == SECO_LIMIT_TOUCHDOWN_POSITION ? check.tolerance : position_tolerance;
    }
    EXPECT_NEAR(position_tolerance, V(defaults)().tolerances.touchdown_position, 1e-12);

    int32_t inner_iterations = 0;
    seco_iteration iteration = SIZED(seco_iteration);
    for (int32_t i = 0; i < report.history_count; i++) {
        EXPECT_OK(seco_get_iteration(guidance.workspace, i, &iteration));
        inner_iterations += iteration.inner_iterations;
    }
    EXPECT_EQUAL(report.history_count, report.outer_iterations);
    EXPECT_EQUAL(inner_iterations, report.inner_iterations);
    EXPECT_NEAR(iteration.cost, report.propellant, 0.01 * report.propellant);
    close_fixture(guidance);
}

static void samples_pass_through_the_nodes_and_clamp_at_the_ends(void) {
    const fixture guidance = open_solved();
    for (int32_t i = 0; i < report_of(guidance).node_count; i++) {
        const point_t node = V(node)(guidance, i), sample = V(sample)(guidance, node.time);
        EXPECT_NEAR(sample.state.ALTITUDE, node.state.ALTITUDE, 1e-6);
        EXPECT_EQUAL(sample.phase, node.phase);
    }
    EXPECT(V(sample)(guidance, -1e9).time == 0);
    EXPECT_NEAR(V(sample)(guidance, 1e9).time, V(touchdown)(guidance).time, 1e-9);
    close_fixture(guidance);
}

static void slices_and_vector_widths_change_no_bit(void) {
    const fixture guidance = open_solved();
    const uint64_t whole = V(digest)(guidance);
    const int32_t iterations = report_of(guidance).inner_iterations;
    const int32_t slices[] = {1, 37, 100}, widths[] = {128, 256, 512};
    for (size_t i = 0; i < COUNT(slices); i++) {
        seco_settings settings = default_settings();
        settings.vector_bits = widths[i];
        EXPECT_OK(seco_configure(guidance.workspace, &settings, NULL));
        EXPECT_OK(seco_begin_solve(guidance.workspace));
        EXPECT(step_to_end(guidance, slices[i]) >= iterations / (2 * slices[i] + 20));
        EXPECT(V(digest)(guidance) == whole);
    }
    close_fixture(guidance);
}

static void a_spent_budget_keeps_the_last_good_plan(seco_settings budget, seco_status expected) {
    const fixture guidance = open_solved();
    const point_t before = V(touchdown)(guidance);
    EXPECT_OK(seco_configure(guidance.workspace, &budget, NULL));
    const seco_report report = solve(guidance);
    EXPECT_EQUAL(report.status, expected);
    EXPECT_EQUAL(report.has_new_plan, 0);
    const point_t after = V(touchdown)(guidance);
    EXPECT(memcmp(&before, &after, sizeof before) == 0);
    close_fixture(guidance);
}

static void an_impossible_landing_names_its_limit_and_leaves_no_trace(void) {
    const fixture guidance = open_solved();
    const uint64_t fresh = V(digest)(guidance);
    const double needed = report_of(guidance).propellant;
    const problem_t sound = V(defaults)();
    problem_t starved = sound;
    starved.vehicle.dry_mass = sound.initial.mass - 0.8 * needed;
    EXPECT_OK(API(update)(guidance.workspace, &starved, NULL));
    const seco_report report = solve(guidance);
    EXPECT_EQUAL(report.status, SECO_STATUS_INFEASIBLE);
    EXPECT_EQUAL(report.has_new_plan, 0);
    EXPECT_EQUAL(report.unmet_limit, SECO_LIMIT_PROPELLANT);
    EXPECT_NEAR(report.unmet_excess, 0.2 * needed, 0.02 * needed);

    EXPECT_OK(API(update)(guidance.workspace, &sound, NULL));
    solve(guidance);
    EXPECT(V(digest)(guidance) == fresh);
    close_fixture(guidance);
}

static void a_copy_carries_on_a_running_solve(void) {
    const fixture original = open_solved();
    const uint64_t whole = V(digest)(original);
    seco_report report = SIZED(seco_report);
    EXPECT_OK(seco_begin_solve(original.workspace));
    EXPECT_OK(seco_step(original.workspace, 100, &report));
    const fixture copy = {guarded_allocate(original.bytes), original.bytes};
    memcpy(copy.workspace, original.workspace, original.bytes);
    close_fixture(original);
    EXPECT_OK(seco_finish(copy.workspace, &report));
    EXPECT(V(digest)(copy) == whole);
    close_fixture(copy);
}

/* This is what lets readers run side by side. */
static void readers_write_nothing(void) {
    const fixture guidance = open_solved();
    const uint64_t writable = V(digest)(guidance);
    const size_t slack = (uintptr_t)guidance.workspace % (size_t)sysconf(_SC_PAGESIZE);
    EXPECT(mprotect((char *)guidance.workspace - slack, guidance.bytes + slack, PROT_READ) == 0);
    EXPECT(V(digest)(guidance) == writable);
    close_fixture(guidance);
}

static void every_grid_stays_inside_its_workspace(void) {
    const int32_t node_counts[] = {16, 17, 23, 32, 33, 161, SECO_MAX_NODES};
    seco_settings settings = default_settings();
    settings.max_inner_iterations = 150;
    for (size_t i = 0; i < COUNT(node_counts); i++) {
        problem_t problem = V(defaults)();
        problem.GRID_COUNT += node_counts[i] - NODES(problem);
        problem.grid.min_interval = 0.001;
        const fixture guidance = V(open)(&problem, &settings);
        EXPECT(solve(guidance).inner_iterations > 0);
        close_fixture(guidance);
    }
}

int main(void) {
    a_new_workspace_reports_nothing();
    the_plan_joins_the_start_to_the_target();
    checks_and_history_account_for_the_solve();
    samples_pass_through_the_nodes_and_clamp_at_the_ends();
    slices_and_vector_widths_change_no_bit();
    an_impossible_landing_names_its_limit_and_leaves_no_trace();
    a_copy_carries_on_a_running_solve();
    readers_write_nothing();
    every_grid_stays_inside_its_workspace();

    seco_settings inner = default_settings(), outer = inner, deadline = inner;
    inner.max_inner_iterations = 10;
    outer.max_outer_iterations = 1;
    deadline.deadline = 1e-9;
    a_spent_budget_keeps_the_last_good_plan(inner, SECO_STATUS_ITERATION_LIMIT);
    a_spent_budget_keeps_the_last_good_plan(outer, SECO_STATUS_ITERATION_LIMIT);
    a_spent_budget_keeps_the_last_good_plan(deadline, SECO_STATUS_TIME_LIMIT);
    return 0;
}
