/* Replans and diverts, for Starship or the lander. */
#include "vehicle.h"

/* The rest of an optimal plan is optimal, so a replan from a point on it needs the same propellant. */
static void a_replan_in_each_interval_continues_the_plan(void) {
    const fixture planned = open_solved(), guidance = open_default();
    const seco_report cold = report_of(planned);
    const point_t planned_end = V(touchdown)(planned);
    for (int32_t i = 0; i + 1 < cold.node_count; i++) {
        memcpy(guidance.workspace, planned.workspace, planned.bytes);
        const point_t now = V(sample)(planned, (V(node)(planned, i).time + V(node)(planned, i + 1).time) / 2);
        const seco_report report = V(replan)(guidance, now);
        EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
        EXPECT(report.inner_iterations < cold.inner_iterations);
        const point_t first = V(node)(guidance, 0);
        EXPECT(first.time == now.time);
        EXPECT_EQUAL(first.phase, now.phase);
        EXPECT_NEAR(first.state.ALTITUDE, now.state.ALTITUDE, 1e-9);
        EXPECT_NEAR(V(touchdown)(guidance).state.mass, planned_end.state.mass, 0.01 * cold.propellant);
    }
    close_fixture(planned);
    close_fixture(guidance);
}

static void a_divert_lands_on_the_new_target(void) {
    const fixture guidance = open_solved();
    problem_t problem = V(defaults)();
    problem.target.DOWNRANGE = 25;
    EXPECT_OK(API(update)(guidance.workspace, &problem, NULL));
    EXPECT_NEAR(V(touchdown)(guidance).state.DOWNRANGE, 0, 0.5);
    EXPECT_EQUAL(V(replan)(guidance, V(sample)(guidance, 2)).status, SECO_STATUS_CONVERGED);
    EXPECT_NEAR(V(touchdown)(guidance).state.DOWNRANGE, 25, 0.5);
    close_fixture(guidance);
}

static void the_old_plan_stays_readable_while_a_replan_runs(void) {
    const fixture guidance = open_solved();
    const point_t before = V(sample)(guidance, 9);
    point_t now = V(sample)(guidance, 2);
    now.state.DOWNRANGE += 5;
    EXPECT_OK(API(begin_replan)(guidance.workspace, &now, NULL));
    seco_report report = report_of(guidance);
    EXPECT_EQUAL(report.status, SECO_STATUS_RUNNING);
    while (report.status == SECO_STATUS_RUNNING) {
        const point_t during = V(sample)(guidance, 9);
        EXPECT(memcmp(&before, &during, sizeof before) == 0);
        EXPECT_OK(seco_step(guidance.workspace, 20, &report));
    }
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
    EXPECT(V(node)(guidance, 0).time == now.time);
    close_fixture(guidance);
}

static void a_replan_needs_no_earlier_plan(void) {
    const fixture planned = open_solved(), guidance = open_default();
    EXPECT_EQUAL(V(replan)(guidance, V(sample)(planned, 2)).status, SECO_STATUS_CONVERGED);
    close_fixture(planned);
    close_fixture(guidance);
}

int main(void) {
    a_replan_in_each_interval_continues_the_plan();
    a_divert_lands_on_the_new_target();
    the_old_plan_stays_readable_while_a_replan_runs();
    a_replan_needs_no_earlier_plan();
    return 0;
}
