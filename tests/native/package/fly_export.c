/* Solves the scenario that `seco export --name flip` wrote. */
#include <seco.h>
#include <stdio.h>

extern const seco_starship_problem flip_problem;
extern const seco_settings flip_settings;

static _Alignas(SECO_WORKSPACE_ALIGNMENT) char memory[128 * 1024];

int main(void) {
    seco_workspace *workspace = (seco_workspace *)memory;
    seco_report report = {.size = sizeof report};
    if (seco_starship_setup(workspace, sizeof memory, &flip_problem, &flip_settings, NULL) ||
        seco_solve(workspace, &report)) {
        return 2;
    }
    printf("%s %.1f\n", seco_status_text(report.status), report.propellant);
    return 0;
}
