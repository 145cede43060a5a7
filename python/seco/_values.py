"""Matches a nested dict with keys, by the rules of scenario files."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._errors import InputError, offer
from ._keys import Angles, Attitude, Key, Matrix, Need, Vector

TABLE = object()
"""The content of an entry that only opens a table."""

_MAX_DEPTH = 16


def flatten(tables: Mapping[str, Any]) -> list[tuple[str, Any]]:
    """Each dotted name in lower case, with its content. A list of tables gives names such as `phase[1].engines`."""
    entries = list(_walk("", tables, 0))
    seen = set()
    for name, content in entries:
        if content is not TABLE:
            if name in seen:
                raise InputError(name, "is given twice")
            seen.add(name)
    return entries


def _walk(prefix: str, table: Mapping[str, Any], depth: int) -> Iterator[tuple[str, Any]]:
    if depth > _MAX_DEPTH:
        raise InputError(prefix[:-1], f"nests deeper than the limit of {_MAX_DEPTH}")
    for word, content in table.items():
        name = prefix + str(word).strip().lower()
        if isinstance(content, Mapping):
            inner = {name: content}
        elif isinstance(content, (list, tuple)) and content and all(isinstance(item, Mapping) for item in content):
            inner = {f"{name}[{index}]": item for index, item in enumerate(content)}
        else:
            yield name, content
            continue
        for header, items in inner.items():
            yield header, TABLE
            yield from _walk(f"{header}.", items, depth + 1)


def subscript(name: str) -> tuple[str, int | None]:
    """Splits the index off the end of `phase[1]` or `position_m[2]`."""
    match = re.fullmatch(r"(.*)\[\s*(-?\d{1,9})\s*\]", name)
    return (match[1], int(match[2])) if match else (name, None)


class Values:
    """The values that are given for some keys, by name and in the units of files."""

    def __init__(self, keys: Mapping[str, Key], default: Callable[[Key], Any] | None = None, finite: bool = True) -> None:
        self.keys = keys
        self.given: dict[str, Any] = {}
        self.tables: set[str] = set()
        self._default = default
        self._finite = finite

    def find(self, name: str) -> tuple[Key, int | None]:
        """The key that a name means and, if it is written `key[index]`, the element."""
        whole, index = (name, None) if name in self.keys else subscript(name)
        key = self.keys.get(whole)
        if key is None:
            other_unit = [known.name for known in self.keys.values() if f"{whole}_".startswith(f"{known.field}_")]
            raise InputError(name, f"is not a known key{offer(whole, other_unit) or offer(whole, self.keys)}")
        if index is not None:
            if not isinstance(key, Vector):
                raise InputError(name, f"cannot be set by element; give the whole of {key.name}")
            if not 0 <= index < len(key.offsets):
                raise InputError(name, f"must have an index from [0] to [{len(key.offsets) - 1}]")
        return key, index

    def assign(self, name: str, content: object, overriding: bool = False) -> None:
        key, index = self.find(name)
        rival = key.quaternion.name if isinstance(key, Angles) else f"{key.field}_deg" if isinstance(key, Attitude) else None
        if rival in self.given and not overriding:
            raise InputError(name, f"gives the attitude a second time, beside {rival}")
        if index is None:
            value = key.parse({} if content is TABLE else content, self._finite)
        else:
            value = list(self._whole(key, name))
            value[index] = key.number(content, self._finite)

        self.given.pop(rival or "", None)
        self.given[key.name] = value
        if isinstance(key, Angles):
            self.given[key.quaternion.name] = key.to_quaternion(value)
        self.tables.add(key.table)

    def count(self, name: str) -> int:
        """How many tables a list such as `phase` has: up to the last that is given."""
        return max((index + 1 for table, index in map(subscript, self.tables) if table == name and index is not None), default=0)

    def require(self, names: list[str]) -> None:
        missing = [name for name in names if name not in self.given]
        if missing:
            raise InputError(missing[0], f"is missing, and so is each of {', '.join(missing[1:])}" if missing[1:] else "is missing")

    def require_complete(self) -> None:
        keys = self.keys.values()
        self.require([key.name for key in keys if key.need is Need.ALWAYS or (key.need is Need.WITH_TABLE and self._is_on(key.table))])

        # The library cannot see a short matrix, and would read zeros.
        for key in keys:
            if isinstance(key, Matrix) and key.name in self.given:
                shape = [len(self.given.get(key.columns, []))] * len(self.given.get(key.rows, []))
                if [len(row) for row in self.given[key.name]] != shape:
                    raise InputError(key.name, f"must have a row for each of {key.rows}, with a value for each of {key.columns}")

    def _is_on(self, table: str) -> bool:
        name, index = subscript(table)
        return table in self.tables if index is None else index < self.count(name)

    def _whole(self, key: Key, name: str) -> Any:
        if key.name in self.given:
            return self.given[key.name]
        if self._default is None or (isinstance(key, Angles) and key.quaternion.name in self.given):
            raise InputError(name, f"cannot be set before the whole of {key.name}")
        return [0.0] * 3 if isinstance(key, Angles) else self._default(key)
