/*
 * libseco: rocket-landing guidance by sequential conic optimization. C99 and C++17.
 *
 * Units      SI and radians. A field with no unit is a count or a pure number.
 * Frames     Stated at the head of each vehicle's section.
 * Ownership  The caller owns all memory. Inputs are copied, and no pointer is kept after a call returns.
 * Threads    Each function is marked. "Any" runs on any thread at any time. "Writer" needs the workspace to itself.
 *            "Reader" may run beside other readers of the workspace. Separate workspaces share nothing.
 * Errors     A function returns whether the call was accepted; how a solve ended is in seco_report. A refused call
 *            changes neither the workspace nor its outputs, except that it clears a report and fills a fault.
 * Sizes      Set `size` to the struct's sizeof before passing it, as input or as output:
 *                seco_report report = {.size = sizeof report};
 *            Such structs only grow at the end, and later libraries accept their earlier sizes. Structs without
 *            `size` never change. Enumerations may gain values.
 */
#ifndef SECO_H
#define SECO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The release that this header belongs to. */
#define SECO_VERSION "0.2.0"

/** A workspace's address must be a multiple of this many bytes. */
#define SECO_WORKSPACE_ALIGNMENT 64

/** The most nodes in a grid, which is one more than its intervals. */
#define SECO_MAX_NODES 512

/* ---- Errors and outcomes ---- */

/** Whether a call was accepted. SECO_OK does not mean that a plan was found. */
typedef int32_t seco_error;
enum {
    SECO_OK = 0,
    SECO_ERROR_NULL = 1,            /**< A required pointer is null. */
    SECO_ERROR_STRUCT_SIZE = 2,     /**< A struct's `size` is not one that this library knows. */
    SECO_ERROR_INVALID_INPUT = 3,   /**< A value is not finite or is out of range. */
    SECO_ERROR_MISALIGNED = 4,      /**< The workspace is not aligned to SECO_WORKSPACE_ALIGNMENT. */
    SECO_ERROR_SHORT_WORKSPACE = 5, /**< The workspace is smaller than the grid needs. */
    SECO_ERROR_NOT_SET_UP = 6,      /**< The workspace has not been set up. */
    SECO_ERROR_WRONG_VEHICLE = 7,   /**< The workspace was set up for another vehicle. */
    SECO_ERROR_NOT_RUNNING = 8,     /**< No solve has begun, or it has already ended. */
    SECO_ERROR_NO_PLAN = 9,         /**< No solve has given a plan yet. */
    SECO_ERROR_INDEX = 10,          /**< An index is not below its count in seco_report, or is negative. */
    SECO_ERROR_CPU = 11,            /**< The processor lacks instructions that the library needs. */
    SECO_ERROR_RESOURCES = 12       /**< Never returned: the library needs nothing to start. */
};

/** How a solve ended. Zero is never a success. */
typedef int32_t seco_status;
enum {
    SECO_STATUS_UNSOLVED = 0,        /**< No solve has begun. */
    SECO_STATUS_RUNNING = 1,         /**< The solve needs more steps. */
    SECO_STATUS_CONVERGED = 2,       /**< The plan is near-optimal, and met every tolerance when flown open loop. */
    SECO_STATUS_INFEASIBLE = 3,      /**< The solve settled on a path that breaks a limit: a finding, not a proof. */
    SECO_STATUS_ITERATION_LIMIT = 4, /**< The budget ran out or the search did not settle; see has_new_plan. */
    SECO_STATUS_TIME_LIMIT = 5,      /**< The deadline passed; see has_new_plan. */
    SECO_STATUS_NUMERICAL_ERROR = 6, /**< The arithmetic left the finite numbers. */
    SECO_STATUS_BEST_EFFORT = 7 /**< The least bad plan, if asked for. The checks that fail are what it gives up. */
};

/** A limit that plans are checked against, with the unit of its excess. */
typedef int32_t seco_limit;
enum {
    SECO_LIMIT_NONE = 0,
    SECO_LIMIT_PROPELLANT = 1,           /**< Mass below the dry mass, kg. */
    SECO_LIMIT_TOUCHDOWN_POSITION = 2,   /**< Distance from the target, m. */
    SECO_LIMIT_TOUCHDOWN_VELOCITY = 3,   /**< Velocity error, m/s. */
    SECO_LIMIT_TOUCHDOWN_TILT = 4,       /**< Tilt error, rad. */
    SECO_LIMIT_TOUCHDOWN_TILT_RATE = 5,  /**< Tilt-rate error, rad/s. */
    SECO_LIMIT_TRIGGER_ALTITUDE = 6,     /**< Distance on the wrong side of the trigger altitude, m. */
    SECO_LIMIT_GROUND = 7,               /**< Depth below the target's altitude, m. */
    SECO_LIMIT_GLIDESLOPE = 8,           /**< Distance outside the glideslope cone, m. */
    SECO_LIMIT_SPEED = 9,                /**< Speed, m/s. */
    SECO_LIMIT_TILT = 10,                /**< Tilt, rad. */
    SECO_LIMIT_TILT_RATE = 11,           /**< Tilt rate, rad/s. */
    SECO_LIMIT_THRUST = 12,              /**< Thrust outside its bounds, N. */
    SECO_LIMIT_GIMBAL = 13,              /**< Gimbal angle, rad. */
    SECO_LIMIT_GIMBAL_RATE = 14,         /**< Gimbal travel in one interval beyond what its rate allows, rad. */
    SECO_LIMIT_IGNITION_ALTITUDE = 15,   /**< Distance outside the ignition window, m. */
    SECO_LIMIT_POINTING = 16,            /**< Distance of the thrust vector outside its cone, N. */
    SECO_LIMIT_INTERVAL = 17,            /**< Interval length outside the grid's bounds, s. */
    SECO_LIMIT_FLIGHT_TIME = 18,         /**< Touchdown time outside its window, s. */
    SECO_LIMIT_TOUCHDOWN_HEIGHT = 19,    /**< Distance above or below the target at touchdown, m. */
    SECO_LIMIT_CONTACT_SPEED = 20,       /**< Velocity error on first meeting the ground, m/s. */
    SECO_LIMIT_THROTTLE_RATE = 21,       /**< Change of thrust over an interval beyond its rate, N. */
    SECO_LIMIT_TURN_RATE = 22,           /**< Turn of the thrust in one interval beyond what its rate allows, rad. */
    SECO_LIMIT_ACCELERATION = 23,        /**< Thrust over mass, m/s^2. */
    SECO_LIMIT_IGNITION_DIRECTION = 24,  /**< Angle of the thrust from its given direction at ignition, rad. */
    SECO_LIMIT_TOUCHDOWN_POINTING = 25,  /**< Distance of the thrust vector outside its cone at touchdown, N. */
    SECO_LIMIT_BODY_RATE = 30,           /**< Size of the body rate, rad/s. */
    SECO_LIMIT_TOUCHDOWN_BODY_RATE = 31, /**< Body rate at touchdown, rad/s. */
    SECO_LIMIT_SIGHT = 32,               /**< Angle of the boresight from the target, rad. */
    SECO_LIMIT_TORQUE = 33,              /**< Torque of the attitude thrusters, N m. */
    SECO_LIMIT_DURATION = 34,            /**< A phase's duration outside its bounds, s. */
    SECO_LIMIT_ATTITUDE_LENGTH = 35      /**< Error in the length of a free attitude's quaternion. */
};

/** The solvers of subproblems, one bit each. */
typedef int32_t seco_solvers;
enum {
    SECO_SOLVER_PIPG = 1,          /**< The paper's first-order method. It opens every cold solve. */
    SECO_SOLVER_ACTIVE_SET = 2,    /**< The exact finish for small problems. */
    SECO_SOLVER_INTERIOR_POINT = 4 /**< The exact finish for any other. */
};

/** Which input a call refused, and why. Optional: pass null to do without. An accepted call empties both texts. */
typedef struct seco_fault {
    size_t size;
    char field[64];   /**< A dotted name, such as "vehicle.dry_mass", "settings.deadline" or "workspace". */
    char reason[184]; /**< Worded to follow the name, such as "must be greater than zero". */
} seco_fault;

/** The latest solve, and what can be read from the workspace. */
typedef struct seco_report {
    size_t size;
    seco_status status;
    int32_t has_new_plan;     /**< 1 if this solve stored a verified plan; 0 if any earlier plan still stands. */
    int32_t outer_iterations; /**< Subproblems solved. */
    int32_t inner_iterations; /**< Iterations of all solvers, over all subproblems. */
    int32_t node_count;       /**< Nodes in the last good plan, or 0 if there is none. */
    int32_t check_count;      /**< Entries for seco_get_check. */
    int32_t history_count;    /**< Entries for seco_get_iteration. */
    seco_limit unmet_limit;   /**< The limit that stood in the way, or the gravest that is given up. */
    double unmet_excess;      /**< By how much, in that limit's unit. */
    seco_limit start_limit;   /**< The limit that the starting point itself broke furthest, if any. */
    double start_excess;      /**< By how much, in that limit's unit. */
    double propellant;        /**< Burnt by the new plan or, without one, by the last iterate, kg. */
    double optimality;        /**< The share of it that is estimated to be left to gain. Infinite without a search. */
    seco_solvers solvers;     /**< The solvers that ran. */
} seco_report;

/** How one limit fared when the new plan or, without one, the last iterate was flown open loop. */
typedef struct seco_check {
    size_t size;
    seco_limit limit;
    int32_t passed;   /**< 1 if the excess is within the tolerance. */
    double excess;    /**< In the limit's unit. A negative value is a margin. */
    double tolerance; /**< The largest excess that passes. */
} seco_check;

/** The solve after one subproblem. */
typedef struct seco_iteration {
    size_t size;
    int32_t inner_iterations; /**< Inner iterations spent on this subproblem. */
    double cost;              /**< The iterate's propellant, kg. */
    double defect;            /**< Largest mismatch of a node with the propagation of the one before, scaled. */
    double gap;               /**< Largest distance between the state and the virtual state, scaled. */
} seco_iteration;

/* ---- The library ---- */

/** The library has no heap, so both figures are always zero. */
typedef struct seco_heap_usage {
    size_t size;
    int64_t allocated;   /**< Bytes. */
    int64_t collections; /**< Garbage collections. */
} seco_heap_usage;

/** Checks the processor, as every other call does. No call needs this one first. Threads: any. */
seco_error seco_init(void);

/** Gives zeros, for programs that ask. Threads: any. */
seco_error seco_get_heap_usage(seco_heap_usage *usage);

/**
 * A hook: define it in your program to replace the library's, which calls abort. It is called on the calling thread if
 * a check inside the library fails, which takes a defect or a damaged workspace. The text is static. It must not
 * return, but may end the thread or leave by longjmp; the call's workspace must then be set up again.
 */
void seco_fatal(const char *reason);

/**
 * A hook: define it in your program to replace the library's, which reads CLOCK_MONOTONIC. It gives nanoseconds from
 * any origin and must never go back. Only a solve with a deadline calls it, on the calling thread.
 */
int64_t seco_clock_ns(void);

/** The library's release, as in SECO_VERSION. The text is static. Threads: any. */
const char *seco_version(void);

/** A sentence fragment for an error. The text is static and never null. Threads: any. */
const char *seco_error_text(seco_error error);

/** A status's name, such as "converged". The text is static and never null. Threads: any. */
const char *seco_status_text(seco_status status);

/** A limit's name, such as "touchdown_position". The text is static and never null. Threads: any. */
const char *seco_limit_text(seco_limit limit);

/** The unit of a limit's excess, such as "kg". The text is static and never null. Threads: any. */
const char *seco_limit_unit(seco_limit limit);

/* ---- Solving, for every vehicle ---- */

/**
 * The caller's memory, holding all of the guidance's state. It needs no clearing before set-up and no call before it
 * is freed. A copy of its bytes at another aligned address is a copy of the guidance; the first read of the copy's
 * plan counts as a writer.
 */
typedef struct seco_workspace seco_workspace;

/** Which formulation of the method to run. */
typedef int32_t seco_profile;
enum {
    SECO_PROFILE_DEFAULT = 0, /**< Near-optimal plans whose limits also hold between the nodes. */
    SECO_PROFILE_PAPER = 1    /**< The paper's formulation, which checks limits at the nodes only. */
};

/** How the controls vary over an interval. */
typedef int32_t seco_hold;
enum {
    SECO_HOLD_FIRST_ORDER = 0, /**< Linearly, from one node's value to the next. */
    SECO_HOLD_ZERO_ORDER = 1   /**< Not at all: they jump at the next node. */
};

/** Budgets and accuracy. */
typedef struct seco_settings {
    size_t size;
    seco_profile profile;
    int32_t max_inner_iterations; /**< Inner iterations in one solve. 0 chooses a budget from the grid. */
    int32_t max_outer_iterations; /**< Subproblems in one solve. 0 sets no bound of its own. */
    int32_t vector_bits;          /**< Widest SIMD to use: 128, 256, 512, or 0 for any. Results are the same. */
    double deadline;              /**< From a solve's beginning, pauses included, s. 0 never reads the clock. */
    double optimality_tolerance;  /**< Stop when less than this share of the propellant is left to gain. */
    int32_t best_effort;          /**< 1 stores the least bad plan when not every limit can be met. */
} seco_settings;

/** Fills in the default profile, with an automatic budget and no deadline. Threads: any. */
seco_error seco_settings_defaults(seco_settings *settings);

/** Replaces the settings, keeps the plan and abandons a running solve. Threads: writer. */
seco_error seco_configure(seco_workspace *workspace, const seco_settings *settings, seco_fault *fault);

/** Solves from the problem's initial state: seco_begin_solve, then seco_finish. Threads: writer. */
seco_error seco_solve(seco_workspace *workspace, seco_report *report);

/** Begins a cold solve from the problem's initial state, abandoning a running one. Threads: writer. */
seco_error seco_begin_solve(seco_workspace *workspace);

/**
 * Does about `iterations` (at least 1) inner iterations' worth of the running solve. Call again while the status is
 * SECO_STATUS_RUNNING; the last good plan stays readable meanwhile. Slicing changes no result. Threads: writer.
 */
seco_error seco_step(seco_workspace *workspace, int32_t iterations, seco_report *report);

/** Runs the running solve to its end. Threads: writer. */
seco_error seco_finish(seco_workspace *workspace, seco_report *report);

/** Reads the latest solve's report again. Threads: reader. */
seco_error seco_get_report(const seco_workspace *workspace, seco_report *report);

/** Reads one of the latest solve's check_count checks. Threads: reader. */
seco_error seco_get_check(const seco_workspace *workspace, int32_t index, seco_check *check);

/** Reads one of the latest solve's first history_count subproblems. Threads: reader. */
seco_error seco_get_iteration(const seco_workspace *workspace, int32_t index, seco_iteration *iteration);

/* ---- Tracking, for every vehicle ---- */

/** How the actuators respond, and how wrong the model may be. Lags are time constants, and errors deviations. */
typedef struct seco_tracking {
    size_t size;
    double cycle;             /**< The time between two commands, s. */
    double engine_lag;        /**< s */
    double throttle_rate;     /**< An engine's fastest change, in greatest thrusts a second. 0 is no limit. */
    double steering_lag;      /**< Of the gimbal or of the thrust's direction, s. */
    double steering_rate;     /**< Their fastest turn, rad/s. 0 leaves the problem's own limit, if it has one. */
    double other_lag;         /**< Of every other control, such as attitude thrusters, s. */
    double thrust_error;      /**< Of thrust over mass, as a share of it. */
    double misalignment;      /**< Of the thrust's direction, rad. */
    double drag_error;        /**< Of the aerodynamic coefficients, as a share of them. */
    double wind_error;        /**< Of the steady wind, m/s. */
    double gusts;             /**< About the steady wind, m/s. */
    double replan_period;     /**< Least time between replans for tracking errors, s. 0 never replans at all. */
    int32_t slice_iterations; /**< Of a solve in one cycle, as for seco_step. */
} seco_tracking;

/** What is out of the ordinary in a tracked flight, one bit each. */
typedef int32_t seco_conditions;
enum {
    SECO_CONDITION_NO_PLAN = 1,         /**< Commands hold the first fix's controls, and are zero before that fix. */
    SECO_CONDITION_SOLVING = 2,         /**< A solve is under way. */
    SECO_CONDITION_SOLVE_FAILED = 4,    /**< The latest solve gave no plan, so the last good one is flown. */
    SECO_CONDITION_BEST_EFFORT = 8,     /**< The plan being flown gives up part of the problem. */
    SECO_CONDITION_OFF_COURSE = 16,     /**< The vehicle is too far from its plan to be brought back with ease. */
    SECO_CONDITION_FIX_REPEATED = 32,   /**< There was no fix, or none newer than the last. */
    SECO_CONDITION_FIX_STALE = 64,      /**< The fix was more than half a second old, and was not used. */
    SECO_CONDITION_FIX_INVALID = 128,   /**< It was not finite, in the future or implausible, and was not used. */
    SECO_CONDITION_FINAL_DESCENT = 256, /**< The plan has been flown, and the gentle descent has begun. */
    SECO_CONDITION_FINISHED = 512       /**< The flight is over. A vehicle that lands has shut its engines down. */
};

/** What a tracker commands besides the controls, and how the flight is going. */
typedef struct seco_health {
    size_t size;
    int32_t engines; /**< How many to have lit. Its changes are ignition, downselection and shutdown. */
    seco_conditions conditions;
    int32_t solves;      /**< Solves that have ended. */
    int32_t plans;       /**< Those of them whose plans have been flown. */
    double strain;       /**< The effort foreseen for following the plan. Above 1 the vehicle is off course. */
    double thrust_error; /**< By what share thrust over mass is estimated to exceed the problem's. */
    double wind_y;       /**< The steady wind beyond the problem's, along the first level axis, m/s. */
    double wind_z;       /**< The same along the second, if there is one. */
} seco_health;

/** Fills in a 50 Hz loop, with the lags and errors of a usual rocket. Threads: any. */
seco_error seco_tracking_defaults(seco_tracking *tracking);

/* Begin generated: vehicles. They are declared in C#. */
/* clang-format off */

/* ---- Starship ----
 * A planar four-phase landing. Frame: fixed to the ground, altitude up and downrange level. Tilt is the body's angle
 * from the vertical. A positive tilt or gimbal angle turns the thrust toward negative downrange.
 */

/** Starship's phases, in the order flown. */
typedef int32_t seco_starship_phase;
enum {
    SECO_STARSHIP_COAST = 0,           /**< Unpowered, before ignition. */
    SECO_STARSHIP_HIGH_THRUST = 1,     /**< From ignition to downselection. */
    SECO_STARSHIP_LOW_THRUST = 2,      /**< From downselection to the trigger altitude. */
    SECO_STARSHIP_TERMINAL_DESCENT = 3 /**< From the trigger altitude to touchdown. */
};

/** Starship's mass, geometry and actuators. */
typedef struct seco_starship_vehicle {
    double dry_mass;             /**< Mass with no propellant, kg. */
    double specific_impulse;     /**< Specific impulse, s. */
    double radius;               /**< Radius of the cylinder that gives the inertia, m. */
    double height;               /**< Height of that cylinder, m. */
    double thrust_arm;           /**< From the centre of mass to the gimbal hinge, m. */
    double coast_aero_arm;       /**< From the centre of mass to the centre of pressure while coasting, m. */
    double powered_aero_arm;     /**< From the centre of mass to the centre of pressure after ignition, m. */
    double reference_area;       /**< Aerodynamic reference area, m^2. */
    double axial_coefficient;    /**< Force coefficient along the body. */
    double normal_coefficient;   /**< Force coefficient across the body. */
    double engine_min_thrust;    /**< Least thrust of one engine, N. */
    double engine_max_thrust;    /**< Greatest thrust of one engine, N. */
    int32_t high_thrust_engines; /**< Engines lit from ignition to downselection. */
    int32_t low_thrust_engines;  /**< Engines lit after downselection. */
    double max_gimbal;           /**< Greatest gimbal angle, rad. */
    double max_gimbal_rate;      /**< Greatest gimbal rate, rad/s. */
} seco_starship_vehicle;

/** Gravity, air and wind. */
typedef struct seco_starship_environment {
    double gravity;          /**< Local gravity, m/s^2. */
    double standard_gravity; /**< Converts specific impulse to exhaust velocity, m/s^2. */
    double air_density;      /**< Air density at altitude zero, kg/m^3. */
    double scale_height;     /**< The height over which density falls by a factor of e, m. 0 keeps density constant. */
    double wind;             /**< Known steady wind toward positive downrange, m/s. */
} seco_starship_environment;

/** Starship's state. */
typedef struct seco_starship_state {
    double mass;                /**< Total mass, kg. */
    double altitude;            /**< Altitude, m. */
    double downrange;           /**< Horizontal position, m. */
    double vertical_velocity;   /**< Rate of climb, m/s. */
    double horizontal_velocity; /**< Velocity toward positive downrange, m/s. */
    double tilt;                /**< Angle of the body from the vertical, rad. Whole turns make no difference. */
    double tilt_rate;           /**< Rate of tilt, rad/s. */
} seco_starship_state;

/** The state to reach at touchdown. */
typedef struct seco_starship_target {
    double altitude;            /**< Altitude, m. */
    double downrange;           /**< Horizontal position, m. */
    double vertical_velocity;   /**< Rate of climb, m/s. */
    double horizontal_velocity; /**< Velocity toward positive downrange, m/s. */
    double tilt;                /**< Angle of the body from the vertical, rad. */
    double tilt_rate;           /**< Rate of tilt, rad/s. */
} seco_starship_target;

/** The terminal descent: its trigger, and the limits that hold below it. */
typedef struct seco_starship_descent {
    double trigger_altitude; /**< The altitude at which it begins, from the same datum as the others, m. */
    double glideslope;       /**< Half-angle of a cone about the vertical with its apex at the target, rad. */
    double max_speed;        /**< Greatest speed over the ground, m/s. */
    double max_tilt;         /**< Greatest tilt, rad. */
    double max_tilt_rate;    /**< Greatest tilt rate, rad/s. */
    double max_gimbal;       /**< Greatest gimbal angle, rad. */
} seco_starship_descent;

/** A window for the ignition altitude. Equal bounds pin it. */
typedef struct seco_starship_ignition {
    int32_t enabled;     /**< Whether the window applies, 0 or 1. */
    double min_altitude; /**< Lowest ignition altitude, m. */
    double max_altitude; /**< Highest ignition altitude, m. */
} seco_starship_ignition;

/** The time grid. Intervals are equally long within a phase, and number at most 511 in all. */
typedef struct seco_starship_grid {
    int32_t coast;            /**< Intervals in the coast. */
    int32_t high_thrust;      /**< Intervals in the high-thrust burn. The last holds the controls for downselection. */
    int32_t low_thrust;       /**< Intervals in the low-thrust burn. */
    int32_t terminal_descent; /**< Intervals in the terminal descent. */
    /** Shortest interval, s. A replan may go shorter in the phase it starts in. 0 is no bound. */
    double min_interval;
    double max_interval;      /**< Longest interval, s. 0 is no bound. */
} seco_starship_grid;

/** Shares of the actuators' range that plans leave unused, each from 0 to less than 1. */
typedef struct seco_starship_margins {
    double thrust;      /**< The least thrust is raised, and the greatest lowered, by this share of itself. */
    double gimbal;      /**< Each gimbal angle limit is lowered by this share. */
    double gimbal_rate; /**< The gimbal rate limit is lowered by this share. */
} seco_starship_margins;

/** The errors that a plan may have when flown open loop. */
typedef struct seco_starship_tolerances {
    double touchdown_position;  /**< Distance from the target, m. */
    double touchdown_velocity;  /**< Velocity error at touchdown, m/s. */
    double touchdown_tilt;      /**< Tilt error at touchdown, rad. */
    double touchdown_tilt_rate; /**< Tilt-rate error at touchdown, rad/s. */
    double path_position;       /**< Excess over the trigger, ground and glideslope limits, m. */
    double path_speed;          /**< Excess over the speed limit, m/s. */
    double path_tilt;           /**< Excess over the tilt limit, rad. */
    double path_tilt_rate;      /**< Excess over the tilt-rate limit, rad/s. */
} seco_starship_tolerances;

/** The capacity in angles. */
#define SECO_AERO_MAX_ANGLES 16
/** The capacity in speeds. */
#define SECO_AERO_MAX_SPEEDS 8

/**
 * Axial and normal force coefficients against angle of attack and airspeed. They are interpolated by cubics with a
 * continuous slope, and keep the edge's value outside the table.
 */
typedef struct seco_aero_table {
    int32_t angle_count;                 /**< Angles in use. 0 turns the table off. */
    int32_t speed_count;                 /**< Speeds in use. */
    /** Increasing angles of attack, rad. 0 is nose first, and a half turn tail first. */
    double angles[SECO_AERO_MAX_ANGLES];
    double speeds[SECO_AERO_MAX_SPEEDS]; /**< Increasing airspeeds, m/s. */
    /** Coefficients along the body, in a row for each angle. */
    double axial[SECO_AERO_MAX_ANGLES][SECO_AERO_MAX_SPEEDS];
    /** Coefficients across the body, in a row for each angle. */
    double normal[SECO_AERO_MAX_ANGLES][SECO_AERO_MAX_SPEEDS];
} seco_aero_table;

/** A Starship landing, in SI units and radians. */
typedef struct seco_starship_problem {
    size_t size;
    seco_starship_vehicle vehicle;          /**< Mass, geometry and actuators. */
    seco_starship_environment environment;  /**< Gravity, air and wind. */
    seco_starship_state initial;            /**< The state at the start of the coast, at time zero. */
    seco_starship_target target;            /**< The state to reach at touchdown. */
    seco_starship_descent terminal_descent; /**< The limits that the trigger altitude switches on. */
    seco_starship_ignition ignition;        /**< An optional window for the ignition altitude. */
    seco_starship_grid grid;                /**< Intervals, at most 511 in all, and bounds on their length. */
    seco_starship_margins margins;          /**< Actuator range left unused, for the tracking controller. */
    seco_starship_tolerances tolerances;    /**< The errors that a plan may have when flown open loop. */
    seco_aero_table aerodynamics;           /**< An optional table in place of the vehicle's two coefficients. */
    /** Distance above or below the target at touchdown, m. 0 stands for 0.1 m. Since 0.2. */
    double tolerances_touchdown_height;
    /** Velocity error on first meeting the ground, m/s. 0 stands for 0.5 m/s. Since 0.2. */
    double tolerances_contact_speed;
} seco_starship_problem;

/** A moment of flight: a node of a plan, a sample of one, or the present moment to replan from. */
typedef struct seco_starship_point {
    size_t size;
    double time;               /**< Time, s. A solve starts at zero, and a replan at the time it is given. */
    seco_starship_phase phase; /**< The phase flown from this moment on. */
    seco_hold hold;            /**< How the controls vary from this moment on. A replan ignores it. */
    seco_starship_state state; /**< The state. */
    double thrust;             /**< Thrust of all lit engines, N. */
    double gimbal;             /**< Gimbal angle from the body's axis, rad. */
} seco_starship_point;

/** Fills in the landing of the SeCO paper's "Numerical results" section. Threads: any. */
seco_error seco_starship_defaults(seco_starship_problem *problem);

/** Checks the problem and gives the bytes that its grid needs, a multiple of the alignment. Threads: any. */
seco_error seco_starship_workspace_size(const seco_starship_problem *problem, size_t *bytes, seco_fault *fault);

/** Lays out `bytes` of memory for the problem, forgetting any plan. Null settings are the defaults. Threads: writer. */
seco_error seco_starship_setup(seco_workspace *workspace, size_t bytes, const seco_starship_problem *problem,
                               const seco_settings *settings, seco_fault *fault);

/**
 * Replaces the problem, keeps the plan and abandons a running solve. The interval counts must stay. To divert, update
 * the target and replan. Threads: writer.
 */
seco_error seco_starship_update(seco_workspace *workspace, const seco_starship_problem *problem, seco_fault *fault);

/**
 * Begins to plan the rest of the flight from `now`, warm-started from the last good plan if there is one, and abandons
 * a running solve. Follow it with seco_step or seco_finish. Threads: writer.
 */
seco_error seco_starship_begin_replan(seco_workspace *workspace, const seco_starship_point *now, seco_fault *fault);

/** Reads one of the last good plan's node_count nodes. Threads: reader. */
seco_error seco_starship_get_node(const seco_workspace *workspace, int32_t index, seco_starship_point *node);

/** Reads the last good plan at a finite `time` in seconds, clamped to the plan's span. Threads: reader. */
seco_error seco_starship_sample(const seco_workspace *workspace, double time, seco_starship_point *point);

/** Checks the problem and gives the bytes of a workspace for tracking it, a multiple of the alignment. Threads: any. */
seco_error seco_starship_tracker_size(const seco_starship_problem *problem, size_t *bytes, seco_fault *fault);

/**
 * Readies a flight from near the problem's initial state. The state in `noise` is the standard deviation of each number
 * of a fix. Null tracking is the defaults. Read and configure this workspace as any other, but leave its updates and
 * solves to the tracker. Threads: writer.
 */
seco_error seco_starship_tracker_setup(seco_workspace *workspace, size_t bytes, const seco_starship_problem *problem,
                                       const seco_starship_point *noise, const seco_tracking *tracking,
                                       seco_fault *fault);

/**
 * Replaces the problem and has the flight replanned: for a new site, or with fewer engines after a failure. The
 * interval counts must stay. Threads: writer.
 */
seco_error seco_starship_tracker_update(seco_workspace *workspace, const seco_starship_problem *problem,
                                        seco_fault *fault);

/**
 * One control cycle at `time`, which must be finite and not go back. `fix` is a state and its time, or null; the first
 * also gives the controls at which the actuators stand. A bad fix is only reported in `health`. `command` receives the
 * phase, the estimated state and the controls to command. Threads: writer.
 */
seco_error seco_starship_track(seco_workspace *workspace, double time, const seco_starship_point *fix,
                               seco_starship_point *command, seco_health *health);

/**
 * Optional. Does now the planning that the next cycle's call would begin with, which makes that call quick and changes
 * no command. `health` may be null. Threads: writer.
 */
seco_error seco_starship_look_ahead(seco_workspace *workspace, seco_health *health);

/**
 * Reads what the tracker asked of its latest solve, which is enough to repeat it. A cold solve's `start` is zero.
 * Threads: reader.
 */
seco_error seco_starship_get_solve(const seco_workspace *workspace, seco_starship_problem *problem,
                                   seco_settings *settings, seco_starship_point *start, int32_t *is_replan);

/* ---- Lander ----
 * A point mass over a flat or round planet. Frame: fixed to the surface and right-handed, with x up.
 */

/**
 * The lander's phases. They are flown in the order of their numbers, but any coast comes first. The three burns have
 * the same limits; their free durations let the thrust switch where it should.
 */
typedef int32_t seco_lander_phase;
enum {
    SECO_LANDER_FIRST_BURN = 0,       /**< Usually at greatest thrust. */
    SECO_LANDER_MIDDLE_BURN = 1,      /**< Usually at least thrust. */
    SECO_LANDER_LAST_BURN = 2,        /**< Usually at greatest thrust. */
    SECO_LANDER_TERMINAL_DESCENT = 3, /**< From the trigger altitude to touchdown, if enabled. */
    SECO_LANDER_COAST = 4             /**< Before ignition, if the problem allows it. */
};

/** The lander's mass and engine. */
typedef struct seco_lander_vehicle {
    double dry_mass;         /**< Mass with no propellant, kg. */
    double specific_impulse; /**< Of the net thrust, s. That is the engines' own times the cosine of their cant. */
    /** Least net thrust of all engines, N. If it equals the greatest, plans stay within 0.2% below that. */
    double min_thrust;
    double max_thrust;       /**< Greatest net thrust of all engines, N. */
} seco_lander_vehicle;

/** A vector in the surface-fixed, right-handed frame whose first axis points up. */
typedef struct seco_vector3 {
    double x; /**< The upward component. */
    double y; /**< The first horizontal component. */
    double z; /**< The second horizontal component. */
} seco_vector3;

/** The planet and its air. */
typedef struct seco_lander_environment {
    double gravity;          /**< Gravity at altitude zero, m/s^2. */
    double standard_gravity; /**< Converts specific impulse to exhaust velocity, m/s^2. */
    /** The planet's angular velocity, acting about its centre or, if it is flat, the frame's origin, rad/s. */
    seco_vector3 rotation;
} seco_lander_environment;

/** The lander's state. */
typedef struct seco_lander_state {
    double mass;           /**< Total mass, kg. */
    seco_vector3 position; /**< Position: up, then the two level axes, m. */
    seco_vector3 velocity; /**< Velocity over the ground, m/s. */
} seco_lander_state;

/** The state to reach at touchdown. */
typedef struct seco_lander_target {
    seco_vector3 position; /**< Position: up, then the two level axes, m. */
    seco_vector3 velocity; /**< Velocity, m/s. */
} seco_lander_target;

/** Limits over the whole flight. */
typedef struct seco_lander_limits {
    double max_pointing;       /**< Greatest angle of the thrust from the vertical, rad. A half turn is no limit. */
    double min_elevation;      /**< Least elevation above the target's horizon (the glideslope), rad. 0 is no limit. */
    double max_speed;          /**< Greatest speed, m/s. 0 is no limit. */
    int32_t stay_above_target; /**< Whether the altitude must stay at or above the target's, 0 or 1. */
} seco_lander_limits;

/** An optional final phase: its trigger, and further limits that hold below it. */
typedef struct seco_lander_descent {
    int32_t intervals;    /**< Intervals in the phase. 0 leaves the phase out. */
    /** The altitude at which it begins, m. A start below it climbs above it in the first burn. */
    double trigger_altitude;
    double max_pointing;  /**< Greatest angle of the thrust from the vertical, rad. A half turn is no limit. */
    double min_elevation; /**< Least elevation above the target's horizon (the glideslope), rad. 0 is no limit. */
    double max_speed;     /**< Greatest speed, m/s. 0 is no limit. */
} seco_lander_descent;

/** The time grid. Intervals are equally long within a phase, and number at most 511 in all. */
typedef struct seco_lander_grid {
    int32_t first_burn;  /**< Intervals in the first burn. */
    int32_t middle_burn; /**< Intervals in the middle burn. */
    int32_t last_burn;   /**< Intervals in the last burn. */
    /** Shortest interval of a burn, s. A replan may go shorter in the phase it starts in. 0 is no bound. */
    double min_interval;
    double max_interval; /**< Longest interval, s. 0 is no bound. */
    double flight_time;  /**< The time of touchdown, on the clock of replans, s. 0 leaves it free. */
} seco_lander_grid;

/** Shares of the engine's range that plans leave unused, each from 0 to less than 1. */
typedef struct seco_lander_margins {
    double thrust; /**< The least thrust is raised, and the greatest lowered, by this share of itself. */
} seco_lander_margins;

/** The errors that a plan may have when flown open loop. */
typedef struct seco_lander_tolerances {
    double touchdown_position; /**< Distance from the target, m. */
    double touchdown_velocity; /**< Velocity error at touchdown, m/s. */
    double path_position;      /**< Excess over the trigger, ground and glideslope limits, m. */
    double path_speed;         /**< Excess over the speed limits, m/s. */
} seco_lander_tolerances;

/** A powered descent of a point mass in three dimensions, in SI units and radians. */
typedef struct seco_lander_problem {
    size_t size;
    seco_lander_vehicle vehicle;          /**< Mass, engine and drag. */
    seco_lander_environment environment;  /**< Gravity, rotation and air. */
    seco_lander_state initial;            /**< The state at time zero. */
    seco_lander_target target;            /**< The state to reach at touchdown. */
    seco_lander_limits limits;            /**< Limits over the whole flight. */
    seco_lander_descent terminal_descent; /**< An optional altitude-triggered final phase. */
    seco_lander_grid grid;                /**< Intervals, at most 511 in all, their bounds, and the flight time. */
    seco_lander_margins margins;          /**< Thrust left unused, for the tracking controller. */
    seco_lander_tolerances tolerances;    /**< The errors that a plan may have when flown open loop. */
    double vehicle_drag_area;             /**< Drag coefficient times its reference area, m^2. Since 0.2. */
    /** Makes the planet round, with its centre this far below the frame's origin, m. 0 is flat. Since 0.2. */
    double environment_planet_radius;
    double environment_air_density;       /**< Air density at altitude zero, kg/m^3. Since 0.2. */
    /** The height over which density falls by a factor of e, m. 0 keeps density constant. Since 0.2. */
    double environment_scale_height;
    seco_vector3 environment_wind;        /**< Known steady wind: the air's velocity over the ground, m/s. Since 0.2. */
    /**
     * Greatest angle of the thrust from the vertical, rad. 0 is no limit, so give a small angle to land upright. Since
     * 0.2.
     */
    double target_max_pointing;
    /** Fastest turn of the thrust's direction, which then never jumps, rad/s. 0 is no limit. Since 0.2. */
    double limits_max_turn_rate;
    /** Fastest change of the thrust's size, which then never jumps after ignition, N/s. 0 is no limit. Since 0.2. */
    double limits_max_throttle_rate;
    double limits_max_acceleration;       /**< Greatest thrust over mass, m/s^2. 0 is no limit. Since 0.2. */
    /** Distance above or below the target at touchdown, m. 0 stands for 0.1 m. Since 0.2. */
    double tolerances_touchdown_height;
    /** Velocity error on first meeting the ground, m/s. 0 stands for 0.5 m/s. Since 0.2. */
    double tolerances_contact_speed;
    /** Whether the solver chooses when to ignite, 0 or 1. If not, the engine burns from time zero. Since 0.2. */
    int32_t initial_may_coast;
    /** Where the thrust points at ignition, as a vector of any length. Zeros leave it free. Since 0.2. */
    seco_vector3 initial_thrust_direction;
} seco_lander_problem;

/** A moment of flight: a node of a plan, a sample of one, or the present moment to replan from. */
typedef struct seco_lander_point {
    size_t size;
    double time;             /**< Time, s. A solve starts at zero, and a replan at the time it is given. */
    seco_lander_phase phase; /**< The phase flown from this moment on. */
    seco_hold hold;          /**< How the thrust varies from this moment on. A replan ignores it. */
    seco_lander_state state; /**< The state. */
    seco_vector3 thrust;     /**< Net thrust, N. */
} seco_lander_point;

/**
 * Fills in the Mars landing of Acikmese and Ploen (2007) with no path limit and a free flight time. The dry mass is 100
 * kg below theirs, so that the propellant load does not bind. Threads: any.
 */
seco_error seco_lander_defaults(seco_lander_problem *problem);

/** As seco_starship_workspace_size. Threads: any. */
seco_error seco_lander_workspace_size(const seco_lander_problem *problem, size_t *bytes, seco_fault *fault);

/** As seco_starship_setup. Threads: writer. */
seco_error seco_lander_setup(seco_workspace *workspace, size_t bytes, const seco_lander_problem *problem,
                             const seco_settings *settings, seco_fault *fault);

/** As seco_starship_update. Threads: writer. */
seco_error seco_lander_update(seco_workspace *workspace, const seco_lander_problem *problem, seco_fault *fault);

/** As seco_starship_begin_replan. Threads: writer. */
seco_error seco_lander_begin_replan(seco_workspace *workspace, const seco_lander_point *now, seco_fault *fault);

/** As seco_starship_get_node. Threads: reader. */
seco_error seco_lander_get_node(const seco_workspace *workspace, int32_t index, seco_lander_point *node);

/** As seco_starship_sample. Threads: reader. */
seco_error seco_lander_sample(const seco_workspace *workspace, double time, seco_lander_point *point);

/** As seco_starship_tracker_size. Threads: any. */
seco_error seco_lander_tracker_size(const seco_lander_problem *problem, size_t *bytes, seco_fault *fault);

/** As seco_starship_tracker_setup. Threads: writer. */
seco_error seco_lander_tracker_setup(seco_workspace *workspace, size_t bytes, const seco_lander_problem *problem,
                                     const seco_lander_point *noise, const seco_tracking *tracking, seco_fault *fault);

/** As seco_starship_tracker_update. Threads: writer. */
seco_error seco_lander_tracker_update(seco_workspace *workspace, const seco_lander_problem *problem, seco_fault *fault);

/** As seco_starship_track. Threads: writer. */
seco_error seco_lander_track(seco_workspace *workspace, double time, const seco_lander_point *fix,
                             seco_lander_point *command, seco_health *health);

/** As seco_starship_look_ahead. Threads: writer. */
seco_error seco_lander_look_ahead(seco_workspace *workspace, seco_health *health);

/** As seco_starship_get_solve. Threads: reader. */
seco_error seco_lander_get_solve(const seco_workspace *workspace, seco_lander_problem *problem, seco_settings *settings,
                                 seco_lander_point *start, int32_t *is_replan);

/* ---- Rocket ----
 * A rigid body over a flat planet, with its phases given as data. The ground frame is right-handed, with x up. The
 * body's x axis runs from the engine to the nose.
 */

/** A rocket's mass, geometry and actuators. Its vectors are along the body's axes. */
typedef struct seco_rocket_vehicle {
    double dry_mass;               /**< Mass with no propellant, kg. */
    double specific_impulse;       /**< Specific impulse, s. */
    seco_vector3 inertia;          /**< The part of the principal moments of inertia that is constant, kg m^2. */
    seco_vector3 inertia_per_mass; /**< The part of them that is multiplied by the total mass, m^2. */
    double thrust_arm;             /**< From the centre of mass back to the gimbal hinge, m. */
    double engine_min_thrust;      /**< Least thrust of one engine, N. */
    double engine_max_thrust;      /**< Greatest thrust of one engine, N. */
    double max_throttle_rate;      /**< Greatest rate of change of one engine's thrust, N/s. 0 is no limit. */
    double max_gimbal;             /**< Greatest angle of the thrust from the body's axis, rad. */
    double max_gimbal_rate;        /**< Greatest gimbal rate, in any direction, rad/s. 0 is no limit. */
    /** Greatest torque of the attitude thrusters about each axis, or 0 where there are none, N m. They burn nothing. */
    seco_vector3 max_torque;
    double reference_area;         /**< Aerodynamic reference area, m^2. */
    double axial_coefficient;      /**< Force coefficient along the body. */
    double normal_coefficient;     /**< Force coefficient across the body. */
    seco_vector3 boresight;        /**< The direction in which a sensor looks, of any length. */
} seco_rocket_vehicle;

/** Gravity, air and wind. */
typedef struct seco_rocket_environment {
    double gravity;          /**< Local gravity, m/s^2. */
    double standard_gravity; /**< Converts specific impulse to exhaust velocity, m/s^2. */
    double air_density;      /**< Air density at altitude zero, kg/m^3. */
    double scale_height;     /**< The height over which density falls by a factor of e, m. 0 keeps density constant. */
    seco_vector3 wind;       /**< Known steady wind: up, then the two level axes, m/s. */
} seco_rocket_environment;

/** A Hamilton quaternion that turns body vectors into ground vectors. It and its negative mean the same. */
typedef struct seco_quaternion {
    double w; /**< The scalar part. */
    double x; /**< The part along the first axis. */
    double y; /**< The part along the second axis. */
    double z; /**< The part along the third axis. */
} seco_quaternion;

/** A rocket's state. */
typedef struct seco_rocket_state {
    double mass;              /**< Total mass, kg. */
    seco_vector3 position;    /**< Position: up, then the two level axes, m. */
    seco_vector3 velocity;    /**< Velocity over the ground, m/s. */
    seco_quaternion attitude; /**< A unit quaternion, w first, that turns body vectors into ground vectors. */
    seco_vector3 body_rate;   /**< Angular velocity about the body's axes, rad/s. */
} seco_rocket_state;

/** The position and velocity to reach at touchdown. */
typedef struct seco_rocket_target {
    seco_vector3 position; /**< Position: up, then the two level axes, m. The path never goes below it. */
    seco_vector3 velocity; /**< Velocity, m/s. */
} seco_rocket_target;

/** A stretch of flight with one count of engines and one set of limits. The solver chooses its duration. */
typedef struct seco_rocket_phase {
    char name[48];        /**< What results call it. The solver does not read it. */
    int32_t engines;      /**< Engines lit. 0 is a coast. */
    /** Equally long intervals of the grid, at most 511 in all phases. 0 leaves their number to the solver. */
    int32_t intervals;
    double min_duration;  /**< Shortest duration, s. */
    double max_duration;  /**< Longest duration, s. 0 is no limit. */
    double aero_arm;      /**< From the centre of mass toward the nose, to the centre of pressure, m. */
    /** Earlier phases stay above this altitude, and this and later ones below, m. 0 is no trigger. */
    double begins_at_altitude;
    double max_tilt;      /**< Greatest angle of the body from the vertical, rad. 0 is no limit. */
    double max_body_rate; /**< Greatest size of the body rate, rad/s. 0 is no limit. */
    double max_speed;     /**< Greatest speed over the ground, m/s. 0 is no limit. */
    double min_elevation; /**< Least elevation above the target's horizon (the glideslope), rad. */
    double max_gimbal;    /**< Greatest gimbal angle, if less than the vehicle's, rad. 0 leaves the vehicle's. */
    double max_sight;     /**< Greatest angle between the boresight and the line to the target, rad. 0 is no limit. */
} seco_rocket_phase;

/** Shares of the actuators' range that plans leave unused, each from 0 to less than 1. */
typedef struct seco_rocket_margins {
    double thrust;        /**< The least thrust is raised, and the greatest lowered, by this share of itself. */
    double throttle_rate; /**< The throttle rate limit is lowered by this share. */
    double gimbal;        /**< Each gimbal angle limit is lowered by this share. */
    double gimbal_rate;   /**< The gimbal rate limit is lowered by this share. */
    double torque;        /**< Each thruster's greatest torque is lowered by this share. */
} seco_rocket_margins;

/** The errors that a plan may have when flown open loop. */
typedef struct seco_rocket_tolerances {
    double touchdown_position;  /**< Distance from the target, m. */
    double touchdown_height;    /**< Distance above or below the target at touchdown, m. */
    double touchdown_velocity;  /**< Velocity error at touchdown, m/s. */
    double contact_speed;       /**< Velocity error on first meeting the ground, m/s. */
    double touchdown_tilt;      /**< Tilt at touchdown, rad. */
    double touchdown_body_rate; /**< Body rate at touchdown, rad/s. Roll counts only if there are roll thrusters. */
    double path_position;       /**< Excess over the trigger, ground and glideslope limits, m. */
    double path_speed;          /**< Excess over the speed limits, m/s. */
    double path_tilt;           /**< Excess over the tilt limits, rad. */
    double path_body_rate;      /**< Excess over the body rate limits, rad/s. */
    double path_sight;          /**< Excess over the line-of-sight limits, rad. */
} seco_rocket_tolerances;

/** A deflection of the thrust. Its size is the angle from the body's axis. */
typedef struct seco_vector2 {
    double y; /**< Toward the body's y axis. */
    double z; /**< Toward the body's z axis. */
} seco_vector2;

/** The capacity in phases. */
#define SECO_ROCKET_MAX_PHASES 8

/** The landing of a gimballed rocket in three dimensions, in SI units and radians. */
typedef struct seco_rocket_problem {
    size_t size;
    seco_rocket_vehicle vehicle;                     /**< Mass, geometry and actuators. */
    seco_rocket_environment environment;             /**< Gravity, air and wind. */
    seco_rocket_state initial;                       /**< The state at time zero. */
    /** Whether the solver chooses the initial attitude, and ignores the one given, 0 or 1. */
    int32_t initial_free_attitude;
    /** Where to touch down: upright, at any roll angle, with the gimbal centred. */
    seco_rocket_target target;
    int32_t phase_count;                             /**< Phases in use. */
    seco_rocket_phase phase[SECO_ROCKET_MAX_PHASES]; /**< The phases, in the order flown. */
    seco_rocket_margins margins;                     /**< Actuator range left unused, for the tracking controller. */
    seco_rocket_tolerances tolerances;               /**< The errors that a plan may have when flown open loop. */
    /** An optional table in place of the vehicle's two coefficients. */
    seco_aero_table aerodynamics;
} seco_rocket_problem;

/** A moment of flight: a node of a plan, a sample of one, or the present moment to replan from. */
typedef struct seco_rocket_point {
    size_t size;
    double time;             /**< Time, s. A solve starts at zero, and a replan at the time it is given. */
    int32_t phase;           /**< The index of the phase flown from this moment on. */
    seco_hold hold;          /**< How the controls vary from this moment on. A replan ignores it. */
    seco_rocket_state state; /**< The state. */
    double thrust;           /**< Thrust of all lit engines, N. */
    seco_vector2 gimbal;     /**< The thrust's deflection from the body's axis, rad. */
    seco_vector3 torque;     /**< Torque of the attitude thrusters, N m. */
} seco_rocket_point;

/** Fills in the usual tolerances, and zero for everything else. Threads: any. */
seco_error seco_rocket_defaults(seco_rocket_problem *problem);

/** As seco_starship_workspace_size. Threads: any. */
seco_error seco_rocket_workspace_size(const seco_rocket_problem *problem, size_t *bytes, seco_fault *fault);

/** As seco_starship_setup. Threads: writer. */
seco_error seco_rocket_setup(seco_workspace *workspace, size_t bytes, const seco_rocket_problem *problem,
                             const seco_settings *settings, seco_fault *fault);

/** As seco_starship_update. Threads: writer. */
seco_error seco_rocket_update(seco_workspace *workspace, const seco_rocket_problem *problem, seco_fault *fault);

/** As seco_starship_begin_replan. Threads: writer. */
seco_error seco_rocket_begin_replan(seco_workspace *workspace, const seco_rocket_point *now, seco_fault *fault);

/** As seco_starship_get_node. Threads: reader. */
seco_error seco_rocket_get_node(const seco_workspace *workspace, int32_t index, seco_rocket_point *node);

/** As seco_starship_sample. Threads: reader. */
seco_error seco_rocket_sample(const seco_workspace *workspace, double time, seco_rocket_point *point);

/** As seco_starship_tracker_size. Threads: any. */
seco_error seco_rocket_tracker_size(const seco_rocket_problem *problem, size_t *bytes, seco_fault *fault);

/** As seco_starship_tracker_setup. Threads: writer. */
seco_error seco_rocket_tracker_setup(seco_workspace *workspace, size_t bytes, const seco_rocket_problem *problem,
                                     const seco_rocket_point *noise, const seco_tracking *tracking, seco_fault *fault);

/** As seco_starship_tracker_update. Threads: writer. */
seco_error seco_rocket_tracker_update(seco_workspace *workspace, const seco_rocket_problem *problem, seco_fault *fault);

/** As seco_starship_track. Threads: writer. */
seco_error seco_rocket_track(seco_workspace *workspace, double time, const seco_rocket_point *fix,
                             seco_rocket_point *command, seco_health *health);

/** As seco_starship_look_ahead. Threads: writer. */
seco_error seco_rocket_look_ahead(seco_workspace *workspace, seco_health *health);

/** As seco_starship_get_solve. Threads: reader. */
seco_error seco_rocket_get_solve(const seco_workspace *workspace, seco_rocket_problem *problem, seco_settings *settings,
                                 seco_rocket_point *start, int32_t *is_replan);

/* clang-format on */
/* End generated */

/**
 * The attitude that an upright body reaches by turns about its own x, y and x axes, as `attitude_deg` in a scenario
 * gives it. The angles are in radians, and at most 100 in size. Threads: any.
 */
seco_error seco_attitude_from_angles(double heading, double tilt, double roll, seco_quaternion *attitude);

/**
 * Takes engines out of the workspace's problem for good, and begins a replan from `now`, whose thrust is that of the
 * engines that still run. No phase then lights more engines than are left. A later update must give the lower counts
 * too. Threads: writer.
 */
seco_error seco_starship_begin_engine_failure(seco_workspace *workspace, const seco_starship_point *now,
                                              int32_t engines_lost, seco_fault *fault);

/** As seco_starship_begin_engine_failure. A rocket has as many engines as its busiest phase. Threads: writer. */
seco_error seco_rocket_begin_engine_failure(seco_workspace *workspace, const seco_rocket_point *now,
                                            int32_t engines_lost, seco_fault *fault);

#ifdef __cplusplus
}
#endif

#endif
