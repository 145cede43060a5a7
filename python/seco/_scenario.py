"""A scenario, from its file or dict to the structs that libseco takes."""

import math
import os
import struct
from collections.abc import Mapping
from typing import Any

from ._errors import InputError, offer
from ._files import load
from ._keys import Choice, Need, Number, Vector, as_list, as_real
from ._layouts import SETTINGS, Layout, Vehicle
from ._library import Buffer
from ._values import TABLE, Values, flatten, subscript
from ._vehicles import VEHICLES

Source = str | os.PathLike[str] | Mapping[str, Any]
"""The path of a scenario file, or a dict of the same shape."""

_FORMAT_VERSION = 1
_DISPERSIONS = "dispersions"
_NEARLY_ZERO = 1e-9


class Scenario:
    """A landing as the user described it. The library checks its ranges when it is set up."""

    def __init__(self, vehicle: Vehicle, given: Mapping[str, Any], tables: set[str]) -> None:
        self.vehicle = vehicle
        self._values = Values({**vehicle.problem.names, **SETTINGS.names}, lambda key: key.read(vehicle.defaults()))
        self._values.given.update(given)
        self._values.tables.update(tables)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.vehicle.model, self._values.given, self._values.tables)

    @staticmethod
    def read(source: Source, overrides: Mapping[str, Any] | None) -> "Scenario":
        """The overrides may supply keys that the source lacks."""
        entries = flatten(source if isinstance(source, Mapping) else load(source))
        heading = {name: content for name, content in entries if name in ("model", "format_version")}
        if as_real(heading.get("format_version", _FORMAT_VERSION)) != _FORMAT_VERSION:
            raise InputError("format_version", f"must be the number {_FORMAT_VERSION}, the only version that this seco reads")
        scenario = Scenario(_vehicle_of(heading.get("model")), {}, set())
        for name, content in entries:
            if name not in heading:
                scenario._take(name, content, overriding=False)
        return scenario.changed(overrides or {})

    def changed(self, overrides: Mapping[str, Any]) -> "Scenario":
        scenario = Scenario(self.vehicle, self._values.given, self._values.tables)
        for name, content in flatten(overrides):
            if name == "model":
                raise InputError(name, "cannot be overridden: each model has its own keys")
            scenario._take(name, content, overriding=True)
        scenario._values.require_complete()
        return scenario

    def problem(self) -> Buffer:
        problem = self.vehicle.problem.write(self.vehicle.defaults(), self._values.given | self._zero_triggers())
        for table, offset in self.vehicle.switches.items():
            struct.pack_into("i", problem, offset, table in self._values.tables)
        for name, offset in self.vehicle.counts.items():
            struct.pack_into("i", problem, offset, self._values.count(name))
        return problem

    def settings(self) -> Buffer:
        return SETTINGS.write(SETTINGS.filled_by("settings_defaults"), self._values.given)

    def point(self) -> Layout:
        """The keys of a moment of this flight. Where the phases are a list, the library numbers them and the scenario names them."""
        declared = self.vehicle.point
        if "phase" not in self.vehicle.counts:
            return declared
        names: dict[str, int] = {}
        for index in range(self._values.count("phase")):
            key = f"phase[{index}].name"
            name = self._values.given[key]
            if not name.strip():
                raise InputError(key, "must not be empty")
            if name.strip().lower() in (earlier.strip().lower() for earlier in names):
                raise InputError(key, "must differ from the other phases'")
            names[name] = index
        phase = Choice("phase", "", Need.ALWAYS, declared.names["phase"].offset, names)
        return Layout(declared.size, *(phase if key.name == phase.name else key for key in declared.keys))

    def _zero_triggers(self) -> dict[str, float]:
        """To the library an altitude of zero is no trigger. One that is given, and lies above the target, is meant."""
        given = self._values.given
        if given.get("target.position_m", [0])[0] >= 0:
            return {}
        triggers = (f"phase[{index}].begins_at_altitude_m" for index in range(1, self._values.count("phase")))
        return {name: _NEARLY_ZERO for name in triggers if given.get(name) == 0}

    def _take(self, name: str, content: object, overriding: bool) -> None:
        if name.startswith(f"{_DISPERSIONS}."):
            if content is not TABLE:
                self._check_dispersion(name, content)
        elif content is TABLE and name not in self._values.keys:
            self._open(name)
        else:
            self._values.assign(name, content, overriding)

    def _open(self, header: str) -> None:
        tables = {key.table for key in self._values.keys.values()} | {_DISPERSIONS}
        name, index = subscript(header)
        if header in tables:
            if index is not None:
                self._values.tables.add(header)
            return
        lists = [subscript(table)[0] for table in tables]
        if name in tables:
            raise InputError(name, "must be one table, not a list of tables")
        if name not in lists:
            raise InputError(name, f"is not a table of {self.vehicle.model}{offer(name, lists)}")
        raise InputError(name, "must be a list of tables" if index is None else f"must number at most {lists.count(name)}")

    def _check_dispersion(self, name: str, content: object) -> None:
        """Only the command's campaigns draw from them, but a file should be refused here if it is there."""
        path, _, distribution = name.removeprefix(f"{_DISPERSIONS}.").rpartition(".")
        if distribution not in ("uniform", "sigma"):
            raise InputError(name, "must be a key followed by .uniform = [least, most] or .sigma = deviation")
        key, index = self._values.find(path)
        if key.whole or not isinstance(key, Number if index is None else Vector):
            raise InputError(name, "must disperse a real number, or one element of a vector")
        is_uniform = distribution == "uniform"
        match [as_real(item) for item in ((as_list(content) or []) if is_uniform else [0, content])]:
            case [float(least), float(most)] if 0 <= most - least < math.inf:
                return
        raise InputError(name, "must be [least, most] in that order" if is_uniform else "must be a finite number that is not negative")


def _vehicle_of(model: object) -> Vehicle:
    for vehicle in VEHICLES:
        if isinstance(model, str) and model.strip().lower() == vehicle.model:
            return vehicle
    models = " or ".join(f'"{vehicle.model}"' for vehicle in VEHICLES)
    raise InputError("model", f"is missing; before the first table, set it to {models}" if model is None else f"must be {models}")


def _restore(model: str, given: Mapping[str, Any], tables: set[str]) -> Scenario:
    return Scenario(_vehicle_of(model), given, tables)
