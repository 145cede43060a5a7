"""The package's exceptions."""

import difflib
from collections.abc import Iterable


class InputError(ValueError):
    """Input that was refused, and changed nothing. `key` is the key, argument or file at fault, and `reason` reads on from it."""

    def __init__(self, key: str, reason: str) -> None:
        super().__init__(key, reason)
        self.key = key
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.key} {self.reason}"


class NoPlanError(RuntimeError):
    """A plan was read before any solve had given one."""


def offer(name: str, known: Iterable[str]) -> str:
    """The end of a message that suggests the likeliest of the known names, if one is close."""
    return "".join(f"; did you mean {match}?" for match in difflib.get_close_matches(name, list(known), n=1, cutoff=0.7))
