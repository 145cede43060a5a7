/* The lander, for the estimator and the tracker. The planet's rotation is left to the feedback. */
#include "vehicles/model.h"

#include <math.h>
#include <string.h>

/* The throttle is the thrust vector as a share of the greatest thrust. */
enum {
    POSITION = 1,
    VELOCITY = 4,
    THROTTLE = 7,
    THRUST_ERROR = 10,
    STATES
};

static const uncertainty uncertainties[STATES] = {
    {0.5, 0.5},   {0.1, 0.001}, {0.1, 0.001}, {0.1, 0.001},
    {0.05, 0.03}, {0.05, 0.03}, {0.05, 0.03}, [THRUST_ERROR] = {0.015, 0.001}};

static double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void cross(const double *a, const double *b, double *result) {
    for (int axis = 0; axis < 3; axis++)
        result[axis] = a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
}

static double length(const double *vector) {
    return sqrt(dot(vector, vector));
}

/* A vector with no direction is taken to point up. */
static void with_length(const double *vector, double wanted, double *result) {
    double given = length(vector);
    for (int axis = 0; axis < 3; axis++)
        result[axis] = given > 0 ? vector[axis] * wanted / given : axis == 0 ? wanted : 0;
}

static void point_mass(const airframe *frame, const double *x, double *rate) {
    const seco_lander_problem *problem = &frame->problem.lander;
    double full = problem->vehicle.max_thrust * (1 + x[THRUST_ERROR]);
    rate[MASS] =
        -full * length(&x[THROTTLE]) / (problem->vehicle.specific_impulse * problem->environment.standard_gravity);
    for (int axis = 0; axis < 3; axis++) {
        rate[POSITION + axis] = x[VELOCITY + axis];
        rate[VELOCITY + axis] = full * x[THROTTLE + axis] / x[MASS];
    }
    rate[VELOCITY] -= problem->environment.gravity;
    rate[THRUST_ERROR] = 0;
}

static void respond(const airframe *frame, int phase, const double *x, const double *thrust, double *rate) {
    (void)phase;
    const actuator_response *actuators = &frame->actuators;
    double throttle = length(&x[THROTTLE]), direction[3], aim[3], turn[3];
    with_length(&x[THROTTLE], 1, direction);
    with_length(thrust, 1, aim);
    for (int axis = 0; axis < 3; axis++)
        turn[axis] = (aim[axis] - direction[axis] * dot(aim, direction)) / actuators->steering_lag;
    with_length(turn, clamp(length(turn), 0, actuators->steering_rate), turn);
    double spool = (length(thrust) / frame->problem.lander.vehicle.max_thrust - throttle) / actuators->engine_lag;
    spool = clamp(spool, -actuators->throttle_rate, actuators->throttle_rate);

    point_mass(frame, x, rate);
    for (int axis = 0; axis < 3; axis++)
        rate[THROTTLE + axis] = spool * direction[axis] + throttle * turn[axis];
}

static void steer(const airframe *frame, int phase, const double *x, const double *throttle, double *rate) {
    (void)phase;
    point_mass(frame, x, rate);
    for (int axis = 0; axis < 3; axis++)
        rate[THROTTLE + axis] = (throttle[axis] - x[THROTTLE + axis]) / frame->actuators.engine_lag;
}

static const tracking_scales *scales(int phase) {
    static const tracking_scales burn = {{0, 3, 3, 3, 2, 2, 2}, {0.1, 0.1, 0.1}};
    static const tracking_scales descent = {{0, 0.3, 1, 1, 0.4, 1, 1}, {0.1, 0.04, 0.04}};
    return phase == SECO_LANDER_TERMINAL_DESCENT ? &descent : &burn;
}

/* A flight begins with the engine at its least thrust, pointed against the velocity. */
static void begin(const airframe *frame, double *state, command *hold) {
    const seco_lander_vehicle *vehicle = &frame->problem.lander.vehicle;
    *hold = (command){.engines = 1, .control_count = 3};
    with_length(&state[VELOCITY], -vehicle->min_thrust, hold->controls);
    with_length(hold->controls, vehicle->min_thrust / vehicle->max_thrust, &state[THROTTLE]);
}

static void follow(const airframe *frame, const plan_point *from, const plan_point *to, double *state, double *input) {
    double full = frame->problem.lander.vehicle.max_thrust * (1 + state[THRUST_ERROR]);
    for (int axis = 0; axis < 3; axis++) {
        state[THROTTLE + axis] = from->controls[axis] / full;
        input[axis] = (from->held ? from : to)->controls[axis] / full;
    }
}

/* The thrust's size, and its turning rate about two axes as a limit on how far the command may lead to each side. */
static void limits(const airframe *frame, int phase, const double *input, tracking_limit limits[MAX_LIMITS]) {
    (void)phase;
    const seco_lander_vehicle *vehicle = &frame->problem.lander.vehicle;
    limits[0] = (tracking_limit){.least = vehicle->min_thrust / vehicle->max_thrust, .most = 1, .scale = 0.01};
    const double *along = limits[0].input;
    with_length(input, 1, limits[0].input);

    double lead = 0.8 * frame->actuators.steering_rate * frame->actuators.engine_lag * length(input);
    const double *side = (const double[]){0, 1, 0};
    for (tracking_limit *limit = &limits[1]; limit <= &limits[2]; side = limit++->input) {
        *limit = (tracking_limit){.least = -lead, .most = lead, .scale = 0.005};
        cross(along, side, limit->input);
        with_length(limit->input, 1, limit->input);
        with_length(limit->input, -1, &limit->state[THROTTLE]);
    }
}

static void actuate(const airframe *frame, const double *state, const double *input, command *result) {
    const seco_lander_vehicle *vehicle = &frame->problem.lander.vehicle;
    result->engines = 1;
    /* The tracker takes the direction to be as slow as the size. It is quicker, so the command leads it by less. */
    double aim[3], share = (frame->actuators.steering_lag + frame->cycle / 2) / frame->actuators.engine_lag;
    for (int axis = 0; axis < 3; axis++)
        aim[axis] = state[THROTTLE + axis] + share * (input[axis] - state[THROTTLE + axis]);
    with_length(aim, clamp(length(input) * vehicle->max_thrust, vehicle->min_thrust, vehicle->max_thrust),
                result->controls);
}

static touchdown_site site(const airframe *frame) {
    const seco_lander_problem *problem = &frame->problem.lander;
    const seco_vector3 *target = &problem->target.position;
    return (touchdown_site){{0, target->x, target->y, target->z},
                            problem->environment.gravity,
                            problem->vehicle.max_thrust * (1 - problem->margins.thrust),
                            problem->vehicle.specific_impulse * problem->environment.standard_gravity};
}

static void pose(any_problem *any, const problem_changes *changes, const double *state) {
    seco_lander_problem *problem = &any->lander;
    seco_lander_vehicle *vehicle = &problem->vehicle;
    memcpy(&problem->initial, changes->initial, sizeof problem->initial);
    problem->target.position.x += changes->gate_height;
    problem->target.velocity.x = -changes->gate_speed;
    problem->margins.thrust *= changes->margin_share;
    vehicle->min_thrust *= 1 + state[THRUST_ERROR];
    vehicle->max_thrust *= 1 + state[THRUST_ERROR];
    vehicle->dry_mass += changes->reserve;
}

const model lander_model = {.states = STATES,
                            .inputs = 3,
                            .climb_rate = VELOCITY,
                            .braking = 0.5,
                            .braking_time = 3,
                            .landed_share = 0.79,
                            .uncertainties = uncertainties,
                            .scales = scales,
                            .respond = respond,
                            .steer = steer,
                            .begin = begin,
                            .follow = follow,
                            .limits = limits,
                            .actuate = actuate,
                            .site = site,
                            .pose = pose};
