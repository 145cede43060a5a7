#include "flight/pilot.h"

#include "system/realtime.h"

#include <math.h>
#include <string.h>

static seco_workspace *workspace_of(pilot *self) {
    return (seco_workspace *)self->planner.workspace;
}

/* The first release's harness does not state its noise, which was always this. */
static plan_point noise_of(const flight_orders *orders) {
    const double angle = 0.1 * M_PI / 180;
    plan_point noise = orders->vehicle == VEHICLE_STARSHIP
                           ? (plan_point){.state = {0, 0.1, 0.1, 0.05, 0.05, angle, angle}}
                           : (plan_point){.state = {0, 0.1, 0.1, 0.1, 0.05, 0.05, 0.05}};
    memcpy(noise.state, orders->noise, orders->noise_count * sizeof(double));
    return noise;
}

/* Nor does it say where the actuators stand. Its lander starts at the least thrust, pointed against the velocity. */
static void assume_controls(const flight_orders *orders, plan_point *fix) {
    any_problem problem;
    if (fix->control_count > 0 || orders->vehicle != VEHICLE_LANDER)
        return;
    problem_unpack(binding_of(VEHICLE_LANDER), &orders->problem, &problem);
    const double *velocity = &fix->state[4];
    double speed = sqrt(velocity[0] * velocity[0] + velocity[1] * velocity[1] + velocity[2] * velocity[2]);
    for (int axis = 0; axis < 3 && speed > 0; axis++)
        fix->controls[axis] = -problem.lander.vehicle.min_thrust * velocity[axis] / speed;
}

static const char *read_problem(const pilot *self, const problem_values *values, const plan_point *first_fix,
                                any_problem *problem) {
    const binding *vehicle = binding_of(self->orders.vehicle);
    const char *refusal = problem_unpack(vehicle, values, problem);
    if (first_fix != NULL)
        memcpy((char *)problem + vehicle->initial, first_fix->state, vehicle->states * sizeof(double));
    return refusal;
}

static const char *set_up(pilot *self, const plan_point *first_fix) {
    const flight_orders *orders = &self->orders;
    any_problem problem;
    const char *refusal = read_problem(self, &orders->problem, first_fix, &problem);
    if (refusal != NULL)
        return refusal;

    seco_tracking tracking = {.size = sizeof tracking};
    seco_tracking_defaults(&tracking);
    tracking.cycle = orders->cycle;
    tracking.engine_lag = orders->actuators.engine_lag;
    tracking.throttle_rate = orders->actuators.throttle_rate;
    tracking.steering_lag = tracking.other_lag = orders->actuators.steering_lag;
    tracking.steering_rate = orders->actuators.steering_rate;
    tracking.replan_period = orders->feedback ? orders->replan_period : 0;
    tracking.slice_iterations = orders->slice_iterations;

    const binding *vehicle = binding_of(orders->vehicle);
    plan_point noise = noise_of(orders);
    seco_fault fault = {.size = sizeof fault};
    seco_error error =
        vehicle->tracker_setup(workspace_of(self), sizeof self->planner.workspace, &problem, &noise, &tracking, &fault);
    self->planner.vehicle = error == SECO_OK ? vehicle : self->planner.vehicle;
    return planner_refusal(&self->planner, error, &fault);
}

const char *pilot_start(pilot *self, const flight_orders *orders) {
    memset(self, 0, offsetof(pilot, journal));
    self->orders = *orders;
    self->health.size = sizeof self->health;

    /* This has the library check the problem. The first fix sets up the real flight. */
    return set_up(self, NULL);
}

const char *pilot_update(pilot *self, const problem_values *values) {
    any_problem problem;
    const char *refusal = read_problem(self, values, self->navigating ? &self->first_fix : NULL, &problem);
    if (refusal != NULL)
        return refusal;

    seco_fault fault = {.size = sizeof fault};
    seco_error error = self->planner.vehicle->tracker_update(workspace_of(self), &problem, &fault);
    if (error == SECO_OK) {
        self->orders.problem = *values;
        self->solving_ns = 0;
    }
    return planner_refusal(&self->planner, error, &fault);
}

const char *pilot_control(pilot *self, const plan_point *fix, command *result) {
    const binding *vehicle = self->planner.vehicle;
    if (fix->state_count != vehicle->states)
        return vehicle->states == 7 ? "state must hold 7 values" : "state must hold 14 values";
    if (self->navigating && !(fix->time > self->time))
        return "time must be later than the last fix's";

    /* Open loop, the tracker is given no fix after the first, and so flies by its model alone. */
    const plan_point *given = !self->navigating ? &self->first_fix : self->orders.feedback ? fix : NULL;
    if (!self->navigating) {
        self->first_fix = *fix;
        assume_controls(&self->orders, &self->first_fix);
        const char *refusal = set_up(self, fix);
        if (refusal != NULL)
            return refusal;
    }

    plan_point decided;
    seco_error error = vehicle->track(workspace_of(self), fix->time, given, &decided, &self->health);
    self->navigating = true;
    self->time = fix->time;
    *result = (command){.phase = (uint8_t)decided.phase,
                        .engines = (uint8_t)self->health.engines,
                        .plan = (uint32_t)self->health.plans,
                        .control_count = vehicle->controls,
                        .conditions = (uint32_t)self->health.conditions,
                        .look_ahead_ns = self->look_ahead_ns};
    memcpy(result->controls, decided.controls, sizeof decided.controls);
    return error == SECO_OK ? NULL : seco_error_text(error);
}

void pilot_look_ahead(pilot *self) {
    planner *solver = &self->planner;
    seco_health before = self->health;
    uint64_t start = monotonic_ns();
    solver->vehicle->look_ahead(workspace_of(self), &self->health);
    self->look_ahead_ns = elapsed_ns(start);
    if ((before.conditions | self->health.conditions) & SECO_CONDITION_SOLVING)
        self->solving_ns += self->look_ahead_ns;
    if (self->health.solves == before.solves)
        return;

    solver->vehicle->get_solve(workspace_of(self), &solver->record.request);
    solver->record.request.vehicle = self->orders.vehicle;
    solver->record.duration_ns = self->solving_ns;
    self->solving_ns = 0;
    planner_record_outcome(solver);
    if (self->journal_length < JOURNAL_CAPACITY)
        self->journal[self->journal_length++] = solver->record;
}
