"""Solving and replanning."""

import ctypes
from collections.abc import Mapping
from typing import Any

from . import _library, _shared
from ._errors import InputError
from ._keys import Need, Number
from ._layouts import SETTINGS
from ._library import Buffer
from ._planner import Planner
from ._results import Result, result_of
from ._scenario import Scenario, Source
from ._values import Values, flatten
from ._workspace import submit

_ENGINES_LOST = Number("engines_lost", "", Need.OPTIONAL, 0, whole=True)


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

        # An update hands the library the scenario again, with all of its engines.
        self._engines_lost = 0
        self._library_knows_loss = True

    def solve(self) -> Result:
        """Plans from the scenario's initial state, with a cold start and all of its engines."""
        with self._lock:
            if self._engines_lost:
                self._change("update", {})
                self._engines_lost = 0
            self._workspace.call("begin_solve")
            return self._finish()

    def update(self, changes: Mapping[str, Any]) -> None:
        """Changes keys of the scenario and keeps the plan. To divert, change the target and replan. Interval counts must stay."""
        with self._lock:
            self._change("update", changes)
            self._library_knows_loss = False

    def replan(self, now: Mapping[str, Any], engines_lost: int = 0) -> Result:
        """Plans the rest of the flight from `now`, which has the keys of a sample, warm-started from the last good plan.

        `engines_lost` are those that have just failed, and they stay lost in later replans. `now` has the thrust of the rest.
        """
        lost = int(_ENGINES_LOST.number(engines_lost))
        if lost < 0:
            raise InputError("engines_lost", "must not be negative")
        with self._lock:
            arguments = self._workspace.address, self._moment(now)
            news = lost if self._library_knows_loss else lost + self._engines_lost
            if not news:
                submit(f"{self._vehicle}_begin_replan", *arguments, blame=[self._point])
            elif _library.has(call := f"{self._vehicle}_begin_engine_failure"):
                submit(call, *arguments, news, blame=[self._point])
            else:
                raise InputError("engines_lost", f"must be 0, since {self._scenario.vehicle.model} has no count of engines")
            self._engines_lost += lost
            self._library_knows_loss = True
            return self._finish()

    def _moment(self, now: Mapping[str, Any]) -> Buffer:
        # A replan ignores the hold, so nobody should have to give one.
        values = Values(self._point.names)
        for name, content in [("hold", "foh"), *flatten(now)]:
            if name != "format_version":
                values.assign(name, content)
        values.require_complete()
        return self._point.write(self._point.blank(), values.given)

    def _finish(self) -> Result:
        report = _shared.Report()
        self._workspace.call("finish", report)
        return result_of(self._workspace, report, self.nodes if report.has_new_plan else self._point.columns([]))
