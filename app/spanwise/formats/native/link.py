"""Links whose fragment holds a project, a schedule and a view. docs/links.md has the format."""

import base64
import json
import re
import zlib
from collections.abc import Iterable, Mapping
from itertools import accumulate, islice, pairwise
from typing import Any, NamedTuple

from spanwise.errors import InputError
from spanwise.formats.native.project_json import (
    project_from_dict,
    project_to_dict,
    schedule_from_list,
)
from spanwise.model import Project, Schedule

VERSION = 1
MAX_CHARACTERS = 60_000
MAX_INFLATED_BYTES = 4 * 2**20
_FRAGMENT = re.compile(r"v(\d{1,6})\.(.*)", re.DOTALL)
_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
_LONGEST_NUMBER = 10
_DAMAGED = "this link is cut off or altered. Ask for it again, or for the project file."


class Shared(NamedTuple):
    """The schedule is as the sender gave it: unchecked."""

    project: Project
    schedule: Schedule | None
    view: Mapping[str, object]


def is_link(text: str) -> bool:
    address, mark, fragment = text.strip().partition("#")
    return bool(mark and _FRAGMENT.match(fragment) and (not address or "://" in address))


def encode_fragment(
    project: Project, schedule: Schedule | None = None, view: Mapping[str, object] | None = None
) -> str:
    """What follows the `#`."""
    columns = _columns(project, schedule) | ({"view": view} if view else {})
    text = json.dumps(columns, separators=(",", ":")).encode()
    packed = zlib.compress(text, 9)
    fragment = f"v{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    if len(fragment) > MAX_CHARACTERS or len(text) > MAX_INFLATED_BYTES:
        raise InputError("this project is too large for a link. Send the project file instead.")
    return fragment


def decode_link(link: str) -> Shared:
    """Reads a whole address, or its fragment alone."""
    match = _FRAGMENT.fullmatch(link.strip().rpartition("#")[2])
    if not match:
        raise InputError(_DAMAGED)
    if int(match[1]) > VERSION:
        raise InputError("this link was made by a newer Spanwise. Update, then open it again.")
    too_large = InputError("this link is too large to open. Ask for the project file instead.")
    if len(match[0]) > MAX_CHARACTERS:
        raise too_large
    try:
        inflater = zlib.decompressobj()
        packed = base64.b64decode(match[2] + "=" * (-len(match[2]) % 4), b"-_", validate=True)
        text = inflater.decompress(packed, MAX_INFLATED_BYTES + 1)
        if len(text) > MAX_INFLATED_BYTES:
            raise too_large
        if not inflater.eof or inflater.unused_data or int(match[1]) < 1:
            raise InputError(_DAMAGED)
        return _shared(json.loads(text))
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, zlib.error):
        raise InputError(_DAMAGED) from None


def _columns(project: Project, schedule: Schedule | None) -> dict[str, object]:
    tasks, links, positions = project.tasks, project.links, project.positions
    stored: dict[str, Any] = project_to_dict(project)
    modes = [mode for task in tasks for mode in task.modes]
    firsts = [positions[link.predecessor] for link in links]
    placed = sorted(schedule.tasks, key=lambda row: positions[row.id]) if schedule else []
    columns: dict[str, object] = {
        "name": project.name,
        "res": [
            [each.name, each.capacity, int(each.renewable)]
            + [[period.start, period.end, period.capacity] for period in each.periods]
            for each in project.resources
        ],
        "dur": _spell(mode.duration for mode in modes),
        "use": [_spell(mode.demands[k] for mode in modes) for k in range(len(project.resources))],
        "from": _spell(b - a for a, b in pairwise([0, *firsts])),
        "to": _spell(positions[link.successor] - positions[link.predecessor] for link in links),
    }
    if project.calendar:
        columns["calendar"] = stored["calendar"]
    if schedule:
        columns["start"] = _spell(row.start for row in placed)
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
    ):
        if any(value != default for value in values):
            columns[key] = values
    return columns


def _shared(columns: dict[str, Any]) -> Shared:
    def column(key: str, default: object, length: int) -> list[Any]:
        values: list[Any] = columns.get(key, [default] * length)
        if not isinstance(values, list) or len(values) != length:
            raise InputError(_DAMAGED)
        return values

    durations, steps = _numbers(columns["dur"]), _numbers(columns["to"])
    size = len(columns.get("modes", durations))
    ids = column("ids", "", size) if "ids" in columns else [str(n + 1) for n in range(size)]
    modes: Iterable[object] = (
        {"duration": duration, "demands": demands}
        for duration, *demands in zip(durations, *map(_numbers, columns["use"]), strict=True)
    )
    tasks: list[dict[str, Any]] = [
        {
            "id": id_,
            "name": name,
            "group": group,
            "modes": list(islice(modes, count)),
            "release": release,
            "deadline": deadline,
        }
        for id_, name, group, count, release, deadline in zip(
            ids,
            column("names", "", size),
            column("groups", [], size),
            column("modes", 1, size),
            column("release", 0, size),
            column("deadline", None, size),
            strict=True,
        )
    ]
    by_position, count = dict(enumerate(ids)), len(steps)
    links = [
        {
            "predecessor": by_position[i],
            "successor": by_position[i + step],
            "kind": kind,
            "lag": lag,
        }
        for i, step, kind, lag in zip(
            accumulate(_numbers(columns["from"])),
            steps,
            column("kind", "FS", count),
            column("lag", 0, count),
            strict=True,
        )
    ]
    resources = [
        {
            "name": name,
            "capacity": capacity,
            "renewable": bool(renewable),
            "periods": [{"start": a, "end": b, "capacity": units} for a, b, units in periods],
        }
        for name, capacity, renewable, *periods in columns["res"]
    ]
    project = project_from_dict(
        {
            "format": "spanwise-project",
            "version": 1,
            "name": columns["name"],
            "calendar": columns.get("calendar"),
            "resources": resources,
            "tasks": tasks,
            "links": links,
        }
    )
    view = dict(columns.get("view", {}))
    if "start" not in columns:
        return Shared(project, None, view)
    rows = [
        {
            "id": task.id,
            "mode": mode,
            "start": start,
            "finish": start + dict(enumerate(task.modes, start=1))[mode].duration,
        }
        for task, start, mode in zip(
            project.tasks, _numbers(columns["start"]), column("mode", 1, size), strict=True
        )
    ]
    return Shared(project, schedule_from_list(rows), view)


def _spell(numbers: Iterable[int]) -> str:
    """Five bits a letter, lowest first, with 32 added while more follow; the sign is bit 0."""
    letters = []
    for number in numbers:
        rest = 2 * abs(number) + (number < 0)
        while rest >= 32:
            rest, digit = divmod(rest, 32)
            letters.append(_DIGITS[32 + digit])
        letters.append(_DIGITS[rest])
    return "".join(letters)


def _numbers(letters: str) -> list[int]:
    numbers, value, place = [], 0, 0
    for digit in map(_DIGITS.index, letters):
        if place == _LONGEST_NUMBER:
            raise InputError(_DAMAGED)
        value, place = value + (digit % 32 << 5 * place), place + 1
        if digit < 32:
            numbers.append(-(value // 2) if value % 2 else value // 2)
            value = place = 0
    return numbers
