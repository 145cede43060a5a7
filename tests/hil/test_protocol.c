/* The agent's end of the protocol. */
#include "expect.h"
#include "protocol/messages.h"
#include "protocol/slip.h"

#include <string.h>

/* The example in docs/hil-protocol.md, whose checksum is zlib's. */
static const uint8_t example[] = {0x53, 0x48, 0x01, 0x04, 0x04, 0x00, 0x00, 0x00, 0x07, 0x00, 0x00, 0x00,
                                  0x05, 0x00, 0x00, 0x00, 0x02, 0x00, 0x00, 0x00, 0x10, 0xde, 0xf1, 0xef};

static void checksum_has_the_standard_check_value(void) {
    EXPECT(wire_crc32(0, "123456789", 9) == 0xCBF43926);
    EXPECT(wire_crc32(wire_crc32(0, "1234", 4), "56789", 5) == 0xCBF43926);
}

static void frames_match_the_documented_example(void) {
    uint8_t bytes[FRAME_MAX_BYTES];
    frame decoded, journal = {1, MESSAGE_JOURNAL, 7, 5, (const uint8_t[]){2, 0, 0, 0}, 4};
    EXPECT(frame_encode(&journal, bytes) == sizeof example && memcmp(bytes, example, sizeof example) == 0);
    EXPECT(frame_decode(example, sizeof example, &decoded) == FRAME_WHOLE);
    EXPECT(decoded.version == 1 && decoded.type == 4 && decoded.sequence == 7 && decoded.request == 5);
    EXPECT(decoded.length == 4 && decoded.payload[0] == 2);
}

static void every_truncation_and_flipped_bit_is_caught(void) {
    frame decoded;
    for (size_t length = 0; length < sizeof example; length++)
        EXPECT(frame_decode(example, length, &decoded) == FRAME_TRUNCATED);
    for (size_t bit = 0; bit < 8 * sizeof example; bit++) {
        uint8_t spoilt[sizeof example];
        memcpy(spoilt, example, sizeof example);
        spoilt[bit / 8] ^= (uint8_t)(1 << bit % 8);
        EXPECT(frame_decode(spoilt, sizeof spoilt, &decoded) != FRAME_WHOLE);
    }
}

static void sequence_numbers_are_counted(void) {
    static const uint32_t arrivals[] = {1, 2, 2, 5, 3, 3, 6, 200, 199, 6};
    static const bool newest[] = {true, true, false, true, false, false, true, true, false, false};
    sequence_window window = {0};
    link_counts counts = {0};
    for (size_t i = 0; i < sizeof newest; i++)
        EXPECT(sequence_accept(&window, arrivals[i], &counts) == newest[i]);
    /* Frames 4 and 7 to 198 never came. */
    EXPECT(counts.accepted == 5 && counts.lost == 193 && counts.repeated == 3 && counts.reordered == 2);

    window = (sequence_window){.newest = UINT32_MAX};
    EXPECT(sequence_accept(&window, 0, &counts) && counts.lost == 193);
}

static void slip_escapes_as_rfc_1055_does(void) {
    static const uint8_t expected[] = {0xC0, 1, 0xDB, 0xDC, 0xDB, 0xDD, 0xDC, 0xC0};
    uint8_t line[SLIP_MAX_BYTES];
    EXPECT(slip_encode((const uint8_t[]){1, 0xC0, 0xDB, 0xDC}, 4, line) == sizeof expected);
    EXPECT(memcmp(line, expected, sizeof expected) == 0);
}

int main(void) {
    checksum_has_the_standard_check_value();
    frames_match_the_documented_example();
    every_truncation_and_flipped_bit_is_caught();
    sequence_numbers_are_counted();
    slip_escapes_as_rfc_1055_does();
    puts("test_protocol passed");
}
