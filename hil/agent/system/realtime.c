#include "system/realtime.h"

#include <err.h>
#include <errno.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

enum {
    NOT_REQUESTED = -1,
    NS_PER_SECOND = 1000000000
};

uint64_t monotonic_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * NS_PER_SECOND + (uint64_t)now.tv_nsec;
}

uint32_t elapsed_ns(uint64_t start_ns) {
    uint64_t elapsed = monotonic_ns() - start_ns;
    return elapsed < 1 ? 1 : elapsed > UINT32_MAX ? UINT32_MAX : (uint32_t)elapsed;
}

/* The scheduler and the affinity are read back, because some sandboxes accept the calls and ignore them. */
static int use_fifo(int priority) {
    if (sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = priority}) != 0)
        return errno;
    return sched_getscheduler(0) == SCHED_FIFO ? 0 : ENOTSUP;
}

static int use_cpu(int cpu) {
    cpu_set_t wanted, given;
    CPU_ZERO(&wanted);
    CPU_SET(cpu, &wanted);
    if (sched_setaffinity(0, sizeof wanted, &wanted) != 0 || sched_getaffinity(0, sizeof given, &given) != 0)
        return errno;
    return CPU_EQUAL(&wanted, &given) ? 0 : ENOTSUP;
}

realtime_outcome realtime_apply(const options *wanted) {
    realtime_outcome outcome = {NOT_REQUESTED, NOT_REQUESTED, NOT_REQUESTED};
    if (wanted->cpu >= 0)
        outcome.affinity = use_cpu(wanted->cpu);
    if (wanted->lock_memory)
        outcome.memory_lock = mlockall(MCL_CURRENT | MCL_FUTURE) == 0 ? 0 : errno;
    if (wanted->priority > 0)
        outcome.fifo = use_fifo(wanted->priority);
    return outcome;
}

static void describe(wire_writer *status, const char *key, int outcome) {
    if (outcome > 0)
        wire_write_text(status, "%s=refused: %s\n", key, strerror(outcome));
    else
        wire_write_text(status, "%s=%s\n", key, outcome == 0 ? "in effect" : "not requested");
}

void realtime_describe(const realtime_outcome *outcome, wire_writer *status) {
    describe(status, "sched_fifo", outcome->fifo);
    describe(status, "cpu_affinity", outcome->affinity);
    describe(status, "memory_lock", outcome->memory_lock);
}

/* A timerfd, because a poll's own time-out is blurred by the kernel's timer slack. */
wake_timer wake_timer_open(void) {
    wake_timer timer = {.descriptor = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK)};
    if (timer.descriptor < 0)
        err(1, "cannot create a timer");
    return timer;
}

void wake_timer_arm(wake_timer *timer, double seconds) {
    timer->due_ns = monotonic_ns() + (uint64_t)(seconds * NS_PER_SECOND);
    struct itimerspec due = {
        .it_value = {.tv_sec = (time_t)(timer->due_ns / NS_PER_SECOND), .tv_nsec = timer->due_ns % NS_PER_SECOND}};
    timerfd_settime(timer->descriptor, TFD_TIMER_ABSTIME, &due, NULL);
}

uint32_t wake_timer_delay_ns(wake_timer *timer) {
    uint32_t delay = elapsed_ns(timer->due_ns);
    uint64_t expiries;
    return read(timer->descriptor, &expiries, sizeof expiries) > 0 ? delay : 0;
}
