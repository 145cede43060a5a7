/* SLIP (RFC 1055) marks where frames end on a serial line, so a reader finds its place again after noise. */
#ifndef HIL_SLIP_H
#define HIL_SLIP_H

#include "protocol/frame.h"

enum {
    SLIP_MAX_BYTES = 2 * FRAME_MAX_BYTES + 2
};

/** Start from zeroes. The spare byte makes an overlong packet fail as a frame. */
typedef struct slip_decoder {
    uint8_t packet[FRAME_MAX_BYTES + 1];
    size_t length;
    bool escaped;
} slip_decoder;

/** Encodes at most FRAME_MAX_BYTES and returns the encoded length. */
size_t slip_encode(const uint8_t *packet, size_t count, uint8_t line[SLIP_MAX_BYTES]);

/** Takes one byte. Returns the length of the packet that it completes, or zero. */
size_t slip_decode(slip_decoder *decoder, uint8_t byte);

#endif
