"""libseco itself. ctypes releases the GIL for the length of each call."""

import ctypes
import functools
import hashlib
from pathlib import Path

_PATH = Path(__file__).with_name("libseco.so.1")
_LIBRARY = ctypes.CDLL(str(_PATH))

Buffer = ctypes.Array[ctypes.c_char]


class Sized(ctypes.Structure):
    """A struct that begins with its size."""

    def __init__(self) -> None:
        super().__init__(ctypes.sizeof(self))


def call(name: str, *arguments: object) -> int:
    """Gives the error code of seco_NAME. Structs go by address, and a Python int is an int32_t."""
    passed = [ctypes.byref(argument) if isinstance(argument, Sized) else argument for argument in arguments]
    return int(getattr(_LIBRARY, f"seco_{name}")(*passed))


def has(name: str) -> bool:
    return hasattr(_LIBRARY, f"seco_{name}")


def require(error: int) -> None:
    """For a call that only a defect or an unsupported processor can make fail."""
    if error:
        raise RuntimeError(f"libseco: {text('error_text', error)}")


@functools.cache
def text(name: str, *arguments: int) -> str:
    function = _LIBRARY[f"seco_{name}"]
    function.restype = ctypes.c_char_p
    return bytes(function(*arguments)).decode()


def version() -> str:
    return text("version")


@functools.cache
def build() -> bytes:
    """Tells this build of the library from any other."""
    return hashlib.sha256(_PATH.read_bytes()).digest()
