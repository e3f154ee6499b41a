"""Projects and schedules: frozen, and validated once when a project is made."""

from spanwise.model.amounts import Amount, share
from spanwise.model.calendar import Calendar
from spanwise.model.choices import assignment_groups, one_of, picked
from spanwise.model.clock import Clock
from spanwise.model.demands import Demands
from spanwise.model.measures import Minutes, Units
from spanwise.model.moments import carry, dates, from_stamps, to_stamps
from spanwise.model.parts import LINK_KINDS, Link, LinkKind, Mode, Period, Progress, Resource, Task
from spanwise.model.plan import Plan, with_status_date
from spanwise.model.project import Project
from spanwise.model.schedule import Placement, Schedule
from spanwise.model.stamps import moment, stamp
from spanwise.model.working_time import (
    ALL_DAY,
    STANDARD_DAY,
    Recurrence,
    Shifts,
    SpecialDays,
    Week,
    WorkingTime,
)

__all__ = [
    "ALL_DAY",
    "LINK_KINDS",
    "STANDARD_DAY",
    "Amount",
    "Calendar",
    "Clock",
    "Demands",
    "Link",
    "LinkKind",
    "Minutes",
    "Mode",
    "Period",
    "Placement",
    "Plan",
    "Progress",
    "Project",
    "Recurrence",
    "Resource",
    "Schedule",
    "Shifts",
    "SpecialDays",
    "Task",
    "Units",
    "Week",
    "WorkingTime",
    "assignment_groups",
    "carry",
    "dates",
    "from_stamps",
    "moment",
    "one_of",
    "picked",
    "share",
    "stamp",
    "to_stamps",
    "with_status_date",
]
