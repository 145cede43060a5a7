/* The two functions that a host may define in place of the library's, under the library's prefix. */
#ifndef HOOKS_H
#define HOOKS_H

#include <stdint.h>

#define JOIN(prefix, name) prefix##_##name
#define EXPAND_AND_JOIN(prefix, name) JOIN(prefix, name)
#define EXPORTED(name) EXPAND_AND_JOIN(LIBRARY_PREFIX, name)

void EXPORTED(fatal)(const char *reason);
int64_t EXPORTED(clock_ns)(void);

/* A hook that returns must not let the call go on. */
_Noreturn static inline void fail(const char *reason) {
    EXPORTED(fatal)(reason);
    __builtin_trap();
}

#endif
