#include <seco.h>
#include <stdio.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) char memory[128 * 1024];

int main(void) {
    seco_workspace *workspace = (seco_workspace *)memory;
    seco_starship_problem problem = {.size = sizeof problem};
    seco_report report = {.size = sizeof report};
    seco_starship_defaults(&problem);
    problem.initial.downrange = 150;
    if (seco_starship_setup(workspace, sizeof memory, &problem, NULL, NULL) || seco_solve(workspace, &report)) return 2;
    printf("%s, %.0f kg\n", seco_status_text(report.status), report.propellant);
}
