"""The fields that each released version of the project file knows. These lists never change."""

from collections.abc import Sequence
from dataclasses import is_dataclass
from operator import attrgetter
from typing import Any

from spanwise.model import (
    Calendar,
    Link,
    Mode,
    Period,
    Progress,
    Project,
    Recurrence,
    Resource,
    SpecialDays,
    Task,
    WorkingTime,
)
from spanwise.model.fields import fields_of, parts_in

FIRST_FIELDS: dict[type, tuple[str, ...]] = {
    Project: ("name", "calendar", "resources", "tasks", "links"),
    Calendar: ("start", "weekdays", "holidays"),
    Resource: ("name", "capacity", "renewable", "periods"),
    Period: ("start", "end", "capacity"),
    Task: ("id", "modes", "name", "release", "deadline", "group"),
    Mode: ("duration", "demands"),
    Link: ("predecessor", "successor", "kind", "lag"),
}
_ADDED_IN_VERSION_2: dict[type, str] = {
    Project: "unit minutes_per_day start status_date baseline wall_clock",
    Calendar: "week exceptions",
    Resource: "calendar",
    Task: "calendar ignores_resource_calendars elapsed start_on finish_on start_by finish_by "
    "finish_from manual as_late_as_possible progress shown_at",
    Link: "max_lag percent elapsed enforced",
    Progress: "start finish done resume mode",
    WorkingTime: "week exceptions name project_holidays",
    SpecialDays: "first last name hours week repeat",
    Recurrence: "every interval weekdays day nth month",
}


def version_of(project: Project, newest: int, only_tasks: Sequence[Task] | None = None) -> int:
    """The oldest version that holds the project, so that an older Spanwise still opens it."""
    has_shares = max(project.scales, default=1) > 1
    return max(1 + has_shares, _version_of(only_tasks or [project], newest))


def _version_of(parts: Sequence[Any], newest: int) -> int:
    """The parts are all of one class."""
    kind, version = type(parts[0]), 1
    first, second = FIRST_FIELDS.get(kind, ()), _ADDED_IN_VERSION_2.get(kind, "").split()
    for field in fields_of(kind):
        if field.name == "demands":
            continue
        values = [each for each in map(attrgetter(field.name), parts) if each != field.default]
        if values and field.name not in first:
            version = max(version, 2 if field.name in second else newest)
        sample = next((each for value in values for each in parts_in(value)), None)
        if is_dataclass(sample) and field.name != "baseline":
            inner = [each for value in values for each in parts_in(value)]
            version = max(version, _version_of(inner, newest))
    return version
