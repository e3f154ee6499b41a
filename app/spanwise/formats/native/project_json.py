"""The versioned project file as plain values. The page holds its projects in this shape too."""

from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar

from spanwise import limits
from spanwise.errors import InputError, suggestion
from spanwise.formats.assembly import MAX_DEMANDS, Draft
from spanwise.formats.reading import quoted
from spanwise.model import (
    Calendar,
    Link,
    Mode,
    Period,
    Placement,
    Project,
    Resource,
    Schedule,
    Task,
)
from spanwise.model.validation import require_count

FORMAT = "spanwise-project"
VERSION = 1

_Part = TypeVar("_Part")


def project_to_dict(project: Project, schedule: Schedule | None = None) -> dict[str, Any]:
    calendar = project.calendar
    return {
        "format": FORMAT,
        "version": VERSION,
        "name": project.name,
        "calendar": calendar
        and {
            "start": calendar.start.isoformat(),
            "weekdays": list(calendar.weekdays),
            "holidays": [day.isoformat() for day in calendar.holidays],
        },
        "resources": [
            {
                "name": resource.name,
                "capacity": resource.capacity,
                "renewable": resource.renewable,
                "periods": [
                    {"start": each.start, "end": each.end, "capacity": each.capacity}
                    for each in resource.periods
                ],
            }
            for resource in project.resources
        ],
        "tasks": [
            {
                "id": task.id,
                "name": task.name,
                "group": list(task.group),
                "modes": [{"duration": e.duration, "demands": list(e.demands)} for e in task.modes],
                "release": task.release,
                "deadline": task.deadline,
            }
            for task in project.tasks
        ],
        "links": [
            {"predecessor": e.predecessor, "successor": e.successor, "kind": e.kind, "lag": e.lag}
            for e in project.links
        ],
        **({} if schedule is None else {"schedule": schedule.to_list()}),
    }


def project_from_dict(value: object) -> Project:
    draft = draft_from_dict(value)
    return Project(draft.tasks, draft.resources, draft.links, draft.name, draft.calendar)


def draft_from_dict(value: object) -> Draft:
    if not isinstance(value, dict) or value.get("format", FORMAT) != FORMAT or "tasks" not in value:
        raise InputError(
            f'this JSON is no Spanwise project: one has "format": "{FORMAT}" and "tasks".'
        )
    version = _whole(value.get("version", VERSION), "version")
    if version > VERSION:
        raise InputError(
            f"this project file has version {version}, from a newer Spanwise; this one reads "
            f"version {VERSION}. Update Spanwise, or reload the page.",
            field="version",
        )
    if version < 1:
        raise InputError(f"there is no version {version} of the project file.", field="version")
    resources = _parts(value.get("resources"), "resource", limits.MAX_RESOURCES, _resource)
    zeros = (0,) * len(resources)
    tasks = _parts(value["tasks"], "task", limits.MAX_TASKS, lambda each: _task(each, zeros))
    require_count(sum(len(task.modes) for task in tasks) * len(zeros), MAX_DEMANDS, "demands")
    links = _parts(value.get("links"), "link", limits.MAX_LINKS, _link)
    name = _text(value.get("name", ""), "name")
    return Draft(tasks, resources, links, name=name, calendar=_calendar(value.get("calendar")))


def schedule_from_list(rows: object) -> Schedule:
    placements = []
    for number, row in enumerate(_list(rows, "schedule", limits.MAX_TASKS), 1):
        try:
            placements.append(_placement(row))
        except InputError as error:
            raise InputError(f"row {number} of the schedule: {error}", field="schedule") from None
    return Schedule(placements)


def _parts(values: object, kind: str, limit: int, parse: Callable[[Any], _Part]) -> list[_Part]:
    parts = []
    for position, value in enumerate(_list(values, f"{kind}s", limit)):
        try:
            parts.append(parse(value))
        except InputError as error:
            error.cause = f"{kind} number {position + 1}: {error.cause}"
            setattr(error, kind, position)
            raise
    return parts


def _resource(value: object) -> Resource:
    fields = _object(value, ("name", "capacity"), ("renewable", "periods"))
    renewable = fields.get("renewable", True)
    if not isinstance(renewable, bool):
        raise _wrong(renewable, "renewable", "true or false")
    periods = [
        _period(each) for each in _list(fields.get("periods"), "periods", limits.MAX_PERIODS)
    ]
    capacity = _whole(fields["capacity"], "capacity")
    return Resource(_text(fields["name"], "name"), capacity, renewable, periods)


def _period(value: object) -> Period:
    keys = ("start", "end", "capacity")
    fields = _object(value, keys)
    return Period(*(_whole(fields[key], "periods") for key in keys))


def _task(value: object, zeros: tuple[int, ...]) -> Task:
    fields = _object(value, ("id", "modes"), ("name", "group", "release", "deadline"))
    deadline = fields.get("deadline")
    return Task(
        _id(fields["id"], "id"),
        [_mode(each, zeros) for each in _list(fields["modes"], "modes", limits.MAX_MODES)],
        _text(fields.get("name", ""), "name"),
        _whole(fields.get("release", 0), "release"),
        None if deadline is None else _whole(deadline, "deadline"),
        [_text(each, "group") for each in _list(fields.get("group"), "group", limits.MAX_TASKS)],
    )


def _mode(value: object, zeros: tuple[int, ...]) -> Mode:
    fields = _object(value, ("duration",), ("demands",))
    duration = _whole(fields["duration"], "duration")
    if "demands" not in fields:
        return Mode(duration, zeros)
    demands = _list(fields["demands"], "demands", limits.MAX_RESOURCES)
    return Mode(
        duration, [each if type(each) is int else _whole(each, "demands") for each in demands]
    )


def _link(value: object) -> Link:
    fields = _object(value, ("predecessor", "successor"), ("kind", "lag"))
    kind: Any = _text(fields.get("kind", "FS"), "kind").upper()
    ends = _id(fields["predecessor"], "predecessor"), _id(fields["successor"], "successor")
    return Link(*ends, kind, _whole(fields.get("lag", 0), "lag"))


def _calendar(value: object) -> Calendar | None:
    if value is None:
        return None
    fields = _object(value, ("start",), ("weekdays", "holidays"))
    weekdays = _list(fields.get("weekdays", [1, 2, 3, 4, 5]), "weekdays", 7)
    holidays = _list(fields.get("holidays"), "holidays", date.max.toordinal())
    return Calendar(
        _date(fields["start"], "start"),
        [_whole(day, "weekdays") for day in weekdays],
        [_date(day, "holidays") for day in holidays],
    )


def _placement(value: object) -> Placement:
    if not isinstance(value, dict) or not {"id", "start", "finish"} <= value.keys():
        raise InputError('expected an object with "id", "start" and "finish".')
    numbers = (_whole(value.get(key, 1), key) for key in ("mode", "start", "finish"))
    return Placement(_id(value["id"], "id"), *numbers)


def _object(
    value: object, required: tuple[str, ...], optional: tuple[str, ...] = ()
) -> dict[str, object]:
    """Its fields, but for nulls. An unknown key is refused: it may be a rule, mistyped."""
    if not isinstance(value, dict):
        raise InputError(f'expected an object with "{required[0]}", not {_described(value)}.')
    known = required + optional
    for key in value:
        if key not in known:
            hint = suggestion(str(key), known) or f" The keys are {', '.join(known)}."
            raise InputError(f"{quoted(ascii(key)[1:-1])} is no known key.{hint}")
    for key in required:
        if value.get(key) is None:
            raise InputError(f'"{key}" is missing.', field=key)
    return {key: each for key, each in value.items() if each is not None}


def _list(value: object, field: str, limit: int) -> list[object]:
    if value is None:
        return []
    if not isinstance(value, list):
        raise _wrong(value, field, "a list")
    require_count(len(value), limit, f'entries in "{field}"')
    return value


def _whole(value: object, field: str) -> int:
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not int:
        raise _wrong(value, field, "a whole number")
    if abs(value) > 2**53:
        raise InputError(f'"{field}" is too large.', field=field)
    return value


def _text(value: object, field: str) -> str:
    if not isinstance(value, str):
        raise _wrong(value, field, "text")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(f'"{field}" holds half of a character.', field=field) from None
    return value


def _id(value: object, field: str) -> str:
    return str(_whole(value, field)) if type(value) is int else _text(value, field)


def _date(value: object, field: str) -> date:
    try:
        return date.fromisoformat(value if isinstance(value, str) else "")
    except ValueError:
        raise _wrong(value, field, "a date such as 2027-03-01") from None


def _wrong(value: object, field: str, expected: str) -> InputError:
    return InputError(f'"{field}" must be {expected}, not {_described(value)}.', field=field)


def _described(value: object) -> str:
    if isinstance(value, str):
        return quoted(value.encode(errors="replace").decode())
    if isinstance(value, bool | float):
        return str(value).lower()
    names: dict[type, str] = {list: "a list", dict: "an object", int: "a number"}
    return names.get(type(value), "null")
