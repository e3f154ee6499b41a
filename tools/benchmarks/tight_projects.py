"""Seeded projects that need real proofs, with any mix of the whole model's features.

Capacities are scarce. Deadlines, fixed dates and maximum lags are drawn around the times of a
rough schedule, so that they bind, and often cannot all hold.
"""

from collections.abc import Collection
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction
from random import Random

from spanwise import InputError, Link, Mode, Period, Progress, Resource, Task
from spanwise.model import LINK_KINDS, Amount, Calendar, Project, SpecialDays, Units, WorkingTime

FEATURES = (
    *("modes", "budgets", "people", "shares", "periods", "many resources", "large amounts"),
    *("lags", "max lags", "loops", "releases", "deadlines", "fixed dates", "progress"),
    *("calendars", "elapsed", "long durations"),
)
_MONDAY = date(2027, 3, 1)
# A unit is eight hours, so a day has up to three.
_DAY_SHIFT, _LATE_SHIFTS = ((480, 960),), ((480, 1440),)


def tight_project(
    seed: int, size: int | None = None, features: Collection[str] | None = None
) -> Project:
    """By default the seed picks the features too, and 5 to 60 tasks, more often few than many."""
    rng = Random(seed)
    drawn_size, chance = 5 + int(56 * rng.random() ** 2), rng.choice([0.05, 0.2, 0.3, 0.5])
    drawn = [feature for feature in FEATURES if rng.random() < chance]
    while True:
        try:
            return _Draft(
                rng, size or drawn_size, drawn if features is None else features
            ).project()
        except InputError:
            # The model itself refuses lags that cannot hold, and calendars that never meet.
            continue


class _Draft:
    def __init__(self, rng: Random, size: int, features: Collection[str]) -> None:
        self.rng, self.size, self.features = rng, size, features
        self.dated = "calendars" in features or "elapsed" in features
        self.stretch = 1009 if "long durations" in features and not self.dated else 1
        self.scale = 9_999_991 if "large amounts" in features and "shares" not in features else 1
        self.load = rng.choice([0.4, 0.7, 1])

    def project(self) -> Project:
        rng = self.rng
        count = rng.randint(8, 20) if "many resources" in self.features else rng.randint(1, 4)
        self.load *= min(1, 4 / count)
        resources = [
            self._resource(f"R{k}", rng.choice([1, 2, 3, 5, 10, 16])) for k in range(count)
        ]
        people = rng.randint(2, 5) if "people" in self.features else 0
        resources += [self._resource(f"P{k}", 1) for k in range(people)]
        tasks = [self._task(f"t{n}", resources, people) for n in range(self.size)]
        for k in range(rng.randint(1, 3) if "budgets" in self.features else 0):
            tasks, budget = self._with_budget(tasks)
            resources.append(Resource(f"N{k}", budget, renewable=False))
        calendar = Calendar(_MONDAY, week=(_DAY_SHIFT,) * 5 + ((),) * 2) if self.dated else None
        plain = Project(tasks, resources, self._links(tasks), calendar=calendar)
        times = _rough_times(plain, rng)
        end = max(each["F"] for each in times.values())
        status = rng.randint(1, end // 3 + 1) if "progress" in self.features else None
        tasks = [self._with_dates(task, times[task.id], end, status) for task in tasks]
        rng.shuffle(tasks)
        links = [*plain.links, *self._closing_links(plain, times)]
        resources = [self._with_periods(resource, end) for resource in resources]
        return Project(
            tasks,
            resources,
            links,
            calendar=calendar,
            status_date=Units(status) if status else None,
        )

    def _sometimes(self, feature: str, chance: float) -> bool:
        return feature in self.features and self.rng.random() < chance

    def _time(self, least: int, most: int) -> int:
        return self.rng.randint(least * self.stretch, most * self.stretch)

    def _resource(self, name: str, units: int) -> Resource:
        calendar = self._working_time() if self._sometimes("calendars", 0.5) else None
        return Resource(name, units * self.scale, calendar=calendar)

    def _working_time(self) -> WorkingTime:
        rng = self.rng
        firsts = [
            _MONDAY + timedelta(rng.randrange(3 * self.size)) for _ in range(rng.randint(0, 2))
        ]
        leave = [SpecialDays(first, first + timedelta(rng.randrange(6))) for first in firsts]
        week = tuple(rng.choices([_DAY_SHIFT, _LATE_SHIFTS, ()], [7, 1, 2], k=7))
        return WorkingTime(week if rng.random() < 0.6 else None, leave)

    def _demand(self, resource: Resource) -> Amount:
        if self.rng.random() >= self.load:
            return 0
        most = int(resource.capacity)
        if self._sometimes("shares", 0.5):
            return Fraction(self.rng.randint(1, 4 * most), self.rng.choice([4, 5]))
        return self.rng.randint(1, most if self.rng.random() < 0.3 else (most + 1) // 2)

    def _task(self, id_: str, resources: list[Resource], people: int) -> Task:
        rng, shared = self.rng, resources[: len(resources) - people]
        modes = [
            Mode(self._time(1, 7) * (rng.random() > 0.05), [*map(self._demand, shared)])
            for _ in range(rng.randint(1, 3) if "modes" in self.features else 1)
        ]
        if people:
            choices = rng.sample(range(people), rng.randint(1, min(people, 3)))
            modes = [
                Mode(
                    mode.duration,
                    [*mode.demands, *(self.scale * (k == who) for k in range(people))],
                )
                for who in choices
                for mode in [rng.choice(modes)]
            ]
        calendar = self._working_time() if self._sometimes("calendars", 0.1) else None
        return Task(id_, modes, calendar=calendar, elapsed=self._sometimes("elapsed", 0.2))

    def _with_budget(self, tasks: list[Task]) -> tuple[list[Task], int]:
        """Quick modes tend to cost more."""
        least = most = 0
        dearer = []
        for task in tasks:
            costs = [self.rng.randint(0, 9 - m.duration // self.stretch) for m in task.modes]
            least, most = least + min(costs), most + max(costs)
            pairs = zip(task.modes, costs, strict=True)
            modes = [
                Mode(m.duration, [*m.demands, cost * (self.scale // 10 + 1)]) for m, cost in pairs
            ]
            dearer.append(replace(task, modes=modes))
        return dearer, int(least + (most - least) * self.rng.uniform(0.1, 0.6)) * (
            self.scale // 10 + 1
        )

    def _links(self, tasks: list[Task]) -> list[Link]:
        rng, links = self.rng, []
        density = rng.choice([0.5, 1, 1.5, 2])
        for position, task in enumerate(tasks):
            near = tasks[max(0, position - 12) : position]
            for first in (each for each in near if rng.random() < density / max(len(near), 3)):
                link = Link(first.id, task.id)
                if self._sometimes("lags", 0.5):
                    kind, elapsed = rng.choice(LINK_KINDS), self._sometimes("elapsed", 0.3)
                    link = replace(link, kind=kind, lag=self._time(-3, 4), elapsed=elapsed)
                links.append(link)
        return links

    def _closing_links(self, project: Project, times: dict[str, dict[str, int]]) -> list[Link]:
        """Maximum lags on top of links, and negative lags back to an earlier task."""
        links = []
        for link in project.links:
            gap = times[link.successor][link.kind[1]] - times[link.predecessor][link.kind[0]]
            if self._sometimes("max lags", min(0.4, 6 / self.size)):
                links.append(
                    replace(
                        link, max_lag=Units(max(link.lag, int(gap * self.rng.uniform(0.3, 1.2))))
                    )
                )
            elif self._sometimes("loops", min(0.3, 4 / self.size)):
                first, second = self.rng.choice("SF"), self.rng.choice("SF")
                gap = times[link.predecessor][second] - times[link.successor][first]
                kind = next(each for each in LINK_KINDS if each == first + second)
                links.append(Link(link.successor, link.predecessor, kind, gap - self._time(-1, 3)))
        return links

    def _with_dates(self, task: Task, time: dict[str, int], end: int, status: int | None) -> Task:
        rng, few = self.rng, min(0.3, 4 / self.size)

        def near(at: int) -> int:
            return max(0, int(at * rng.uniform(0.8, 1.15)) + self._time(-1, 3))

        if self._sometimes("releases", 0.25):
            task = replace(task, release=rng.randint(0, max(time["S"], end // 3)))
        if self._sometimes("releases", 0.05):
            task = replace(task, finish_from=near(time["F"]))
        if self._sometimes("deadlines", few):
            task = replace(task, deadline=near(time["F"]))
        if self._sometimes("deadlines", few / 3):
            task = replace(task, start_by=near(time["S"]))
        if self._sometimes("fixed dates", few / 2):
            at_start = rng.random() < 0.6
            task = (
                replace(task, start_on=time["S"])
                if at_start
                else replace(task, finish_on=time["F"])
            )
        elif self._sometimes("fixed dates", few):
            task = replace(task, as_late_as_possible=True)
        if status and time["S"] < status and rng.random() < 0.8:
            duration = task.modes[time["mode"] - 1].duration
            done = Progress(
                time["S"], max(time["S"], min(near(time["F"]), status)), mode=time["mode"]
            )
            begun = replace(done, finish=None, done=rng.randrange(max(duration, 1)))
            task = replace(task, progress=begun if time["F"] > status and duration else done)
        return task

    def _with_periods(self, resource: Resource, end: int) -> Resource:
        if not resource.renewable or not self._sometimes("periods", 0.7):
            return resource
        rng, periods, time = self.rng, [], 0
        for _ in range(rng.randint(1, 4)):
            start = time + rng.randint(0, end // 3)
            time = start + self._time(1, 6)
            periods.append(Period(start, time, rng.randint(0, int(resource.capacity) + 2)))
        return replace(resource, periods=periods)


def _rough_times(project: Project, rng: Random) -> dict[str, dict[str, int]]:
    """A start, a finish and a random mode for each task, from one serial pass in their order."""
    times: dict[str, dict[str, int]] = {}
    placed: list[tuple[int, int, Mode]] = []

    def fits(start: int, finish: int, mode: Mode) -> bool:
        moments = [start, *(other for other, _, _ in placed if start < other < finish)]
        return start == finish or all(
            mode.demands[k] + sum(m.demands[k] for a, b, m in placed if a <= moment < b)
            <= each.capacity
            for k, each in enumerate(project.resources)
            if each.renewable and mode.demands[k]
            for moment in moments
        )

    for task in project.tasks:
        usable = [n for n, m in enumerate(task.modes, 1) if project.timing.can_work(task, m)]
        mode = task.modes[(number := rng.choice(usable)) - 1]
        ready, clock = 0, project.clock(task, mode)
        for link in (each for each in project.links if each.successor == task.id):
            since, lag_clock = times[link.predecessor][link.kind[0]], project.lag_clock(link)
            allowed = (
                lag_clock.after(since, link.lag) if lag_clock and link.lag else since + link.lag
            )
            ready = max(ready, allowed - mode.duration * (link.kind[1] == "F"))
        for time in sorted({ready, *(finish for _, finish, _ in placed if finish > ready)}):
            start = clock.next_working(time) if clock else time
            if fits(start, finish := project.finish(task, mode, start), mode):
                break
        placed.append((start, finish, mode))
        times[task.id] = {"S": start, "F": finish, "mode": number}
    return times
