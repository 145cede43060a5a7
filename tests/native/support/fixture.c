#include "vehicle.h"

problem_t V(defaults)(void) {
    problem_t problem = SIZED(problem_t);
    EXPECT_OK(API(defaults)(&problem));
    return problem;
}

fixture V(open)(const problem_t *problem, const seco_settings *settings) {
    fixture guidance;
    seco_fault fault = SIZED(seco_fault);
    if (API(workspace_size)(problem, &guidance.bytes, &fault) != SECO_OK) {
        FAIL("%s %s", fault.field, fault.reason);
    }
    guidance.workspace = guarded_allocate(guidance.bytes);
    EXPECT_OK(API(setup)(guidance.workspace, guidance.bytes, problem, settings, NULL));
    return guidance;
}

point_t V(node)(fixture guidance, int32_t index) {
    point_t node = SIZED(point_t);
    EXPECT_OK(API(get_node)(guidance.workspace, index, &node));
    return node;
}

point_t V(sample)(fixture guidance, double time) {
    point_t point = SIZED(point_t);
    EXPECT_OK(API(sample)(guidance.workspace, time, &point));
    return point;
}

point_t V(touchdown)(fixture guidance) {
    return V(node)(guidance, report_of(guidance).node_count - 1);
}

seco_report V(replan)(fixture guidance, point_t now) {
    seco_report report = SIZED(seco_report);
    EXPECT_OK(API(begin_replan)(guidance.workspace, &now, NULL));
    EXPECT_OK(seco_finish(guidance.workspace, &report));
    return report;
}

/* FNV-1a. Structs with padding are hashed field by field. */
static void mix(uint64_t *hash, const void *data, size_t bytes) {
    for (size_t i = 0; i < bytes; i++) {
        *hash = (*hash ^ ((const unsigned char *)data)[i]) * 0x100000001B3;
    }
}

uint64_t V(digest)(fixture guidance) {
    uint64_t hash = 0xCBF29CE484222325;
    const seco_report report = report_of(guidance);
    const double outcome[] = {report.status,           report.has_new_plan, report.outer_iterations,
                              report.inner_iterations, report.unmet_limit,  report.unmet_excess,
                              report.start_limit,      report.start_excess, report.propellant};
    mix(&hash, outcome, sizeof outcome);
    for (int32_t i = 0; i < report.check_count; i++) {
        seco_check check = SIZED(seco_check);
        EXPECT_OK(seco_get_check(guidance.workspace, i, &check));
        mix(&hash, &check, sizeof check);
    }
    for (int32_t i = 0; i < report.history_count; i++) {
        seco_iteration iteration = SIZED(seco_iteration);
        EXPECT_OK(seco_get_iteration(guidance.workspace, i, &iteration));
        const double values[] = {iteration.inner_iterations, iteration.cost, iteration.defect, iteration.gap};
        mix(&hash, values, sizeof values);
    }
    for (int32_t i = 0; i < report.node_count; i++) {
        const point_t node = V(node)(guidance, i);
        const point_t points[] = {node, V(sample)(guidance, node.time + 0.25)};
        mix(&hash, points, sizeof points);
    }
    return hash;
}

/* From -1 to 1, exactly the same on every processor. */
static double draw(unsigned *seed) {
    *seed = *seed * 1664525 + 1013904223;
    return (double)(*seed >> 16) / 32768 - 1;
}

uint64_t V(exercise)(fixture guidance, unsigned seed) {
    const unsigned variant = seed % 32;
    seed *= 2654435761u;
    problem_t problem = V(defaults)();
    problem.initial.ALTITUDE += 50 * draw(&seed);
    problem.initial.DOWNRANGE += 50 * draw(&seed);
    seco_settings settings = default_settings();
    settings.deadline = variant % 2 ? 1e6 : 0;
    EXPECT_OK(API(setup)(guidance.workspace, guidance.bytes, &problem, &settings, NULL));
    EXPECT(solve(guidance).has_new_plan);
    uint64_t digests[SOLVES_PER_EXERCISE] = {V(digest)(guidance)};

    point_t now = V(sample)(guidance, V(touchdown)(guidance).time * (0.45 + 0.4 * draw(&seed)));
    now.state.DOWNRANGE += 0.2 * draw(&seed);
    EXPECT_OK(API(begin_replan)(guidance.workspace, &now, NULL));
    step_to_end(guidance, 50);
    digests[1] = V(digest)(guidance);

    problem.target.DOWNRANGE += 0.5 * draw(&seed);
    EXPECT_OK(API(update)(guidance.workspace, &problem, NULL));
    V(replan)(guidance, now);
    digests[2] = V(digest)(guidance);

    /* An impossible landing takes far longer than a short budget, so it is the rarer way to fail. */
    if (variant == 0) {
        problem.vehicle.dry_mass = 0.99 * problem.initial.mass;
        EXPECT_OK(API(update)(guidance.workspace, &problem, NULL));
    } else {
        settings.max_inner_iterations = 20;
        EXPECT_OK(seco_configure(guidance.workspace, &settings, NULL));
    }
    EXPECT(solve(guidance).status != SECO_STATUS_CONVERGED);
    digests[3] = V(digest)(guidance);

    uint64_t hash = 0;
    mix(&hash, digests, sizeof digests);
    return hash;
}
