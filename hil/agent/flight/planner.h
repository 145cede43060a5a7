/* Runs libseco's solves in slices, and keeps a record of each from which it can be repeated. */
#ifndef HIL_PLANNER_H
#define HIL_PLANNER_H

#include "vehicles/binding.h"

typedef struct planner {
    const binding *vehicle;
    bool running;
    int32_t node_count;  /**< Of the last good plan; zero without one. */
    solve_record record; /**< Of the running or latest solve. */
    char refusal[sizeof(seco_fault)];
    _Alignas(SECO_WORKSPACE_ALIGNMENT) uint8_t workspace[4 << 20];
} planner;

/** Begins a solve and returns null, or returns why the library refuses it. A cold solve forgets the last plan. */
const char *planner_begin(planner *self, const solve_request *request);

/** Does a slice of the running solve. `running` turns false when it ends. */
void planner_step(planner *self, int32_t iterations);

/** Begins a solve and runs it to its end. */
const char *planner_solve(planner *self, const solve_request *request);

plan_point planner_node(const planner *self, int32_t index);
plan_point planner_sample(const planner *self, double time);

#endif
