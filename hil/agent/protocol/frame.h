/* Frames and their sequence numbers, as docs/hil-protocol.md defines them. */
#ifndef HIL_FRAME_H
#define HIL_FRAME_H

#include "protocol/wire.h"

enum {
    PROTOCOL_VERSION = 1,
    FRAME_OVERHEAD = 20,
    FRAME_MAX_PAYLOAD = 1380,
    FRAME_MAX_BYTES = FRAME_OVERHEAD + FRAME_MAX_PAYLOAD
};

typedef struct frame {
    uint8_t version;
    uint8_t type;
    uint32_t sequence; /**< Counts the sender's frames. */
    uint32_t request;  /**< Counts the harness's requests; a reply echoes it. */
    const uint8_t *payload;
    size_t length;
} frame;

typedef enum frame_verdict {
    FRAME_WHOLE,
    FRAME_TRUNCATED,
    FRAME_CORRUPT
} frame_verdict;

/** What one end has received. */
typedef struct link_counts {
    uint64_t accepted, lost, repeated, reordered, truncated, corrupt;
} link_counts;

/** The receiving end's memory of sequence numbers. Start from zeroes. */
typedef struct sequence_window {
    uint32_t newest;
    uint64_t missing; /**< Bit n: frame newest - n was counted as lost. */
} sequence_window;

/** Returns the frame's length in bytes, or zero if its payload is too long. */
size_t frame_encode(const frame *source, uint8_t bytes[FRAME_MAX_BYTES]);

/** A whole frame's payload points into `bytes`. */
frame_verdict frame_decode(const uint8_t *bytes, size_t count, frame *decoded);

/** Counts a whole frame, and says whether it is newer than all before it. */
bool sequence_accept(sequence_window *window, uint32_t sequence, link_counts *counts);

#endif
