/* libseco's per-vehicle calls behind one signature, so that the rest of the agent is written once. */
#ifndef HIL_BINDING_H
#define HIL_BINDING_H

#include "protocol/messages.h"

#include <seco.h>

typedef union any_problem {
    seco_starship_problem starship;
    seco_lander_problem lander;
} any_problem;

/** One number of a problem struct. */
typedef struct problem_field {
    size_t offset; /**< Zero ends a list. */
    bool whole;    /**< int32_t, not double. */
    bool added;    /**< After the vehicle's first release, so that an older harness does not know it. */
} problem_field;

typedef struct binding {
    const problem_field *fields; /**< In the protocol's order. */
    void (*defaults)(any_problem *problem);
    seco_error (*setup)(seco_workspace *workspace, size_t bytes, const any_problem *problem, seco_fault *fault);
    seco_error (*begin_replan)(seco_workspace *workspace, const any_problem *problem, const plan_point *now,
                               seco_fault *fault);
    plan_point (*node)(const seco_workspace *workspace, int32_t index);
    plan_point (*sample)(const seco_workspace *workspace, double time);
} binding;

/** `vehicle` is a vehicle_id. */
const binding *binding_of(uint8_t vehicle);

/** Returns null, or why the values do not make a problem. Their ranges are left for the library to check. */
const char *problem_unpack(const binding *vehicle, const problem_values *packed, any_problem *problem);

void problem_pack(const binding *vehicle, const any_problem *problem, problem_values *packed);

#endif
