#include "vehicles/binding.h"
#include "vehicles/layouts.g.h"

#include <math.h>
#include <string.h>

_Static_assert(sizeof(seco_starship_state) == sizeof(double[PLAN_STATES]), "states are copied as arrays");
_Static_assert(sizeof(seco_lander_state) == sizeof(double[PLAN_STATES]), "states are copied as arrays");

#define FITS_A_FRAME(fields) (sizeof(fields) / sizeof(problem_field) - 1 <= MAX_PROBLEM_VALUES)
_Static_assert(FITS_A_FRAME(starship_fields) && FITS_A_FRAME(lander_fields), "raise MAX_PROBLEM_VALUES");

/* ---- Starship ---- */

static void starship_defaults(any_problem *problem) {
    problem->starship.size = sizeof problem->starship;
    seco_starship_defaults(&problem->starship);
}

static seco_error starship_setup(seco_workspace *workspace, size_t bytes, const any_problem *problem,
                                 seco_fault *fault) {
    return seco_starship_setup(workspace, bytes, &problem->starship, NULL, fault);
}

static seco_error starship_begin_replan(seco_workspace *workspace, const any_problem *problem, const plan_point *now,
                                        seco_fault *fault) {
    seco_starship_point point = {.size = sizeof point, .time = now->time, .phase = now->phase};
    memcpy(&point.state, now->state, sizeof point.state);
    point.thrust = now->controls[0];
    point.gimbal = now->controls[1];
    seco_error error = seco_starship_update(workspace, &problem->starship, fault);
    return error != SECO_OK ? error : seco_starship_begin_replan(workspace, &point, fault);
}

static plan_point from_starship(const seco_starship_point *source) {
    plan_point point = {source->time, source->phase, source->hold == SECO_HOLD_ZERO_ORDER,
                        .controls = {source->thrust, source->gimbal}};
    memcpy(point.state, &source->state, sizeof point.state);
    return point;
}

static plan_point starship_node(const seco_workspace *workspace, int32_t index) {
    seco_starship_point point = {.size = sizeof point};
    seco_starship_get_node(workspace, index, &point);
    return from_starship(&point);
}

/* A coast's gimbal angle means nothing to the plan. Giving it the angle of ignition has the engines ready in time. */
static plan_point starship_sample(const seco_workspace *workspace, double time) {
    seco_starship_point point = {.size = sizeof point};
    seco_starship_sample(workspace, time, &point);
    seco_starship_point ahead = point;
    for (int32_t i = 0; ahead.phase == SECO_STARSHIP_COAST; i++)
        if (seco_starship_get_node(workspace, i, &ahead) != SECO_OK)
            break;
    point.gimbal = ahead.gimbal;
    return from_starship(&point);
}

/* ---- Lander ---- */

static void lander_defaults(any_problem *problem) {
    problem->lander.size = sizeof problem->lander;
    seco_lander_defaults(&problem->lander);
}

static seco_error lander_setup(seco_workspace *workspace, size_t bytes, const any_problem *problem, seco_fault *fault) {
    return seco_lander_setup(workspace, bytes, &problem->lander, NULL, fault);
}

static seco_error lander_begin_replan(seco_workspace *workspace, const any_problem *problem, const plan_point *now,
                                      seco_fault *fault) {
    seco_lander_point point = {.size = sizeof point, .time = now->time, .phase = now->phase};
    memcpy(&point.state, now->state, sizeof point.state);
    memcpy(&point.thrust, now->controls, sizeof point.thrust);
    seco_error error = seco_lander_update(workspace, &problem->lander, fault);
    return error != SECO_OK ? error : seco_lander_begin_replan(workspace, &point, fault);
}

static plan_point from_lander(const seco_lander_point *source) {
    plan_point point = {.time = source->time, .phase = source->phase, .held = source->hold == SECO_HOLD_ZERO_ORDER};
    memcpy(point.state, &source->state, sizeof point.state);
    memcpy(point.controls, &source->thrust, sizeof point.controls);
    return point;
}

static plan_point lander_node(const seco_workspace *workspace, int32_t index) {
    seco_lander_point point = {.size = sizeof point};
    seco_lander_get_node(workspace, index, &point);
    return from_lander(&point);
}

static plan_point lander_sample(const seco_workspace *workspace, double time) {
    seco_lander_point point = {.size = sizeof point};
    seco_lander_sample(workspace, time, &point);
    return from_lander(&point);
}

/* ---- Either ---- */

const binding *binding_of(uint8_t vehicle) {
    static const binding starship = {starship_fields,       starship_defaults, starship_setup,
                                     starship_begin_replan, starship_node,     starship_sample};
    static const binding lander = {lander_fields,       lander_defaults, lander_setup,
                                   lander_begin_replan, lander_node,     lander_sample};
    return vehicle == VEHICLE_STARSHIP ? &starship : &lander;
}

const char *problem_unpack(const binding *vehicle, const problem_values *packed, any_problem *problem) {
    vehicle->defaults(problem);
    for (size_t i = 0; i < packed->count; i++) {
        const problem_field *field = &vehicle->fields[i];
        void *place = (char *)problem + field->offset;
        double value = packed->values[i];
        if (field->offset == 0)
            return "problem has more values than this agent knows";
        if (!field->whole)
            *(double *)place = value;
        else if (fabs(value) <= INT32_MAX && value == floor(value))
            *(int32_t *)place = (int32_t)value;
        else
            return "problem must hold whole numbers for its counts and switches";
    }
    return NULL;
}

/* Added fields that are at their default of zero are left off the end, so that an older harness can read the rest. */
void problem_pack(const binding *vehicle, const any_problem *problem, problem_values *packed) {
    packed->count = 0;
    for (size_t i = 0; vehicle->fields[i].offset != 0; i++) {
        const problem_field *field = &vehicle->fields[i];
        const void *place = (const char *)problem + field->offset;
        packed->values[i] = field->whole ? *(const int32_t *)place : *(const double *)place;
        if (!field->added || packed->values[i] != 0)
            packed->count = i + 1;
    }
}
