/*
 * Stands for each function of the runtime that the library goes without. reachable.awk has shown that an export gets
 * here only from a failed check, which tries to allocate its exception.
 */
#include "hooks.h"

__attribute__((used)) static void check_failed(void) {
    fail("a bounds check or another of the library's own checks failed");
}

/* The assembler's names, as some may be ones that the compiler knows with other types. */
#define ABSENT(name) void absent_##name(void) __asm__(#name) __attribute__((alias("check_failed")));
#include "absent.inc"
