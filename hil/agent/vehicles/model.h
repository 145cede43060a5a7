/*
 * What the estimator, the tracker and the pilot know about a vehicle.
 *
 * A model's state begins with the PLAN_STATES that navigation measures. The actuators' positions follow, and with them
 * make up what the tracker steers. The rest are the errors of the plan's model, which the estimator learns in flight.
 */
#ifndef HIL_MODEL_H
#define HIL_MODEL_H

#include "vehicles/binding.h"

enum {
    MAX_STATES = 15,
    TRACKED_STATES = 10,
    MAX_LIMITS = 4,
    MASS = 0,
    ALTITUDE = 1
};

/** The vehicle as it was described before the flight. */
typedef struct airframe {
    any_problem problem;
    actuator_response actuators;
    double cycle; /**< For how long a command stands, s. */
} airframe;

typedef void dynamics(const airframe *frame, int phase, const double *state, const double *input, double *rate);

/** How the estimator treats one state. */
typedef struct uncertainty {
    double initial; /**< Standard deviation at the start, which for a measured state is the measurement's. */
    double drift;   /**< Its growth, per root second. */
} uncertainty;

/** The errors that the tracker minds equally. Zero means that it does not mind. */
typedef struct tracking_scales {
    double state[TRACKED_STATES];
    double input[MAX_CONTROLS];
} tracking_scales;

/** Bounds on a weighted sum of the tracked state and the tracker's inputs. */
typedef struct tracking_limit {
    double state[TRACKED_STATES];
    double input[MAX_CONTROLS];
    double least, most;
    double scale; /**< The excess that the tracker minds as much as the errors above. Zero marks an unused limit. */
} tracking_limit;

/** What the flare needs to know of the vehicle. */
typedef struct touchdown_site {
    double target[PLAN_STATES]; /**< Its mass is not used. */
    double gravity;
    double max_thrust; /**< That a plan may end with, N. */
    double exhaust_speed;
} touchdown_site;

/** How a solve's problem differs from the airframe's. */
typedef struct problem_changes {
    const double *initial;          /**< The state that the flight's first plan starts from. */
    double margin_share;            /**< Of the airframe's margins. */
    double reserve;                 /**< Propellant to leave, kg. */
    double gate_height, gate_speed; /**< Where the plan hands over to the flare. */
} problem_changes;

typedef struct model {
    int states, inputs;
    int climb_rate;      /**< Its index in the state. */
    double braking;      /**< Deceleration at the end of the flare, m/s^2. */
    double braking_time; /**< How long that lasts, s. */
    double landed_share; /**< Of the starting mass, roughly. */
    const uncertainty *uncertainties;
    const tracking_scales *(*scales)(int phase);

    /** Driven by a command's controls, with the actuators' lags and rate limits. */
    dynamics *respond;
    /** Driven by the tracker's inputs. The actuators have no limits here, so that each input always has an effect. */
    dynamics *steer;

    /** Fills in the states that navigation does not measure, and the command that holds them. */
    void (*begin)(const airframe *frame, double *state, command *hold);
    /** Fills in the actuators' positions at a point of the plan, and the inputs that lead on to the next. */
    void (*follow)(const airframe *frame, const plan_point *from, const plan_point *to, double *state, double *input);
    /** The hardware's limits near the given inputs. */
    void (*limits)(const airframe *frame, int phase, const double *input, tracking_limit limits[MAX_LIMITS]);
    /** Turns the tracker's inputs into controls within the hardware's range, for the command's phase. */
    void (*actuate)(const airframe *frame, const double *state, const double *input, command *result);

    touchdown_site (*site)(const airframe *frame);
    /** Writes the changes, and what the estimator has learnt, into a copy of the airframe's problem. */
    void (*pose)(any_problem *problem, const problem_changes *changes, const double *state);
} model;

extern const model starship_model, lander_model;

static inline double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
}

#endif
