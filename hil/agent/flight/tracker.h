/*
 * Time-varying linear-quadratic tracking of the next few seconds of the path. The plan knows nothing of the actuators'
 * lags or of what the estimator has learnt since; the tracker sees both coming as known disturbances and acts early.
 * It also foresees where the actuators will saturate, without which a large error winds up into an oscillation.
 */
#ifndef HIL_TRACKER_H
#define HIL_TRACKER_H

#include "vehicles/model.h"

/*
 * The errors of the state, a constant 1 and the errors of the inputs are stacked as "terms". The constant carries the
 * known disturbance, so a cost is one symmetric matrix, and a Riccati step is a product and an elimination.
 */
enum {
    CONSTANT = TRACKED_STATES,
    FIRST_INPUT,
    TERMS = FIRST_INPUT + MAX_CONTROLS,
    TRACKER_POINTS = 80
};

/** The control law from one point of the path to the next. */
typedef struct tracker_stage {
    double state[MAX_STATES];
    double input[MAX_CONTROLS];
    double effect[TERMS][MAX_STATES]; /**< Row j: how term j moves the next point's errors and constant. */
    tracking_limit limits[MAX_LIMITS];
    int pressed[MAX_LIMITS]; /**< Which bound of each limit is expected to be passed: -1, 1, or 0 for neither. */
    double law[MAX_CONTROLS][TERMS]; /**< Each input's error from the terms before it. */
} tracker_stage;

typedef struct tracker {
    const model *model;
    bool feedback; /**< Without it, the commands are the plan's own controls and owe nothing to the estimate. */
    int count;     /**< Of points; zero before the first plan. */
    plan_point path[TRACKER_POINTS];
    tracker_stage stages[TRACKER_POINTS];
} tracker;

/** Derives the stages from the path. */
void tracker_design(tracker *self, const airframe *frame, const double *estimate);

/** The index of the stage that covers `time`. */
int tracker_stage_at(const tracker *self, double time);

/** Sets the command's controls by a stage's law. If they would not be finite, they stay as they are. */
void tracker_steer(const tracker *self, const airframe *frame, int stage, double time, const double *estimate,
                   command *result);

#endif
