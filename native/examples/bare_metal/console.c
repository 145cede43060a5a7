#include "board.h"

#include <stdint.h>

static void put(char letter) {
    volatile uint32_t *const uart = (volatile uint32_t *)0x09000000; /* A PL011. */
    enum {
        DATA = 0,
        FLAGS = 6,
        FULL = 1 << 5
    };
    while (uart[FLAGS] & FULL) {
    }
    uart[DATA] = (uint32_t)letter;
}

void print(const char *text) {
    while (*text != '\0') {
        put(*text++);
    }
}

/* The magnitude times 10^decimals, rounded exactly, with ties to even. */
static uint64_t scaled(uint64_t bits, int decimals) {
    const int shift = 1075 - (int)(bits >> 52 & 0x7FF);
    if (shift > 120) {
        return 0;
    }
    __uint128_t product = (bits & ((UINT64_C(1) << 52) - 1)) | UINT64_C(1) << 52;
    while (decimals-- > 0) {
        product *= 10;
    }
    return (uint64_t)((product + ((__uint128_t)1 << (shift - 1)) - 1 + (product >> shift & 1)) >> shift);
}

void print_number(double value, int width, int decimals) {
    const union {
        double value;
        uint64_t bits;
    } number = {value};
    char reversed[32];
    int length = 0;
    for (uint64_t digits = scaled(number.bits, decimals); digits > 0 || length <= decimals; digits /= 10) {
        if (length == decimals && decimals > 0) {
            reversed[length++] = '.';
        }
        reversed[length++] = (char)('0' + digits % 10);
    }
    if (number.bits >> 63) {
        reversed[length++] = '-';
    }
    for (; width > length; width--) {
        put(' ');
    }
    while (length > 0) {
        put(reversed[--length]);
    }
}
