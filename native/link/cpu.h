/* What the gates need from each processor family. They are themselves built for the family's baseline. */
#ifndef CPU_H
#define CPU_H

#include <stdbool.h>
#include <stdint.h>

#if defined(__x86_64__)

#include <cpuid.h>
#include <xmmintrin.h>

#define CPU_REQUIREMENT "x86-64-v3: AVX2, FMA, BMI1, BMI2, LZCNT and MOVBE"

static inline bool has_all(unsigned found, unsigned wanted) {
    return (found & wanted) == wanted;
}

static inline bool cpu_is_supported(void) {
    const unsigned basic = bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_MOVBE | bit_OSXSAVE |
                           bit_AVX | bit_F16C | bit_FMA;
    const unsigned extended = bit_AVX2 | bit_BMI | bit_BMI2;
    const unsigned sse_and_avx_registers = 0x06;

    unsigned a, b, c, d;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, basic) || !__get_cpuid_count(7, 0, &a, &b, &c, &d) ||
        !has_all(b, extended) || !__get_cpuid(0x80000001, &a, &b, &c, &d) || !has_all(c, bit_LZCNT)) {
        return false;
    }
    /* The kernel must also save the wide registers. */
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return has_all(a, sse_and_avx_registers);
}

/* Round to nearest, keep subnormal numbers, trap nothing. */
#define DEFAULT_FLOAT_MODE 0x1F80

static inline uint64_t get_float_mode(void) {
    return _mm_getcsr();
}

static inline void set_float_mode(uint64_t mode) {
    _mm_setcsr((unsigned)mode);
}

#elif defined(__aarch64__)

#define CPU_REQUIREMENT "armv8-a"

/* Every Cortex-A processor in 64-bit mode has NEON with fused multiply-add. */
static inline bool cpu_is_supported(void) {
    return true;
}

#define DEFAULT_FLOAT_MODE 0

static inline uint64_t get_float_mode(void) {
    uint64_t mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}

static inline void set_float_mode(uint64_t mode) {
    __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

#else
#error "libseco supports x86-64 and ARM64"
#endif

#endif
