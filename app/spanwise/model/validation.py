"""The rules that every project obeys, whatever it was read from."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, compress, pairwise
from math import lcm

from spanwise import limits
from spanwise.errors import InputError, suggestion
from spanwise.model.amounts import SHARES_IN_A_UNIT, Amount, amount_texts
from spanwise.model.combination import all_of
from spanwise.model.parts import (
    FINISH_DATES,
    LINK_KINDS,
    START_DATES,
    Link,
    Progress,
    Resource,
    Task,
)
from spanwise.model.schedule import Schedule
from spanwise.model.timing import Timing


def validate_parts(
    tasks: Sequence[Task], resources: Sequence[Resource], links: Sequence[Link]
) -> None:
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
            if task.progress is not None:
                _validate_progress(task, task.progress)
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


def validate_working_time(
    tasks: Sequence[Task], resources: Sequence[Resource], timing: Timing
) -> None:
    """Each task needs a mode whose calendars have working time in common."""
    calendars = timing.calendars
    if calendars.grain % timing.axis.unit:
        raise InputError(
            f"a unit of {timing.axis.unit} minutes does not fit the calendars' hours. "
            f"Use one that divides {calendars.grain}, or let a Plan choose it.",
            field="unit",
        )
    for position, task in enumerate(() if calendars.all_alike else tasks):
        what = f'task "{task.label}"'
        if task.calendar and not timing.keeps_working(all_of([calendars.whole(task.calendar)])):
            cause = f"the calendar of {what} has no working time."
            raise InputError(cause, task=position, field="calendar")
        modes = [task.modes[task.progress.mode - 1]] if task.progress else task.modes
        if task.has_passed(finish=True) or any(timing.can_work(task, mode) for mode in modes):
            continue
        users = [each for each in compress(resources, modes[0].demands) if each.renewable]
        names = ["its own"] * bool(task.calendar) + [f'that of "{each.name}"' for each in users]
        fault = "share no working time" if len(names) > 1 else "has no working time"
        raise InputError(
            f"{what} can never be done: of the calendars, {' and '.join(names)} {fault}.",
            task=position,
            field="calendar",
        )


def validate_baseline(baseline: Schedule) -> None:
    require_count(len(baseline.tasks), limits.MAX_TASKS, "tasks in the baseline")
    for row in baseline.tasks:
        for time in (row.start, row.finish):
            what = f'a time of "{row.id}" in the baseline'
            require_whole(time, what, "baseline", limits.MAX_TIME, -limits.MAX_TIME)


def whole_scales(tasks: Sequence[Task], resources: Sequence[Resource]) -> list[int]:
    """For each resource, the least factor that makes all its amounts whole."""
    scales = [
        lcm(each.capacity.denominator, *(period.capacity.denominator for period in each.periods))
        for each in resources
    ]
    modes = [mode for task in tasks for mode in task.modes]
    if Fraction in set(map(type, chain.from_iterable(mode.demands for mode in modes))):
        for mode in modes:
            scales = list(map(lcm, scales, (demand.denominator for demand in mode.demands)))
    for position, (resource, scale) in enumerate(zip(resources, scales, strict=True)):
        demands = [mode.demands[position] for mode in modes] if scale > 1 else [0]
        largest = max([*demands, min(resource.peak_capacity, sum(demands))])
        if largest * scale > limits.MAX_AMOUNT:
            raise InputError(
                f'the amounts of "{resource.name}" are too large to have such fine shares.',
                resource=position,
                field="capacity",
            )
    return scales


def require_count(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"{count:,} {things} are too many: the limit is {limit:,}.")


def require_whole(value: object, what: str, field: str, limit: int, least: int = 0) -> None:
    if type(value) is not int:
        raise InputError(f"{what} must be a whole number, not {value!r:.40}.", field=field)
    if value < 0 and least == 0:
        raise InputError(f"{what} is negative.", field=field)
    if not least <= value <= limit:
        raise InputError(f"{what} is too large: the limit is {limit:,}.", field=field)


def _require_amount(value: object, what: str, field: str, least: int = 0) -> None:
    if type(value) is not Fraction:
        require_whole(value, what, field, limits.MAX_AMOUNT, least)
    elif SHARES_IN_A_UNIT % value.denominator:
        cause = f"{what} is {float(value):.10g}, but can have four decimal places at most."
        raise InputError(cause, field=field)
    else:
        require_whole(value // 1, what, field, limits.MAX_AMOUNT, least)


def _validate_resource(resource: Resource, taken: set[str]) -> None:
    if not isinstance(resource.name, str) or not resource.name.strip():
        raise InputError("a resource has no name.", field="name")
    what = f'resource "{resource.name}"'
    if resource.name in taken:
        raise InputError(f"{what} is listed twice.", field="name")
    _require_amount(resource.capacity, f"the capacity of {what}", "capacity")
    if resource.periods and not resource.renewable:
        raise InputError(f"{what} is a budget, so it cannot change over time.", field="periods")
    if resource.calendar and not resource.renewable:
        raise InputError(f"{what} is a budget, so it cannot have a calendar.", field="calendar")
    for period in resource.periods:
        for time in (period.start, period.end):
            require_whole(time, f"a time in a period of {what}", "periods", limits.MAX_TIME)
        _require_amount(period.capacity, f"a capacity of {what}", "periods")
        if period.end <= period.start:
            raise InputError(f"a period of {what} must end after it starts.", field="periods")
    for first, second in pairwise(sorted(resource.periods, key=lambda period: period.start)):
        if second.start < first.end:
            raise InputError(f"two periods of {what} overlap.", field="periods")


def _validate_task(task: Task, taken: dict[str, int]) -> None:
    if not isinstance(task.id, str) or not task.id:
        raise InputError(f"a task's id must be some text, not {task.id!r:.40}.", field="id")
    if task.id in taken:
        raise InputError(f'the id "{task.id}" is used twice. Give each task its own.', field="id")
    if not all(isinstance(text, str) for text in (task.name, *task.group)):
        raise InputError(f'the name and group of task "{task.id}" must be text.', field="name")
    what = f'task "{task.label}"'
    require_whole(task.release, f"the release time of {what}", "release", limits.MAX_TIME)
    for field in START_DATES + FINISH_DATES if task.has_dates else ():
        if (time := getattr(task, field)) is not None:
            name = field if field == "deadline" else f'date "{field.replace("_", " ")}"'
            require_whole(time, f"the {name} of {what}", field, limits.MAX_TIME)
    if task.start_on is not None and task.finish_on is not None and task.finish_on < task.start_on:
        raise InputError(f"{what} is fixed to finish before it starts.", field="finish_on")
    if task.shown_at not in (None, "start", "finish"):
        raise InputError(f'{what} can be shown at "start" or "finish".', field="shown_at")


def _validate_progress(task: Task, progress: Progress) -> None:
    what = f'task "{task.label}"'
    if not isinstance(progress, Progress):
        raise InputError(f"the progress of {what} must be a Progress.", field="progress")
    for name, value in (
        ("actual start", progress.start),
        ("actual finish", progress.finish or 0),
        ("work done", progress.done),
        ("time to resume", progress.resume or 0),
    ):
        require_whole(value, f"the {name} of {what}", "progress", limits.MAX_TIME)
    if type(progress.mode) is not int or not 1 <= progress.mode <= len(task.modes):
        cause = f"{what} was started in mode {progress.mode}, which it does not have."
    elif progress.finish is not None and progress.finish < progress.start:
        cause = f"the actual finish of {what} is before its actual start."
    elif progress.finish is None and progress.done >= task.modes[progress.mode - 1].duration:
        cause = f"{what} has no work left, so it needs an actual finish."
    elif progress.resume is not None and progress.resume < progress.start:
        cause = f"{what} resumes before its actual start."
    else:
        return
    raise InputError(cause, field="progress")


def _validate_modes(task: Task, resources: Sequence[Resource], peaks: list[Amount]) -> None:
    what = f'task "{task.label}"'
    if not task.modes:
        raise InputError(f"{what} has no duration.", field="duration")
    require_count(len(task.modes), limits.MAX_MODES, f"modes of {what}")
    excesses = []
    for mode in task.modes:
        require_whole(mode.duration, f"the duration of {what}", "duration", limits.MAX_TIME)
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
                _require_amount(demand, subject, "demands")
            except InputError as error:
                error.resource = position
                raise
            if demand > peaks[position]:
                excess = position, demand
        if excess and mode.duration:
            excesses.append(excess)
    # Published multi-mode sets hold modes that can never run; one that can is enough.
    if len(excesses) == len(task.modes) and not task.has_passed(finish=True):
        position, demand = excesses[0]
        others = ", and no other mode fits" if len(excesses) > 1 else ""
        needed, available = amount_texts(demand, peaks[position])
        raise InputError(
            f'{what} needs {needed} of "{resources[position].name}", whose capacity is '
            f"{available}{others}. Lower the demand or raise the capacity.",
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
    if type(link.lag) is int and not link.lag and not link.percent and link.max_lag is None:
        return
    what = f'lag from "{link.predecessor}" to "{link.successor}"'
    require_whole(link.lag, f"the {what}", "links", limits.MAX_TIME, -limits.MAX_TIME)
    _require_amount(link.percent, f"the percentage {what}", "links", -limits.MAX_AMOUNT)
    first = tasks[positions[link.predecessor]]
    if link.percent and not first.progress and len({mode.duration for mode in first.modes}) > 1:
        raise InputError(
            f"the {what} is a percentage of a duration that depends on the mode. "
            "Give the lag as a time.",
            field="links",
        )
    least = link.least_lag(first)
    require_whole(least, f"the {what}", "links", limits.MAX_TIME, -limits.MAX_TIME)
    if link.max_lag is not None:
        most = f"the maximum {what}"
        require_whole(link.max_lag, most, "links", limits.MAX_TIME, -limits.MAX_TIME)
        if link.max_lag < least:
            raise InputError(f"{most} is less than its minimum lag.", field="links")
