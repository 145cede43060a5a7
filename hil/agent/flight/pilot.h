/* Flies one landing: estimates, tracks the last good plan, and replans in the time left over in each cycle. */
#ifndef HIL_PILOT_H
#define HIL_PILOT_H

#include "flight/estimator.h"
#include "flight/flare.h"
#include "flight/planner.h"
#include "flight/tracker.h"

enum {
    JOURNAL_CAPACITY = 2048
};

typedef struct pilot {
    flight_orders orders;
    const model *model;
    airframe frame;
    estimator estimator;
    tracker tracker;
    flare flare;
    command standing;

    bool navigating;             /**< A fix has arrived. */
    bool shut_down;              /**< The engines are off for good. */
    uint32_t plans;              /**< How many solves have given one. */
    int concessions;             /**< How far the margins have been given up to find a plan. */
    double epoch;                /**< The navigation time at which the plans' time is zero. */
    double initial[PLAN_STATES]; /**< The estimate at that time. */
    double next_solve;           /**< In navigation time. */
    double switched;             /**< When the phase last changed, in navigation time. */
    double gate_time;            /**< Of the plan's last node, in the plans' time. */

    size_t journal_length;
    solve_record journal[JOURNAL_CAPACITY]; /**< The flight's first solves. */
    planner planner;
} pilot;

/** Readies a flight and returns null, or returns why the problem is refused. */
const char *pilot_start(pilot *self, const flight_orders *orders);

/** The time-critical part of a cycle, which never calls the solver. Returns null, or why the fix is refused. */
const char *pilot_control(pilot *self, const navigation *fix, command *result);

/** The rest of the cycle: at most one slice of a solve and one design of the tracker. */
void pilot_plan_ahead(pilot *self);

#endif
