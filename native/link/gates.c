/*
 * The exported functions: PREFIX_X for each managed_X. A gate refuses a processor that the code would die on, and runs
 * its call in the default floating-point mode: a host that flushes subnormals, rounds otherwise or traps on NaN would
 * otherwise get other bits, or a signal.
 *
 * One gate fits every signature, because both architectures pass integers and doubles each in their own order. So an
 * export takes at most eight integers or pointers and eight doubles, no struct by value, and returns an int32_t error.
 */
#include "cpu.h"
#include "hooks.h"

/* SECO_ERROR_CPU in seco.h. */
#define ERROR_CPU 11

#define EIGHT(x) x##0, x##1, x##2, x##3, x##4, x##5, x##6, x##7
#define PARAMETERS EIGHT(uintptr_t i), EIGHT(double d)
#define ARGUMENTS EIGHT(i), EIGHT(d)

/* Asking is slow in a virtual machine. Threads that race here store the same answer. */
static bool may_run(void) {
    static bool supported;
    if (!__atomic_load_n(&supported, __ATOMIC_RELAXED)) {
        if (!cpu_is_supported()) {
            return false;
        }
        __atomic_store_n(&supported, true, __ATOMIC_RELAXED);
    }
    return true;
}

#define GATE(name)                                                                                                     \
    int32_t managed_##name(PARAMETERS);                                                                                \
    int32_t EXPORTED(name)(PARAMETERS) {                                                                               \
        if (!may_run()) {                                                                                              \
            return ERROR_CPU;                                                                                          \
        }                                                                                                              \
        const uint64_t host_mode = get_float_mode();                                                                   \
        set_float_mode(DEFAULT_FLOAT_MODE);                                                                            \
        const int32_t error = managed_##name(ARGUMENTS);                                                               \
        set_float_mode(host_mode);                                                                                     \
        return error;                                                                                                  \
    }

#include "gates.inc"
