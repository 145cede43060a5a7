/* Starship, for the estimator and the tracker. */
#include "vehicles/model.h"

#include <math.h>
#include <string.h>

/* Throttles are shares of one engine's greatest thrust. The three errors are shares of the nominal values. */
enum {
    DOWNRANGE = 2,
    CLIMB_RATE,
    DRIFT_RATE,
    TILT,
    TILT_RATE,
    GIMBAL,
    SUSTAINER_THROTTLE, /* The engines that burn until touchdown. */
    BOOSTER_THROTTLE,   /* Those that downselection shuts down. */
    THRUST_ERROR,
    NORMAL_ERROR,
    AXIAL_ERROR,
    WIND,
    GUST,
    STATES
};

#define DEGREE (M_PI / 180)
static const double gust_duration = 2; /* s */

static const uncertainty uncertainties[STATES] = {[MASS] = {10, 30},
                                                  [ALTITUDE] = {0.1, 0.001},
                                                  [DOWNRANGE] = {0.1, 0.001},
                                                  [CLIMB_RATE] = {0.05, 0.05},
                                                  [DRIFT_RATE] = {0.05, 0.05},
                                                  [TILT] = {0.1 * DEGREE, 0.005 * DEGREE},
                                                  [TILT_RATE] = {0.1 * DEGREE, 0.1 * DEGREE},
                                                  [THRUST_ERROR] = {0.015, 0.001},
                                                  [NORMAL_ERROR] = {0.06, 0.001},
                                                  [AXIAL_ERROR] = {0.06, 0.001},
                                                  [WIND] = {3, 0.05},
                                                  [GUST] = {1.5, 1.5}};

/* By series and angle doubling, good to 1e-10. The C library's results differ in the last bit between processors. */
static void sine_cosine(double angle, double *sine, double *cosine) {
    double quarter = (angle - 2 * M_PI * floor(angle / (2 * M_PI) + 0.5)) / 4, q = quarter * quarter;
    double s = quarter * (1 + q * (-1. / 6 + q * (1. / 120 + q * (-1. / 5040 + q * (1. / 362880 - q / 39916800)))));
    double half_sine = 2 * s * sqrt(1 - s * s), half_cosine = 1 - 2 * s * s;
    *sine = 2 * half_sine * half_cosine;
    *cosine = 1 - 2 * half_sine * half_sine;
}

static int engines_lit(const seco_starship_vehicle *vehicle, int phase) {
    return phase == SECO_STARSHIP_COAST         ? 0
           : phase == SECO_STARSHIP_HIGH_THRUST ? vehicle->high_thrust_engines
                                                : vehicle->low_thrust_engines;
}

static double throttle_of(const seco_starship_vehicle *vehicle, int phase, double thrust) {
    return phase == SECO_STARSHIP_COAST ? 0 : thrust / (engines_lit(vehicle, phase) * vehicle->engine_max_thrust);
}

static double thrust_of(const seco_starship_vehicle *vehicle, const double *state) {
    int boosters = vehicle->high_thrust_engines - vehicle->low_thrust_engines;
    return vehicle->engine_max_thrust *
           (vehicle->low_thrust_engines * state[SUSTAINER_THROTTLE] + boosters * state[BOOSTER_THROTTLE]);
}

static void rigid_body(const airframe *frame, int phase, const double *x, double wind, double *rate) {
    const seco_starship_vehicle *vehicle = &frame->problem.starship.vehicle;
    const seco_starship_environment *air = &frame->problem.starship.environment;
    double s, c, gimbal_sine, gimbal_cosine;
    sine_cosine(x[TILT], &s, &c);
    sine_cosine(x[GIMBAL], &gimbal_sine, &gimbal_cosine);

    double up = x[CLIMB_RATE], across = x[DRIFT_RATE] - wind;
    double drag = -0.5 * air->air_density * vehicle->reference_area * sqrt(up * up + across * across);
    double axial = drag * vehicle->axial_coefficient * (1 + x[AXIAL_ERROR]) * (c * up - s * across);
    double normal = drag * vehicle->normal_coefficient * (1 + x[NORMAL_ERROR]) * (s * up + c * across);
    double thrust = thrust_of(vehicle, x) * (1 + x[THRUST_ERROR]);
    double along = axial + thrust * gimbal_cosine, sideways = normal - thrust * gimbal_sine;
    double aero_arm = phase == SECO_STARSHIP_COAST ? vehicle->coast_aero_arm : vehicle->powered_aero_arm;
    double inertia = x[MASS] * (vehicle->radius * vehicle->radius / 4 + vehicle->height * vehicle->height / 12);

    memset(rate, 0, sizeof(double[STATES]));
    rate[MASS] = -thrust / (vehicle->specific_impulse * air->standard_gravity);
    rate[ALTITUDE] = x[CLIMB_RATE];
    rate[DOWNRANGE] = x[DRIFT_RATE];
    rate[CLIMB_RATE] = (c * along + s * sideways) / x[MASS] - air->gravity;
    rate[DRIFT_RATE] = (c * sideways - s * along) / x[MASS];
    rate[TILT] = x[TILT_RATE];
    rate[TILT_RATE] = -(thrust * gimbal_sine * vehicle->thrust_arm + normal * aero_arm) / inertia;
}

static void spool(const airframe *frame, int phase, const double *x, double throttle, double most, double *rate) {
    double sustainer = phase == SECO_STARSHIP_COAST ? 0 : throttle;
    double booster = phase == SECO_STARSHIP_HIGH_THRUST ? throttle : 0;
    rate[SUSTAINER_THROTTLE] = clamp((sustainer - x[SUSTAINER_THROTTLE]) / frame->actuators.engine_lag, -most, most);
    rate[BOOSTER_THROTTLE] = clamp((booster - x[BOOSTER_THROTTLE]) / frame->actuators.engine_lag, -most, most);
}

static void respond(const airframe *frame, int phase, const double *x, const double *controls, double *rate) {
    const actuator_response *actuators = &frame->actuators;
    rigid_body(frame, phase, x, x[WIND] + x[GUST], rate);
    spool(frame, phase, x, throttle_of(&frame->problem.starship.vehicle, phase, controls[0]), actuators->throttle_rate,
          rate);
    rate[GIMBAL] =
        clamp((controls[1] - x[GIMBAL]) / actuators->steering_lag, -actuators->steering_rate, actuators->steering_rate);
    rate[GUST] = -x[GUST] / gust_duration;
}

/* The inputs are the throttle and the gimbal's rate, which is the scarcer of its two resources. */
static void steer(const airframe *frame, int phase, const double *x, const double *input, double *rate) {
    rigid_body(frame, phase, x, x[WIND], rate);
    spool(frame, phase, x, input[0], INFINITY, rate);
    if (phase != SECO_STARSHIP_HIGH_THRUST)
        rate[BOOSTER_THROTTLE] = clamp(rate[BOOSTER_THROTTLE], -frame->actuators.throttle_rate, INFINITY);
    rate[GIMBAL] = input[1];
}

/* The flip has little steering to spare, so its errors are mended slowly. The descent is held closely. */
static const tracking_scales *scales(int phase) {
    static const tracking_scales flip = {{0, 5, 5, 3, 3, 3 * DEGREE, 3 * DEGREE, 2 * DEGREE}, {0.1, 5 * DEGREE}};
    static const tracking_scales descent = {{0, 0.3, 0.6, 0.4, 0.6, 1.5 * DEGREE, 2 * DEGREE, 3 * DEGREE},
                                            {0.1, 8 * DEGREE}};
    return phase == SECO_STARSHIP_TERMINAL_DESCENT ? &descent : &flip;
}

static void begin(const airframe *frame, double *state, command *hold) {
    state[WIND] = frame->problem.starship.environment.wind;
    *hold = (command){.control_count = 2};
}

static void follow(const airframe *frame, const plan_point *from, const plan_point *to, double *state, double *input) {
    const seco_starship_vehicle *vehicle = &frame->problem.starship.vehicle;
    double strength = 1 + state[THRUST_ERROR],
           throttle = throttle_of(vehicle, from->phase, from->controls[0] / strength);
    state[GIMBAL] = from->controls[1];
    state[SUSTAINER_THROTTLE] = throttle;
    if (from->phase == SECO_STARSHIP_HIGH_THRUST)
        state[BOOSTER_THROTTLE] = throttle;
    input[0] = throttle;
    input[1] = 0;
    if (from->held)
        return;
    double duration = to->time - from->time, slew = frame->actuators.steering_rate;
    double ramp = (throttle_of(vehicle, from->phase, to->controls[0] / strength) - throttle) / duration;
    input[0] += clamp(ramp, -frame->actuators.throttle_rate, frame->actuators.throttle_rate) *
                (frame->actuators.engine_lag + duration / 2);
    input[1] = clamp((to->controls[1] - from->controls[1]) / duration, -slew, slew);
}

static void limits(const airframe *frame, int phase, const double *input, tracking_limit limits[MAX_LIMITS]) {
    (void)input;
    const seco_starship_vehicle *vehicle = &frame->problem.starship.vehicle;
    const double usable = 0.97; /* The rest answers noise between two designs of the tracker. */
    double widest = usable * vehicle->max_gimbal, slew = usable * frame->actuators.steering_rate;
    limits[0] = (tracking_limit){{[GIMBAL] = 1}, {0}, -widest, widest, 0.3 * DEGREE};
    limits[1] = (tracking_limit){{0}, {0, 1}, -slew, slew, 1 * DEGREE};
    if (phase != SECO_STARSHIP_COAST)
        limits[2] = (tracking_limit){{0}, {1}, vehicle->engine_min_thrust / vehicle->engine_max_thrust, 1, 0.008};

    /* The throttle's rate limit, as a limit on how far the command may lead. Ignition cannot keep to it. */
    double lead = frame->actuators.throttle_rate * frame->actuators.engine_lag;
    if (phase >= SECO_STARSHIP_LOW_THRUST)
        limits[3] = (tracking_limit){{[SUSTAINER_THROTTLE] = -1}, {1}, -lead, lead, 0.03};
}

static void actuate(const airframe *frame, const double *state, const double *input, command *result) {
    const seco_starship_vehicle *vehicle = &frame->problem.starship.vehicle;
    double each = clamp(input[0] * vehicle->engine_max_thrust, vehicle->engine_min_thrust, vehicle->engine_max_thrust);
    /* The gimbal moves at the wanted rate if the command leads it by its lag, on average over the cycle. */
    double lead = input[1] * (frame->actuators.steering_lag + frame->cycle / 2);
    result->engines = (uint8_t)engines_lit(vehicle, result->phase);
    result->controls[0] = result->engines * each;
    result->controls[1] = clamp(state[GIMBAL] + lead, -vehicle->max_gimbal, vehicle->max_gimbal);
}

static touchdown_site site(const airframe *frame) {
    const seco_starship_problem *problem = &frame->problem.starship;
    double thrust = problem->vehicle.low_thrust_engines * problem->vehicle.engine_max_thrust;
    return (touchdown_site){{0, problem->target.altitude, problem->target.downrange},
                            problem->environment.gravity,
                            thrust * (1 - problem->margins.thrust),
                            problem->vehicle.specific_impulse * problem->environment.standard_gravity};
}

static void pose(any_problem *any, const problem_changes *changes, const double *state) {
    seco_starship_problem *problem = &any->starship;
    seco_starship_vehicle *vehicle = &problem->vehicle;
    memcpy(&problem->initial, changes->initial, sizeof problem->initial);
    problem->target.altitude += changes->gate_height;
    problem->target.vertical_velocity = -changes->gate_speed;
    problem->margins.thrust *= changes->margin_share;
    problem->margins.gimbal *= changes->margin_share;
    problem->margins.gimbal_rate *= changes->margin_share;
    problem->environment.wind = state[WIND];
    vehicle->engine_min_thrust *= 1 + state[THRUST_ERROR];
    vehicle->engine_max_thrust *= 1 + state[THRUST_ERROR];
    vehicle->normal_coefficient *= 1 + state[NORMAL_ERROR];
    vehicle->axial_coefficient *= 1 + state[AXIAL_ERROR];
    vehicle->dry_mass += changes->reserve;
}

const model starship_model = {.states = STATES,
                              .inputs = 2,
                              .climb_rate = CLIMB_RATE,
                              .braking = 1.2,
                              .braking_time = 1,
                              .landed_share = 0.92,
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
