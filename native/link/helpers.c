/* What compiled C# calls even when it allocates nothing. The names are private to ILCompiler, which is therefore
 * pinned. */
#include "hooks.h"

#include <stddef.h>

void *memmove(void *destination, const void *source, size_t bytes);

/* These tell the collector that a thread enters or leaves managed code, or let it stop one. There is no collector. */
const uint32_t RhpTrapThreads = 0;

void RhpGcPoll(void) {
}

#define NOTHING(name) void name(void) __attribute__((alias("RhpGcPoll")))
NOTHING(RhpReversePInvoke);
NOTHING(RhpReversePInvokeReturn);
NOTHING(RhpPInvoke);
NOTHING(RhpPInvokeReturn);

/* A copy of structs that hold string constants. */
void RhBulkMoveWithWriteBarrier(void *destination, const void *source, size_t bytes) {
    memmove(destination, source, bytes);
}

/* Methods with buffers on the stack keep this beyond them. Being constant, it catches accidents and not attacks. */
const uint64_t __security_cookie = 0x5EC0F11E87A5D300;

void RhpFallbackFailFast(void) {
    fail("a buffer on the stack was overrun");
}

/* Stopwatch.GetTimestamp, whose frequency is compiled in as 1 GHz. */
int64_t SystemNative_GetTimestamp(void) {
    return EXPORTED(clock_ns)();
}
