"""C structs as tables of keys."""

import ctypes
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _library, _shared
from ._keys import Angles, Attitude, Choice, Flag, Key, Need, Number
from ._library import Buffer


class Layout:
    """A struct that begins with its size, and the keys that lie in it."""

    def __init__(self, size: int, *keys: Key) -> None:
        self.size = size
        self.keys = keys
        angles = [Angles(key) for key in keys if isinstance(key, Attitude)]
        self.names = {key.name: key for key in [*keys, *angles]}

    def blank(self) -> Buffer:
        return ctypes.create_string_buffer(struct.pack("N", self.size), self.size)

    def filled_by(self, function: str) -> Buffer:
        buffer = self.blank()
        _library.require(_library.call(function, buffer))
        return buffer

    def write(self, buffer: Buffer, values: Mapping[str, Any]) -> Buffer:
        for key in self.keys:
            if key.name in values:
                key.write(buffer, values[key.name])
        return buffer

    def read(self, buffer: Buffer) -> dict[str, Any]:
        return {key.name: key.read(buffer) for key in self.keys}

    def columns(self, buffers: Sequence[Buffer]) -> dict[str, NDArray[Any]]:
        """An array for each key, with a row for each buffer. With no buffers the arrays still have their types and widths."""
        rows = buffers or [self.blank()]
        return {key.name: np.array([key.read(row) for row in rows])[: len(buffers)] for key in self.keys}


@dataclass(frozen=True)
class Vehicle:
    model: str
    name: str
    problem: Layout
    point: Layout

    examples: dict[int, int]
    """The offsets and lengths of what is only an example in the library's default problem, and zero in a scenario."""

    switches: dict[str, int]
    """Where the problem says whether an optional table is given."""

    counts: dict[str, int]
    """Where it has the length of a list of tables."""

    def defaults(self) -> Buffer:
        problem = self.problem.filled_by(f"{self.name}_defaults")
        for offset, length in self.examples.items():
            struct.pack_into(f"{length}x", problem, offset)
        return problem


def offset_of(shared: type[_library.Sized], field: str) -> int:
    return int(getattr(shared, field).offset)


def optional_number(shared: type[_library.Sized], field: str, suffix: str = "") -> Number:
    """The key for a number in one of the structs that serve every vehicle."""
    is_whole = isinstance(getattr(shared(), field), int)
    return Number(f"{shared.__name__.lower()}.{field}", suffix, Need.OPTIONAL, offset_of(shared, field), is_whole)


SETTINGS = Layout(
    ctypes.sizeof(_shared.Settings),
    Choice("settings.profile", "", Need.OPTIONAL, offset_of(_shared.Settings, "profile"), _shared.PROFILE),
    optional_number(_shared.Settings, "max_inner_iterations"),
    optional_number(_shared.Settings, "max_outer_iterations"),
    optional_number(_shared.Settings, "deadline", "_s"),
    optional_number(_shared.Settings, "optimality_tolerance"),
    optional_number(_shared.Settings, "vector_bits"),
    Flag("settings.best_effort", "", Need.OPTIONAL, offset_of(_shared.Settings, "best_effort")),
)
