/*
 * The exported functions that lead into managed code. The runtime aborts the process if it cannot start, so each gate
 * first makes sure that it can. Each also runs its call in the default floating-point mode: a host that flushes
 * subnormals, rounds otherwise or traps on NaN would otherwise get other bits, or a signal.
 */
#define _DEFAULT_SOURCE
#include "cpu.h"

#include <pthread.h>
#include <seco.h>
#include <stdatomic.h>
#include <sys/mman.h>

/* The runtime reserves five times the project file's heap limit, and will not take more than half of RLIMIT_AS. */
#define STARTUP_BYTES ((size_t)40 << 20)

extern __typeof__(seco_init) managed_init;

static atomic_bool started;
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;

/* Fails as the runtime's own reservation would: under RLIMIT_AS, or RLIMIT_MEMLOCK after mlockall(MCL_FUTURE). */
static bool has_room_to_start(void) {
    void *probe = mmap(NULL, STARTUP_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return probe != MAP_FAILED && munmap(probe, STARTUP_BYTES) == 0;
}

/* A refusal is not remembered, so a host can raise its limits and try again. */
static seco_error start(void) {
    if (atomic_load_explicit(&started, memory_order_acquire)) {
        return SECO_OK;
    }
    pthread_mutex_lock(&starting);
    seco_error error = SECO_OK;
    if (!atomic_load(&started)) {
        error = !cpu_is_supported() ? SECO_ERROR_CPU : !has_room_to_start() ? SECO_ERROR_RESOURCES : managed_init();
        atomic_store(&started, error == SECO_OK);
    }
    pthread_mutex_unlock(&starting);
    return error;
}

#define GATE(name, parameters, arguments)                                                                              \
    extern __typeof__(seco_##name) managed_##name;                                                                     \
    seco_error seco_##name parameters {                                                                                \
        const uint64_t host_mode = get_float_mode();                                                                   \
        set_float_mode(DEFAULT_FLOAT_MODE);                                                                            \
        seco_error error = start();                                                                                    \
        if (error == SECO_OK) {                                                                                        \
            error = managed_##name arguments;                                                                          \
        }                                                                                                              \
        set_float_mode(host_mode);                                                                                     \
        return error;                                                                                                  \
    }

/* clang-format would read the parameter lists as multiplications. */
/* clang-format off */
GATE(init, (void), ())
GATE(get_heap_usage, (seco_heap_usage *usage), (usage))
GATE(settings_defaults, (seco_settings *settings), (settings))
GATE(configure, (seco_workspace *w, const seco_settings *settings, seco_fault *fault), (w, settings, fault))
GATE(solve, (seco_workspace *w, seco_report *report), (w, report))
GATE(begin_solve, (seco_workspace *w), (w))
GATE(step, (seco_workspace *w, int32_t iterations, seco_report *report), (w, iterations, report))
GATE(finish, (seco_workspace *w, seco_report *report), (w, report))
GATE(get_report, (const seco_workspace *w, seco_report *report), (w, report))
GATE(get_check, (const seco_workspace *w, int32_t index, seco_check *check), (w, index, check))
GATE(get_iteration, (const seco_workspace *w, int32_t index, seco_iteration *iteration), (w, index, iteration))

#define VEHICLE_GATES(v) \
    GATE(v##_defaults, (seco_##v##_problem *problem), (problem)) \
    GATE(v##_workspace_size, (const seco_##v##_problem *problem, size_t *bytes, seco_fault *fault), \
         (problem, bytes, fault)) \
    GATE(v##_setup, (seco_workspace *w, size_t bytes, const seco_##v##_problem *problem, \
                     const seco_settings *settings, seco_fault *fault), (w, bytes, problem, settings, fault)) \
    GATE(v##_update, (seco_workspace *w, const seco_##v##_problem *problem, seco_fault *fault), (w, problem, fault)) \
    GATE(v##_begin_replan, (seco_workspace *w, const seco_##v##_point *now, seco_fault *fault), (w, now, fault)) \
    GATE(v##_get_node, (const seco_workspace *w, int32_t index, seco_##v##_point *node), (w, index, node)) \
    GATE(v##_sample, (const seco_workspace *w, double time, seco_##v##_point *point), (w, time, point))

VEHICLE_GATES(starship)
VEHICLE_GATES(lander)
/* clang-format on */
