/* The estimator, the tracker and the flare, on a cart whose answers have closed forms. */
#include "expect.h"
#include "flight/estimator.h"
#include "flight/flare.h"
#include "flight/tracker.h"

#include <string.h>

enum {
    SPEED = 2,
    PUSH = TRACKED_STATES, /* A steady acceleration that the plan does not know. */
    STATES
};

static const airframe frame;
static const uncertainty uncertainties[STATES] = {{1, 1}, {0.1, 0}, {0.05, 0}, {1, 1},
                                                  {1, 1}, {1, 1},   {1, 1},    [PUSH] = {10, 0}};
static double strongest;

static void roll(const airframe *unused, int phase, const double *state, const double *input, double *rate) {
    (void)unused, (void)phase;
    memset(rate, 0, sizeof(double[STATES]));
    rate[ALTITUDE] = state[SPEED];
    rate[SPEED] = input[0] + state[PUSH];
}

static const tracking_scales *unit_scales(int phase) {
    static const tracking_scales scales = {{[ALTITUDE] = 1, [SPEED] = 1}, {1}};
    (void)phase;
    return &scales;
}

static void coast(const airframe *unused, const plan_point *from, const plan_point *to, double *state, double *input) {
    (void)unused, (void)from, (void)to, (void)state;
    input[0] = 0;
}

static void limit_input(const airframe *unused, int phase, const double *input, tracking_limit limits[MAX_LIMITS]) {
    (void)unused, (void)phase, (void)input;
    limits[0] = (tracking_limit){{0}, {1}, -strongest, strongest, 0.01};
}

static void pass_on(const airframe *unused, const double *state, const double *input, command *result) {
    (void)unused, (void)state;
    result->controls[0] = input[0];
}

static touchdown_site pad(const airframe *unused) {
    (void)unused;
    return (touchdown_site){.target = {[ALTITUDE] = 20}, .gravity = 10, .max_thrust = 2000, .exhaust_speed = 3000};
}

static const model cart = {.states = STATES,
                           .inputs = 1,
                           .climb_rate = SPEED,
                           .braking = 1,
                           .braking_time = 1,
                           .uncertainties = uncertainties,
                           .scales = unit_scales,
                           .respond = roll,
                           .steer = roll,
                           .follow = coast,
                           .limits = limit_input,
                           .actuate = pass_on,
                           .site = pad};

/* The input that the tracker first gives a cart that should be at rest at zero. */
static double first_input(double position, double speed, double push, double limit, bool feedback) {
    static tracker tracking;
    double estimate[MAX_STATES] = {[ALTITUDE] = position, [SPEED] = speed, [PUSH] = push};
    command result = {.controls = {1e9}};
    tracking = (tracker){.model = &cart, .feedback = feedback, .count = TRACKER_POINTS};
    for (int i = 0; i < TRACKER_POINTS; i++)
        tracking.path[i].time = 0.08 * i;
    strongest = limit;
    tracker_design(&tracking, &frame, estimate);
    tracker_steer(&tracking, &frame, 0, 0, estimate, &result);
    return result.controls[0];
}

/* With unit weights the continuous regulator is u = -x - sqrt(3) v - push. Sampling every 0.08 s takes up to 7% off. */
static void tracker_is_the_linear_quadratic_regulator(void) {
    EXPECT_NEAR(first_input(1, 0, 0, 100, true), -0.965, 0.035);
    EXPECT_NEAR(first_input(0, 1, 0, 100, true), -0.965 * sqrt(3), 0.035 * sqrt(3));
    EXPECT_NEAR(first_input(0, 0, 1, 100, true), -1, 0.01);
    EXPECT(first_input(1, 1, 1, 100, false) == 0);
}

/* From x = 2.2 and v = -1.2 the free regulator first speeds up. Braking at only 0.3 takes 2.4 m, so must begin now. */
static void tracker_sees_a_limit_coming(void) {
    EXPECT(first_input(2.2, -1.2, 0, 100, true) < 0);
    EXPECT_NEAR(first_input(2.2, -1.2, 0, 0.3, true), 0.3, 0.01);
}

/* Exact fixes of x = t^2, of which every third is lost, under a command of 0.5: the push is 1.5. */
static void estimator_learns_an_unknown_acceleration(void) {
    estimator filter;
    estimator_start(&filter, &cart, &(navigation){0});
    EXPECT(filter.state[PUSH] == 0);
    for (int cycle = 1; cycle <= 100; cycle++) {
        double t = 0.02 * cycle;
        if (cycle % 3 != 0)
            estimator_update(&filter, &frame, &(command){.controls = {0.5}}, &(navigation){t, {0, t * t, 2 * t}});
    }
    EXPECT_NEAR(filter.state[PUSH], 1.5, 1e-4);
    EXPECT_NEAR(filter.state[ALTITUDE], 4, 1e-4);
}

/* With no drift, the estimate of a constant is the mean of its measurements. */
static void estimator_averages_what_does_not_change(void) {
    model still = cart;
    still.uncertainties = (const uncertainty[STATES]){{2, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 0}};
    estimator filter;
    estimator_start(&filter, &still, &(navigation){0, {1}});
    for (int n = 2; n <= 4; n++)
        estimator_update(&filter, &frame, &(command){0}, &(navigation){0.02 * n, {n * n}});
    EXPECT_NEAR(filter.state[MASS], (1 + 4 + 9 + 16) / 4.0, 1e-6);
    EXPECT_NEAR(filter.covariance[MASS][MASS], 2 * 2 / 4.0, 1e-6);
}

/* Integrating the flare's thrust from the gate must give its own path, down to a slow touchdown. */
static void flare_can_be_flown(void) {
    const double mass = 100, step = 1e-4;
    flare shape = flare_shape(&cart, &frame, mass);
    plan_point gate = {.time = 7, .state = {mass}};
    EXPECT_NEAR(flare_sample(&shape, &gate, 7).controls[0], 2000, 1e-6);

    double height = 20 + shape.gate_height, speed = -shape.gate_speed, burnt = 0, time = 7;
    for (; height > 20 && time < 20; time += step) {
        plan_point point = flare_sample(&shape, &gate, time + step / 2);
        EXPECT_NEAR(point.state[ALTITUDE], height, 2e-3);
        height += speed * step;
        speed += (point.controls[0] / point.state[MASS] - 10) * step;
        burnt += point.controls[0] / 3000 * step;
    }
    EXPECT_NEAR(time - 7, shape.duration, 0.01);
    EXPECT(speed < -0.4 && speed > -0.8);
    EXPECT_NEAR(burnt / shape.propellant, 1, 0.01);
}

int main(void) {
    tracker_is_the_linear_quadratic_regulator();
    tracker_sees_a_limit_coming();
    estimator_learns_an_unknown_acceleration();
    estimator_averages_what_does_not_change();
    flare_can_be_flown();
    puts("test_control passed");
}
