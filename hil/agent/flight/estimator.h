/* An extended Kalman filter that smooths navigation and learns the wind and the vehicle's errors. */
#ifndef HIL_ESTIMATOR_H
#define HIL_ESTIMATOR_H

#include "vehicles/model.h"

typedef struct estimator {
    const model *model;
    double time;
    double state[MAX_STATES];
    double covariance[MAX_STATES][MAX_STATES];
} estimator;

/** Takes the first fix as it is, and leaves the other states at zero. */
void estimator_start(estimator *self, const model *vehicle, const navigation *fix);

/** Flies the estimate under the standing command up to a later fix, and blends that in. */
void estimator_update(estimator *self, const airframe *frame, const command *standing, const navigation *fix);

#endif
