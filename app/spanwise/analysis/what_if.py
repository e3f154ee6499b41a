"""What would help: the time saved by one more unit of each resource."""

from collections.abc import Generator
from dataclasses import dataclass, replace

from spanwise.limits import MAX_AMOUNT
from spanwise.model import Project, Schedule
from spanwise.result import Result
from spanwise.solving.run import Run

_TASK_PLACEMENTS = 150_000


@dataclass(frozen=True, slots=True)
class Gain:
    """`rank` is the resource's place in the scarcity ranking, from 1; a budget has none.

    `lateness_saved` is in total time past deadlines. A `proved` gain beats the lower bound of the
    project as it is, so no luckier search could match it without the extra unit.
    """

    resource: str
    rank: int | None
    makespan: int | None
    saved: int
    lateness_saved: int
    proved: bool


@dataclass(frozen=True, slots=True)
class WhatIf:
    baseline: Result
    gains: tuple[Gain, ...]


def what_would_help(
    project: Project, schedule: Schedule | None, schedules: int | None = None, seed: int = 0
) -> Generator[float, None, WhatIf]:
    """Yields the share done. Every trial, the baseline too, has the same start, seed and budget."""
    budget = schedules or max(20, min(2000, _TASK_PLACEMENTS // max(len(project.tasks), 1)))
    trials = len(project.resources) + 1

    def trial(number: int, variant: Project) -> Generator[float, None, Run]:
        run = Run(variant, seed=seed, start=schedule)
        for progress in run.steps(schedules=budget):
            yield (number + progress.schedules / budget) / trials
        return run

    plain = yield from trial(0, project)
    outcomes = []
    for position in range(len(project.resources)):
        found = (yield from trial(position + 1, _with_one_more(project, position))).result()
        if found.schedule:
            # If its order is as good without the extra unit, the gain was the search's luck.
            plain.offer(found.schedule, "search")
            again = Run(project, "greedy", start=found.schedule)
            for _ in again.steps(schedules=1):
                yield (position + 2) / trials
            if replayed := again.result().schedule:
                plain.offer(replayed, "search")
        outcomes.append((found.makespan, sum(found.late.values())))

    baseline = plain.result()
    gains = [
        _gain(resource.name, baseline, *outcome)
        for resource, outcome in zip(project.resources, outcomes, strict=True)
    ]
    gains.sort(key=lambda gain: (-gain.lateness_saved, -gain.saved, gain.rank or len(gains)))
    return WhatIf(baseline, tuple(gains))


def _with_one_more(project: Project, position: int) -> Project:
    resources = list(project.resources)
    old = resources[position]
    periods = [replace(each, capacity=min(each.capacity + 1, MAX_AMOUNT)) for each in old.periods]
    resources[position] = replace(old, capacity=min(old.capacity + 1, MAX_AMOUNT), periods=periods)
    return replace(project, resources=resources)


def _gain(resource: str, baseline: Result, makespan: int | None, lateness: int) -> Gain:
    ranking = [each.resource for each in baseline.scarcity]
    rank = ranking.index(resource) + 1 if resource in ranking else None
    if baseline.makespan is None:
        return Gain(resource, rank, makespan, 0, 0, False)
    late_before = sum(baseline.late.values())
    # The baseline's schedule stays valid with more capacity, so a trial is never worse.
    if makespan is None or (lateness, makespan) > (late_before, baseline.makespan):
        lateness, makespan = late_before, baseline.makespan
    proved = baseline.feasible and makespan < baseline.lower_bound
    saved = baseline.makespan - makespan
    return Gain(resource, rank, makespan, saved, late_before - lateness, proved)
