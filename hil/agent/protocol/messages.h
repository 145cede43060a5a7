/* The payloads of docs/hil-protocol.md. Each reader returns null, or a sentence that names the field it refuses. */
#ifndef HIL_MESSAGES_H
#define HIL_MESSAGES_H

#include "protocol/wire.h"

enum message_type {
    MESSAGE_STATUS = 1,
    MESSAGE_START = 2,
    MESSAGE_NAVIGATION = 3,
    MESSAGE_JOURNAL = 4,
    MESSAGE_SOLVE = 5,
    MESSAGE_QUIT = 6,
    MESSAGE_UPDATE = 7,
    MESSAGE_REPLY = 0x80, /**< Added to the type of the request. */
    MESSAGE_REFUSAL = 0xFF
};

enum vehicle_id {
    VEHICLE_STARSHIP = 1,
    VEHICLE_LANDER = 2,
    VEHICLE_ROCKET = 3
};

enum {
    MAX_STATES = 14, /**< Every vehicle's begin with mass and altitude. */
    MAX_CONTROLS = 6,
    MAX_PROBLEM_VALUES = 168
};

/** A problem's fields in the protocol's order. Those left off the end keep the library's defaults. */
typedef struct problem_values {
    size_t count;
    double values[MAX_PROBLEM_VALUES];
} problem_values;

/** The actuators' nominal response. */
typedef struct actuator_response {
    double engine_lag;    /**< s */
    double throttle_rate; /**< Greatest thrusts per second. */
    double steering_lag;  /**< s */
    double steering_rate; /**< rad/s */
} actuator_response;

typedef struct flight_orders {
    uint8_t vehicle;
    bool real_time;
    bool feedback;            /**< False flies the first plan open loop. */
    int32_t slice_iterations; /**< Of the solver in one cycle. */
    double cycle;             /**< s */
    double replan_period;     /**< s. Zero never replans. */
    actuator_response actuators;
    problem_values problem;
    size_t noise_count; /**< Zero from a harness that does not say. */
    double noise[MAX_STATES];
} flight_orders;

typedef struct command {
    uint8_t phase;
    uint8_t engines; /**< How many are lit. */
    uint32_t plan;   /**< How many plans the flight has had. */
    uint32_t control_ns;
    uint32_t wake_up_ns; /**< Zero if none was measured since the last command. */
    size_t control_count;
    double controls[MAX_CONTROLS];
    uint32_t conditions;    /**< As in seco_health. */
    uint32_t look_ahead_ns; /**< Spent on planning after the last command. */
} command;

/** A moment of any vehicle's plan, or a fix. */
typedef struct plan_point {
    double time;
    int phase;
    size_t state_count, control_count;
    double state[MAX_STATES];
    double controls[MAX_CONTROLS];
} plan_point;

/** Everything that decides a solve, apart from the solves before it. */
typedef struct solve_request {
    uint8_t vehicle;
    bool replan;
    int32_t max_iterations;
    plan_point now;
    problem_values problem;
    bool best_effort;
} solve_request;

typedef struct solve_record {
    solve_request request;
    uint8_t status; /**< A seco_status; unsolved if the library refused the request. */
    bool has_new_plan;
    uint8_t unmet_limit;
    uint32_t iterations;
    uint32_t plan_checksum; /**< Of the last good plan. */
    double propellant;      /**< As in seco_report. */
    uint64_t duration_ns;
} solve_record;

const char *read_flight_orders(wire_reader *reader, flight_orders *orders);
const char *read_navigation(wire_reader *reader, plan_point *fix);
const char *read_update(wire_reader *reader, problem_values *problem);
const char *read_solve_request(wire_reader *reader, solve_request *request);

void write_command(wire_writer *writer, const command *source);
void write_plan_point(wire_writer *writer, const plan_point *point);
void write_solve_record(wire_writer *writer, const solve_record *record);

#endif
