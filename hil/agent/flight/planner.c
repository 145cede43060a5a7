#include "flight/planner.h"

#include "system/realtime.h"

#include <stdio.h>

plan_point planner_node(const planner *self, int32_t index) {
    return self->vehicle->node((const seco_workspace *)self->workspace, index);
}

plan_point planner_sample(const planner *self, double time) {
    return self->vehicle->sample((const seco_workspace *)self->workspace, time);
}

static uint32_t plan_checksum(const planner *self) {
    uint32_t crc = 0;
    for (int32_t i = 0; i < self->node_count; i++) {
        plan_point node = planner_node(self, i);
        uint8_t bytes[sizeof node];
        wire_writer writer = {.bytes = bytes, .capacity = sizeof bytes};
        write_plan_point(&writer, &node);
        crc = wire_crc32(crc, bytes, writer.length);
    }
    return crc;
}

static seco_error begin(planner *self, const solve_request *request, const any_problem *problem, seco_fault *fault) {
    const binding *vehicle = binding_of(request->vehicle);
    seco_workspace *workspace = (seco_workspace *)self->workspace;
    if (!request->replan) {
        seco_error error = vehicle->setup(workspace, sizeof self->workspace, problem, fault);
        if (error != SECO_OK)
            return error;
        self->vehicle = vehicle;
        self->node_count = 0;
    }
    seco_settings settings = {.size = sizeof settings};
    seco_settings_defaults(&settings);
    settings.max_inner_iterations = request->max_iterations;
    seco_error error = seco_configure(workspace, &settings, fault);
    if (error != SECO_OK)
        return error;
    return request->replan ? vehicle->begin_replan(workspace, problem, &request->now, fault)
                           : seco_begin_solve(workspace);
}

const char *planner_begin(planner *self, const solve_request *request) {
    self->record = (solve_record){.request = *request};
    self->running = false;
    any_problem problem;
    const char *refusal = problem_unpack(binding_of(request->vehicle), &request->problem, &problem);
    if (refusal != NULL)
        return refusal;

    seco_fault fault = {.size = sizeof fault};
    uint64_t start = monotonic_ns();
    seco_error error = begin(self, request, &problem, &fault);
    self->record.duration_ns = monotonic_ns() - start;
    self->running = error == SECO_OK;
    if (self->running)
        return NULL;
    self->record.plan_checksum = plan_checksum(self);
    snprintf(self->refusal, sizeof self->refusal, "%s %s", fault.field, fault.reason);
    return fault.field[0] != '\0' ? self->refusal : seco_error_text(error);
}

void planner_step(planner *self, int32_t iterations) {
    seco_report report = {.size = sizeof report};
    uint64_t start = monotonic_ns();
    seco_step((seco_workspace *)self->workspace, iterations, &report);
    self->record.duration_ns += monotonic_ns() - start;
    self->running = report.status == SECO_STATUS_RUNNING;
    if (self->running)
        return;
    self->node_count = report.node_count;
    self->record.status = (uint8_t)report.status;
    self->record.has_new_plan = report.has_new_plan;
    self->record.unmet_limit = (uint8_t)report.unmet_limit;
    self->record.propellant = report.propellant;
    self->record.iterations = (uint32_t)report.inner_iterations;
    self->record.plan_checksum = plan_checksum(self);
}

const char *planner_solve(planner *self, const solve_request *request) {
    const char *refusal = planner_begin(self, request);
    while (self->running)
        planner_step(self, 1000000);
    return refusal;
}
