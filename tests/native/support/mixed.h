/* A varied load on Starship and the lander, for tests of what the library does to its host. */
#ifndef MIXED_H
#define MIXED_H

#include "fixture.h"

typedef struct fleet {
    fixture starship;
    fixture lander;
} fleet;

static inline fleet open_fleet(void) {
    const seco_starship_problem starship = starship_defaults();
    const seco_lander_problem lander = lander_defaults();
    return (fleet){starship_open(&starship, NULL), lander_open(&lander, NULL)};
}

#define SOLVES_PER_ROUND (2 * SOLVES_PER_EXERCISE)

/* The digest of SOLVES_PER_ROUND solves, which depends on the seed alone. */
static inline uint64_t fly_round(fleet vehicles, unsigned seed) {
    return 3 * starship_exercise(vehicles.starship, seed) + lander_exercise(vehicles.lander, seed);
}

#endif
