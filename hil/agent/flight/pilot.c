#include "flight/pilot.h"

#include "flight/path.h"

#include <string.h>

static const double redesign_period = 0.24; /* s */

/*
 * When not to replan. Just before a change of phase, the replan could end after it. Just after one, the engines are
 * still spooling, which a plan cannot describe. Near the gate there is nothing to gain.
 */
static const double quiet_before_switch = 0.3; /* s */
static const double quiet_after_switch = 0.3;  /* s */
static const double quiet_before_gate = 1.0;   /* s */

/* A replan that needs more is seldom going to succeed, and holds up the next. */
static const int32_t replan_iterations = 6000;

/* What to ask of a plan, from most to least. The reserve is a share of the mass, for the error of its gauge. */
static const struct { double margin_share, reserve; } demands[] = {{1, 0.01}, {0.6, 0.01}, {0.3, 0.005}, {0, 0}};
enum {
    LAST_CONCESSION = sizeof demands / sizeof *demands - 1
};

const char *pilot_start(pilot *self, const flight_orders *orders) {
    memset(self, 0, offsetof(pilot, journal));
    self->orders = *orders;
    self->model = self->tracker.model = orders->vehicle == VEHICLE_STARSHIP ? &starship_model : &lander_model;
    self->tracker.feedback = orders->feedback;
    self->frame.actuators = orders->actuators;
    self->frame.cycle = orders->cycle;

    /* Beginning a solve has the library check the problem. The first fix begins the real one. */
    const char *refusal =
        planner_begin(&self->planner, &(solve_request){.vehicle = orders->vehicle, .problem = orders->problem});
    self->planner.running = false;
    return refusal != NULL ? refusal : problem_unpack(self->planner.vehicle, &orders->problem, &self->frame.problem);
}

static double plan_time(const pilot *self) {
    return self->estimator.time - self->epoch;
}

/* ---- Control ---- */

/* A light vehicle cannot throttle down to its weight. If it misses the ground, it must not climb away. */
static bool must_shut_down(const pilot *self, double time) {
    double past_gate = time - self->gate_time;
    if (!self->orders.feedback)
        return past_gate > self->flare.duration;
    return past_gate > self->flare.duration && self->estimator.state[self->model->climb_rate] > 0;
}

static void track(pilot *self) {
    /* A command stands for a whole cycle, so it is the one for that cycle's middle. */
    double time = plan_time(self);
    int stage = tracker_stage_at(&self->tracker, time + self->orders.cycle / 2);
    command *next = &self->standing;
    if (self->tracker.path[stage].phase > next->phase) {
        next->phase = (uint8_t)self->tracker.path[stage].phase;
        self->switched = self->estimator.time;
    }
    next->plan = self->plans;
    tracker_steer(&self->tracker, &self->frame, stage, time, self->estimator.state, next);
    self->shut_down = must_shut_down(self, time);
    if (self->shut_down) {
        next->engines = 0;
        memset(next->controls, 0, sizeof next->controls);
    }
}

const char *pilot_control(pilot *self, const navigation *fix, command *result) {
    if (!self->navigating) {
        estimator_start(&self->estimator, self->model, fix);
        self->model->begin(&self->frame, self->estimator.state, &self->standing);
        self->navigating = true;
    } else if (fix->time > self->estimator.time) {
        estimator_update(&self->estimator, &self->frame, &self->standing, fix);
    } else {
        return "time must be later than the last fix's";
    }
    if (self->plans > 0 && !self->shut_down)
        track(self);
    *result = self->standing;
    return NULL;
}

/* ---- Planning ---- */

static bool solve_is_due(const pilot *self) {
    if (self->estimator.time < self->next_solve || self->shut_down)
        return false;
    if (self->plans == 0)
        return true;
    double time = plan_time(self);
    return self->orders.feedback && self->orders.replan_period > 0 && time + quiet_before_gate < self->gate_time &&
           self->estimator.time > self->switched + quiet_after_switch &&
           planner_sample(&self->planner, time + quiet_before_switch).phase == self->standing.phase;
}

static void begin_solve(pilot *self) {
    const double *estimate = self->estimator.state;
    solve_request request = {.vehicle = self->orders.vehicle, .replan = self->plans > 0};
    if (request.replan) {
        /* It starts with the old plan's controls. The tracker's corrections would build up from plan to plan. */
        request.now = planner_sample(&self->planner, plan_time(self));
        request.now.phase = self->standing.phase;
        memcpy(request.now.state, estimate, sizeof request.now.state);
        request.max_iterations = replan_iterations;
    } else {
        self->epoch = self->estimator.time;
        memcpy(self->initial, estimate, sizeof self->initial);
        self->flare = flare_shape(self->model, &self->frame, estimate[MASS] * self->model->landed_share);
    }

    any_problem problem = self->frame.problem;
    problem_changes changes = {self->initial, demands[self->concessions].margin_share,
                               self->flare.propellant + demands[self->concessions].reserve * estimate[MASS],
                               self->flare.gate_height, self->flare.gate_speed};
    self->model->pose(&problem, &changes, estimate);
    problem_pack(self->planner.vehicle, &problem, &request.problem);
    planner_begin(&self->planner, &request);
    self->next_solve = self->estimator.time + self->orders.replan_period - self->orders.cycle / 2;
}

/* Returns whether there is a new plan. Without one, the library still holds the last good plan. */
static bool end_solve(pilot *self) {
    const solve_record *record = &self->planner.record;
    if (self->journal_length < JOURNAL_CAPACITY)
        self->journal[self->journal_length++] = *record;
    if (record->has_new_plan) {
        self->plans++;
        self->gate_time = planner_node(&self->planner, self->planner.node_count - 1).time;
    } else if (self->concessions < LAST_CONCESSION && (self->plans == 0 || self->standing.engines == 0)) {
        /* With no plan, or no engine to track one with, slimmer margins are better than nothing. */
        self->concessions++;
        self->next_solve = self->estimator.time;
    }
    return record->has_new_plan;
}

void pilot_plan_ahead(pilot *self) {
    bool solving = self->planner.running || solve_is_due(self);
    if (solving && !self->planner.running)
        begin_solve(self);
    if (self->planner.running)
        planner_step(&self->planner, self->orders.slice_iterations);
    bool replaced = solving && !self->planner.running && end_solve(self);
    double time = plan_time(self);
    if (replaced || (self->plans > 0 && time - self->tracker.path[0].time >= redesign_period)) {
        path_trace(&self->planner, &self->flare, self->frame.actuators.engine_lag, time, &self->tracker);
        tracker_design(&self->tracker, &self->frame, self->estimator.state);
    }
}
