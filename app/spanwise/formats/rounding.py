"""A plan in whole days and whole people, as release 1.0 read every file."""

from dataclasses import replace
from math import ceil

from spanwise.model import Minutes, Mode, Plan, Project
from spanwise.model.demands import Demands
from spanwise.model.ranges import with_range_moved
from spanwise.model.stamps import DAY


def rounded_up(project: Project) -> Project:
    """Its durations and lags to whole days, and its demands to whole units."""
    plan = Plan.of(project)

    def whole_days(minutes: int, is_elapsed: bool) -> Minutes:
        day = DAY if is_elapsed else plan.minutes_per_day
        return Minutes(ceil(minutes / day) * day)

    def whole(mode: Mode[Minutes], is_elapsed: bool) -> Mode[Minutes]:
        # A share of a resource of which there is less than one takes all of it.
        needs = {k: max(min(ceil(n), plan.resources[k].peak_capacity), n) for k, n in mode.needs}
        demands = Demands.of(needs, mode.resource_count)
        return replace(mode, duration=whole_days(mode.duration, is_elapsed), demands=demands)

    tasks = [
        with_range_moved(task, replace(task, modes=[whole(e, task.elapsed) for e in task.modes]))
        for task in plan.tasks
    ]
    # A least lag must not be rounded past a greatest one.
    links = [
        link if link.max_lag is not None else replace(link, lag=whole_days(link.lag, link.elapsed))
        for link in plan.links
    ]
    return replace(plan, tasks=tasks, links=links).project()
