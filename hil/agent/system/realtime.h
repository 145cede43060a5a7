/* The clock, and what the agent asks of the kernel to keep its latency low. */
#ifndef HIL_REALTIME_H
#define HIL_REALTIME_H

#include "protocol/wire.h"
#include "system/options.h"

/** Each is an errno value, zero if it took effect, or negative if it was not asked for. */
typedef struct realtime_outcome {
    int fifo, affinity, memory_lock;
} realtime_outcome;

/** Measures how late the kernel wakes the agent for a timer. */
typedef struct wake_timer {
    int descriptor;
    uint64_t due_ns;
} wake_timer;

uint64_t monotonic_ns(void);

/** The time since `start_ns`, kept from 1 to UINT32_MAX to suit the protocol's fields. */
uint32_t elapsed_ns(uint64_t start_ns);

/** A refusal is not fatal. */
realtime_outcome realtime_apply(const options *wanted);

/** Writes the status lines that say what took effect. */
void realtime_describe(const realtime_outcome *outcome, wire_writer *status);

wake_timer wake_timer_open(void);
void wake_timer_arm(wake_timer *timer, double seconds);

/** Clears an expired timer and returns its delay, or zero if it has not expired. */
uint32_t wake_timer_delay_ns(wake_timer *timer);

#endif
