/* The host's rounding mode and floating-point traps neither change a plan nor are changed by one. */
#include "mixed.h"

#include <fenv.h>

static uint64_t solve_digest(fixture guidance) {
    solve(guidance);
    return starship_digest(guidance);
}

int main(void) {
    const fixture guidance = open_fleet().starship;
    const uint64_t expected = solve_digest(guidance);

    EXPECT(fesetround(FE_UPWARD) == 0);
    solve(guidance);
    volatile double one = 1, tiny = 1e-30;
    EXPECT(one + tiny > one);
    EXPECT(fesetround(FE_TONEAREST) == 0);
    EXPECT(starship_digest(guidance) == expected);

    /* Most ARM64 processors cannot trap, and then this call has no effect. */
    seco_starship_problem problem = starship_defaults();
    problem.initial.mass = NAN;
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
    EXPECT_EQUAL(seco_starship_update(guidance.workspace, &problem, NULL), SECO_ERROR_INVALID_INPUT);
    EXPECT(solve_digest(guidance) == expected);
    return 0;
}
