"""What the research formats' writers share: they hold few rules, and numbers in place of names."""

import warnings
from collections.abc import Collection, Iterable, Sequence

from spanwise.errors import InputError
from spanwise.formats.reading import listing
from spanwise.model import Mode, Project, Resource, Schedule

MODES, BUDGETS = "modes", "budgets"
LAGS, MAXIMUM_LAGS = "lags or link kinds other than FS", "maximum lags"
RELEASES, DEADLINES = "release times", "deadlines"


def refuse_other_rules(
    project: Project, schedule: Schedule | None, format: str, held: Collection[str]
) -> None:
    tasks, resources, links = project.tasks, project.resources, project.links
    amounts = [each.capacity for each in resources]
    amounts += {demand for task in tasks for mode in task.modes for demand in mode.demands}
    dates = ((t.start_on, t.finish_on, t.start_by, t.finish_by, t.finish_from) for t in tasks)
    rules = {
        "a schedule": schedule is not None,
        LAGS: any(link.lag or link.percent or link.kind != "FS" for link in links),
        MAXIMUM_LAGS: any(link.max_lag is not None for link in links),
        "links that are not enforced": not all(link.enforced for link in links),
        RELEASES: bool(project.start) or any(task.release for task in tasks),
        DEADLINES: any(task.deadline is not None for task in tasks),
        "fixed or limited dates": any(date is not None for each in dates for date in each),
        "as-late-as-possible tasks": any(task.as_late_as_possible for task in tasks),
        "progress": project.status_date is not None or any(task.progress for task in tasks),
        "elapsed time": any(t.elapsed for t in tasks) or any(link.elapsed for link in links),
        "calendars of tasks or resources": any(task.calendar for task in tasks)
        or any(each.calendar for each in resources),
        "shares of a resource": any(amount != int(amount) for amount in amounts),
        "changing capacity": any(each.periods for each in resources),
        MODES: any(len(task.modes) > 1 for task in tasks),
        BUDGETS: not all(each.renewable for each in resources),
    }
    if lost := [rule for rule, present in rules.items() if present and rule not in held]:
        raise InputError(f".{format} cannot hold {listing(lost, 7)}. Write .json or .csv instead.")


def numbered_resources(project: Project) -> tuple[list[Resource], list[list[Mode]]]:
    """The resources as R1, R2, …, N1, …, and each task's modes with demands in that order."""
    resources = project.resources
    order = sorted(range(len(resources)), key=lambda k: not resources[k].renewable)
    renewable = sum(each.renewable for each in resources)
    names = [f"R{n + 1}" if n < renewable else f"N{n + 1 - renewable}" for n in range(len(order))]
    renamed = [
        Resource(name, resources[k].capacity, resources[k].renewable)
        for name, k in zip(names, order, strict=True)
    ]
    return renamed, [
        [Mode(mode.duration, [mode.demands[k] for k in order]) for mode in task.modes]
        for task in project.tasks
    ]


def warn_of_changes(
    project: Project, format: str, ids: Sequence[str], resources: Sequence[Resource], added: bool
) -> None:
    """`ids` and `resources` are those written; `added` says that there are new dummies."""
    if added:
        warnings.warn(f"a source and a sink were added, as .{format} expects.", stacklevel=4)
    labels = {
        "task ids": [task.id for task in project.tasks] != list(ids),
        "task names": any(task.name for task in project.tasks),
        "groups": any(task.group for task in project.tasks),
        "resource names": [r.name for r in resources] != [r.name for r in project.resources],
        "dates": project.calendar is not None,
        "the unit of time": project.unit != project.minutes_per_day,
        "a baseline": project.baseline is not None,
    }
    if dropped := [label for label, present in labels.items() if present]:
        warnings.warn(
            f".{format} has only numbers, and no place for {listing(dropped, 7)}.", stacklevel=4
        )


def joined(lines: Iterable[str]) -> bytes:
    return "".join(f"{line.rstrip()}\n" for line in lines).encode()
