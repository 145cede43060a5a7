/*
 * Solves the paper's landing with no operating system and no C library, and prints what land.c prints.
 * With an ARM64 libseco installed at $PREFIX:
 *
 *     aarch64-linux-gnu-gcc -O2 -ffreestanding -nostdlib -static -T virt.ld start.S *.c \
 *         -I$PREFIX/include $PREFIX/lib/libseco.a -o land.elf
 *     qemu-system-aarch64 -M virt -cpu cortex-a53 -nographic -nic none -kernel land.elf
 */
#include "board.h"

#include <seco.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) char memory[128 * 1024];

static void require(seco_error error) {
    if (error != SECO_OK) {
        seco_fatal(seco_error_text(error));
    }
}

int main(void) {
    seco_workspace *workspace = (seco_workspace *)memory;
    seco_starship_problem problem = {.size = sizeof problem};
    seco_settings settings = {.size = sizeof settings};
    seco_report report = {.size = sizeof report};
    require(seco_starship_defaults(&problem));
    require(seco_settings_defaults(&settings));
    settings.deadline = 600;
    require(seco_starship_setup(workspace, sizeof memory, &problem, &settings, NULL));
    require(seco_solve(workspace, &report));

    print("status ");
    print(seco_status_text(report.status));
    print("\npropellant_kg ");
    print_number(report.propellant, 0, 13);
    print("\ntime_s altitude_m downrange_m tilt_rad  thrust_n gimbal_rad\n");
    for (int32_t i = 0; i < report.node_count; i++) {
        seco_starship_point node = {.size = sizeof node};
        require(seco_starship_get_node(workspace, i, &node));
        print_number(node.time, 6, 2);
        print_number(node.state.altitude, 11, 2);
        print_number(node.state.downrange, 12, 2);
        print_number(node.state.tilt, 9, 4);
        print_number(node.thrust, 10, 0);
        print_number(node.gimbal, 11, 4);
        print("\n");
    }
    return 0;
}
