/* The fatal hook, unless the host defines its own. */
#include "hooks.h"

void abort(void);

__attribute__((weak)) void EXPORTED(fatal)(const char *reason) {
    (void)reason;
    abort();
}
