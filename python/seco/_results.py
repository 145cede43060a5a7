"""What a solve gave, in the words and units of the command's JSON result."""

import math
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

from . import _library, _shared
from ._keys import to_degrees
from ._workspace import Workspace


@dataclass(frozen=True)
class Excess:
    """How far a limit is exceeded. A negative excess is a margin."""

    limit: str
    excess: float
    unit: str


@dataclass(frozen=True)
class Check(Excess):
    """How one limit fared when the plan was flown open loop."""

    tolerance: float
    passed: bool


@dataclass(frozen=True, eq=False)
class Result:
    """How a solve or a replan ended."""

    status: str
    """converged, best_effort, infeasible, iteration_limit, time_limit or numerical_error."""

    has_plan: bool
    """Whether this solve gave a verified plan, which it can even when a budget ends."""

    propellant_kg: float | None
    """Burnt from the first node to touchdown. None without a plan."""

    outer_iterations: int
    inner_iterations: int
    solvers: list[str]

    optimality: float | None
    """The share of the propellant that is estimated to be left to gain."""

    unmet: Excess | None
    """The limit that stood in the way, or the gravest that a best effort gives up."""

    start_violation: Excess | None
    """The limit that the starting state itself broke furthest."""

    checks: list[Check] = field(repr=False)
    """Of the plan or, without one, of the last iterate."""

    nodes: dict[str, NDArray[Any]] = field(repr=False)
    """An array for each key, with a row for each node. The arrays are empty without a plan."""

    @property
    def cause(self) -> str | None:
        """Why the status is infeasible or best_effort, in the command's words. None for any other, or if no one limit is to blame."""
        if self.unmet is None or self.status not in ("infeasible", "best_effort"):
            return None
        excess = self.unmet.excess
        amount = f"{excess:.0f}" if 1000 <= excess < 1e12 else f"{excess:.4g}"
        return _shared.CAUSES[self.unmet.limit].format(f"{amount} {self.unmet.unit}")


def result_of(workspace: Workspace, report: _shared.Report, nodes: dict[str, NDArray[Any]]) -> Result:
    has_plan = bool(report.has_new_plan)
    return Result(
        status=_library.text("status_text", report.status),
        has_plan=has_plan,
        propellant_kg=report.propellant if has_plan else None,
        outer_iterations=report.outer_iterations,
        inner_iterations=report.inner_iterations,
        solvers=[name for name, bit in _shared.SOLVERS.items() if report.solvers & bit],
        optimality=report.optimality if has_plan and math.isfinite(report.optimality) else None,
        unmet=_excess(report.unmet_limit, report.unmet_excess) if report.unmet_limit else None,
        start_violation=_excess(report.start_limit, report.start_excess) if report.start_limit else None,
        checks=_checks(workspace, report.check_count),
        nodes=nodes,
    )


def _excess(limit: int, amount: float) -> Excess:
    unit = _library.text("limit_unit", limit).replace("^", "")
    is_angular = unit.startswith("rad")
    return Excess(_library.text("limit_text", limit), to_degrees(amount) if is_angular else amount, unit.replace("rad", "deg"))


def _checks(workspace: Workspace, count: int) -> list[Check]:
    """Those of the limits that applied somewhere along the path."""
    checks = []
    for index in range(count):
        check = _shared.Check()
        workspace.call("get_check", index, check)
        if check.limit and check.excess != -math.inf:
            found, allowed = _excess(check.limit, check.excess), _excess(check.limit, check.tolerance)
            checks.append(Check(found.limit, found.excess, found.unit, allowed.excess, bool(check.passed)))
    return checks
