/* The paper's landing with too little propellant. The condensed form gives up, so the staged one runs on 16 nodes. */
#define _POSIX_C_SOURCE 200112L
#include <seco.h>
#include <stdlib.h>

int main(void) {
    seco_starship_problem problem = {.size = sizeof problem};
    seco_report report = {.size = sizeof report};
    size_t bytes;
    void *workspace;
    if (seco_starship_defaults(&problem) != SECO_OK) {
        return 2;
    }
    problem.vehicle.dry_mass = 94250;
    if (seco_starship_workspace_size(&problem, &bytes, NULL) != SECO_OK ||
        posix_memalign(&workspace, SECO_WORKSPACE_ALIGNMENT, bytes) != 0) {
        return 2;
    }
    int ran = seco_starship_setup(workspace, bytes, &problem, NULL, NULL) == SECO_OK &&
              seco_solve(workspace, &report) == SECO_OK;
    free(workspace);
    return ran ? 0 : 2;
}
