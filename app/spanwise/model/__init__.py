"""Projects and schedules: frozen, and validated once when a project is made."""

from spanwise.model.calendar import Calendar
from spanwise.model.parts import LINK_KINDS, Link, LinkKind, Mode, Period, Resource, Task
from spanwise.model.project import Project
from spanwise.model.schedule import Placement, Schedule

__all__ = [
    "LINK_KINDS",
    "Calendar",
    "Link",
    "LinkKind",
    "Mode",
    "Period",
    "Placement",
    "Project",
    "Resource",
    "Schedule",
    "Task",
]
