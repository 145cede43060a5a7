#include "protocol/frame.h"

enum {
    MAGIC = 'S' | 'H' << 8,
    CHECKSUM_BYTES = 4,
    WINDOW_FRAMES = 64
};

size_t frame_encode(const frame *source, uint8_t bytes[FRAME_MAX_BYTES]) {
    wire_writer writer = {.bytes = bytes, .capacity = FRAME_MAX_BYTES};
    wire_write_unsigned(&writer, MAGIC, 2);
    wire_write_unsigned(&writer, source->version, 1);
    wire_write_unsigned(&writer, source->type, 1);
    wire_write_unsigned(&writer, source->length, 2);
    wire_write_unsigned(&writer, 0, 2);
    wire_write_unsigned(&writer, source->sequence, 4);
    wire_write_unsigned(&writer, source->request, 4);
    wire_write_bytes(&writer, source->payload, source->length);
    wire_write_unsigned(&writer, wire_crc32(0, bytes, writer.length), CHECKSUM_BYTES);
    return writer.failed ? 0 : writer.length;
}

frame_verdict frame_decode(const uint8_t *bytes, size_t count, frame *decoded) {
    if (count < FRAME_OVERHEAD)
        return FRAME_TRUNCATED;
    wire_reader reader = {.next = bytes, .left = count};
    uint64_t magic = wire_read_unsigned(&reader, 2);
    decoded->version = (uint8_t)wire_read_unsigned(&reader, 1);
    decoded->type = (uint8_t)wire_read_unsigned(&reader, 1);
    decoded->length = wire_read_unsigned(&reader, 2);
    wire_read_unsigned(&reader, 2);
    decoded->sequence = (uint32_t)wire_read_unsigned(&reader, 4);
    decoded->request = (uint32_t)wire_read_unsigned(&reader, 4);
    decoded->payload = reader.next;
    if (magic != MAGIC || decoded->length > FRAME_MAX_PAYLOAD || count > FRAME_OVERHEAD + decoded->length)
        return FRAME_CORRUPT;
    if (count < FRAME_OVERHEAD + decoded->length)
        return FRAME_TRUNCATED;

    wire_reader tail = {.next = bytes + count - CHECKSUM_BYTES, .left = CHECKSUM_BYTES};
    bool intact = wire_read_unsigned(&tail, CHECKSUM_BYTES) == wire_crc32(0, bytes, count - CHECKSUM_BYTES);
    return intact ? FRAME_WHOLE : FRAME_CORRUPT;
}

bool sequence_accept(sequence_window *window, uint32_t sequence, link_counts *counts) {
    uint32_t ahead = sequence - window->newest, behind = window->newest - sequence;
    if (ahead != 0 && ahead < behind) {
        bool near = ahead < WINDOW_FRAMES;
        window->missing = (near ? window->missing << ahead | ((UINT64_C(1) << ahead) - 1) : UINT64_MAX) & ~UINT64_C(1);
        window->newest = sequence;
        counts->lost += ahead - 1;
        counts->accepted++;
        return true;
    }
    if (behind < WINDOW_FRAMES && (window->missing >> behind & 1)) {
        window->missing ^= UINT64_C(1) << behind;
        counts->lost--;
        counts->reordered++;
    } else {
        counts->repeated++;
    }
    return false;
}
