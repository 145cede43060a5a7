#include "flight/estimator.h"

#include "flight/transition.h"

#include <math.h>
#include <string.h>

/* Short enough for the quickest actuator. The bound on their number keeps a cycle short after a long silence. */
static const double longest_step = 0.025;
static const double most_steps = 200;

void estimator_start(estimator *self, const model *vehicle, const navigation *fix) {
    *self = (estimator){.model = vehicle, .time = fix->time};
    memcpy(self->state, fix->state, sizeof fix->state);
    for (int i = 0; i < vehicle->states; i++)
        self->covariance[i][i] = vehicle->uncertainties[i].initial * vehicle->uncertainties[i].initial;
}

static void predict(estimator *self, const transition *step, const double *controls) {
    int count = step->states;
    double next[MAX_STATES], slopes[MAX_STATES][MAX_STATES], half[MAX_STATES][MAX_STATES] = {{0}};
    transition_apply(step, self->state, controls, next);
    for (int j = 0; j < count; j++)
        transition_slope(step, self->state, controls, next, &self->state[j], slopes[j]);
    memcpy(self->state, next, (size_t)count * sizeof *next);

    /* P = F P F' + Q, where slopes holds F'. */
    for (int i = 0; i < count; i++)
        for (int k = 0; k < count; k++)
            for (int j = 0; j < count; j++)
                half[i][j] += self->covariance[i][k] * slopes[k][j];
    for (int i = 0; i < count; i++) {
        double drift = self->model->uncertainties[i].drift;
        for (int j = 0; j <= i; j++) {
            double sum = i == j ? drift * drift * step->duration : 0;
            for (int k = 0; k < count; k++)
                sum += slopes[k][i] * half[k][j];
            self->covariance[i][j] = self->covariance[j][i] = sum;
        }
    }
}

/* The measurements' errors are independent, so they can be taken one at a time with no matrix to invert. */
static void correct(estimator *self, int measured, double value) {
    double noise = self->model->uncertainties[measured].initial, row[MAX_STATES];
    double weight = 1 / (self->covariance[measured][measured] + noise * noise);
    double surprise = value - self->state[measured];
    memcpy(row, self->covariance[measured], sizeof row);
    for (int i = 0; i < self->model->states; i++) {
        self->state[i] += row[i] * weight * surprise;
        for (int j = 0; j < self->model->states; j++)
            self->covariance[i][j] -= row[i] * row[j] * weight;
    }
}

void estimator_update(estimator *self, const airframe *frame, const command *standing, const navigation *fix) {
    double gap = clamp(fix->time - self->time, 0, most_steps * longest_step), steps = ceil(gap / longest_step);
    transition step = {self->model->respond, frame, self->model->states, standing->phase, gap / steps};
    for (int i = 0; i < steps; i++)
        predict(self, &step, standing->controls);
    for (int i = 0; i < PLAN_STATES; i++)
        correct(self, i, fix->state[i]);
    self->time = fix->time;
}
