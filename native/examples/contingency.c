/* Three things go wrong in one Starship landing: the site moves, an engine fails, and the next site is out of reach. */
#define _POSIX_C_SOURCE 200112L
#include <seco.h>
#include <stdio.h>
#include <stdlib.h>

static seco_workspace *workspace;

static void require(seco_error error) {
    if (error != SECO_OK) {
        fprintf(stderr, "%s\n", seco_error_text(error));
        exit(2);
    }
}

/* Flight code would take this from navigation. */
static seco_starship_point moment_at(double time) {
    seco_starship_point now = {.size = sizeof now};
    require(seco_starship_sample(workspace, time, &now));
    return now;
}

static seco_status finish(const char *event) {
    seco_report report = {.size = sizeof report};
    seco_starship_point end = {.size = sizeof end};
    require(seco_finish(workspace, &report));
    require(seco_starship_get_node(workspace, report.node_count - 1, &end));
    printf("%s: %s, landing %.0f m downrange", event, seco_status_text(report.status), end.state.downrange);
    if (report.unmet_limit != SECO_LIMIT_NONE) {
        printf("; %s is off by %.0f %s", seco_limit_text(report.unmet_limit), report.unmet_excess,
               seco_limit_unit(report.unmet_limit));
    }
    puts("");
    return report.status;
}

int main(void) {
    seco_starship_problem problem = {.size = sizeof problem};
    seco_settings settings = {.size = sizeof settings};
    require(seco_starship_defaults(&problem));
    require(seco_settings_defaults(&settings));
    settings.best_effort = 1;
    size_t bytes;
    void *memory;
    require(seco_starship_workspace_size(&problem, &bytes, NULL));
    if (posix_memalign(&memory, SECO_WORKSPACE_ALIGNMENT, bytes) != 0) {
        return 2;
    }
    workspace = memory;
    require(seco_starship_setup(workspace, bytes, &problem, &settings, NULL));
    require(seco_begin_solve(workspace));
    int as_expected = finish("plan") == SECO_STATUS_CONVERGED;

    seco_starship_point now = moment_at(1);
    problem.target.downrange = 40;
    require(seco_starship_update(workspace, &problem, NULL));
    require(seco_starship_begin_replan(workspace, &now, NULL));
    as_expected &= finish("divert") == SECO_STATUS_CONVERGED;

    now = moment_at(2);
    require(seco_starship_begin_engine_failure(workspace, &now, 1, NULL));
    as_expected &= finish("engine failure") == SECO_STATUS_CONVERGED;

    now = moment_at(3);
    problem.vehicle.high_thrust_engines -= 1;
    problem.target.downrange = 5000;
    require(seco_starship_update(workspace, &problem, NULL));
    require(seco_starship_begin_replan(workspace, &now, NULL));
    as_expected &= finish("far divert") == SECO_STATUS_BEST_EFFORT;
    free(memory);
    return !as_expected;
}
