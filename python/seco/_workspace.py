"""The memory that holds all of a guidance's state."""

import ctypes
import pickle
from typing import Any

from . import _library, _shared
from ._errors import InputError, NoPlanError
from ._layouts import Layout

_ALIGNMENT = 64


class Workspace:
    """Its bytes may be copied, to another process too, but only the build of libseco that wrote them can read them."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._block = ctypes.create_string_buffer(size + _ALIGNMENT)
        self.address = ctypes.c_void_p(-(-ctypes.addressof(self._block) // _ALIGNMENT) * _ALIGNMENT)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (_library.build(), ctypes.string_at(self.address, self.size))

    def copy(self) -> "Workspace":
        twin = Workspace(self.size)
        ctypes.memmove(twin.address, self.address, self.size)
        return twin

    def call(self, name: str, *arguments: object) -> None:
        error = _library.call(name, self.address, *arguments)
        if error == _shared.ERROR["no_plan"]:
            raise NoPlanError("no solve has given a plan yet")
        _library.require(error)


def submit(name: str, *arguments: object, blame: list[Layout]) -> None:
    """Makes a call that checks its input, and restates a refusal with the name of the key."""
    fault = _shared.Fault()
    error = _library.call(name, *arguments, fault)
    if error == _shared.ERROR["invalid_input"]:
        field = fault.field.decode().removeprefix("now.")
        names = (key.name for layout in blame for key in layout.keys if key.field == field)
        raise InputError(next(names, field), fault.reason.decode())
    _library.require(error)


def _restore(build: bytes, content: bytes) -> Workspace:
    if build != _library.build():
        raise pickle.UnpicklingError("this guidance was pickled with another build of seco; store scenarios and results instead")
    workspace = Workspace(len(content))
    ctypes.memmove(workspace.address, content, len(content))
    return workspace
