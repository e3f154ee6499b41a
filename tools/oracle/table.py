"""Reads the plain task tables that `random_tables` writes, and no others."""

import csv
import re
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cache
from itertools import product
from math import floor
from typing import NamedTuple

import numpy as np

from tools.oracle.calendars import ALWAYS, Calendar, Date, Minutes, read_date

DATE_TITLES = (
    "release",
    "deadline",
    "must start on",
    "must finish on",
    "must start by",
    "must finish by",
    "finish no earlier than",
)
_RESOURCE_ROWS = "capacity", "budget", "periods", "working days", "leave"
_PROJECT_ROWS = "project start", "status date", "holidays"
_MINUTES = {"": 480, "d": 480, "h": 60, "m": 1, "ed": 1440, "eh": 60}
_LINK = re.compile(r"(\w+)(?: (FS|SS|FF|SF)([+-]\S+)?)?(?: max (\S+))?( waived)?")

Row = dict[str, str]


class Span(NamedTuple):
    begins: int
    ends: int
    amount: Fraction


class Resource(NamedTuple):
    amount: Fraction
    is_budget: bool
    periods: list[Span]
    minutes: Minutes


class Option(NamedTuple):
    """One way to do a task: a mode, counted from 1, with one pick from each "A or B"."""

    mode: int
    picks: frozenset[str]
    duration: int
    demands: dict[str, Fraction]
    minutes: Minutes


class Progress(NamedTuple):
    start: int
    finish: int | None
    done: int
    resume: int


@dataclass(frozen=True)
class Task:
    id: str
    options: list[Option]
    dates: dict[str, Date]
    progress: Progress | None
    lag_minutes: Minutes


class Link(NamedTuple):
    text: str
    predecessor: str
    successor: str
    kind: str
    lag: int
    max_lag: int | None
    minutes: Minutes


class Table:
    """`axis` has each minute in which some calendar works, or all if anything is elapsed."""

    def __init__(self, text: str, all_time: bool = False) -> None:
        titles, *lines = csv.reader(text.splitlines())
        rows = [dict(zip(titles, line, strict=False)) for line in lines]
        settings = {line[0]: line[1] for line in lines if line[1]}
        self.day_zero = date.fromisoformat(settings["project start"])
        status_date = settings.get("status date")
        self.status_date = self.date(status_date).begins if status_date else 0
        project_cells = [settings.get(title, "") for title in ("working days", "holidays")]
        self._project = Calendar(";".join(project_cells), self.day_zero)
        self._minutes = cache(lambda cell: Calendar(cell, self.day_zero).minutes(self._project))
        self.start = int(self._minutes("").listed[0])
        described = {r["id"]: r for r in rows if r["id"] in _RESOURCE_ROWS and not r["duration"]}
        self.resources = {
            name: self._resource({key: row.get(name, "") for key, row in described.items()})
            for name in titles
            if name[0].isupper()
        }
        rows = [row for row in rows if row["id"] not in (*_RESOURCE_ROWS, *_PROJECT_ROWS)]
        self.tasks = {row["id"]: self._task(row) for row in rows}
        self.links = [
            self._link(cell, row["id"])
            for row in rows
            for cell in _items(row.get("predecessors", ""))
            if not cell.endswith("waived")
        ]
        own = [self._minutes(row.get("calendar", "")) for row in rows]
        calendars = [self._minutes(""), *own, *(each.minutes for each in self.resources.values())]
        lengths = " ".join(f"{row['duration']} {row.get('predecessors', '')}" for row in rows)
        worked = Minutes(np.logical_or.reduce([each.works for each in calendars]))
        self.axis = ALWAYS if all_time or _is_elapsed(lengths) else worked

    def date(self, text: str) -> Date:
        return read_date(text, self.day_zero)

    def may_need_all_time(self) -> bool:
        """An actual date or a milestone's date can name a moment that the axis skips."""
        tasks = self.tasks.values()
        return any(task.progress or (task.dates and not task.options[0].duration) for task in tasks)

    def _resource(self, cells: Row) -> Resource:
        periods = []
        for text in filter(None, cells.get("periods", "").split("; ")):
            span, capacity = text.rsplit(": ", 1)
            first, last = map(self.date, span.split(" to "))
            periods.append(Span(first.begins, last.ends, _amount(capacity)))
        calendar = ";".join(cells.get(title, "") for title in ("working days", "leave"))
        amount = _amount(cells.get("budget") or cells["capacity"])
        return Resource(amount, bool(cells.get("budget")), periods, self._minutes(calendar))

    def _task(self, row: Row) -> Task:
        durations = row["duration"].split("|")
        choices = [item.split(" or ") for item in _items(row.get("assigned to", ""))]
        options = []
        for (mode, duration), people in product(enumerate(durations), product(*choices)):
            demands = {
                name: _amount(amounts[mode if len(amounts) > 1 else 0])
                for name in self.resources
                if (amounts := row.get(name, "").split("|")) != [""]
            }
            for name, _, share in (person.partition(" ") for person in people):
                demands[name] = _amount(share or "1")
            picked = zip(people, choices, strict=True)
            picks = frozenset(person.split()[0] for person, among in picked if len(among) > 1)
            minutes = self._working_minutes(row, duration, demands)
            options.append(Option(mode + 1, picks, _length(duration), demands, minutes))
        dates = {title: self.date(row[title]) for title in DATE_TITLES if row.get(title)}
        progress = self._progress(row, options[0]) if row.get("actual start") else None
        return Task(row["id"], options, dates, progress, self._minutes(row.get("calendar", "")))

    def _working_minutes(self, row: Row, duration: str, demands: dict[str, Fraction]) -> Minutes:
        if _is_elapsed(duration) or not _length(duration):
            return ALWAYS
        calendars = [self._minutes(row["calendar"])] if row.get("calendar") else []
        if not row.get("ignores resource calendars"):
            used = (self.resources[name] for name, amount in demands.items() if amount)
            calendars += [each.minutes for each in used if not each.is_budget]
        if len(calendars) > 1:
            return Minutes(np.logical_and.reduce([each.works for each in calendars]))
        return calendars[0] if calendars else self._minutes("")

    def _progress(self, row: Row, option: Option) -> Progress:
        start, finish, resume = (
            self.date(row[title]).begins if row.get(title) else None
            for title in ("actual start", "actual finish", "resume")
        )
        done = option.duration * int(row.get("% complete") or 0) // 100
        return Progress(start or 0, finish, done, resume or 0)

    def _link(self, text: str, successor: str) -> Link:
        found = _LINK.fullmatch(text)
        assert found, text
        predecessor, kind, lag, most, _ = found.groups("")
        if lag.endswith("%"):
            exact = self.tasks[predecessor].options[0].duration * _amount(lag)
            least = floor(exact + Fraction(1, 2))
        else:
            least = _length(lag or "0")
        minutes = ALWAYS if _is_elapsed(lag + most) else self.tasks[successor].lag_minutes
        max_lag = _length(most) if most else None
        return Link(text, predecessor, successor, kind or "FS", least, max_lag, minutes)


def _items(cell: str) -> list[str]:
    return cell.split(", ") if cell else []


def _amount(text: str) -> Fraction:
    return Fraction(text[:-1]) / 100 if text.endswith("%") else Fraction(text)


def _length(text: str) -> int:
    number = text.rstrip("edhm")
    return int(number) * _MINUTES[text.removeprefix(number)]


def _is_elapsed(text: str) -> bool:
    return bool(re.search(r"\de[dh]", text))
