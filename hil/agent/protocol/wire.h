/* Little-endian fields in a bounded buffer. A cursor that runs out of room stays failed, so callers check once. */
#ifndef HIL_WIRE_H
#define HIL_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct wire_reader {
    const uint8_t *next;
    size_t left;
    bool failed;
} wire_reader;

typedef struct wire_writer {
    uint8_t *bytes;
    size_t capacity;
    size_t length;
    bool failed;
} wire_writer;

/** Reads an unsigned integer of `width` bytes, or zero after a failure. */
uint64_t wire_read_unsigned(wire_reader *reader, size_t width);
double wire_read_real(wire_reader *reader);

/** Reads a counted list and returns its length. A list longer than `capacity` fails the reader. */
size_t wire_read_list(wire_reader *reader, double *values, size_t capacity);

void wire_write_unsigned(wire_writer *writer, uint64_t value, size_t width);
void wire_write_real(wire_writer *writer, double value);
void wire_write_list(wire_writer *writer, const double *values, size_t count);
void wire_write_bytes(wire_writer *writer, const void *bytes, size_t count);

/** Appends formatted text with no terminator. */
void wire_write_text(wire_writer *writer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** Continues the CRC-32 of IEEE 802.3 over more bytes. Start from zero. */
uint32_t wire_crc32(uint32_t crc, const void *bytes, size_t count);

#endif
