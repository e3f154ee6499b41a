"""Schedule a project with limited people and machines: `solve(read("plan.csv"))`."""

from importlib import import_module
from typing import TYPE_CHECKING

from spanwise.checker import check
from spanwise.errors import InputError
from spanwise.model import (
    Calendar,
    Link,
    Mode,
    Period,
    Placement,
    Plan,
    Progress,
    Project,
    Recurrence,
    Resource,
    Schedule,
    SpecialDays,
    Task,
    WorkingTime,
    one_of,
    stamp,
)
from spanwise.result import Result

if TYPE_CHECKING:
    from spanwise.arrays import from_arrays
    from spanwise.formats import read, write
    from spanwise.generator import generate
    from spanwise.solving.api import solve

__version__ = "1.1.0"
__all__ = [
    "Calendar",
    "InputError",
    "Link",
    "Mode",
    "Period",
    "Placement",
    "Plan",
    "Progress",
    "Project",
    "Recurrence",
    "Resource",
    "Result",
    "Schedule",
    "SpecialDays",
    "Task",
    "WorkingTime",
    "check",
    "from_arrays",
    "generate",
    "one_of",
    "read",
    "solve",
    "stamp",
    "write",
]

# Imported on first use: the page must start quickly, and has no numpy.
_HOMES = {
    "from_arrays": "arrays",
    "generate": "generator",
    "read": "formats",
    "solve": "solving.api",
    "write": "formats",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'spanwise' has no attribute {name!r}")
    return getattr(import_module(f"spanwise.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
