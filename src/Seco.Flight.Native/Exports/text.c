/* The exported texts. They are plain C so that they also work on a processor that the library refuses. */
#include "cpu.h"

#include <seco.h>

#define HAS(table, index) ((index) >= 0 && (size_t)(index) < sizeof(table) / sizeof(table)[0])

static const char *const errors[] = {
    [SECO_OK] = "no error",
    [SECO_ERROR_NULL] = "a required pointer is null",
    [SECO_ERROR_STRUCT_SIZE] = "a struct's size field is not set, or comes from a newer header than the library",
    [SECO_ERROR_INVALID_INPUT] = "a value is not finite or is out of range",
    [SECO_ERROR_MISALIGNED] = "the workspace is not aligned to 64 bytes",
    [SECO_ERROR_SHORT_WORKSPACE] = "the workspace is smaller than the grid needs",
    [SECO_ERROR_NOT_SET_UP] = "the workspace has not been set up",
    [SECO_ERROR_WRONG_VEHICLE] = "the workspace was set up for another vehicle",
    [SECO_ERROR_NOT_RUNNING] = "no solve is running",
    [SECO_ERROR_NO_PLAN] = "there is no plan yet",
    [SECO_ERROR_INDEX] = "the index is out of range",
    [SECO_ERROR_CPU] = ("this processor lacks instructions that libseco needs (" CPU_REQUIREMENT ")"),
    [SECO_ERROR_RESOURCES] = "too little memory to start",
};

static const char *const statuses[] = {
    [SECO_STATUS_UNSOLVED] = "unsolved",
    [SECO_STATUS_RUNNING] = "running",
    [SECO_STATUS_CONVERGED] = "converged",
    [SECO_STATUS_INFEASIBLE] = "infeasible",
    [SECO_STATUS_ITERATION_LIMIT] = "iteration_limit",
    [SECO_STATUS_TIME_LIMIT] = "time_limit",
    [SECO_STATUS_NUMERICAL_ERROR] = "numerical_error",
    [SECO_STATUS_BEST_EFFORT] = "best_effort",
};

static const struct {
    const char *name;
    const char *unit;
} limits[] = {
    [SECO_LIMIT_NONE] = {"none", ""},
    [SECO_LIMIT_PROPELLANT] = {"propellant", "kg"},
    [SECO_LIMIT_TOUCHDOWN_POSITION] = {"touchdown_position", "m"},
    [SECO_LIMIT_TOUCHDOWN_VELOCITY] = {"touchdown_velocity", "m/s"},
    [SECO_LIMIT_TOUCHDOWN_TILT] = {"touchdown_tilt", "rad"},
    [SECO_LIMIT_TOUCHDOWN_TILT_RATE] = {"touchdown_tilt_rate", "rad/s"},
    [SECO_LIMIT_TRIGGER_ALTITUDE] = {"trigger_altitude", "m"},
    [SECO_LIMIT_GROUND] = {"ground", "m"},
    [SECO_LIMIT_GLIDESLOPE] = {"glideslope", "m"},
    [SECO_LIMIT_SPEED] = {"speed", "m/s"},
    [SECO_LIMIT_TILT] = {"tilt", "rad"},
    [SECO_LIMIT_TILT_RATE] = {"tilt_rate", "rad/s"},
    [SECO_LIMIT_THRUST] = {"thrust", "N"},
    [SECO_LIMIT_GIMBAL] = {"gimbal", "rad"},
    [SECO_LIMIT_GIMBAL_RATE] = {"gimbal_rate", "rad"},
    [SECO_LIMIT_IGNITION_ALTITUDE] = {"ignition_altitude", "m"},
    [SECO_LIMIT_POINTING] = {"pointing", "N"},
    [SECO_LIMIT_INTERVAL] = {"interval", "s"},
    [SECO_LIMIT_FLIGHT_TIME] = {"flight_time", "s"},
    [SECO_LIMIT_TOUCHDOWN_HEIGHT] = {"touchdown_height", "m"},
    [SECO_LIMIT_CONTACT_SPEED] = {"contact_speed", "m/s"},
    [SECO_LIMIT_THROTTLE_RATE] = {"throttle_rate", "N"},
    [SECO_LIMIT_TURN_RATE] = {"turn_rate", "rad"},
    [SECO_LIMIT_ACCELERATION] = {"acceleration", "m/s^2"},
    [SECO_LIMIT_IGNITION_DIRECTION] = {"ignition_direction", "rad"},
    [SECO_LIMIT_TOUCHDOWN_POINTING] = {"touchdown_pointing", "N"},
    [SECO_LIMIT_BODY_RATE] = {"body_rate", "rad/s"},
    [SECO_LIMIT_TOUCHDOWN_BODY_RATE] = {"touchdown_body_rate", "rad/s"},
    [SECO_LIMIT_SIGHT] = {"sight", "rad"},
    [SECO_LIMIT_TORQUE] = {"torque", "N m"},
    [SECO_LIMIT_DURATION] = {"duration", "s"},
    [SECO_LIMIT_ATTITUDE_LENGTH] = {"attitude_length", "1"},
};

const char *seco_version(void) {
    return SECO_VERSION;
}

const char *seco_error_text(seco_error error) {
    return HAS(errors, error) ? errors[error] : "unknown";
}

const char *seco_status_text(seco_status status) {
    return HAS(statuses, status) ? statuses[status] : "unknown";
}

const char *seco_limit_text(seco_limit limit) {
    return HAS(limits, limit) && limits[limit].name ? limits[limit].name : "unknown";
}

const char *seco_limit_unit(seco_limit limit) {
    return HAS(limits, limit) && limits[limit].name ? limits[limit].unit : "";
}
