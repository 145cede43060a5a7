/* The clock, unless the host defines its own. The declarations are 64-bit Linux's, so that no target's headers are
 * needed. */
#include "hooks.h"

#define CLOCK_MONOTONIC 1

struct timespec {
    int64_t seconds;
    int64_t nanoseconds;
};

int clock_gettime(int clock, struct timespec *time);

__attribute__((weak)) int64_t EXPORTED(clock_ns)(void) {
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) != 0) {
        fail("the monotonic clock cannot be read");
    }
    return now.seconds * 1000000000 + now.nanoseconds;
}
