#include <moon.h>
#include <stdio.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) unsigned char memory[256 * 1024];

int main(void) {
    moon_workspace *workspace = (moon_workspace *)memory;
    moon_problem problem = {.size = sizeof problem, .height = 10, .velocity = -2, .gravity = 1.5, .max_thrust = 3};
    seco_settings settings = {.size = sizeof settings};
    seco_report report = {.size = sizeof report};
    seco_fault fault = {.size = sizeof fault};
    moon_point now = {.size = sizeof now}, end = {.size = sizeof end};

    moon_settings_defaults(&settings);
    settings.optimality_tolerance = 1e-5;
    if (moon_setup(workspace, sizeof memory, &problem, &settings, &fault) != SECO_OK) {
        fprintf(stderr, "%s %s\n", fault.field, fault.reason);
        return 2;
    }
    moon_solve(workspace, &report);
    moon_get_node(workspace, report.node_count - 1, &end);
    printf("%s: touchdown %.2f s, cost %.2f\n", moon_status_text(report.status), end.time, report.propellant);

    /* After half a second the vehicle is 1 m lower than planned. Replan in slices, as a control loop would. */
    moon_sample(workspace, 0.5, &now);
    now.state.altitude -= 1;
    moon_begin_replan(workspace, &now, NULL);
    while (moon_step(workspace, 50, &report) == SECO_OK && report.status == SECO_STATUS_RUNNING) {
    }
    moon_get_node(workspace, report.node_count - 1, &end);
    printf("%s: touchdown %.2f s, cost %.2f\n", moon_status_text(report.status), end.time, report.propellant);
    return !report.has_new_plan;
}
