#include "protocol/messages.h"

#include <math.h>

/* The comparisons are false for NaN, which is therefore refused. */
static bool within(double value, double least, double most) {
    return value >= least && value <= most;
}

static const char *check_vehicle(uint8_t vehicle) {
    return vehicle >= VEHICLE_STARSHIP && vehicle <= VEHICLE_ROCKET ? NULL : "vehicle must be 1, 2 or 3";
}

static const char *check_flight_orders(const flight_orders *orders) {
    if (orders->slice_iterations < 1)
        return "slice_iterations must be from 1 to 2147483647";
    if (!within(orders->cycle, 0.001, 0.05))
        return "cycle must be from 0.001 to 0.05 s";
    if (!within(orders->replan_period, 0, 1000))
        return "replan_period must be from 0 to 1000 s";
    if (!within(orders->actuators.engine_lag, 0.05, 1))
        return "engine_lag must be from 0.05 to 1 s";
    if (!within(orders->actuators.throttle_rate, 0.01, 1000))
        return "throttle_rate must be from 0.01 to 1000 per second";
    if (!within(orders->actuators.steering_lag, 0.02, 1))
        return "steering_lag must be from 0.02 to 1 s";
    if (!within(orders->actuators.steering_rate, 0.01, 1000))
        return "steering_rate must be from 0.01 to 1000 rad/s";
    return check_vehicle(orders->vehicle);
}

const char *read_flight_orders(wire_reader *reader, flight_orders *orders) {
    orders->vehicle = (uint8_t)wire_read_unsigned(reader, 1);
    orders->real_time = wire_read_unsigned(reader, 1) != 0;
    orders->feedback = wire_read_unsigned(reader, 1) != 0;
    orders->slice_iterations = (int32_t)wire_read_unsigned(reader, 4);
    orders->cycle = wire_read_real(reader);
    orders->replan_period = wire_read_real(reader);
    orders->actuators.engine_lag = wire_read_real(reader);
    orders->actuators.throttle_rate = wire_read_real(reader);
    orders->actuators.steering_lag = wire_read_real(reader);
    orders->actuators.steering_rate = wire_read_real(reader);
    orders->problem.count = wire_read_list(reader, orders->problem.values, MAX_PROBLEM_VALUES);
    orders->noise_count = reader->left > 0 ? wire_read_list(reader, orders->noise, MAX_STATES) : 0;
    return reader->failed ? "payload is not a whole start message" : check_flight_orders(orders);
}

const char *read_navigation(wire_reader *reader, plan_point *fix) {
    *fix = (plan_point){.time = wire_read_real(reader)};
    fix->state_count = wire_read_list(reader, fix->state, MAX_STATES);
    fix->control_count = reader->left > 0 ? wire_read_list(reader, fix->controls, MAX_CONTROLS) : 0;
    if (reader->failed)
        return "payload is not a whole navigation message";
    if (!within(fix->time, 0, 1e6))
        return "time must be from 0 to 1000000 s";
    for (size_t i = 0; i < fix->state_count; i++)
        if (!isfinite(fix->state[i]))
            return "state must be finite";
    return fix->state[0] > 0 ? NULL : "state must begin with a mass greater than zero";
}

const char *read_update(wire_reader *reader, problem_values *problem) {
    problem->count = wire_read_list(reader, problem->values, MAX_PROBLEM_VALUES);
    return reader->failed ? "payload is not a whole update message" : NULL;
}

const char *read_solve_request(wire_reader *reader, solve_request *request) {
    *request = (solve_request){.vehicle = (uint8_t)wire_read_unsigned(reader, 1)};
    request->replan = wire_read_unsigned(reader, 1) != 0;
    request->max_iterations = (int32_t)wire_read_unsigned(reader, 4);
    request->now.phase = (int)wire_read_unsigned(reader, 1);
    request->now.time = wire_read_real(reader);
    request->now.state_count = wire_read_list(reader, request->now.state, MAX_STATES);
    request->now.control_count = wire_read_list(reader, request->now.controls, MAX_CONTROLS);
    request->problem.count = wire_read_list(reader, request->problem.values, MAX_PROBLEM_VALUES);
    request->best_effort = reader->left > 0 && wire_read_unsigned(reader, 1) != 0;
    return reader->failed ? "payload is not a whole solve message" : check_vehicle(request->vehicle);
}

void write_command(wire_writer *writer, const command *source) {
    wire_write_unsigned(writer, source->phase, 1);
    wire_write_unsigned(writer, source->engines, 1);
    wire_write_unsigned(writer, source->plan, 4);
    wire_write_unsigned(writer, source->control_ns, 4);
    wire_write_unsigned(writer, source->wake_up_ns, 4);
    wire_write_list(writer, source->controls, source->control_count);
    wire_write_unsigned(writer, source->conditions, 4);
    wire_write_unsigned(writer, source->look_ahead_ns, 4);
}

void write_plan_point(wire_writer *writer, const plan_point *point) {
    wire_write_unsigned(writer, (uint64_t)point->phase, 1);
    wire_write_real(writer, point->time);
    wire_write_list(writer, point->state, point->state_count);
    wire_write_list(writer, point->controls, point->control_count);
}

static void write_solve_request(wire_writer *writer, const solve_request *request) {
    wire_write_unsigned(writer, request->vehicle, 1);
    wire_write_unsigned(writer, request->replan, 1);
    wire_write_unsigned(writer, (uint64_t)request->max_iterations, 4);
    write_plan_point(writer, &request->now);
    wire_write_list(writer, request->problem.values, request->problem.count);
    wire_write_unsigned(writer, request->best_effort, 1);
}

void write_solve_record(wire_writer *writer, const solve_record *record) {
    /* The request goes with its length, so that it and the outcome can each grow. */
    uint8_t bytes[sizeof record->request];
    wire_writer request = {.bytes = bytes, .capacity = sizeof bytes};
    write_solve_request(&request, &record->request);
    wire_write_unsigned(writer, request.length, 2);
    wire_write_bytes(writer, bytes, request.length);

    wire_write_unsigned(writer, record->status, 1);
    wire_write_unsigned(writer, record->has_new_plan, 1);
    wire_write_unsigned(writer, record->unmet_limit, 1);
    wire_write_unsigned(writer, record->iterations, 4);
    wire_write_unsigned(writer, record->plan_checksum, 4);
    wire_write_real(writer, record->propellant);
    wire_write_unsigned(writer, record->duration_ns, 8);
}
