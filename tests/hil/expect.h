#ifndef HIL_EXPECT_H
#define HIL_EXPECT_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define EXPECT(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define EXPECT_NEAR(actual, expected, tolerance) EXPECT(fabs((actual) - (expected)) <= (tolerance))

static inline void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    abort();
}

#endif
