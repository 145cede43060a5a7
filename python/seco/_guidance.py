"""Solving and replanning."""

import ctypes
from collections.abc import Mapping
from typing import Any

from . import _shared
from ._layouts import SETTINGS
from ._planner import Planner
from ._results import Result, result_of
from ._scenario import Scenario, Source
from ._values import Values, flatten
from ._workspace import submit


def solve(scenario: Source, overrides: Mapping[str, Any] | None = None) -> Result:
    """Plans a landing from the path of a scenario file, or from a dict of the same shape.

    `overrides` replaces keys as the command's --set does, such as {"initial.mass_kg": 85}.
    """
    return Guidance(scenario, overrides).solve()


class Guidance(Planner):
    """A scenario and its last good plan, which only a verified plan replaces. The arguments are those of `solve`."""

    def __init__(self, scenario: Source, overrides: Mapping[str, Any] | None = None) -> None:
        read = Scenario.read(scenario, overrides)
        super().__init__(read, "workspace_size")
        memory = self._workspace.address, ctypes.c_size_t(self._workspace.size)
        submit(f"{self._vehicle}_setup", *memory, read.problem(), read.settings(), blame=[read.vehicle.problem, SETTINGS])

    def solve(self) -> Result:
        """Plans from the scenario's initial state, with a cold start."""
        with self._lock:
            self._workspace.call("begin_solve")
            return self._finish()

    def update(self, changes: Mapping[str, Any]) -> None:
        """Changes keys of the scenario and keeps the plan. To divert, change the target and replan. Interval counts must stay."""
        self._change("update", changes)

    def replan(self, now: Mapping[str, Any]) -> Result:
        """Plans the rest of the flight from `now`, which has the keys of a sample, warm-started from the last good plan."""
        with self._lock:
            # A replan ignores the hold, so nobody should have to give one.
            values = Values(self._point.names)
            for name, content in [("hold", "foh"), *flatten(now)]:
                if name != "format_version":
                    values.assign(name, content)
            values.require_complete()
            point = self._point.write(self._point.blank(), values.given)
            submit(f"{self._vehicle}_begin_replan", self._workspace.address, point, blame=[self._point])
            return self._finish()

    def _finish(self) -> Result:
        report = _shared.Report()
        self._workspace.call("finish", report)
        return result_of(self._workspace, report, self.nodes if report.has_new_plan else self._point.columns([]))
