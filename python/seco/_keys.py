"""The kinds of key: what each accepts, and how it lies in a C struct. Values are in the units of files, and structs in radians."""

import ctypes
import enum
import math
import numbers
import reprlib
import struct
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _library
from ._errors import InputError
from ._library import Buffer

DEGREE = math.pi / 180
_MAX_WHOLE = 2**31 - 1


class Need(enum.Enum):
    """When a key must be given. WITH_TABLE marks the keys of a table that is off until one of its keys is given."""

    ALWAYS = enum.auto()
    OPTIONAL = enum.auto()
    WITH_TABLE = enum.auto()


def to_degrees(radians: float) -> float:
    """Prefers a short decimal that converts back exactly, as the command does, so that 15 degrees stays 15."""
    tidy = float(f"{radians / DEGREE:.15g}")
    return tidy if tidy * DEGREE == radians else radians / DEGREE


def as_list(content: object) -> list[Any] | None:
    if isinstance(content, np.ndarray):
        return list(content) if content.ndim else None
    return list(content) if isinstance(content, (list, tuple)) else None


def as_real(content: object) -> float | None:
    if isinstance(content, np.ndarray) and not content.ndim:
        content = content.item()
    if isinstance(content, bool) or not isinstance(content, numbers.Real):
        return None
    try:
        return float(content)
    except OverflowError:
        return math.inf


class Key:
    """A named input or output. `field` is its name in the library's errors, to which files add the unit's `suffix`."""

    def __init__(self, field: str, suffix: str, need: Need, offset: int, whole: bool = False) -> None:
        self.field = field
        self.name = field + suffix
        self.table = field.rpartition(".")[0]
        self.need = need
        self.offset = offset
        self.whole = whole
        self._angular = suffix.startswith("_deg")
        self._format = struct.Struct("i" if whole else "d")

    def parse(self, content: object, finite: bool = True) -> Any:
        raise NotImplementedError

    def write(self, buffer: Buffer, value: Any) -> None:
        self._put(buffer, self.offset, value)

    def read(self, buffer: Buffer) -> Any:
        return self._get(buffer, self.offset)

    def number(self, content: object, finite: bool = True) -> float:
        """Parses one of the key's numbers."""
        value = as_real(content)
        if self.whole:
            if value is None or not value.is_integer() or abs(value) > _MAX_WHOLE:
                raise self._expected(f"a whole number of at most {_MAX_WHOLE}", content)
        elif value is None or (finite and not math.isfinite(value)):
            raise self._expected("a finite number", content)
        return value

    def _numbers(self, content: object, least: int, most: int, finite: bool = True) -> list[float]:
        items = as_list(content)
        if items is None or not least <= len(items) <= most:
            raise self._expected(f"a list of {most if least == most else f'{least} to {most}'} numbers", content)
        return [self.number(item, finite) for item in items]

    def _expected(self, expectation: str, content: object) -> InputError:
        return InputError(self.name, f"must be {expectation}, not {reprlib.repr(content)}")

    def _put(self, buffer: Buffer, offset: int, value: float) -> None:
        self._format.pack_into(buffer, offset, int(value) if self.whole else value * DEGREE if self._angular else value)

    def _put_row(self, buffer: Buffer, row: int, capacity: int, values: list[float]) -> None:
        for index, value in enumerate(values + [0.0] * (capacity - len(values)), start=row * capacity):
            self._put(buffer, self.offset + index * self._format.size, value)

    def _get(self, buffer: Buffer, offset: int) -> float:
        value: float = self._format.unpack_from(buffer, offset)[0]
        return to_degrees(value) if self._angular else value


class Number(Key):
    def parse(self, content: object, finite: bool = True) -> float:
        return self.number(content, finite)


class Flag(Key):
    def __init__(self, field: str, suffix: str, need: Need, offset: int) -> None:
        super().__init__(field, suffix, need, offset, whole=True)

    def parse(self, content: object, finite: bool = True) -> bool:
        if not isinstance(content, (bool, np.bool_)):
            raise self._expected("true or false", content)
        return bool(content)


class Choice(Key):
    def __init__(self, field: str, suffix: str, need: Need, offset: int, choices: dict[str, int]) -> None:
        super().__init__(field, suffix, need, offset, whole=True)
        self._words = {value: word for word, value in choices.items()}
        self._values = {word.strip().lower(): value for word, value in choices.items()}

    def parse(self, content: object, finite: bool = True) -> int:
        if not isinstance(content, str) or content.strip().lower() not in self._values:
            raise self._expected(f"one of {', '.join(self._words.values())}", content)
        return self._values[content.strip().lower()]

    def read(self, buffer: Buffer) -> str:
        return self._words[super().read(buffer)]


class Text(Key):
    def __init__(self, field: str, suffix: str, need: Need, offset: int, capacity: int) -> None:
        super().__init__(field, suffix, need, offset)
        self._capacity = capacity

    def parse(self, content: object, finite: bool = True) -> str:
        if not isinstance(content, str) or any(unicodedata.category(letter) in ("Cc", "Cs") for letter in content):
            raise self._expected("one line of text", content)
        return content

    def write(self, buffer: Buffer, value: str) -> None:
        """A text that fills its array has no room for a terminator, which the library then refuses."""
        struct.pack_into(f"{self._capacity}s", buffer, self.offset, value.encode())


class Vector(Key):
    """A list of fixed length."""

    def __init__(self, field: str, suffix: str, need: Need, offsets: Sequence[int], whole: bool = False) -> None:
        super().__init__(field, suffix, need, 0, whole)
        self.offsets = offsets

    def parse(self, content: object, finite: bool = True) -> list[float]:
        return self._numbers(content, len(self.offsets), len(self.offsets), finite)

    def write(self, buffer: Buffer, value: list[float]) -> None:
        for offset, item in zip(self.offsets, value):
            self._put(buffer, offset, item)

    def read(self, buffer: Buffer) -> Any:
        return np.array([self._get(buffer, offset) for offset in self.offsets])


class Attitude(Vector):
    """A quaternion, which may also be given through its Angles."""


class Angles(Vector):
    """Heading, tilt and roll. They have no place in a struct, and set their quaternion instead."""

    def __init__(self, quaternion: Attitude) -> None:
        super().__init__(quaternion.field, "_deg", Need.OPTIONAL, range(3))
        self.quaternion = quaternion

    @staticmethod
    def to_quaternion(degrees: list[float]) -> list[float]:
        """By the library's own sine and cosine, whose bits are the same everywhere."""
        if not all(map(math.isfinite, degrees)):
            return [math.nan] * 4
        parts = (ctypes.c_double * 4)()
        radians = [ctypes.c_double(math.fmod(angle, 720) * DEGREE) for angle in degrees]
        _library.require(_library.call("attitude_from_angles", *radians, parts))
        return list(parts)


class Array(Key):
    """A list of varying length, which goes to the integer at `count`."""

    def __init__(self, field: str, suffix: str, need: Need, offset: int, capacity: int, count: int, whole: bool = False) -> None:
        super().__init__(field, suffix, need, offset, whole)
        self._capacity = capacity
        self._count = count

    def parse(self, content: object, finite: bool = True) -> list[float]:
        return self._numbers(content, 1, self._capacity, finite)

    def write(self, buffer: Buffer, value: list[float]) -> None:
        self._put_row(buffer, 0, self._capacity, value)
        struct.pack_into("i", buffer, self._count, len(value))


class Matrix(Key):
    """A row for each number of the key `rows`, with a value for each of `columns`."""

    def __init__(
        self, field: str, suffix: str, need: Need, offset: int, stride: int, rows: str, columns: str, whole: bool = False
    ) -> None:
        super().__init__(field, suffix, need, offset, whole)
        self._stride = stride
        self.rows = rows
        self.columns = columns

    def parse(self, content: object, finite: bool = True) -> list[list[float]]:
        rows = as_list(content)
        if not rows or any(as_list(row) is None for row in rows):
            raise self._expected("a list of rows, each a list", content)
        return [self._numbers(row, 1, self._stride, finite) for row in rows]

    def write(self, buffer: Buffer, value: list[list[float]]) -> None:
        for index, row in enumerate(value):
            self._put_row(buffer, index, self._stride, row)
