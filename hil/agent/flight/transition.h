/* One short step of a model's dynamics, and its derivatives. */
#ifndef HIL_TRANSITION_H
#define HIL_TRANSITION_H

#include "vehicles/model.h"

typedef struct transition {
    dynamics *rates;
    const airframe *frame;
    int states, phase;
    double duration;
} transition;

/** By the midpoint rule. `next` may be `state`. */
void transition_apply(const transition *step, const double *state, const double *input, double *next);

/** The derivative of `next` with respect to `variable`, which is an element of `state` or `input` and is restored. */
void transition_slope(const transition *step, const double *state, const double *input, const double *next,
                      double *variable, double slope[MAX_STATES]);

#endif
