/* A rocket described the way a C program would. */
#ifndef ROCKETS_H
#define ROCKETS_H

#include "fixture.h"

/* The paper's landing in three dimensions. */
static inline seco_rocket_problem paper_rocket(void) {
    seco_rocket_problem problem = rocket_defaults();
    problem.vehicle = (seco_rocket_vehicle){.dry_mass = 85000,
                                            .specific_impulse = 330,
                                            .inertia_per_mass = {10.125, 213.3958, 213.3958},
                                            .thrust_arm = 20,
                                            .engine_min_thrust = 880000,
                                            .engine_max_thrust = 2200000,
                                            .max_gimbal = 10 * DEGREE,
                                            .max_gimbal_rate = 15 * DEGREE,
                                            .reference_area = 545,
                                            .axial_coefficient = 0.0522,
                                            .normal_coefficient = 0.4068};
    problem.environment = (seco_rocket_environment){.gravity = 9.81, .standard_gravity = 9.81, .air_density = 1.225};
    problem.initial = (seco_rocket_state){
        .mass = 100000, .position = {1000, 0, 100}, .velocity = {-90, 0, 0}, .attitude = {0.7071, 0, 0.7071, 0}};
    problem.phase_count = 4;
    problem.phase[0] = (seco_rocket_phase){.engines = 0, .intervals = 1, .min_duration = 0.6};
    problem.phase[1] = (seco_rocket_phase){.engines = 3, .intervals = 5, .min_duration = 3, .aero_arm = 10};
    problem.phase[2] = (seco_rocket_phase){.engines = 1, .intervals = 5, .min_duration = 3, .aero_arm = 10};
    problem.phase[3] = (seco_rocket_phase){.engines = 1,
                                           .intervals = 4,
                                           .min_duration = 2.4,
                                           .aero_arm = 10,
                                           .begins_at_altitude = 100,
                                           .max_tilt = 5 * DEGREE,
                                           .max_body_rate = 2.5 * DEGREE,
                                           .max_speed = 20,
                                           .min_elevation = 85 * DEGREE,
                                           .max_gimbal = 1 * DEGREE};
    return problem;
}

#endif
