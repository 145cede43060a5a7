/* The host keeps its signal handlers, signal mask and single thread, whatever its environment says. */
#include "mixed.h"

#include <dirent.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <time.h>

static volatile sig_atomic_t ticks;
static sigjmp_buf recovery;

static void tick(int number) {
    (void)number;
    ticks++;
}

static void recover(int number) {
    siglongjmp(recovery, number);
}

static int count_entries(const char *path) {
    DIR *folder = opendir(path);
    EXPECT(folder != NULL);
    int entries = 0;
    while (readdir(folder)) {
        entries++;
    }
    closedir(folder);
    return entries;
}

static void starting_changes_nothing(void) {
    static struct sigaction before[NSIG], after[NSIG];
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGRTMIN);
    EXPECT(sigprocmask(SIG_BLOCK, &mask, NULL) == 0);
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, &before[number]);
    }
    const int threads = count_entries("/proc/self/task"), files = count_entries("/proc/self/fd");

    EXPECT_OK(seco_init());

    EXPECT_EQUAL(count_entries("/proc/self/task"), threads);
    EXPECT_EQUAL(count_entries("/proc/self/fd"), files);
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, &after[number]);
        EXPECT(after[number].sa_handler == before[number].sa_handler);
        EXPECT_EQUAL(after[number].sa_flags, before[number].sa_flags);
    }
    sigset_t kept;
    EXPECT(sigprocmask(SIG_UNBLOCK, &mask, &kept) == 0);
    EXPECT_EQUAL(sigismember(&kept, SIGRTMIN), 1);
}

static void a_timer_interrupts_solves_without_changing_them(void) {
    const fleet vehicles = open_fleet();
    const uint64_t undisturbed = fly_round(vehicles, 1);
    timer_t timer;
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN};
    const struct itimerspec often = {{0, 200000}, {0, 200000}};
    EXPECT(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0 && timer_settime(timer, 0, &often, NULL) == 0);
    for (int round = 0; round < 1000 && ticks < 200; round++) {
        EXPECT(fly_round(vehicles, 1) == undisturbed);
    }
    EXPECT(ticks >= 200);
    EXPECT(timer_delete(timer) == 0);
}

static void the_hosts_own_fault_reaches_its_handler(void) {
    volatile char *forbidden = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (sigsetjmp(recovery, 1) == 0) {
        *forbidden = 1;
        FAIL("%s", "the write did not fault");
    }
    signal(SIGSEGV, SIG_DFL);
}

int main(void) {
    /* Read by the runtime, this would stop it from starting. */
    setenv("DOTNET_GCHeapHardLimit", "1", 1);
    signal(SIGRTMIN, tick);
    signal(SIGSEGV, recover);
    starting_changes_nothing();
    the_hosts_own_fault_reaches_its_handler();
    a_timer_interrupts_solves_without_changing_them();
    return 0;
}
