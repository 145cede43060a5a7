/* The library works within a small address space and in locked memory, and refuses to start where it cannot. */
#include "mixed.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MIB ((rlim_t)1 << 20)
#define SKIPPED 77

static void limit_address_space(rlim_t bytes) {
    struct rlimit limit;
    EXPECT(getrlimit(RLIMIT_AS, &limit) == 0);
    limit.rlim_cur = bytes;
    EXPECT(setrlimit(RLIMIT_AS, &limit) == 0);
}

static void print_status_line(const char *when, const char *key) {
    char line[256];
    FILE *status = fopen("/proc/self/status", "r");
    EXPECT(status != NULL);
    while (fgets(line, sizeof line, status)) {
        if (strncmp(line, key, strlen(key)) == 0) {
            printf("%s %s", when, line);
        }
    }
    fclose(status);
}

static void print_workspace_sizes(fleet vehicles) {
    seco_starship_problem largest = starship_defaults();
    largest.grid.coast =
        SECO_MAX_NODES - 1 - largest.grid.high_thrust - largest.grid.low_thrust - largest.grid.terminal_descent;
    size_t bytes;
    EXPECT_OK(seco_starship_workspace_size(&largest, &bytes, NULL));
    printf("workspace_bytes starship %zu lander %zu largest_starship %zu\n", vehicles.starship.bytes,
           vehicles.lander.bytes, bytes);
}

/* Start-up happens once in a process, so each limit gets a child. */
static void no_limit_aborts_the_host(void) {
    int refused = 0, started = 0;
    for (rlim_t limit = MIB; limit <= 64 * MIB; limit += MIB) {
        const pid_t child = fork();
        if (child == 0) {
            limit_address_space(limit);
            const seco_error first = seco_init();
            limit_address_space(256 * MIB);
            EXPECT_OK(seco_init());
            _exit(first);
        }
        int status;
        EXPECT(waitpid(child, &status, 0) == child && WIFEXITED(status));
        refused += WEXITSTATUS(status) == SECO_ERROR_RESOURCES;
        started += WEXITSTATUS(status) == SECO_OK;
    }
    EXPECT(refused > 0 && started > 0 && refused + started == 64);
}

static int lock_memory(void) {
    if (mlockall(MCL_CURRENT | MCL_FUTURE) != 0) {
        perror("skipped: mlockall needs a higher `ulimit -l`, or CAP_IPC_LOCK");
        return 0;
    }
    return 1;
}

int main(int argc, char **argv) {
    EXPECT(argc == 2);
    if (strcmp(argv[1], "unlocked") == 0) {
        no_limit_aborts_the_host();
    }
    limit_address_space(256 * MIB);
    print_status_line("loaded", "VmSize");
    if (strcmp(argv[1], "locked_before_start") == 0 && !lock_memory()) {
        return SKIPPED;
    }
    /* Without the privilege, a lock limit that holds the program may still not hold the runtime. */
    const seco_error error = seco_init();
    if (error == SECO_ERROR_RESOURCES && strcmp(argv[1], "locked_before_start") == 0 && geteuid() != 0) {
        puts(seco_error_text(error));
        return SKIPPED;
    }
    EXPECT_OK(error);
    if (strcmp(argv[1], "locked_after_start") == 0 && !lock_memory()) {
        return SKIPPED;
    }
    const fleet vehicles = open_fleet();
    EXPECT(fly_round(vehicles, 0) != fly_round(vehicles, 1));
    print_status_line("flying", "VmSize");
    print_status_line("flying", "VmRSS");
    print_workspace_sizes(vehicles);
    return 0;
}
