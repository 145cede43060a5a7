/* All that libseco asks of a port. An RTOS has the memory functions already, and faster ones. */
#include "board.h"

#include <seco.h>

void seco_fatal(const char *reason) {
    print("libseco: ");
    print(reason);
    print("\n");
    power_off();
}

int64_t seco_clock_ns(void) {
    uint64_t ticks, per_second;
    __asm__ volatile("isb; mrs %0, cntvct_el0; mrs %1, cntfrq_el0" : "=r"(ticks), "=r"(per_second));
    return (int64_t)(ticks / per_second * 1000000000 + ticks % per_second * 1000000000 / per_second);
}

/* Volatile, or the compiler would turn these loops into calls of themselves. */
void *memset(void *destination, int value, size_t bytes) {
    volatile unsigned char *to = destination;
    while (bytes-- > 0) {
        to[bytes] = (unsigned char)value;
    }
    return destination;
}

void *memmove(void *destination, const void *source, size_t bytes) {
    volatile unsigned char *to = destination;
    const unsigned char *from = source;
    for (size_t done = 0; done < bytes; done++) {
        const size_t next = (uintptr_t)to < (uintptr_t)from ? done : bytes - 1 - done;
        to[next] = from[next];
    }
    return destination;
}

void *memcpy(void *destination, const void *source, size_t bytes) {
    return memmove(destination, source, bytes);
}
