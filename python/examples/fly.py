"""Flies a rocket-6dof scenario in closed loop against a SciPy simulator without air, and plots it in flight.png.

Usage: python3 fly.py [SCENARIO]
"""

import sys
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import seco
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

CYCLE_S = 0.02
LAGS_S = np.array([0.1, 0.05, 0.05, 0.05, 0.05, 0.05])  # thrust, gimbal and torque, as the tracker assumes by default
THRUST_SHARE = 0.98  # the engine is weaker than the tracker is told
NOISE: dict[str, Any] = {
    "mass_kg": 0.1,
    "position_m": [0.05] * 3,
    "velocity_m_s": [0.02] * 3,
    "attitude": [5e-4] * 4,
    "body_rate_deg_s": [0.1] * 3,
}
MARGINS = {"thrust": 0.05, "throttle_rate": 0.15, "gimbal": 0.15, "gimbal_rate": 0.15, "torque": 0.15}

scenario = seco.load(sys.argv[1]) if len(sys.argv) > 1 else seco.example("hopper")
scenario.setdefault("margins", MARGINS)
vehicle, planet, target = scenario["vehicle"], scenario["environment"], np.array(scenario["target"]["position_m"])


def split(x: Any) -> Any:
    """The states in the order of NOISE, and then the actuators."""
    return x[0], x[1:4], x[4:7], x[7:11], x[11:14], x[14:]


def controls(point: dict[str, Any]) -> Any:
    return np.hstack([point["thrust_n"], point["gimbal_deg"], point["torque_n_m"]])


def motion(_: float, x: Any, commanded: Any) -> Any:
    mass, _, velocity, q, rate, actuators = split(x)
    rate, gimbal, thrust = np.radians(rate), np.radians(actuators[1:3]), THRUST_SHARE * actuators[0]
    angle = np.hypot(*gimbal)
    force = thrust * np.hstack([np.cos(angle), gimbal * np.sinc(angle / np.pi)])
    inertia = vehicle.get("inertia_kg_m2", 0) + mass * np.array(vehicle.get("inertia_per_mass_m2", [0, 0, 0]))
    moment = np.cross([-vehicle["thrust_arm_m"], 0, 0], force) + actuators[3:] - np.cross(rate, inertia * rate)
    flow = thrust / (vehicle["specific_impulse_s"] * planet["standard_gravity_m_s2"])
    acceleration = Rotation.from_quat(np.roll(q, -1)).apply(force) / mass - [planet["gravity_m_s2"], 0, 0]
    turning = np.hstack([-q[1:] @ rate, q[0] * rate + np.cross(q[1:], rate)]) / 2
    return np.hstack([-flow, velocity, acceleration, turning, np.degrees(moment / inertia), (commanded - actuators) / LAGS_S])


# The flight begins as its plan does, with the engine already running.
guidance = seco.Guidance(scenario)
planned = guidance.solve()
if not planned.has_plan:
    sys.exit(f"{planned.status}: {planned.unmet}")
start = guidance.sample(0)
x = np.hstack([*(start[key] for key in NOISE), controls(start)])

# A slice this large ends each solve within its cycle. On a board, give what fits a cycle's spare time.
tracker = seco.Tracker(scenario, noise=NOISE, tracking={"cycle_s": CYCLE_S, "slice_iterations": 1_000_000})
random = np.random.default_rng(1)
log: list[Any] = []
for time in np.arange(0, 2 * planned.nodes["time_s"][-1] + 10, CYCLE_S):
    fix = {key: random.normal(true, deviation) for (key, deviation), true in zip(NOISE.items(), split(x))}
    command, health = tracker.track(time, fix if log else start)
    x = solve_ivp(motion, (0, CYCLE_S), x, args=(controls(command),), first_step=CYCLE_S).y[:, -1]
    log.append(np.hstack([time + CYCLE_S, x]))
    if x[1] <= target[0]:
        break
else:
    sys.exit(f"no touchdown: {health}")

mass, position, velocity, *_ = split(x)
print(f"touchdown {np.linalg.norm(position - target):.2f} m from the target, at {np.linalg.norm(velocity):.2f} m/s")
print(f"{mass - vehicle['dry_mass_kg']:.1f} kg of propellant left; plans flown: {health.plans}")

times, *states = np.transpose(log)
figure, (above, below) = plt.subplots(2, sharex=True)
above.plot(times, np.transpose(states[1:4]), label=["up", "y", "z"])
above.plot(planned.nodes["time_s"], planned.nodes["position_m"], "k.")
above.set(ylabel="position, m", title="The flight, and the nodes of the nominal plan")
above.legend()
below.plot(times, states[14], planned.nodes["time_s"], planned.nodes["thrust_n"], "k.")
below.set(xlabel="time, s", ylabel="thrust, N")
figure.savefig("flight.png")
