/* The workspace, whole solves in it, and the record of a solve from which it can be repeated. */
#ifndef HIL_PLANNER_H
#define HIL_PLANNER_H

#include "vehicles/binding.h"

typedef struct planner {
    const binding *vehicle; /**< That the workspace is set up for. */
    solve_record record;    /**< Of the latest solve. */
    char refusal[sizeof(seco_fault)];
    _Alignas(SECO_WORKSPACE_ALIGNMENT) uint8_t workspace[8 << 20];
} planner;

/** Runs a solve and returns null, or returns why the library refuses it. A cold solve forgets the last plan. */
const char *planner_solve(planner *self, const solve_request *request);

/** Completes the record with how the workspace's latest solve ended. */
void planner_record_outcome(planner *self);

/** Null for a call that was accepted, and otherwise why it was not. */
const char *planner_refusal(planner *self, seco_error error, const seco_fault *fault);

plan_point planner_node(const planner *self, int32_t index);

#endif
