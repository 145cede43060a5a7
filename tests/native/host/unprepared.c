/* A call needs no preparation and nothing of the kernel: not the first in a process, on a thread, or after a fork. */
#include "expect.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static _Alignas(SECO_WORKSPACE_ALIGNMENT) char memories[2][128 * 1024];
static atomic_int landings;
static atomic_bool over;

static double land(void *memory) {
    seco_starship_problem problem = SIZED(seco_starship_problem);
    seco_report report = SIZED(seco_report);
    EXPECT_OK(seco_starship_defaults(&problem));
    EXPECT_OK(seco_starship_setup(memory, sizeof memories[0], &problem, NULL, NULL));
    EXPECT_OK(seco_solve(memory, &report));
    EXPECT_EQUAL(report.status, SECO_STATUS_CONVERGED);
    return report.propellant;
}

/* From here on, the kernel kills the process for any system call but write and exit. */
static void confine(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_write, 2, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    EXPECT(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    EXPECT(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){COUNT(rules), rules}) == 0);
}

static double land_in_confined_child(void) {
    int ends[2], status;
    double propellant;
    EXPECT(pipe(ends) == 0);
    const pid_t child = fork();
    if (child == 0) {
        confine();
        propellant = land(memories[0]);
        _exit(write(ends[1], &propellant, sizeof propellant) != sizeof propellant);
    }
    EXPECT(waitpid(child, &status, 0) == child);
    EXPECT_EQUAL(status, 0);
    EXPECT(read(ends[0], &propellant, sizeof propellant) == sizeof propellant);
    close(ends[0]);
    close(ends[1]);
    return propellant;
}

static void *keep_landing(void *memory) {
    while (!over) {
        land(memory);
        landings++;
    }
    return NULL;
}

int main(void) {
    const double first = land_in_confined_child();
    EXPECT(land(memories[0]) == first);

    /* These forks catch another thread inside the library. */
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, keep_landing, memories[1]) == 0);
    for (int forks = 0; forks < 20 || landings == 0; forks++) {
        EXPECT(land_in_confined_child() == first);
    }
    over = 1;
    EXPECT(pthread_join(thread, NULL) == 0);

    seco_heap_usage usage = {sizeof usage, 1, 1};
    EXPECT_OK(seco_init());
    EXPECT_OK(seco_get_heap_usage(&usage));
    EXPECT(usage.allocated == 0 && usage.collections == 0);
    return 0;
}
