#include "session.h"

#include "system/board.h"

#include <inttypes.h>

/* Each handler writes its reply and returns null, or returns why it refuses. */

static const char *report_status(session *self, wire_writer *reply) {
    const link_counts *counts = &self->counts;
    wire_write_text(reply, "library=%s\nvehicles=%d\n", seco_version(), VEHICLE_ROCKET);
    wire_write_text(reply,
                    "accepted=%" PRIu64 "\nlost=%" PRIu64 "\nrepeated=%" PRIu64 "\nreordered=%" PRIu64
                    "\ntruncated=%" PRIu64 "\ncorrupt=%" PRIu64 "\nforeign=%" PRIu64 "\n",
                    counts->accepted, counts->lost, counts->repeated, counts->reordered, counts->truncated,
                    counts->corrupt, self->link.foreign);
    realtime_describe(&self->realtime, reply);
    board_describe(reply);
    return NULL;
}

static const char *start_flight(session *self, wire_reader *request) {
    flight_orders orders;
    const char *refusal = read_flight_orders(request, &orders);
    if (refusal == NULL)
        refusal = pilot_start(&self->pilot, &orders);
    self->flying = refusal == NULL;
    self->wake_up_ns = 0;
    return refusal;
}

static const char *control(session *self, wire_reader *request, wire_writer *reply) {
    uint64_t start = monotonic_ns();
    plan_point fix;
    command decided;
    const char *refusal = self->flying ? read_navigation(request, &fix) : "no flight has been started";
    if (refusal == NULL)
        refusal = pilot_control(&self->pilot, &fix, &decided);
    if (refusal != NULL)
        return refusal;
    decided.control_ns = elapsed_ns(start);
    decided.wake_up_ns = self->wake_up_ns;
    self->wake_up_ns = 0;
    write_command(reply, &decided);
    return NULL;
}

static const char *update(session *self, wire_reader *request) {
    problem_values problem;
    const char *refusal = self->flying ? read_update(request, &problem) : "no flight has been started";
    return refusal != NULL ? refusal : pilot_update(&self->pilot, &problem);
}

static const char *read_journal(session *self, wire_reader *request, wire_writer *reply) {
    uint64_t index = wire_read_unsigned(request, 4);
    if (request->failed)
        return "index is missing";
    if (index < self->pilot.journal_length)
        write_solve_record(reply, &self->pilot.journal[index]);
    return NULL;
}

static const char *solve(session *self, wire_reader *request, wire_writer *reply) {
    planner *solver = &self->pilot.planner;
    solve_request wanted;
    const char *refusal = read_solve_request(request, &wanted);
    if (refusal != NULL)
        return refusal;
    self->flying = false; /* The flight's workspace is about to be overwritten. */
    refusal = planner_solve(solver, &wanted);
    write_solve_record(reply, &solver->record);
    return refusal;
}

static const char *carry_out(session *self, const frame *request, wire_writer *reply) {
    wire_reader payload = {.next = request->payload, .left = request->length};
    if (request->version != PROTOCOL_VERSION)
        return "version must be 1";
    switch (request->type) {
    case MESSAGE_STATUS:
        return report_status(self, reply);
    case MESSAGE_START:
        return start_flight(self, &payload);
    case MESSAGE_NAVIGATION:
        return control(self, &payload, reply);
    case MESSAGE_JOURNAL:
        return read_journal(self, &payload, reply);
    case MESSAGE_SOLVE:
        return solve(self, &payload, reply);
    case MESSAGE_UPDATE:
        return update(self, &payload);
    case MESSAGE_QUIT:
        self->over = true;
        return NULL;
    default:
        return "type is not one that this agent knows";
    }
}

static void prepare_reply(session *self, const frame *request) {
    wire_writer payload = {.bytes = self->reply_payload, .capacity = sizeof self->reply_payload};
    const char *refusal = carry_out(self, request, &payload);
    if (refusal == NULL && payload.failed)
        refusal = "the reply does not fit a frame";
    if (refusal != NULL) {
        payload.length = 0;
        payload.failed = false;
        wire_write_text(&payload, "%s", refusal);
    }
    self->reply.version = PROTOCOL_VERSION;
    self->reply.type = refusal != NULL ? MESSAGE_REFUSAL : request->type | MESSAGE_REPLY;
    self->reply.request = request->request;
    self->reply.payload = payload.bytes;
    self->reply.length = payload.length;
}

void session_receive(session *self, const uint8_t *packet, size_t count) {
    frame request;
    frame_verdict verdict = frame_decode(packet, count, &request);
    self->counts.truncated += verdict == FRAME_TRUNCATED;
    self->counts.corrupt += verdict == FRAME_CORRUPT;
    /* Replies are never answered: a line that echoes would otherwise keep the agent talking to itself. */
    if (verdict != FRAME_WHOLE || (request.type & MESSAGE_REPLY))
        return;
    transport_choose_peer(&self->link);
    if (!sequence_accept(&self->received, request.sequence, &self->counts))
        return;

    bool is_new = self->reply.payload == NULL || request.request != self->reply.request;
    if (is_new)
        prepare_reply(self, &request);
    uint8_t bytes[FRAME_MAX_BYTES];
    self->reply.sequence++;
    transport_send(&self->link, bytes, frame_encode(&self->reply, bytes));

    if (is_new && self->reply.type == (MESSAGE_NAVIGATION | MESSAGE_REPLY)) {
        pilot_look_ahead(&self->pilot);
        if (self->pilot.orders.real_time)
            wake_timer_arm(&self->timer, self->pilot.orders.cycle / 4);
    }
}
