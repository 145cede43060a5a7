/* After warm-up, 10,000 mixed solves make no malloc, page fault or system call. */
#include "mixed.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    SOLVES = 10000,
    WARM_UP_ROUNDS = 64,
    /* The test's own system calls carry this in their unused sixth argument. */
    OWN_CALL = 0x5EC05EC0
};

typedef struct counts {
    long mallocs, faults, system_calls;
} counts;

static _Thread_local long mallocs;
static volatile sig_atomic_t system_calls;
static counts before, after, provoked;
static atomic_bool measured;

/* The program's definitions take the place of libc's in every library. */
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);

void *malloc(size_t bytes) {
    mallocs++;
    return __libc_malloc(bytes);
}

void *calloc(size_t count, size_t bytes) {
    mallocs++;
    return __libc_calloc(count, bytes);
}

void *realloc(void *memory, size_t bytes) {
    mallocs++;
    return __libc_realloc(memory, bytes);
}

static void count_system_call(int number) {
    (void)number;
    system_calls++;
}

/* From here on, this thread's system calls raise SIGSYS instead of running, except for reading the clock. */
static void trap_system_calls(void) {
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_clock_gettime, 4, 0),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_rt_sigreturn, 3, 0),
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args[5])),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, OWN_CALL, 1, 0),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog program = {COUNT(rules), rules};
    EXPECT(signal(SIGSYS, count_system_call) != SIG_ERR);
    EXPECT(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    EXPECT(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0);
}

static counts count(void) {
    struct rusage usage;
    syscall(SYS_getrusage, RUSAGE_THREAD, &usage, 0, 0, 0, OWN_CALL);
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &(struct timespec){0}, 0, 0, 0,
            0); /* Takes OWN_CALL out of its register. */
    return (counts){mallocs, usage.ru_minflt + usage.ru_majflt, system_calls};
}

static void *fly(void *untouched_page) {
    const fleet vehicles = open_fleet();
    uint64_t expected[WARM_UP_ROUNDS];
    for (unsigned round = 0; round < WARM_UP_ROUNDS; round++) {
        expected[round] = fly_round(vehicles, round);
    }
    /* A thread's first malloc makes system calls, which the one below must do without. */
    void *volatile block = malloc(1);
    free(block);
    count();
    trap_system_calls();

    before = count();
    for (unsigned round = 0; round < SOLVES / SOLVES_PER_ROUND; round++) {
        EXPECT(fly_round(vehicles, round % WARM_UP_ROUNDS) == expected[round % WARM_UP_ROUNDS]);
    }
    after = count();

    /* Each counter must be able to move. */
    *(volatile char *)untouched_page = 1;
    syscall(SYS_getppid, 0, 0, 0, 0, 0, 0);
    block = malloc(1);
    provoked = count();

    atomic_store(&measured, 1);
    syscall(SYS_exit, 0, 0, 0, 0, 0, OWN_CALL);
    return NULL;
}

int main(void) {
    void *page = mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    pthread_t flight;
    EXPECT(page != MAP_FAILED && pthread_create(&flight, NULL, fly, page) == 0);
    EXPECT(pthread_join(flight, NULL) == 0 && atomic_load(&measured));

    EXPECT_EQUAL(after.mallocs - before.mallocs, 0);
    EXPECT_EQUAL(after.faults - before.faults, 0);
    EXPECT_EQUAL(after.system_calls - before.system_calls, 0);

    EXPECT(provoked.mallocs > after.mallocs && provoked.faults > after.faults);
    EXPECT(provoked.system_calls > after.system_calls);
    return 0;
}
