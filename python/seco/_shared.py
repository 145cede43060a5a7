"""Generated from the vehicles' declarations. Do not edit."""

import ctypes

from ._library import Sized

ERROR = {
    "ok": 0,
    "null": 1,
    "struct_size": 2,
    "invalid_input": 3,
    "misaligned": 4,
    "short_workspace": 5,
    "not_set_up": 6,
    "wrong_vehicle": 7,
    "not_running": 8,
    "no_plan": 9,
    "index": 10,
    "cpu": 11,
    "resources": 12,
}

STATUS = {
    "unsolved": 0,
    "running": 1,
    "converged": 2,
    "infeasible": 3,
    "iteration_limit": 4,
    "time_limit": 5,
    "numerical_error": 6,
    "best_effort": 7,
}

LIMIT = {
    "none": 0,
    "propellant": 1,
    "touchdown_position": 2,
    "touchdown_velocity": 3,
    "touchdown_tilt": 4,
    "touchdown_tilt_rate": 5,
    "trigger_altitude": 6,
    "ground": 7,
    "glideslope": 8,
    "speed": 9,
    "tilt": 10,
    "tilt_rate": 11,
    "thrust": 12,
    "gimbal": 13,
    "gimbal_rate": 14,
    "ignition_altitude": 15,
    "pointing": 16,
    "interval": 17,
    "flight_time": 18,
    "touchdown_height": 19,
    "contact_speed": 20,
    "throttle_rate": 21,
    "turn_rate": 22,
    "acceleration": 23,
    "ignition_direction": 24,
    "touchdown_pointing": 25,
    "body_rate": 30,
    "touchdown_body_rate": 31,
    "sight": 32,
    "torque": 33,
    "duration": 34,
    "attitude_length": 35,
}

SOLVERS = {
    "pipg": 1,
    "active_set": 2,
    "interior_point": 4,
}

PROFILE = {
    "default": 0,
    "paper": 1,
}

HOLD = {
    "first_order": 0,
    "zero_order": 1,
}

CONDITIONS = {
    "no_plan": 1,
    "solving": 2,
    "solve_failed": 4,
    "best_effort": 8,
    "off_course": 16,
    "fix_repeated": 32,
    "fix_stale": 64,
    "fix_invalid": 128,
    "final_descent": 256,
    "finished": 512,
}

CAUSES = {
    "propellant": "propellant is short by {}",
    "touchdown_position": "the target is {} out of reach",
    "touchdown_velocity": "no soft landing: at best {}",
    "touchdown_tilt": "the touchdown tilt is off by {}",
    "touchdown_tilt_rate": "the touchdown tilt rate is off by {}",
    "trigger_altitude": "the path is on the wrong side of the trigger altitude by {}",
    "ground": "the path is below the target by {}",
    "glideslope": "the path is outside the glideslope cone by {}",
    "speed": "the speed limit is exceeded by {}",
    "tilt": "the tilt limit is exceeded by {}",
    "tilt_rate": "the tilt-rate limit is exceeded by {}",
    "thrust": "the thrust is outside its bounds by {}",
    "gimbal": "the gimbal limit is exceeded by {}",
    "gimbal_rate": "the gimbal travels further than its rate allows by {}",
    "ignition_altitude": "ignition is outside its window by {}",
    "pointing": "the thrust is outside its pointing cone by {}",
    "interval": "an interval is outside the grid's bounds by {}",
    "flight_time": "the flight time is off by {}",
    "touchdown_height": "the touchdown height is off by {}",
    "contact_speed": "the ground is met too fast by {}",
    "throttle_rate": "the thrust changes faster than its rate allows by {}",
    "turn_rate": "the thrust turns further than its rate allows by {}",
    "acceleration": "the acceleration limit is exceeded by {}",
    "ignition_direction": "the thrust is off its direction at ignition by {}",
    "touchdown_pointing": "the thrust is outside its pointing cone at touchdown by {}",
    "body_rate": "the body-rate limit is exceeded by {}",
    "touchdown_body_rate": "the body is turning at touchdown by {}",
    "sight": "the target is out of sight by {}",
    "torque": "the torque limit is exceeded by {}",
    "duration": "a phase's duration is outside its bounds by {}",
    "attitude_length": "the free attitude is not of unit length by {}",
}


class Fault(Sized):
    size: int
    field: bytes
    reason: bytes
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("field", ctypes.c_char * 64),
        ("reason", ctypes.c_char * 184),
    ]


class Report(Sized):
    size: int
    status: int
    has_new_plan: int
    outer_iterations: int
    inner_iterations: int
    node_count: int
    check_count: int
    history_count: int
    unmet_limit: int
    unmet_excess: float
    start_limit: int
    start_excess: float
    propellant: float
    optimality: float
    solvers: int
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("status", ctypes.c_int32),
        ("has_new_plan", ctypes.c_int32),
        ("outer_iterations", ctypes.c_int32),
        ("inner_iterations", ctypes.c_int32),
        ("node_count", ctypes.c_int32),
        ("check_count", ctypes.c_int32),
        ("history_count", ctypes.c_int32),
        ("unmet_limit", ctypes.c_int32),
        ("unmet_excess", ctypes.c_double),
        ("start_limit", ctypes.c_int32),
        ("start_excess", ctypes.c_double),
        ("propellant", ctypes.c_double),
        ("optimality", ctypes.c_double),
        ("solvers", ctypes.c_int32),
    ]


class Check(Sized):
    size: int
    limit: int
    passed: int
    excess: float
    tolerance: float
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("limit", ctypes.c_int32),
        ("passed", ctypes.c_int32),
        ("excess", ctypes.c_double),
        ("tolerance", ctypes.c_double),
    ]


class Iteration(Sized):
    size: int
    inner_iterations: int
    cost: float
    defect: float
    gap: float
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("inner_iterations", ctypes.c_int32),
        ("cost", ctypes.c_double),
        ("defect", ctypes.c_double),
        ("gap", ctypes.c_double),
    ]


class HeapUsage(Sized):
    size: int
    allocated: int
    collections: int
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("allocated", ctypes.c_int64),
        ("collections", ctypes.c_int64),
    ]


class Settings(Sized):
    size: int
    profile: int
    max_inner_iterations: int
    max_outer_iterations: int
    vector_bits: int
    deadline: float
    optimality_tolerance: float
    best_effort: int
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("profile", ctypes.c_int32),
        ("max_inner_iterations", ctypes.c_int32),
        ("max_outer_iterations", ctypes.c_int32),
        ("vector_bits", ctypes.c_int32),
        ("deadline", ctypes.c_double),
        ("optimality_tolerance", ctypes.c_double),
        ("best_effort", ctypes.c_int32),
    ]


class Tracking(Sized):
    size: int
    cycle: float
    engine_lag: float
    throttle_rate: float
    steering_lag: float
    steering_rate: float
    other_lag: float
    thrust_error: float
    misalignment: float
    drag_error: float
    wind_error: float
    gusts: float
    replan_period: float
    slice_iterations: int
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("cycle", ctypes.c_double),
        ("engine_lag", ctypes.c_double),
        ("throttle_rate", ctypes.c_double),
        ("steering_lag", ctypes.c_double),
        ("steering_rate", ctypes.c_double),
        ("other_lag", ctypes.c_double),
        ("thrust_error", ctypes.c_double),
        ("misalignment", ctypes.c_double),
        ("drag_error", ctypes.c_double),
        ("wind_error", ctypes.c_double),
        ("gusts", ctypes.c_double),
        ("replan_period", ctypes.c_double),
        ("slice_iterations", ctypes.c_int32),
    ]


class Health(Sized):
    size: int
    engines: int
    conditions: int
    solves: int
    plans: int
    strain: float
    thrust_error: float
    wind_y: float
    wind_z: float
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("engines", ctypes.c_int32),
        ("conditions", ctypes.c_int32),
        ("solves", ctypes.c_int32),
        ("plans", ctypes.c_int32),
        ("strain", ctypes.c_double),
        ("thrust_error", ctypes.c_double),
        ("wind_y", ctypes.c_double),
        ("wind_z", ctypes.c_double),
    ]
