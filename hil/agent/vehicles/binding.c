#include "vehicles/binding.h"
#include "vehicles/layouts.g.h"

#include <math.h>
#include <string.h>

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

/* Optional fields that are zero are left off the end, so that the rest fit a frame and an older harness reads them. */
static void problem_pack(const problem_field *fields, const void *problem, problem_values *packed) {
    packed->count = 0;
    for (size_t i = 0; fields[i].offset != 0; i++) {
        const void *place = (const char *)problem + fields[i].offset;
        packed->values[i] = fields[i].whole ? *(const int32_t *)place : *(const double *)place;
        if (!fields[i].optional || packed->values[i] != 0)
            packed->count = i + 1;
    }
}

/* Every vehicle's controls begin with its thrust. A point in a frame has at least three. */
#define DEFINE_BINDING(V, STATES, CONTROLS)                                                                            \
    _Static_assert(sizeof(seco_##V##_point) == offsetof(seco_##V##_point, state) + sizeof(double[STATES + CONTROLS]),  \
                   "a point's state and controls are copied as arrays");                                               \
    _Static_assert(sizeof V##_fields / sizeof *V##_fields - 1 <= MAX_PROBLEM_VALUES, "raise MAX_PROBLEM_VALUES");      \
                                                                                                                       \
    static seco_##V##_point to_##V(const plan_point *source) {                                                         \
        seco_##V##_point point = {.size = sizeof point, .time = source->time, .phase = source->phase};                 \
        memcpy(&point.state, source->state, sizeof point.state);                                                       \
        memcpy(&point.thrust, source->controls, sizeof(double[CONTROLS]));                                             \
        return point;                                                                                                  \
    }                                                                                                                  \
                                                                                                                       \
    static plan_point from_##V(const seco_##V##_point *source) {                                                       \
        plan_point point = {source->time, source->phase, STATES, CONTROLS > 3 ? CONTROLS : 3, {0}, {0}};               \
        memcpy(point.state, &source->state, sizeof source->state);                                                     \
        memcpy(point.controls, &source->thrust, sizeof(double[CONTROLS]));                                             \
        return point;                                                                                                  \
    }                                                                                                                  \
                                                                                                                       \
    static void V##_defaults(any_problem *problem) {                                                                   \
        problem->V.size = sizeof problem->V;                                                                           \
        seco_##V##_defaults(&problem->V);                                                                              \
    }                                                                                                                  \
                                                                                                                       \
    static seco_error V##_setup(seco_workspace *workspace, size_t bytes, const any_problem *problem,                   \
                                seco_fault *fault) {                                                                   \
        return seco_##V##_setup(workspace, bytes, &problem->V, NULL, fault);                                           \
    }                                                                                                                  \
                                                                                                                       \
    static seco_error V##_begin_replan(seco_workspace *workspace, const any_problem *problem, const plan_point *now,   \
                                       seco_fault *fault) {                                                            \
        seco_##V##_point point = to_##V(now);                                                                          \
        seco_error error = seco_##V##_update(workspace, &problem->V, fault);                                           \
        return error != SECO_OK ? error : seco_##V##_begin_replan(workspace, &point, fault);                           \
    }                                                                                                                  \
                                                                                                                       \
    static plan_point V##_node(const seco_workspace *workspace, int32_t index) {                                       \
        seco_##V##_point point = {.size = sizeof point};                                                               \
        seco_##V##_get_node(workspace, index, &point);                                                                 \
        return from_##V(&point);                                                                                       \
    }                                                                                                                  \
                                                                                                                       \
    static seco_error V##_tracker_setup(seco_workspace *workspace, size_t bytes, const any_problem *problem,           \
                                        const plan_point *noise, const seco_tracking *tracking, seco_fault *fault) {   \
        seco_##V##_point point = to_##V(noise);                                                                        \
        return seco_##V##_tracker_setup(workspace, bytes, &problem->V, &point, tracking, fault);                       \
    }                                                                                                                  \
                                                                                                                       \
    static seco_error V##_tracker_update(seco_workspace *workspace, const any_problem *problem, seco_fault *fault) {   \
        return seco_##V##_tracker_update(workspace, &problem->V, fault);                                               \
    }                                                                                                                  \
                                                                                                                       \
    static seco_error V##_track(seco_workspace *workspace, double time, const plan_point *fix, plan_point *command,    \
                                seco_health *health) {                                                                 \
        seco_##V##_point given = to_##V(fix != NULL ? fix : &(plan_point){0}), point = {.size = sizeof point};         \
        seco_error error = seco_##V##_track(workspace, time, fix != NULL ? &given : NULL, &point, health);             \
        *command = from_##V(&point);                                                                                   \
        return error;                                                                                                  \
    }                                                                                                                  \
                                                                                                                       \
    static void V##_get_solve(const seco_workspace *workspace, solve_request *request) {                               \
        seco_##V##_problem problem = {.size = sizeof problem};                                                         \
        seco_##V##_point start = {.size = sizeof start};                                                               \
        seco_settings settings = {.size = sizeof settings};                                                            \
        int32_t is_replan = 0;                                                                                         \
        seco_##V##_get_solve(workspace, &problem, &settings, &start, &is_replan);                                      \
        *request = (solve_request){.replan = is_replan,                                                                \
                                   .best_effort = settings.best_effort,                                                \
                                   .max_iterations = settings.max_inner_iterations,                                    \
                                   .now = from_##V(&start)};                                                           \
        problem_pack(V##_fields, &problem, &request->problem);                                                         \
    }                                                                                                                  \
                                                                                                                       \
    static const binding V##_binding = {V##_fields,        STATES,                                                     \
                                        CONTROLS,          offsetof(seco_##V##_problem, initial),                      \
                                        V##_defaults,      V##_setup,                                                  \
                                        V##_begin_replan,  V##_node,                                                   \
                                        V##_tracker_setup, V##_tracker_update,                                         \
                                        V##_track,         seco_##V##_look_ahead,                                      \
                                        V##_get_solve}

DEFINE_BINDING(starship, 7, 2);
DEFINE_BINDING(lander, 7, 3);
DEFINE_BINDING(rocket, 14, 6);

const binding *binding_of(uint8_t vehicle) {
    return vehicle == VEHICLE_STARSHIP ? &starship_binding
           : vehicle == VEHICLE_LANDER ? &lander_binding
                                       : &rocket_binding;
}
