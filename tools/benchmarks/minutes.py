"""What a plan in minutes over five years costs, as a multiple of the same plan in days.

python -m tools.benchmarks.minutes [--tasks N] [--schedules N] [--repeats N]

The plans in minutes have the same tasks, links, people and leave, with each duration moved by up to
two hours. An elapsed lag then puts the axis on the wall clock, so that every night is a pause.
"""

import json
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from datetime import date, timedelta
from random import Random
from time import process_time
from typing import TypeVar

import spanwise
from spanwise import (
    Calendar,
    Link,
    Mode,
    Plan,
    Recurrence,
    Resource,
    SpecialDays,
    Task,
    WorkingTime,
)
from spanwise.analysis.explain import explain
from spanwise.benchmark.tables import Table
from spanwise.formats.native.project_json import project_from_dict, project_to_dict
from spanwise.model import STANDARD_DAY, Minutes, one_of
from spanwise.service.values import from_result

_PEOPLE = 12
_WORKING_DAYS = 5 * 200
_Value = TypeVar("_Value")


def plan_in_days(size: int, start: date) -> Plan:
    """Twelve people with leave each year, a quarter of them on four days a week."""
    rng = Random(0)
    people = []
    for k in range(_PEOPLE):
        firsts = [start + timedelta(365 * year + rng.randrange(350)) for year in range(6)]
        leave = [SpecialDays(first, first + timedelta(13)) for first in firsts]
        week = None if k % 4 else (STANDARD_DAY,) * 4 + ((),) * 3
        people.append(Resource(f"P{k}", 1, calendar=WorkingTime(week, leave)))
    mean_days = max(round(_WORKING_DAYS * _PEOPLE / (1.5 * size)), 1)
    tasks, links = [], []
    for j in range(size):
        crew = [[(k, 1)] for k in rng.sample(range(_PEOPLE), rng.choice([1, 1, 2]))]
        days = rng.randint(1, 2 * mean_days - 1)
        tasks.append(Task(str(j), one_of(480 * days, crew, _PEOPLE)))
        links += [Link(str(i), str(j)) for i in range(max(j - 40, 0), j) if rng.random() < 0.04]
    christmas = SpecialDays(date(2000, 12, 25), date(2050, 1, 1), repeat=Recurrence("year"))
    return Plan(tasks, people, links, calendar=Calendar(start, exceptions=[christmas]))


def in_minutes(plan: Plan) -> Plan:
    rng = Random(1)
    tasks = [
        replace(task, modes=[Mode(mode.duration + rng.randint(-120, 120), mode.demands)])
        for task in plan.tasks
        for mode in task.modes
    ]
    return replace(plan, tasks=tasks)


def on_the_wall_clock(plan: Plan) -> Plan:
    links = [replace(plan.links[0], lag=Minutes(1440), elapsed=True), *plan.links[1:]]
    return replace(in_minutes(plan), links=links)


def costs(plan: Plan, schedules: int) -> tuple[dict[str, float], float]:
    """CPU seconds for each step, and the years that the schedule takes."""
    seconds: dict[str, float] = {}

    def timed(step: str, work: Callable[[], _Value]) -> _Value:
        began = process_time()
        value = work()
        seconds[step] = process_time() - began
        return value

    project = timed("Build and reopen", lambda: project_from_dict(project_to_dict(plan.project())))
    timed("First schedule", lambda: spanwise.solve(project, schedules=1))
    result = timed(f"{schedules:,} schedules", lambda: spanwise.solve(project, schedules=schedules))
    schedule, finish = result.schedule, result.finish_at
    assert schedule and finish and plan.calendar
    timed("Check", lambda: spanwise.check(project, schedule))
    timed("Explain", lambda: explain(project, schedule))
    timed("Send to the page", lambda: json.dumps(from_result(result)))
    seconds["All of these"] = sum(seconds.values())
    return seconds, (finish.date() - plan.calendar.start).days / 365.25


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, default=500)
    parser.add_argument("--schedules", type=int, default=1000)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    # The engine is loaded once, and that is no plan's cost.
    spanwise.solve(spanwise.generate(10), schedules=10)
    variants: dict[str, Callable[[Plan], Plan]] = {
        "In days": lambda plan: plan,
        "In minutes": in_minutes,
        "In minutes, with an elapsed lag": on_the_wall_clock,
    }
    least: dict[str, dict[str, float]] = defaultdict(dict)
    years = {}
    start = date(2027, 3, 1)
    for _ in range(options.repeats):
        for name, variant in variants.items():
            # Each run starts a week after the last, so that none finds its days listed already.
            start += timedelta(7)
            seconds, years[name] = costs(
                variant(plan_in_days(options.tasks, start)), options.schedules
            )
            for step, taken in seconds.items():
                least[step][name] = min(taken, least[step].get(name, taken))
    rows = [["Years", *(f"{each:.1f}" for each in years.values())]]
    for step, by_variant in least.items():
        days, *others = by_variant.values()
        rows.append([step, f"{1000 * days:.0f} ms", *(f"{each / days:.1f}×" for each in others)])
    print(Table(f"Five years of {options.tasks} tasks", ["Step", *variants], rows).markdown())


if __name__ == "__main__":
    main()
