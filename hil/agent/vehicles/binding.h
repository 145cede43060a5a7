/* libseco's per-vehicle calls behind one signature, so that the rest of the agent is written once. */
#ifndef HIL_BINDING_H
#define HIL_BINDING_H

#include "protocol/messages.h"

#include <seco.h>

typedef union any_problem {
    seco_starship_problem starship;
    seco_lander_problem lander;
    seco_rocket_problem rocket;
} any_problem;

/** One number of a problem struct. */
typedef struct problem_field {
    size_t offset; /**< Zero ends a list. */
    bool whole;    /**< int32_t, not double. */
    bool optional; /**< It may be left off the end while it is zero. */
} problem_field;

typedef struct binding {
    const problem_field *fields; /**< In the protocol's order. */
    size_t states, controls;
    size_t initial; /**< The offset of the problem's initial state. */
    void (*defaults)(any_problem *problem);

    seco_error (*setup)(seco_workspace *workspace, size_t bytes, const any_problem *problem, seco_fault *fault);
    seco_error (*begin_replan)(seco_workspace *workspace, const any_problem *problem, const plan_point *now,
                               seco_fault *fault);
    plan_point (*node)(const seco_workspace *workspace, int32_t index);

    seco_error (*tracker_setup)(seco_workspace *workspace, size_t bytes, const any_problem *problem,
                                const plan_point *noise, const seco_tracking *tracking, seco_fault *fault);
    seco_error (*tracker_update)(seco_workspace *workspace, const any_problem *problem, seco_fault *fault);
    seco_error (*track)(seco_workspace *workspace, double time, const plan_point *fix, plan_point *command,
                        seco_health *health);
    seco_error (*look_ahead)(seco_workspace *workspace, seco_health *health);
    /** Fills in all of a request but its vehicle. */
    void (*get_solve)(const seco_workspace *workspace, solve_request *request);
} binding;

/** `vehicle` is a vehicle_id. */
const binding *binding_of(uint8_t vehicle);

/** Returns null, or why the values do not make a problem. Their ranges are left for the library to check. */
const char *problem_unpack(const binding *vehicle, const problem_values *packed, any_problem *problem);

#endif
