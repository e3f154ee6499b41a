"""Seeded small projects with dates, and any mix of what real plans have."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction
from random import Random
from typing import Any

from spanwise import InputError, Link, Mode, Period, Progress, Resource, Task, one_of
from spanwise.model import (
    LINK_KINDS,
    STANDARD_DAY,
    Amount,
    Calendar,
    Minutes,
    Plan,
    Project,
    Recurrence,
    Shifts,
    SpecialDays,
    Week,
    WorkingTime,
    stamp,
)

PLAN_FEATURES = (
    "hours",
    "calendars",
    "recurring",
    "elapsed",
    "shares",
    "choices",
    "modes",
    "periods",
    "lags",
    "max_lags",
    "cycles",
    "releases",
    "deadlines",
    "fixed",
    "manual",
    "as_late_as_possible",
    "progress",
)

# Clocks go forward in Europe on the 28th, and that must change nothing.
_START = date(2027, 3, 22)
_DAYS: list[Shifts] = [STANDARD_DAY, ((480, 720),), ((600, 1080),), ((0, 240), (1200, 1440))]


def random_dated_project(
    seed: int, size: int = 5, features: Collection[str] = PLAN_FEATURES
) -> Project:
    """Each feature is in about half of the projects. Some have no feasible schedule."""
    rng = Random(seed)
    while True:
        try:
            return random_plan(rng, size, [f for f in features if rng.random() < 0.55]).project()
        except InputError:
            # Its lags cannot hold, or its calendars share no working time.
            continue


def random_plan(rng: Random, size: int, features: Collection[str]) -> Plan:
    """With all of these features allowed. It need not be valid."""
    return _Drawing(rng, size, features).plan()


class _Drawing:
    def __init__(self, rng: Random, size: int, features: Collection[str]) -> None:
        self._rng, self._size, self._features = rng, size, features
        self._step = rng.choice([60, 120, 240]) if "hours" in features else 480

    def plan(self) -> Plan:
        rng, size = self._rng, self._size
        calendar = Calendar(_START + timedelta(rng.randrange(7)))
        if self._has("calendars", 0.5):
            calendar = replace(calendar, week=self._week(), exceptions=self._exceptions())
        people = [self._resource(f"R{k}") for k in range(rng.randint(1, 3 + size // 12))]
        budgets = [Resource("N", rng.randint(size, 2 * size), False)] * self._has("modes", 0.5)
        tasks = [self._task(f"t{j}", people, len(budgets)) for j in range(size)]
        links = self._links(tasks)
        rng.shuffle(tasks)
        status = self._moment(7, 10) if self._has("progress", 0.6) else None
        start = Minutes(stamp(calendar.start) + 13 * 60 if self._has("hours", 0.15) else 0)
        return Plan(tasks, people + budgets, links, "", calendar, start=start, status_date=status)

    def _has(self, feature: str, chance: float) -> bool:
        return feature in self._features and self._rng.random() < chance

    def _day(self, first: int = 0, last: int | None = None) -> date:
        return _START + timedelta(self._rng.randint(first, last or 8 + 2 * self._size))

    def _moment(self, first: int = 0, last: int | None = None) -> Minutes:
        hours = [0, 8, 10, 12, 15, 17] if "hours" in self._features else [0]
        return Minutes(stamp(self._day(first, last)) + 60 * self._rng.choice(hours))

    def _length(self, least_days: int, most_days: int) -> int:
        steps = 480 // self._step
        return self._step * self._rng.randint(least_days * steps, most_days * steps)

    def _hours(self) -> Shifts:
        return self._rng.choice(_DAYS) if self._has("hours", 0.3) else STANDARD_DAY

    def _week(self) -> Week:
        chances = [0.85] * 5 + [0.3] * 2
        return tuple(self._hours() if self._rng.random() < each else () for each in chances)

    def _exceptions(self) -> list[SpecialDays]:
        rng, found = self._rng, []
        for _ in range(rng.randint(0, 2)):
            first = self._day()
            days = SpecialDays(first, first + timedelta(rng.randint(0, 3)), "Leave")
            other = [replace(days, hours=self._hours()), replace(days, week=self._week())]
            found.append(rng.choice([days, days, *other]))
        if self._has("recurring", 0.4):
            repeat = rng.choice([Recurrence("week", 2), Recurrence("month"), Recurrence("year")])
            last = rng.choice([None, _START + timedelta(60)])
            found.append(SpecialDays(self._day(), last, repeat=repeat))
        return found

    def _working_time(self) -> WorkingTime:
        week = self._rng.choice([None, self._week()])
        return WorkingTime(week, self._exceptions(), project_holidays=self._rng.random() < 0.8)

    def _resource(self, name: str) -> Resource:
        rng = self._rng
        capacity = Fraction(3, 2) if self._has("shares", 0.4) else rng.choice([1, 1, 2])
        begins = self._moment()
        period = Period(begins, begins + 1440 * rng.randint(1, 4), rng.randint(0, 3))
        calendar = self._working_time() if self._has("calendars", 0.5) else None
        return Resource(
            name, capacity, True, [period] * self._has("periods", 0.5), calendar=calendar
        )

    def _demand(self, resource: Resource) -> Amount:
        if self._has("shares", 0.6):
            return Fraction(self._rng.choice([1, 4, 5, 5, 6]), 10)
        return self._rng.randint(1, int(resource.capacity))

    def _modes(self, people: list[Resource], budgets: int) -> list[Mode]:
        rng = self._rng
        demands = [(k, self._demand(each)) for k, each in enumerate(people)]
        costs = [[(len(people), rng.randint(0, 3))]] * budgets
        duration = self._length(0, 3) if rng.random() < 0.9 else 0
        if len(people) > 1 and self._has("choices", 0.4):
            return one_of(duration, [rng.sample(demands, 2), *costs], len(people) + budgets)
        groups = [[each] for each in rng.sample(demands, rng.randint(0, min(2, len(people))))]
        return one_of(duration, [*groups, *costs], len(people) + budgets)

    def _task(self, id_: str, people: list[Resource], budgets: int) -> Task:
        rng, modes = self._rng, self._modes(people, budgets)
        if self._has("modes", 0.3):
            modes += self._modes(people, budgets)[:1]
        fields: dict[str, Any] = {
            "elapsed": self._has("elapsed", 0.15),
            "as_late_as_possible": self._has("as_late_as_possible", 0.25),
        }
        if self._has("calendars", 0.15):
            fields["calendar"] = self._working_time()
            fields["ignores_resource_calendars"] = rng.random() < 0.3
        if self._has("manual", 0.2):
            fields |= {"manual": True, "release": self._moment(-3)}
        elif self._has("releases", 0.25):
            fields[rng.choice(["release", "release", "finish_from"])] = self._moment()
        # Large projects get about as many limits as small ones, or none would be feasible.
        rare = min(1, 8 / self._size)
        if self._has("deadlines", 0.2 * rare):
            field = rng.choice(["deadline", "deadline", "finish_by", "start_by"])
            fields[field] = self._moment(9, 14 + 3 * self._size)
        if self._has("fixed", 0.12 * rare):
            fields[rng.choice(["start_on", "finish_on"])] = self._moment(9)
        if self._has("progress", 0.3):
            fields["progress"] = self._progress(modes)
        return Task(id_, modes, **fields)

    def _progress(self, modes: list[Mode]) -> Progress:
        rng, start, mode = self._rng, self._moment(-2, 7), self._rng.randint(1, len(modes))
        if rng.random() < 0.4:
            return Progress(start, start + 1440 * rng.randint(0, 3), mode=mode)
        resume = rng.choice([None, start + 1440 * rng.randint(0, 5)])
        done = self._step * rng.randint(0, modes[mode - 1].duration // self._step)
        return Progress(start, done=done, resume=resume, mode=mode)

    def _links(self, tasks: list[Task]) -> list[Link]:
        rng, links = self._rng, []
        density = rng.choice([1, 2, 3]) / max(len(tasks), 1)
        for position, first in enumerate(tasks):
            for second in tasks[position + 1 :]:
                if rng.random() < density:
                    links.append(self._link(first, second))
                    if self._has("cycles", 0.15):
                        links.append(Link(second.id, first.id, "SS", -self._length(2, 8)))
        return links

    def _link(self, first: Task, second: Task) -> Link:
        rng, link = self._rng, Link(first.id, second.id, enforced=not self._has("manual", 0.1))
        if self._has("lags", 0.5):
            link = replace(link, kind=rng.choice(LINK_KINDS), lag=self._length(-2, 2))
        elif len({mode.duration for mode in first.modes}) == 1 and self._has("lags", 0.2):
            link = replace(link, percent=rng.choice([-100, 50, 100] if self._step > 60 else [100]))
        if self._has("max_lags", 0.3):
            link = replace(link, max_lag=link.least_lag(first) + self._length(0, 4))
        return replace(link, elapsed=self._has("elapsed", 0.15))
