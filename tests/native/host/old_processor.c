/* Run on an emulated processor without AVX2 or FMA, calls are refused instead of dying with SIGILL. */
#include "expect.h"

int main(void) {
    seco_starship_problem problem = SIZED(seco_starship_problem);
    EXPECT_EQUAL(seco_starship_defaults(&problem), SECO_ERROR_CPU);
    EXPECT_EQUAL(seco_init(), SECO_ERROR_CPU);
    EXPECT(strstr(seco_error_text(SECO_ERROR_CPU), "AVX2") != NULL);
    return 0;
}
