/* Lets one source file test any vehicle. The build defines FOR_starship, FOR_lander or FOR_rocket. */
#ifndef VEHICLE_H
#define VEHICLE_H

#include "fixture.h"

/* API(setup) is this vehicle's library function or type, V(open) its fixture function, OTHER(setup) the other's. */
#if defined(FOR_starship)
#define API(name) seco_starship_##name
#define V(name) starship_##name
#define OTHER(name) seco_lander_##name
#define ALTITUDE altitude
#define DOWNRANGE downrange
#define GRID_COUNT grid.low_thrust
#define NODES(p) (1 + (p).grid.coast + (p).grid.high_thrust + (p).grid.low_thrust + (p).grid.terminal_descent)
#elif defined(FOR_lander)
#define API(name) seco_lander_##name
#define V(name) lander_##name
#define OTHER(name) seco_starship_##name
#define ALTITUDE position.x
#define DOWNRANGE position.z
#define GRID_COUNT grid.middle_burn
#define NODES(p) (1 + (p).grid.first_burn + (p).grid.middle_burn + (p).grid.last_burn)
#elif defined(FOR_rocket)
#define API(name) seco_rocket_##name
#define V(name) rocket_##name
#define ALTITUDE position.x
#define DOWNRANGE position.z
#endif

typedef API(problem) problem_t;
typedef API(point) point_t;

/* Guidance for the default problem and settings, not yet solved. */
static inline fixture open_default(void) {
    const problem_t problem = V(defaults)();
    return V(open)(&problem, NULL);
}

static inline fixture open_solved(void) {
    const fixture guidance = open_default();
    EXPECT_EQUAL(solve(guidance).status, SECO_STATUS_CONVERGED);
    return guidance;
}

#endif
