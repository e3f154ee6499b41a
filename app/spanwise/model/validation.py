"""The rules that every project obeys, whatever it was read from."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from spanwise import limits
from spanwise.errors import InputError, suggestion
from spanwise.model.parts import LINK_KINDS, Link, Resource, Task

_LONGEST_CYCLE_SHOWN = 20


def validate(tasks: Sequence[Task], resources: Sequence[Resource], links: Sequence[Link]) -> None:
    require_count(len(tasks), limits.MAX_TASKS, "tasks")
    require_count(len(resources), limits.MAX_RESOURCES, "resources")
    require_count(len(links), limits.MAX_LINKS, "links")
    require_count(sum(len(each.periods) for each in resources), limits.MAX_PERIODS, "periods")

    names: set[str] = set()
    for position, resource in enumerate(resources):
        try:
            _validate_resource(resource, names)
        except InputError as error:
            error.resource = position
            raise
        names.add(resource.name)

    peaks = [each.peak_capacity if each.renewable else limits.MAX_AMOUNT for each in resources]
    positions: dict[str, int] = {}
    for position, task in enumerate(tasks):
        try:
            _validate_task(task, positions)
            _validate_modes(task, resources, peaks)
        except InputError as error:
            error.task = position
            raise
        positions[task.id] = position

    for position, link in enumerate(links):
        try:
            _validate_link(link, tasks, positions)
        except InputError as error:
            error.link = position
            error.task = positions.get(link.successor, positions.get(link.predecessor))
            raise
    _refuse_cycle(tasks, links, positions)


def require_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"{count:,} {things} are too many: the limit is {limit:,}.")


def _require_whole(value: object, what: str, field: str, limit: int, least: int = 0) -> None:
    if type(value) is not int:
        raise InputError(f"{what} must be a whole number, not {value!r:.40}.", field=field)
    if value < 0 and least == 0:
        raise InputError(f"{what} is negative.", field=field)
    if not least <= value <= limit:
        raise InputError(f"{what} is too large: the limit is {limit:,}.", field=field)


def _validate_resource(resource: Resource, taken: set[str]) -> None:
    if not isinstance(resource.name, str) or not resource.name.strip():
        raise InputError("a resource has no name.", field="name")
    what = f'resource "{resource.name}"'
    if resource.name in taken:
        raise InputError(f"{what} is listed twice.", field="name")
    _require_whole(resource.capacity, f"the capacity of {what}", "capacity", limits.MAX_AMOUNT)
    if resource.periods and not resource.renewable:
        raise InputError(f"{what} is a budget, so it cannot change over time.", field="periods")
    for period in resource.periods:
        for time in (period.start, period.end):
            _require_whole(time, f"a time in a period of {what}", "periods", limits.MAX_TIME)
        _require_whole(period.capacity, f"a capacity of {what}", "periods", limits.MAX_AMOUNT)
        if period.end <= period.start:
            raise InputError(f"a period of {what} must end after it starts.", field="periods")
    for first, second in pairwise(sorted(resource.periods, key=lambda period: period.start)):
        if second.start < first.end:
            raise InputError(f"two periods of {what} overlap at {second.start}.", field="periods")


def _validate_task(task: Task, taken: dict[str, int]) -> None:
    if not isinstance(task.id, str) or not task.id:
        raise InputError(f"a task's id must be some text, not {task.id!r:.40}.", field="id")
    if task.id in taken:
        raise InputError(f'the id "{task.id}" is used twice. Give each task its own.', field="id")
    if not all(isinstance(text, str) for text in (task.name, *task.group)):
        raise InputError(f'the name and group of task "{task.id}" must be text.', field="name")
    what = f'task "{task.label}"'
    _require_whole(task.release, f"the release time of {what}", "release", limits.MAX_TIME)
    if task.deadline is not None:
        _require_whole(task.deadline, f"the deadline of {what}", "deadline", limits.MAX_TIME)


def _validate_modes(task: Task, resources: Sequence[Resource], peaks: list[int]) -> None:
    what = f'task "{task.label}"'
    if not task.modes:
        raise InputError(f"{what} has no duration.", field="duration")
    require_count(len(task.modes), limits.MAX_MODES, f"modes of {what}")
    excesses = []
    for mode in task.modes:
        _require_whole(mode.duration, f"the duration of {what}", "duration", limits.MAX_TIME)
        if len(mode.demands) != len(resources):
            raise InputError(
                f"{what} has {len(mode.demands)} demands for {len(resources)} resources.",
                field="demands",
            )
        excess = None
        for position, demand in enumerate(mode.demands):
            if type(demand) is int and 0 <= demand <= peaks[position]:
                continue
            subject = f'the demand of {what} for "{resources[position].name}"'
            try:
                _require_whole(demand, subject, "demands", limits.MAX_AMOUNT)
            except InputError as error:
                error.resource = position
                raise
            excess = position, demand
        if excess and mode.duration:
            excesses.append(excess)
    # Published multi-mode sets hold modes that can never run; one that can is enough.
    if len(excesses) == len(task.modes):
        position, demand = excesses[0]
        others = ", and no other mode fits" if len(excesses) > 1 else ""
        raise InputError(
            f'{what} needs {demand} of "{resources[position].name}", whose capacity is '
            f"{peaks[position]}{others}. Lower the demand or raise the capacity.",
            resource=position,
            field="demands",
        )


def _validate_link(link: Link, tasks: Sequence[Task], positions: dict[str, int]) -> None:
    for end, other, verb in (
        (link.predecessor, link.successor, "follows"),
        (link.successor, link.predecessor, "precedes"),
    ):
        if end not in positions:
            label = tasks[positions[other]].label if other in positions else other
            raise InputError(
                f'task "{label}" {verb} "{end}", which is no task.'
                + suggestion(str(end), positions),
                field="links",
            )
    if link.kind not in LINK_KINDS:
        raise InputError(f'"{link.kind}" is no link kind: use FS, SS, FF or SF.', field="links")
    if type(link.lag) is not int or link.lag:
        what = f'the lag from "{link.predecessor}" to "{link.successor}"'
        _require_whole(link.lag, what, "links", limits.MAX_TIME, -limits.MAX_TIME)


def _refuse_cycle(tasks: Sequence[Task], links: Sequence[Link], positions: dict[str, int]) -> None:
    if all(positions[link.predecessor] < positions[link.successor] for link in links):
        return
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for link in links:
        sorter.add(link.successor, link.predecessor)
    try:
        sorter.prepare()
    except CycleError as error:
        cycle: list[str] = error.args[1]
        steps = set(pairwise(cycle))
        # A link that points up the task list is the likeliest mistake.
        position, culprit = next(
            (position, link)
            for position, link in enumerate(links)
            if (link.predecessor, link.successor) in steps
            and positions[link.predecessor] >= positions[link.successor]
        )
        labels = [f'"{tasks[positions[each]].label}"' for each in cycle]
        if len(labels) > _LONGEST_CYCLE_SHOWN:
            labels[_LONGEST_CYCLE_SHOWN - 2 : -2] = ["…"]
        raise InputError(
            f"the links form a cycle: {' → '.join(labels)}. Remove one of them.",
            task=positions[culprit.successor],
            link=position,
            field="links",
        ) from None
