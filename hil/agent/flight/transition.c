#include "flight/transition.h"

#include <math.h>

void transition_apply(const transition *step, const double *state, const double *input, double *next) {
    double rate[MAX_STATES], middle[MAX_STATES];
    step->rates(step->frame, step->phase, state, input, rate);
    for (int i = 0; i < step->states; i++)
        middle[i] = state[i] + rate[i] * step->duration / 2;
    step->rates(step->frame, step->phase, middle, input, rate);
    for (int i = 0; i < step->states; i++)
        next[i] = state[i] + rate[i] * step->duration;
}

void transition_slope(const transition *step, const double *state, const double *input, const double *next,
                      double *variable, double slope[MAX_STATES]) {
    double value = *variable, nudge = 1e-6 * (1 + fabs(value));
    *variable += nudge;
    transition_apply(step, state, input, slope);
    *variable = value;
    for (int i = 0; i < step->states; i++)
        slope[i] = (slope[i] - next[i]) / nudge;
}
