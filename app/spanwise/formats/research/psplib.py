"""PSPLIB's `.sm` and `.mm` files, and MMLIB's. Rows are told apart by count, not by indentation."""

import re
from functools import cached_property

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft, require_modes
from spanwise.formats.reading import Document, Reading, located, quoted
from spanwise.formats.research.number_rows import (
    filled_lines,
    require_mode_count,
    whole_number,
    whole_numbers,
)
from spanwise.formats.research.successors import Successors
from spanwise.model import Mode, Resource, Task, Units
from spanwise.model.validation import require_count

_INFORMATION, _PRECEDENCE, _REQUESTS, _AVAILABILITIES = _TITLES = (
    "PROJECT INFORMATION",
    "PRECEDENCE RELATIONS",
    "REQUESTS/DURATIONS",
    "RESOURCE AVAILABILITIES",
)
_TITLE_KEYS = {title.replace(" ", "").lower(): title for title in _TITLES}
_COUNTS = ("projects", "jobs", "renewable", "nonrenewable", "doubly")

Row = tuple[int, list[int]]


class _Section:
    def __init__(self, line: int) -> None:
        self.line = line
        self.heading = ""
        self.lines: list[tuple[int, str]] = []
        self.closed = False

    @cached_property
    def rows(self) -> list[Row]:
        """Parsed only when they are needed, so that too large a project is refused first."""
        return [(number, whole_numbers(text, number)) for number, text in self.lines]

    @property
    def last_line(self) -> int:
        return self.lines[-1][0] if self.lines else self.line


def read_psplib(text: str, reading: Reading) -> Document:
    counts, sections = _split(text, reading)
    draft = Draft()
    _read_resources(sections[_AVAILABILITIES], counts, draft)
    mode_counts = _read_links(sections[_PRECEDENCE], draft)
    line, jobs = counts.get("jobs", (sections[_PRECEDENCE].line, len(mode_counts)))
    if jobs != len(mode_counts) or not jobs:
        raise InputError(
            f"the header counts {jobs:,} jobs, but {_PRECEDENCE} lists {len(mode_counts):,}.",
            line=line,
        )
    _read_tasks(sections[_REQUESTS], mode_counts, draft)
    for _, numbers in sections.get(_INFORMATION, _Section(0)).rows:
        if len(numbers) > 2 and numbers[2]:
            reading.note(f"The project's release date, {numbers[2]}, was ignored")
    if not sections[_AVAILABILITIES].closed and text[-1].isdigit():
        reading.note("The file stops at its last capacity: check that this is not cut short")
    multi_mode = max(mode_counts.values()) > 1 or not all(e.renewable for e in draft.resources)
    return reading.document(draft.build(reading), None, "mm" if multi_mode else "sm")


def _split(text: str, reading: Reading) -> tuple[dict[str, tuple[int, int]], dict[str, _Section]]:
    counts: dict[str, tuple[int, int]] = {}
    sections: dict[str, _Section] = {}
    section = None
    number = 1
    for number, line in filled_lines(text):
        if section and not section.closed and line[0].isdigit():
            section.lines.append((number, line))
            if len(section.lines) > (most := limits.MAX_TASKS * limits.MAX_MODES):
                raise InputError(
                    f"there are too many modes or rows: the limit is {most:,}.",
                    line=number,
                )
        elif not line.strip("*-=_–— \t"):
            if section and section.lines and "*" in line:
                section.closed = True
        elif title := _TITLE_KEYS.get("".join(line[:80].lower().split()).rstrip(":")):
            if title in sections:
                raise InputError(
                    f"{title} appears a second time. Keep one project in a file.", line=number
                )
            section = sections[title] = _Section(number)
        elif section is None:
            _read_count(line, number, counts)
        elif not section.lines:
            section.heading = line
        elif section.closed or section is sections.get(_AVAILABILITIES):
            reading.note("Text outside the sections was ignored", f"line {number}")
        else:
            raise InputError(f"expected a row of numbers, but found {quoted(line)}.", line=number)
    for title in _TITLES[1:]:
        if title not in sections:
            raise InputError(f"the file ends without {title}. Is it cut off?", line=number)
    return counts, sections


def _read_count(text: str, line: int, counts: dict[str, tuple[int, int]]) -> None:
    label, _, value = text.partition(":")
    key = next((key for key in _COUNTS if label.lower().lstrip("-–•* \t\xa0").startswith(key)), "")
    if not key or not value.strip():
        return
    count = whole_number(value.split(None, 1)[0], line)
    counts[key] = line, count
    with located(line=line):
        if key == "projects" and count > 1:
            raise InputError(f"this is a multi-project file ({count}), which is not supported.")
        if key == "doubly" and count:
            raise InputError(
                "doubly constrained resources are not supported. "
                "Write each as one renewable and one nonrenewable resource."
            )
        if key == "jobs":
            require_count(count, limits.MAX_TASKS, "tasks")
        else:
            require_count(count, limits.MAX_RESOURCES, "resources")


def _read_resources(section: _Section, counts: dict[str, tuple[int, int]], draft: Draft) -> None:
    capacities = [capacity for _, numbers in section.rows for capacity in numbers]
    headed = re.findall(r"\b([RN])\s*\d", section.heading.upper())
    kinds = headed
    if "renewable" in counts:
        line, renewable = counts["renewable"]
        kinds = ["R"] * renewable + ["N"] * counts.get("nonrenewable", (0, 0))[1]
        if headed and sorted(headed) != sorted(kinds) and section.rows:
            raise InputError(
                f"the header counts {kinds.count('R')} renewable and {kinds.count('N')} "
                f"nonrenewable resources, but {_AVAILABILITIES} lists {quoted(section.heading)}.",
                line=line,
            )
    if len(capacities) != len(kinds):
        raise InputError(
            f"expected {len(kinds)} capacities, but found {len(capacities)}."
            + (" Is the file cut off?" if len(capacities) < len(kinds) else ""),
            line=section.last_line,
        )
    kinds = headed or kinds
    for position, (kind, capacity) in enumerate(zip(kinds, capacities, strict=True)):
        name = f"{kind}{kinds[: position + 1].count(kind)}"
        draft.add_resource(Resource(name, capacity, kind == "R"), section.last_line)


def _read_links(section: _Section, draft: Draft) -> dict[int, int]:
    """Returns each job's number of modes."""
    mode_counts: dict[int, int] = {}
    position, links = 0, Successors()
    while position < len(section.rows):
        line, numbers = section.rows[position]
        position += 1
        if len(numbers) < 3:
            raise InputError("expected a job, its modes and its count of successors.", line=line)
        job, modes, count, *successors = numbers
        # A long list wraps when it is copied from a page.
        for _, more in section.rows[position : position + max(count - len(successors), 0)]:
            if more[0] == job + 1 and len(more) > 2 and more[2] == len(more) - 3:
                break
            if len(successors) + len(more) > count:
                break
            successors += more
            position += 1
        if count != len(successors):
            raise InputError(
                f"job {job} counts {count} successors, but lists {len(successors)}.", line=line
            )
        if job in mode_counts:
            raise InputError(f"job {job} is listed twice. Give each its own number.", line=line)
        require_mode_count(f"job {job}", modes, line)
        mode_counts[job] = modes
        links.add(job, successors, line)
    with located(line=section.line):
        require_modes(sum(mode_counts.values()), len(draft.resources))
    links.link(draft)
    return mode_counts


def _read_tasks(section: _Section, mode_counts: dict[int, int], draft: Draft) -> None:
    width = 2 + len(draft.resources)
    waiting = dict(mode_counts)
    rows = iter(section.rows)
    for first_line, first in rows:
        job = first[0]
        if job not in waiting or len(first) != width + 1:
            _require_width(first, width + 1, "a job, its mode 1", first_line)
            fault = "is listed twice" if job in mode_counts else f"is not in {_PRECEDENCE}"
            raise InputError(f"job {job} {fault}.", line=first_line)
        modes = []
        line, numbers = first_line, first
        for mode in range(1, waiting.pop(job) + 1):
            if mode > 1:
                line, numbers = next(rows, (line, []))
            if len(numbers) == width + 1 and numbers[0] == job:
                numbers = numbers[1:]
            if numbers[:1] != [mode]:
                raise InputError(
                    f"expected mode {mode} of the {mode_counts[job]} that job {job} counts.",
                    line=line,
                )
            _require_width(numbers, width, f"mode {mode} of job {job}", line)
            modes.append(Mode(Units(numbers[1]), numbers[2:]))
        draft.add_task(Task(str(job), modes), first_line)
    if waiting:
        raise InputError(
            f"job {next(iter(waiting))} has no row in {_REQUESTS}.", line=section.last_line
        )


def _require_width(numbers: list[int], width: int, what: str, line: int) -> None:
    if len(numbers) != width:
        raise InputError(
            f"expected {width} numbers ({what}, a duration and a demand for each resource), "
            f"but found {len(numbers)}.",
            line=line,
        )
