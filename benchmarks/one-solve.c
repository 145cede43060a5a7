/* One cold solve of the scenario that `seco export` wrote, which the build includes. */
#include <seco.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) char memory[512 * 1024];

#define SETUP(problem)                                                                                                 \
    _Generic(problem, seco_starship_problem : seco_starship_setup, seco_rocket_problem : seco_rocket_setup)

int main(void) {
    seco_workspace *workspace = (seco_workspace *)memory;
    seco_report report = {.size = sizeof report};
    return SETUP(landing_problem)(workspace, sizeof memory, &landing_problem, &landing_settings, NULL) ||
           seco_solve(workspace, &report) || report.status != SECO_STATUS_CONVERGED;
}
