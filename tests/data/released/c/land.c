/*
 * Solves the paper's landing and prints the plan.
 *
 *     cc land.c $(pkg-config --cflags --libs seco) -o land
 */
#define _POSIX_C_SOURCE 200112L
#include <seco.h>
#include <stdio.h>
#include <stdlib.h>

static seco_fault fault = {.size = sizeof fault};

static void require(seco_error error) {
    if (error != SECO_OK) {
        fprintf(stderr, "land: %s\n", seco_error_text(error));
        if (fault.field[0] != '\0') {
            fprintf(stderr, "land: %s %s\n", fault.field, fault.reason);
        }
        exit(2);
    }
}

int main(void) {
    seco_starship_problem problem = {.size = sizeof problem};
    require(seco_starship_defaults(&problem));

    size_t bytes;
    void *workspace;
    require(seco_starship_workspace_size(&problem, &bytes, &fault));
    if (posix_memalign(&workspace, SECO_WORKSPACE_ALIGNMENT, bytes) != 0) {
        fputs("land: out of memory\n", stderr);
        return 2;
    }
    require(seco_starship_setup(workspace, bytes, &problem, NULL, &fault));

    seco_report report = {.size = sizeof report};
    require(seco_solve(workspace, &report));
    printf("status %s\n", seco_status_text(report.status));
    if (report.has_new_plan) {
        printf("propellant_kg %#.17g\n", report.propellant);
        puts("time_s altitude_m downrange_m tilt_rad  thrust_n gimbal_rad");
    }
    for (int32_t i = 0; i < report.node_count; i++) {
        seco_starship_point node = {.size = sizeof node};
        require(seco_starship_get_node(workspace, i, &node));
        printf("%6.2f %10.2f %11.2f %8.4f %9.0f %10.4f\n", node.time, node.state.altitude, node.state.downrange,
               node.state.tilt, node.thrust, node.gimbal);
    }
    free(workspace);
    return report.has_new_plan ? 0 : 1;
}
