/* A libFuzzer target for everything in the agent that reads bytes from the link. */
#include "expect.h"
#include "protocol/messages.h"
#include "protocol/slip.h"

#include <string.h>

static wire_reader reader_of(const uint8_t *bytes, size_t count) {
    return (wire_reader){.next = bytes, .left = count};
}

static void read_every_message(const uint8_t *bytes, size_t count) {
    flight_orders orders;
    wire_reader reader = reader_of(bytes, count);
    if (read_flight_orders(&reader, &orders) == NULL)
        EXPECT(orders.cycle > 0 && orders.slice_iterations > 0 && orders.problem.count <= MAX_PROBLEM_VALUES);

    plan_point fix;
    reader = reader_of(bytes, count);
    if (read_navigation(&reader, &fix) == NULL)
        EXPECT(count >= 9 + 8 * fix.state_count && isfinite(fix.time) && isfinite(fix.state[fix.state_count - 1]));

    problem_values problem;
    reader = reader_of(bytes, count);
    if (read_update(&reader, &problem) == NULL)
        EXPECT(count > 8 * problem.count && problem.count <= MAX_PROBLEM_VALUES);

    solve_record record = {0};
    reader = reader_of(bytes, count);
    if (read_solve_request(&reader, &record.request) == NULL) {
        uint8_t reply[FRAME_MAX_PAYLOAD];
        wire_writer writer = {.bytes = reply, .capacity = sizeof reply};
        write_solve_record(&writer, &record);
        EXPECT(!writer.failed || count > FRAME_MAX_PAYLOAD - 32);
    }
}

static void read_packet(const uint8_t *bytes, size_t count) {
    frame decoded;
    if (frame_decode(bytes, count, &decoded) == FRAME_WHOLE) {
        EXPECT(decoded.length + FRAME_OVERHEAD == count);
        read_every_message(decoded.payload, decoded.length);
    }
}

/* The bytes as line noise, and then as the payload of a good frame, which must get through whatever came before. */
static void read_line(const uint8_t *bytes, size_t count) {
    slip_decoder slip = {0};
    for (size_t i = 0; i < count; i++)
        read_packet(slip.packet, slip_decode(&slip, bytes[i]));

    uint8_t packet[FRAME_MAX_BYTES], line[SLIP_MAX_BYTES];
    size_t length = frame_encode(&(frame){.payload = bytes, .length = count}, packet), received = 0;
    EXPECT((length == 0) == (count > FRAME_MAX_PAYLOAD));
    for (size_t i = 0, sent = slip_encode(packet, length, line); i < sent; i++)
        received = slip_decode(&slip, line[i]);
    EXPECT(received == length && memcmp(slip.packet, packet, length) == 0);
    read_packet(slip.packet, received);
}

/* Whatever the order of arrival, each frame is counted once and no more are found than were lost. */
static void count_sequences(const uint8_t *bytes, size_t count) {
    sequence_window window = {0};
    link_counts counts = {0};
    for (size_t i = 0; i < count; i++)
        sequence_accept(&window, bytes[i], &counts);
    EXPECT(counts.accepted + counts.repeated + counts.reordered == count);
    EXPECT(counts.lost <= window.newest && counts.accepted + counts.lost + counts.reordered == window.newest);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    read_packet(bytes, count);
    read_every_message(bytes, count);
    read_line(bytes, count);
    count_sequences(bytes, count);
    return 0;
}
