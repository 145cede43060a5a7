"""Scenario files: the user's, and the examples that come with the package."""

import codecs
import os
import sys
from pathlib import Path
from typing import Any

from ._errors import InputError

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_EXAMPLES = Path(__file__).with_name("scenarios")
_MAX_BYTES = 1 << 20

# Comments may be in any code page, and text pasted from a page or a paper brings its own spaces and signs.
_PLAIN = str.maketrans({"\r": "\n", "\ufffd": "?", "\xa0": " ", "\u2212": "-"})


def load(path: str | os.PathLike[str]) -> dict[str, Any]:
    """Reads a scenario file as a dict, to change before solving. Its keys are checked when it is solved."""
    name = os.fsdecode(path)
    with open(name, "rb") as file:
        content = file.read(_MAX_BYTES + 1)
    if len(content) > _MAX_BYTES:
        raise InputError(name, "is larger than the limit of 1 MiB")
    text = content.decode(_encoding(content), "replace").replace("\r\n", "\n").strip("\ufeff\x1a").translate(_PLAIN)
    if "\0" in text:
        raise InputError(name, "is not a text file; save it as plain text")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(name, "nests its lists and tables too deeply") from None
    except ValueError as error:
        raise InputError(name, f"is not valid TOML: {error}") from None


def examples() -> list[str]:
    """The names of the built-in scenarios."""
    return sorted(path.stem for path in _EXAMPLES.glob("*.toml"))


def example(name: str) -> dict[str, Any]:
    """A built-in scenario, as `seco example` prints it."""
    if name not in examples():
        raise InputError("name", f"must be one of {', '.join(examples())}, not {name!r}")
    return load(_EXAMPLES / f"{name}.toml")


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return {(True, False): "utf-16-le", (False, True): "utf-16-be"}.get((content[:1] != b"\0", content[1:2] != b"\0"), "utf-8")
