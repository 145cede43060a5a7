#include "protocol/wire.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

uint64_t wire_read_unsigned(wire_reader *reader, size_t width) {
    reader->failed |= reader->left < width;
    if (reader->failed)
        return 0;
    uint64_t value = 0;
    for (size_t i = 0; i < width; i++)
        value |= (uint64_t)reader->next[i] << (8 * i);
    reader->next += width;
    reader->left -= width;
    return value;
}

double wire_read_real(wire_reader *reader) {
    uint64_t bits = wire_read_unsigned(reader, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

size_t wire_read_list(wire_reader *reader, double *values, size_t capacity) {
    size_t count = wire_read_unsigned(reader, 1);
    reader->failed |= count > capacity;
    if (reader->failed)
        return 0;
    for (size_t i = 0; i < count; i++)
        values[i] = wire_read_real(reader);
    return count;
}

void wire_write_bytes(wire_writer *writer, const void *bytes, size_t count) {
    writer->failed |= writer->capacity - writer->length < count;
    if (writer->failed)
        return;
    memcpy(writer->bytes + writer->length, bytes, count);
    writer->length += count;
}

void wire_write_unsigned(wire_writer *writer, uint64_t value, size_t width) {
    uint8_t bytes[sizeof value];
    for (size_t i = 0; i < sizeof value; i++)
        bytes[i] = (uint8_t)(value >> (8 * i));
    wire_write_bytes(writer, bytes, width);
}

void wire_write_real(wire_writer *writer, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    wire_write_unsigned(writer, bits, sizeof bits);
}

void wire_write_list(wire_writer *writer, const double *values, size_t count) {
    wire_write_unsigned(writer, count, 1);
    for (size_t i = 0; i < count; i++)
        wire_write_real(writer, values[i]);
}

void wire_write_text(wire_writer *writer, const char *format, ...) {
    char text[320] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    wire_write_bytes(writer, text, strlen(text));
}

/* Bit by bit: frames are short, and the agent then needs no library for it. */
uint32_t wire_crc32(uint32_t crc, const void *bytes, size_t count) {
    crc = ~crc;
    for (size_t i = 0; i < count; i++) {
        crc ^= ((const uint8_t *)bytes)[i];
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320u : 0);
    }
    return ~crc;
}
