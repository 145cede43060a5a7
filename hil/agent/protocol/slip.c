#include "protocol/slip.h"

enum {
    END = 0xC0,
    ESCAPE = 0xDB,
    ESCAPED_END = 0xDC,
    ESCAPED_ESCAPE = 0xDD
};

size_t slip_encode(const uint8_t *packet, size_t count, uint8_t line[SLIP_MAX_BYTES]) {
    size_t length = 0;
    line[length++] = END;
    for (size_t i = 0; i < count; i++) {
        if (packet[i] == END || packet[i] == ESCAPE) {
            line[length++] = ESCAPE;
            line[length++] = packet[i] == END ? ESCAPED_END : ESCAPED_ESCAPE;
        } else {
            line[length++] = packet[i];
        }
    }
    line[length++] = END;
    return length;
}

size_t slip_decode(slip_decoder *decoder, uint8_t byte) {
    bool escaped = decoder->escaped;
    decoder->escaped = byte == ESCAPE;
    if (byte == END) {
        size_t length = decoder->length;
        decoder->length = 0;
        return length;
    }
    if (escaped && (byte == ESCAPED_END || byte == ESCAPED_ESCAPE))
        byte = byte == ESCAPED_END ? END : ESCAPE;
    if (!decoder->escaped && decoder->length < sizeof decoder->packet)
        decoder->packet[decoder->length++] = byte;
    return 0;
}
