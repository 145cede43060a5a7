/* Assertions that end the program at the first failure. The same tests run under emulation, with only libc at hand. */
#ifndef EXPECT_H
#define EXPECT_H

#include <math.h>
#include <seco.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FAIL(format, ...)                                                                                              \
    (fprintf(stderr, "%s:%d: %s: " format "\n", __FILE__, __LINE__, __func__, __VA_ARGS__), exit(EXIT_FAILURE))

#define EXPECT(condition) ((condition) ? (void)0 : FAIL("expected %s", #condition))

#define EXPECT_EQUAL(actual, expected)                                                                                 \
    do {                                                                                                               \
        const long long actual_ = (long long)(actual), expected_ = (long long)(expected);                              \
        if (actual_ != expected_) {                                                                                    \
            FAIL("%s is %lld, expected %s (%lld)", #actual, actual_, #expected, expected_);                            \
        }                                                                                                              \
    } while (0)

#define EXPECT_OK(call) EXPECT_EQUAL(call, SECO_OK)

#define EXPECT_NEAR(actual, expected, tolerance)                                                                       \
    (fabs((actual) - (expected)) <= (tolerance)                                                                        \
         ? (void)0                                                                                                     \
         : FAIL("%s is %.17g, expected %.17g", #actual, (double)(actual), (double)(expected)))

#define EXPECT_TEXT(actual, expected)                                                                                  \
    (strcmp(actual, expected) == 0 ? (void)0 : FAIL("%s is \"%s\", expected \"%s\"", #actual, actual, expected))

#define SIZED(type) ((type){.size = sizeof(type)})
#define COUNT(array) (sizeof(array) / sizeof(array)[0])
#define PI 3.141592653589793
#define DEGREE (PI / 180)

#endif
