#include "flight/tracker.h"

#include "flight/transition.h"

#include <math.h>
#include <string.h>

/* The last point's cost stands for this many seconds of flight beyond it. */
static const double final_weight = 2;

/* Each pass finds the limits that the last law would press, and derives the law again with their penalties. */
static const int most_passes = 6;

static transition transition_of(const tracker *self, const airframe *frame, int stage, double until) {
    const plan_point *from = &self->path[stage];
    return (transition){self->model->steer, frame, self->model->states, from->phase, until - from->time};
}

/* ---- The model along the path ---- */

/* What the plan does not set, such as the tail of an engine that has been shut down, goes on from `predicted`. */
static void follow_path(tracker *self, const airframe *frame, int index, const double *predicted) {
    tracker_stage *stage = memset(&self->stages[index], 0, sizeof *stage);
    plan_point *from = &self->path[index];
    from->held |= index == self->count - 1;
    memcpy(stage->state, predicted, sizeof stage->state);
    memcpy(stage->state, from->state, sizeof from->state);
    self->model->follow(frame, from, from->held ? from : from + 1, stage->state, stage->input);
    self->model->limits(frame, from->phase, stage->input, stage->limits);
}

static void linearize(tracker *self, const transition *step, tracker_stage *stage, const double *next) {
    for (int j = 0; j < TRACKED_STATES; j++) {
        transition_slope(step, stage->state, stage->input, next, &stage->state[j], stage->effect[j]);
        stage->effect[CONSTANT][j] = next[j] - stage[1].state[j];
    }
    for (int j = 0; j < self->model->inputs; j++)
        transition_slope(step, stage->state, stage->input, next, &stage->input[j], stage->effect[FIRST_INPUT + j]);
    for (int j = 0; j < TERMS; j++)
        stage->effect[j][CONSTANT] = j == CONSTANT;
}

/* A limit's weighted sum, as a row over the terms. */
static void limit_row(const tracker_stage *stage, const tracking_limit *limit, double row[TERMS]) {
    row[CONSTANT] = 0;
    for (int j = 0; j < TRACKED_STATES; j++)
        row[CONSTANT] += (row[j] = limit->state[j]) * stage->state[j];
    for (int j = 0; j < MAX_CONTROLS; j++)
        row[CONSTANT] += (row[FIRST_INPUT + j] = limit->input[j]) * stage->input[j];
}

/* ---- Backward: the best law for the limits that are pressed ---- */

static double weight(double scale, double duration) {
    return scale > 0 ? duration / (scale * scale) : 0;
}

static void add_errors(const tracking_scales *scales, double duration, double cost[TERMS][TERMS]) {
    for (int i = 0; i < TRACKED_STATES; i++)
        cost[i][i] += weight(scales->state[i], duration);
    for (int i = 0; i < MAX_CONTROLS; i++)
        cost[FIRST_INPUT + i][FIRST_INPUT + i] += weight(scales->input[i], duration);
}

static void add_excesses(const tracker_stage *stage, double duration, double cost[TERMS][TERMS]) {
    for (int k = 0; k < MAX_LIMITS; k++) {
        if (stage->pressed[k] == 0)
            continue;
        const tracking_limit *limit = &stage->limits[k];
        double row[TERMS], penalty = weight(limit->scale, duration);
        limit_row(stage, limit, row);
        row[CONSTANT] -= stage->pressed[k] > 0 ? limit->most : limit->least;
        for (int i = 0; i < TERMS; i++)
            for (int j = 0; j < TERMS; j++)
                cost[i][j] += penalty * row[i] * row[j];
    }
}

/* Turns the cost of the next point's errors into that of this point's terms. */
static void pull_back(const tracker_stage *stage, int terms, double cost[TERMS][TERMS]) {
    double half[TERMS][FIRST_INPUT] = {{0}};
    for (int j = 0; j < terms; j++)
        for (int k = 0; k < FIRST_INPUT; k++)
            for (int i = 0; i < FIRST_INPUT; i++)
                half[j][i] += stage->effect[j][k] * cost[k][i];
    for (int i = 0; i < terms; i++)
        for (int j = 0; j <= i; j++) {
            double sum = 0;
            for (int k = 0; k < FIRST_INPUT; k++)
                sum += stage->effect[i][k] * half[j][k];
            cost[i][j] = cost[j][i] = sum;
        }
}

static void eliminate_inputs(tracker_stage *stage, int terms, double cost[TERMS][TERMS]) {
    for (int last = terms - 1; last >= FIRST_INPUT; last--) {
        double *law = stage->law[last - FIRST_INPUT];
        for (int j = 0; j < last; j++)
            law[j] = -cost[last][j] / cost[last][last];
        for (int i = 0; i < last; i++)
            for (int j = 0; j < last; j++)
                cost[i][j] += cost[i][last] * law[j];
    }
}

static void derive_laws(tracker *self) {
    int last = self->count - 1, terms = FIRST_INPUT + self->model->inputs;
    double cost[TERMS][TERMS] = {{0}};
    add_errors(self->model->scales(self->path[last].phase), final_weight, cost);
    for (int i = last - 1; i >= 0; i--) {
        double duration = self->path[i + 1].time - self->path[i].time;
        pull_back(&self->stages[i], terms, cost);
        add_errors(self->model->scales(self->path[i].phase), duration, cost);
        add_excesses(&self->stages[i], duration, cost);
        eliminate_inputs(&self->stages[i], terms, cost);
    }
}

/* ---- Forward: the limits that the law would press ---- */

static double dot(const double *row, const double *terms, int count) {
    double sum = 0;
    for (int j = 0; j < count; j++)
        sum += row[j] * terms[j];
    return sum;
}

static void apply_law(const tracker_stage *stage, const double *state, const double *expected, double terms[TERMS]) {
    for (int j = 0; j < TRACKED_STATES; j++)
        terms[j] = state[j] - expected[j];
    terms[CONSTANT] = 1;
    for (int j = FIRST_INPUT; j < TERMS; j++)
        terms[j] = dot(stage->law[j - FIRST_INPUT], terms, j);
}

/* Returns whether any limit changed. */
static bool find_pressed_limits(tracker *self, const double *estimate) {
    bool changed = false;
    double state[TRACKED_STATES], terms[TERMS], row[TERMS];
    memcpy(state, estimate, sizeof state);
    for (tracker_stage *stage = self->stages; stage < &self->stages[self->count - 1]; stage++) {
        apply_law(stage, state, stage->state, terms);
        for (int k = 0; k < MAX_LIMITS; k++) {
            limit_row(stage, &stage->limits[k], row);
            double value = dot(row, terms, TERMS);
            int side = (value > stage->limits[k].most) - (value < stage->limits[k].least);
            changed |= side != stage->pressed[k];
            stage->pressed[k] = side;
        }
        memcpy(state, stage[1].state, sizeof state);
        for (int j = 0; j < TERMS; j++)
            for (int i = 0; i < TRACKED_STATES; i++)
                state[i] += stage->effect[j][i] * terms[j];
    }
    return changed;
}

void tracker_design(tracker *self, const airframe *frame, const double *estimate) {
    follow_path(self, frame, 0, self->feedback ? estimate : (const double[MAX_STATES]){0});
    for (int i = 0; i + 1 < self->count; i++) {
        tracker_stage *stage = &self->stages[i];
        transition step = transition_of(self, frame, i, self->path[i + 1].time);
        double next[MAX_STATES] = {0};
        transition_apply(&step, stage->state, stage->input, next);
        follow_path(self, frame, i + 1, next);
        if (self->feedback)
            linearize(self, &step, stage, next);
    }
    for (int pass = 0; self->feedback && pass < most_passes; pass++) {
        derive_laws(self);
        if (!find_pressed_limits(self, estimate))
            break;
    }
}

int tracker_stage_at(const tracker *self, double time) {
    int stage = 0;
    while (stage + 2 < self->count && self->path[stage + 1].time <= time)
        stage++;
    return stage;
}

void tracker_steer(const tracker *self, const airframe *frame, int index, double time, const double *estimate,
                   command *result) {
    const tracker_stage *stage = &self->stages[index];
    transition step = transition_of(self, frame, index, time);
    double expected[MAX_STATES], terms[TERMS], input[MAX_CONTROLS];
    transition_apply(&step, stage->state, stage->input, expected);
    const double *state = self->feedback ? estimate : expected;
    apply_law(stage, state, expected, terms);
    for (int i = 0; i < self->model->inputs; i++)
        input[i] = stage->input[i] + terms[FIRST_INPUT + i];
    command steered = *result;
    self->model->actuate(frame, state, input, &steered);
    if (isfinite(steered.controls[0] + steered.controls[1] + steered.controls[2]))
        *result = steered;
}
