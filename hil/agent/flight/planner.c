#include "flight/planner.h"

#include "system/realtime.h"

#include <stdio.h>

plan_point planner_node(const planner *self, int32_t index) {
    return self->vehicle->node((const seco_workspace *)self->workspace, index);
}

const char *planner_refusal(planner *self, seco_error error, const seco_fault *fault) {
    if (error == SECO_OK)
        return NULL;
    snprintf(self->refusal, sizeof self->refusal, "%s %s", fault->field, fault->reason);
    return fault->field[0] != '\0' ? self->refusal : seco_error_text(error);
}

static seco_report record_plan(planner *self) {
    seco_report report = {.size = sizeof report};
    seco_get_report((const seco_workspace *)self->workspace, &report);
    self->record.plan_checksum = 0;
    for (int32_t i = 0; i < report.node_count; i++) {
        plan_point node = planner_node(self, i);
        uint8_t bytes[sizeof node];
        wire_writer writer = {.bytes = bytes, .capacity = sizeof bytes};
        write_plan_point(&writer, &node);
        self->record.plan_checksum = wire_crc32(self->record.plan_checksum, bytes, writer.length);
    }
    return report;
}

void planner_record_outcome(planner *self) {
    seco_report report = record_plan(self);
    self->record.status = (uint8_t)report.status;
    self->record.has_new_plan = report.has_new_plan;
    self->record.unmet_limit = (uint8_t)report.unmet_limit;
    self->record.propellant = report.propellant;
    self->record.iterations = (uint32_t)report.inner_iterations;
}

static seco_error solve(planner *self, const solve_request *request, const any_problem *problem, seco_fault *fault) {
    const binding *vehicle = binding_of(request->vehicle);
    seco_workspace *workspace = (seco_workspace *)self->workspace;
    if (!request->replan) {
        seco_error error = vehicle->setup(workspace, sizeof self->workspace, problem, fault);
        if (error != SECO_OK)
            return error;
        self->vehicle = vehicle;
    }
    seco_settings settings = {.size = sizeof settings};
    seco_settings_defaults(&settings);
    settings.max_inner_iterations = request->max_iterations;
    settings.best_effort = request->best_effort;
    seco_error error = seco_configure(workspace, &settings, fault);
    if (error == SECO_OK)
        error = request->replan ? vehicle->begin_replan(workspace, problem, &request->now, fault)
                                : seco_begin_solve(workspace);
    return error != SECO_OK ? error : seco_finish(workspace, &(seco_report){.size = sizeof(seco_report)});
}

const char *planner_solve(planner *self, const solve_request *request) {
    self->record = (solve_record){.request = *request};
    any_problem problem;
    const char *refusal = problem_unpack(binding_of(request->vehicle), &request->problem, &problem);
    if (refusal != NULL)
        return refusal;

    seco_fault fault = {.size = sizeof fault};
    uint64_t start = monotonic_ns();
    seco_error error = solve(self, request, &problem, &fault);
    self->record.duration_ns = monotonic_ns() - start;
    if (error == SECO_OK)
        planner_record_outcome(self);
    return planner_refusal(self, error, &fault);
}
