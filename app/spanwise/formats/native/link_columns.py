"""What a link holds: the project file turned into columns, which compress well.

Fields that version 1 had have columns of their own. All others go by their names in the project
file, so a new field needs no line here, nor in static/js/share/decode.js.
"""

from collections.abc import Sequence
from itertools import accumulate, islice
from typing import Any

from spanwise.drawing import drawing
from spanwise.formats.native.letters import numbers_in, spell, spell_steps
from spanwise.formats.native.project_json import (
    FORMAT,
    project_from_dict,
    project_to_dict,
    schedule_from_list,
)
from spanwise.formats.native.versions import FIRST_FIELDS
from spanwise.model import Link, Mode, Placement, Project, Resource, Schedule, Task

Json = dict[str, Any]

_PARTS = {"resources": Resource, "tasks": Task, "links": Link}
_FIRST_KEYS = ("format", "version", "name", "calendar", *_PARTS)


def to_columns(project: Project, schedule: Schedule | None) -> tuple[int, Json]:
    """The oldest version that holds the project, and its columns."""
    tasks, links, positions = project.tasks, project.links, project.positions
    stored = project_to_dict(project)
    modes = [mode for task in tasks for mode in task.modes]
    placed = _in_task_order(project, schedule).tasks if schedule else []
    columns: Json = {
        "name": project.name,
        "res": [
            [each["name"], each["capacity"], int(each["renewable"])]
            + [list(period.values()) for period in each["periods"]]
            for each in stored["resources"]
        ],
        "dur": spell(mode.duration for mode in modes),
        "use": list(map(spell, _uses(project, modes))),
        "from": spell_steps(positions[link.predecessor] for link in links),
        "to": spell(positions[link.successor] - positions[link.predecessor] for link in links),
    }
    if project.calendar:
        columns["calendar"] = stored["calendar"]
    if schedule:
        columns["start"] = spell(row.start for row in placed)
    if any(task.id != str(number) for number, task in enumerate(tasks, start=1)):
        columns["ids"] = [task.id for task in tasks]
    for key, default, values in (
        ("names", "", [task.name for task in tasks]),
        ("groups", (), [task.group for task in tasks]),
        ("modes", 1, [len(task.modes) for task in tasks]),
        ("release", 0, [task.release for task in tasks]),
        ("deadline", None, [task.deadline for task in tasks]),
        ("kind", "FS", [link.kind for link in links]),
        ("lag", 0, [link.lag for link in links]),
        ("mode", 1, [row.mode for row in placed]),
        ("scale", 1, project.scales),
        ("paused", 0, [_paused(project.task(row.id), row) for row in placed]),
    ):
        if any(value != default for value in values):
            columns[key] = values
    newer = {name: _by_field(stored[name], FIRST_FIELDS[kind]) for name, kind in _PARTS.items()}
    stored_modes = [mode for task in stored["tasks"] for mode in task["modes"]]
    newer["of_modes"] = _by_field(stored_modes, FIRST_FIELDS[Mode])
    newer["project"] = {key: value for key, value in stored.items() if key not in _FIRST_KEYS}
    return stored["version"], columns | {key: value for key, value in newer.items() if value}


def drawing_columns(project: Project, schedule: Schedule | None) -> Json:
    """For the page's first chart. Python never reads these back: it works them out again."""
    drawn = drawing(project, schedule and _in_task_order(project, schedule))
    columns: Json = {"bars": _by_field(drawn["tasks"] or [], Placement._fields)}
    if line := drawn["timeline"]:
        steps = {key: spell_steps(line[key]) for key in ("times", "days_off")}
        columns["timeline"] = line | steps | {"day_hours": spell(line["day_hours"])}
    return {key: value for key, value in columns.items() if value}


def from_columns(version: int, columns: Json) -> tuple[Project, Schedule | None]:
    """Raises whatever Python does on columns of the wrong shape."""

    def column(key: str, default: object, length: int) -> list[Any]:
        values: list[Any] = columns.get(key, [default] * length)
        if not isinstance(values, list) or len(values) != length:
            raise ValueError(f"{key} has the wrong length")
        return values

    durations, steps = numbers_in(columns["dur"]), numbers_in(columns["to"])
    size = len(columns.get("modes", durations))
    ids = column("ids", "", size) if "ids" in columns else [str(n + 1) for n in range(size)]
    uses = (
        numbers_in(use) if scale == 1 else [amount / scale for amount in numbers_in(use)]
        for use, scale in zip(columns["use"], column("scale", 1, len(columns["res"])), strict=True)
    )
    all_modes = [
        {"duration": duration, "demands": demands}
        for duration, *demands in zip(durations, *uses, strict=True)
    ]
    modes = iter(all_modes)
    by_position = dict(enumerate(ids))
    firsts = list(accumulate(numbers_in(columns["from"])))
    parts = {
        "resources": [_resource(*each) for each in columns["res"]],
        "tasks": _rows(
            id=ids,
            name=column("names", "", size),
            group=column("groups", [], size),
            modes=[list(islice(modes, count)) for count in column("modes", 1, size)],
            release=column("release", 0, size),
            deadline=column("deadline", None, size),
        ),
        "links": _rows(
            predecessor=[by_position[first] for first in firsts],
            successor=[by_position[first + n] for first, n in zip(firsts, steps, strict=True)],
            kind=column("kind", "FS", len(steps)),
            lag=column("lag", 0, len(steps)),
        ),
    }
    for name, rows in (*parts.items(), ("of_modes", all_modes)):
        for field, values in columns.get(name, {}).items():
            for row, value in zip(rows, values, strict=True):
                row.setdefault(field, value)
    head = {"format": FORMAT, "version": version, "name": columns["name"]}
    head["calendar"] = columns.get("calendar")
    project = project_from_dict(columns.get("project", {}) | head | parts)
    if "start" not in columns:
        return project, None
    starts, numbers = numbers_in(columns["start"]), column("mode", 1, size)
    finishes = [
        start + dict(enumerate(task.modes, start=1))[number].duration + paused
        for task, start, number, paused in zip(
            project.tasks, starts, numbers, column("paused", 0, size), strict=True
        )
    ]
    return project, schedule_from_list(_rows(id=ids, mode=numbers, start=starts, finish=finishes))


def _uses(project: Project, modes: Sequence[Mode]) -> list[list[int]]:
    uses = [[0] * len(modes) for _ in project.resources]
    for number, mode in enumerate(modes):
        for k, amount in mode.needs:
            uses[k][number] = int(amount * project.scales[k])
    return uses


def _in_task_order(project: Project, schedule: Schedule) -> Schedule:
    return Schedule(sorted(schedule.tasks, key=lambda row: project.positions[row.id]))


def _paused(task: Task, row: Placement) -> int:
    """How much longer than its duration a task takes."""
    known = 1 <= row.mode <= len(task.modes)
    return row.finish - row.start - task.modes[row.mode - 1].duration if known else 0


def _by_field(rows: Sequence[Json], skipped: Sequence[str]) -> Json:
    fields = dict.fromkeys(key for row in rows for key in row if key not in skipped)
    return {field: [row.get(field) for row in rows] for field in fields}


def _rows(**columns: Sequence[object]) -> list[Json]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _resource(name: str, capacity: float, renewable: int, *periods: Sequence[float]) -> Json:
    return {
        "name": name,
        "capacity": capacity,
        "renewable": bool(renewable),
        "periods": [{"start": a, "end": b, "capacity": units} for a, b, units in periods],
    }
