/* Flies one landing with libseco's tracker, and keeps a journal of its solves. */
#ifndef HIL_PILOT_H
#define HIL_PILOT_H

#include "flight/planner.h"

enum {
    JOURNAL_CAPACITY = 2048
};

typedef struct pilot {
    flight_orders orders;
    bool navigating; /**< A fix has arrived. */
    plan_point first_fix;
    double time; /**< Of the latest fix. */
    seco_health health;
    uint32_t look_ahead_ns; /**< Of the latest cycle. */
    uint64_t solving_ns;    /**< Of all cycles since the running solve began. */

    size_t journal_length;
    solve_record journal[JOURNAL_CAPACITY]; /**< The flight's first solves. */
    planner planner;
} pilot;

/** Readies a flight and returns null, or returns why the problem is refused. */
const char *pilot_start(pilot *self, const flight_orders *orders);

/** Replaces the problem, but for its initial state. Returns null, or why it is refused. */
const char *pilot_update(pilot *self, const problem_values *values);

/** The time-critical part of a cycle, which never calls the solver. Returns null, or why the fix is refused. */
const char *pilot_control(pilot *self, const plan_point *fix, command *result);

/** The rest of the cycle. */
void pilot_look_ahead(pilot *self);

#endif
