"""Closed-loop flight with one call in each control cycle."""

import ctypes
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from . import _library, _shared
from ._errors import InputError
from ._keys import as_real
from ._layouts import SETTINGS, Layout, optional_number
from ._library import Buffer
from ._planner import Planner
from ._scenario import Scenario, Source
from ._values import TABLE, Values, flatten
from ._workspace import submit

TRACKING = Layout(
    ctypes.sizeof(_shared.Tracking),
    optional_number(_shared.Tracking, "cycle", "_s"),
    optional_number(_shared.Tracking, "engine_lag", "_s"),
    optional_number(_shared.Tracking, "throttle_rate"),
    optional_number(_shared.Tracking, "steering_lag", "_s"),
    optional_number(_shared.Tracking, "steering_rate", "_deg_s"),
    optional_number(_shared.Tracking, "other_lag", "_s"),
    optional_number(_shared.Tracking, "thrust_error"),
    optional_number(_shared.Tracking, "misalignment", "_deg"),
    optional_number(_shared.Tracking, "drag_error"),
    optional_number(_shared.Tracking, "wind_error", "_m_s"),
    optional_number(_shared.Tracking, "gusts", "_m_s"),
    optional_number(_shared.Tracking, "replan_period", "_s"),
    optional_number(_shared.Tracking, "slice_iterations"),
)


@dataclass(frozen=True)
class Health:
    """What a tracker commands besides the controls, and how the flight is going."""

    engines: int
    """How many to have lit."""

    conditions: frozenset[str]
    """What is out of the ordinary, such as "off_course" or "fix_stale"."""

    solves: int
    plans: int
    """Those of the solves whose plans have been flown."""

    strain: float
    """The effort foreseen for following the plan. Above 1 the vehicle is off course."""

    thrust_error: float
    """By what share thrust over mass is estimated to exceed the scenario's."""

    wind_m_s: tuple[float, float]
    """The estimated steady wind beyond the scenario's, along the level axes."""


class Tracker(Planner):
    """Flies a scenario: it plans, estimates the state, follows the plan, and replans when that pays.

    `noise` has the standard deviation of each state in a fix, by the keys of a sample; those left out are exact. `tracking` says how
    the actuators respond and how wrong the model may be. Times of plans count from the first fix.
    """

    def __init__(
        self,
        scenario: Source,
        overrides: Mapping[str, Any] | None = None,
        *,
        noise: Mapping[str, Any],
        tracking: Mapping[str, Any] | None = None,
    ) -> None:
        read = Scenario.read(scenario, overrides)
        super().__init__(read, "tracker_size")
        memory = self._workspace.address, ctypes.c_size_t(self._workspace.size)
        loop = TRACKING.write(TRACKING.filled_by("tracking_defaults"), _given(TRACKING, {"tracking": tracking or {}}))
        blame = [read.vehicle.problem, TRACKING]
        submit(f"{self._vehicle}_tracker_setup", *memory, read.problem(), self._noise(noise), loop, blame=blame)
        submit("configure", self._workspace.address, read.settings(), blame=[SETTINGS])

    def track(self, time_s: float, fix: Mapping[str, Any] | None) -> tuple[dict[str, Any], Health]:
        """One control cycle. Gives the command, which is a sample with the estimated state and the controls to send, and the health.

        `fix` is navigation's state by the keys of a sample, or None. Its `time_s` is now unless given. The first fix also gives the
        controls at which the actuators stand. A fix that is stale, wild or not finite is passed over, and reported in the health.
        """
        time = as_real(time_s)
        if time is None:
            raise InputError("time_s", f"must be a number, not {time_s!r}")
        with self._lock:
            command, health = self._point.blank(), _shared.Health()
            given = None if fix is None else self._fix(time, fix)
            error = _library.call(f"{self._vehicle}_track", self._workspace.address, ctypes.c_double(time), given, command, health)
            if error == _shared.ERROR["invalid_input"]:
                raise InputError("time_s", "must be a finite number of at most 4e9 in size, and must not go back")
            _library.require(error)
            conditions = frozenset(name for name, bit in _shared.CONDITIONS.items() if health.conditions & bit)
            wind = health.wind_y, health.wind_z
            return self._point.read(command), Health(
                health.engines, conditions, health.solves, health.plans, health.strain, health.thrust_error, wind
            )

    def update(self, changes: Mapping[str, Any]) -> None:
        """Changes keys of the scenario and has the flight replanned: for a new site, or with fewer engines after a failure."""
        self._change("tracker_update", changes)

    def _states(self) -> list[str]:
        """A state is what a scenario gives an initial value."""
        return [key.name for key in self._point.keys if f"initial.{key.name}" in self._scenario.vehicle.problem.names]

    def _noise(self, noise: Mapping[str, Any]) -> Buffer:
        given = _given(self._point, noise)
        for name in given.keys() - self._states():
            raise InputError(name, f"has no noise level; give those of {', '.join(self._states())}")
        return self._point.write(self._point.blank(), given)

    def _fix(self, time: float, fix: Mapping[str, Any]) -> Buffer:
        values = Values(self._point.names, finite=False)
        for name, content in [("time_s", time), *flatten(fix)]:
            values.assign(name, content)
        values.require(self._states())
        return self._point.write(self._point.blank(), values.given)


def _given(layout: Layout, tables: Mapping[str, Any]) -> dict[str, Any]:
    values = Values(layout.names)
    for name, content in flatten(tables):
        if content is not TABLE or name in layout.names:
            values.assign(name, content)
    return values.given
