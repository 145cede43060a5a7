"""Rocket-landing guidance by sequential conic optimization, on the same libseco that flies.

Scenarios, plans and moments of flight have the keys and units of scenario files: each key ends in its unit, and angles are in degrees.
"""

from ._errors import InputError, NoPlanError
from ._files import example, examples, load
from ._guidance import Guidance, solve
from ._library import version as _version
from ._results import Check, Excess, Result
from ._tracker import Health, Tracker

__version__ = _version()
__all__ = [
    "Check",
    "Excess",
    "Guidance",
    "Health",
    "InputError",
    "NoPlanError",
    "Result",
    "Tracker",
    "example",
    "examples",
    "load",
    "solve",
]
