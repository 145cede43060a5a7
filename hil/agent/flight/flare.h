/*
 * The last metres of the path. A fuel-optimal plan stops at full thrust, where 4 cm of error in height is 1 m/s at
 * touchdown. So plans end at a gate just above the ground, and the flare eases off from there to a gentle braking that
 * forgives ten times as much.
 */
#ifndef HIL_FLARE_H
#define HIL_FLARE_H

#include "vehicles/model.h"

typedef struct flare {
    const model *model;
    touchdown_site site;
    double surplus; /**< Acceleration at the gate beyond the gentle braking, m/s^2. */
    double gate_height, gate_speed;
    double duration;   /**< From the gate to touchdown, s. */
    double propellant; /**< kg */
} flare;

/** Shapes the flare for a vehicle that reaches the gate at about `mass`. */
flare flare_shape(const model *vehicle, const airframe *frame, double mass);

/** The path at a time after `gate`, the plan's last node. It goes on below the ground, so that touchdown is sure. */
plan_point flare_sample(const flare *self, const plan_point *gate, double time);

#endif
