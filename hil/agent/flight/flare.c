#include "flight/flare.h"

#include <string.h>

static const double easing_time = 0.5;     /* s */
static const double touchdown_speed = 0.6; /* m/s */
static const double slowest_descent = 0.4; /* m/s */

typedef struct motion {
    double height, climb_rate, acceleration;
} motion;

/* `left` is the time until touchdown, and is negative after it. */
static motion motion_at(const flare *self, double left) {
    double braking = self->model->braking;
    double braked = clamp(left, (slowest_descent - touchdown_speed) / braking, self->duration);
    double easing = clamp(left - self->model->braking_time, 0, easing_time), jerk = self->surplus / easing_time;
    double speed = touchdown_speed + braking * braked;
    return (motion){(touchdown_speed + speed) / 2 * braked + speed * (left - braked) +
                        jerk * easing * easing * easing / 6,
                    -speed - jerk * easing * easing / 2, left < braked ? 0 : braking + jerk * easing};
}

flare flare_shape(const model *vehicle, const airframe *frame, double mass) {
    flare self = {.model = vehicle, .site = vehicle->site(frame), .duration = vehicle->braking_time + easing_time};
    double spare = self.site.max_thrust / mass - self.site.gravity - vehicle->braking;
    self.surplus = spare > 0 ? spare : 0;
    motion gate = motion_at(&self, self.duration);
    self.gate_height = gate.height;
    self.gate_speed = -gate.climb_rate;
    self.propellant =
        mass * (self.site.gravity * self.duration + self.gate_speed - touchdown_speed) / self.site.exhaust_speed;
    return self;
}

plan_point flare_sample(const flare *self, const plan_point *gate, double time) {
    motion now = motion_at(self, self->duration - (time - gate->time));
    plan_point point = {.time = time, .phase = gate->phase};
    memcpy(point.state, self->site.target, sizeof point.state);
    point.state[MASS] = gate->state[MASS] - self->propellant * clamp((time - gate->time) / self->duration, 0, 1);
    point.state[ALTITUDE] += now.height;
    point.state[self->model->climb_rate] = now.climb_rate;
    point.controls[0] = point.state[MASS] * (self->site.gravity + now.acceleration); /* Upward, for either vehicle. */
    return point;
}
