"""What every holder of a workspace can do: keep a scenario, and read the last good plan."""

import ctypes
import threading
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _shared
from ._errors import InputError
from ._layouts import SETTINGS
from ._library import Buffer
from ._scenario import Scenario
from ._workspace import Workspace, submit


class Planner:
    """Calls on one object take turns. Separate objects share nothing, and a copy or a pickle carries the plan with it."""

    def __init__(self, scenario: Scenario, measure: str) -> None:
        size = ctypes.c_size_t()
        submit(f"{scenario.vehicle.name}_{measure}", scenario.problem(), ctypes.byref(size), blame=[scenario.vehicle.problem])
        self._scenario = scenario
        self._vehicle = scenario.vehicle.name
        self._point = scenario.point()
        self._workspace = Workspace(size.value)
        self._lock = threading.RLock()

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            return {**vars(self), "_workspace": self._workspace.copy(), "_point": None, "_lock": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._point = self._scenario.point()
        self._lock = threading.RLock()

    @property
    def nodes(self) -> dict[str, NDArray[Any]]:
        """The last good plan: an array for each key, with a row for each node. The arrays are empty before the first plan."""
        with self._lock:
            report = _shared.Report()
            self._workspace.call("get_report", report)
            return self._point.columns([self._read("get_node", index) for index in range(report.node_count)])

    def sample(self, time_s: ArrayLike) -> dict[str, Any]:
        """The last good plan at one time or, with a row for each, at several. Times are clamped to the plan's span."""
        times = np.asarray(time_s)
        if times.dtype.kind not in "iuf" or times.ndim > 1 or not np.isfinite(times).all():
            raise InputError("time_s", "must be a finite number, or a list of them")
        with self._lock:
            points = [self._read("sample", ctypes.c_double(time)) for time in times.reshape(-1).tolist()]
            return self._point.columns(points) if times.ndim else self._point.read(points[0])

    def _read(self, call: str, where: object) -> Buffer:
        point = self._point.blank()
        self._workspace.call(f"{self._vehicle}_{call}", where, point)
        return point

    def _change(self, call: str, changes: Mapping[str, Any]) -> None:
        """Works on a copy, so that refused settings leave the problem as it was, and the reverse."""
        with self._lock:
            scenario = self._scenario.changed(changes)
            draft = self._workspace.copy()
            if scenario.settings().raw != self._scenario.settings().raw:
                submit("configure", draft.address, scenario.settings(), blame=[SETTINGS])
            submit(f"{self._vehicle}_{call}", draft.address, scenario.problem(), blame=[scenario.vehicle.problem])
            self._point, self._scenario, self._workspace = scenario.point(), scenario, draft
