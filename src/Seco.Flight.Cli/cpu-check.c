/* Runs before the .NET runtime, which would abort on an older processor without saying what it lacks. */
#include <stdio.h>
#include <stdlib.h>

#include "../../native/link/cpu.h"

__attribute__((constructor)) static void require_supported_cpu(void) {
    if (!cpu_is_supported()) {
        fputs("seco: this build needs a processor with " CPU_REQUIREMENT "\n", stderr);
        _Exit(2);
    }
}
