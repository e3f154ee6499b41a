"""What a table asks of a schedule, one rule at a time."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from tools.oracle.calendars import END_OF_TIME, Date, Minutes
from tools.oracle.table import Link, Option, Span, Table, Task


class Placement(NamedTuple):
    """The work that is still to do runs from `resumes` to `finish`."""

    option: Option
    start: int
    resumes: int
    finish: int


Schedule = Mapping[str, Placement]


class Rule(NamedTuple):
    """If it is broken, it stays so however late the other tasks move. Moving `task` later mends
    it in the end, unless it is a `limit`."""

    words: str
    task: str
    holds: Callable[[Schedule], bool]
    limit: bool = False


class Overload(NamedTuple):
    """These tasks need too much at one moment. The capacity stays as it is `until` a moment."""

    resource: str
    tasks: list[str]
    until: int


def work_left(task: Task, option: Option) -> int:
    return option.duration - (task.progress.done if task.progress else 0)


def is_finished(task: Task) -> bool:
    return task.progress is not None and task.progress.finish is not None


def place(task: Task, option: Option, resumes: int) -> Placement:
    progress = task.progress
    if progress and progress.finish is not None:
        return Placement(option, progress.start, progress.finish, progress.finish)
    finish = option.minutes.end_of_work(resumes, work_left(task, option))
    return Placement(option, progress.start if progress else resumes, resumes, finish)


def rules_of(table: Table) -> list[Rule]:
    """All but the capacities and budgets. What has happened breaks no rule."""
    unfinished = [task for task in table.tasks.values() if not is_finished(task)]
    links = [link for link in table.links if not _is_fact(table, link.successor, link.kind[1])]
    return [
        *(rule for task in unfinished for rule in _task_rules(table, task)),
        *(rule for link in links for rule in _link_rules(table, link)),
    ]


def _task_rules(table: Table, task: Task) -> Iterator[Rule]:
    if task.progress:
        earliest = max(table.status_date, _part_done(task)[1], task.progress.resume)
    else:
        earliest = max(table.status_date, 0 if "must start on" in task.dates else table.start)
    words = f"{task.id} comes after the start and the status date"
    yield Rule(words, task.id, lambda schedule: schedule[task.id].resumes >= earliest)
    for title, date in task.dates.items():
        if not task.progress or "finish" in title or title == "deadline":
            yield from _date_rules(table.axis, task.id, title, date)


def _date_rules(axis: Minutes, task: str, title: str, date: Date) -> Iterator[Rule]:
    def starts_from(schedule: Schedule) -> bool:
        return schedule[task].start >= date.begins

    def starts_by(schedule: Schedule) -> bool:
        placed = schedule[task]
        if date.is_whole_day and placed.option.duration:
            return placed.start < date.ends
        return placed.start <= date.ends

    def finishes_from(schedule: Schedule) -> bool:
        if date.is_whole_day:
            return axis.between(date.begins, schedule[task].finish) > 0
        return schedule[task].finish >= date.begins

    def finishes_by(schedule: Schedule) -> bool:
        return schedule[task].finish <= date.ends

    tests = {
        "release": [starts_from],
        "must start on": [starts_from, starts_by],
        "must start by": [starts_by],
        "finish no earlier than": [finishes_from],
        "must finish on": [finishes_from, finishes_by],
        "must finish by": [finishes_by],
        "deadline": [finishes_by],
    }
    for test in tests[title]:
        yield Rule(f'"{title}" of {task}', task, test, limit=test in (starts_by, finishes_by))


def _link_rules(table: Table, link: Link) -> Iterator[Rule]:
    def ends(schedule: Schedule) -> tuple[int, int]:
        first, second = schedule[link.predecessor], schedule[link.successor]
        return (
            first.finish if link.kind[0] == "F" else first.start,
            second.finish if link.kind[1] == "F" else second.start,
        )

    def waits_long_enough(schedule: Schedule) -> bool:
        # With no lag, a link orders its ends even while its own calendar does not work.
        return (link.minutes if link.lag else table.axis).between(*ends(schedule)) >= link.lag

    def follows_soon_enough(schedule: Schedule) -> bool:
        return link.max_lag is None or link.minutes.between(*ends(schedule)) <= link.max_lag

    words = f'"{link.text}" of {link.successor}'
    yield Rule(words, link.successor, waits_long_enough)
    if link.max_lag is not None:
        fixed = _is_fact(table, link.predecessor, link.kind[0])
        task = link.successor if fixed else link.predecessor
        yield Rule(f"the maximum in {words}", task, follows_soon_enough, limit=fixed)


def _is_fact(table: Table, name: str, end: str) -> bool:
    """Whether the task's start, `S`, or its finish, `F`, has happened."""
    task = table.tasks[name]
    return is_finished(task) if end == "F" else task.progress is not None


def overspent(table: Table, options: Mapping[str, Option]) -> list[str]:
    return [
        name
        for name, resource in table.resources.items()
        if resource.is_budget
        and sum(option.demands.get(name, 0) for option in options.values()) > resource.amount
    ]


def first_overload(table: Table, schedule: Schedule) -> Overload | None:
    """A task keeps its resources from its start to its finish, pauses included."""
    time = table.axis.before
    for name, resource in table.resources.items():
        uses = {
            task: Span(placed.resumes, placed.finish, placed.option.demands[name])
            for task, placed in schedule.items()
            if placed.option.demands.get(name) and not resource.is_budget
        }
        # Work that is done takes capacity from work that is not.
        changes = [Span(*_part_done(table.tasks[task]), -use.amount) for task, use in uses.items()]
        changes += [
            each._replace(amount=each.amount - resource.amount) for each in resource.periods
        ]
        steps = sorted({END_OF_TIME, *(end for each in changes for end in each[:2])})
        for now in sorted({*steps, *(use.begins for use in uses.values())}):
            running = [task for task, use in uses.items() if _covers(table.axis, use, now)]
            change = sum(each.amount for each in changes if _covers(table.axis, each, now))
            if running and sum(uses[task].amount for task in running) > resource.amount + change:
                return Overload(name, running, next(s for s in steps if time(s) > time(now)))
    return None


def _covers(axis: Minutes, span: Span, moment: int) -> bool:
    return axis.before(span.begins) <= axis.before(moment) < axis.before(span.ends)


def _part_done(task: Task) -> tuple[int, int]:
    if not (progress := task.progress):
        return 0, 0
    if progress.finish is not None:
        return progress.start, progress.finish
    end = task.options[0].minutes.end_of_work(progress.start, progress.done)
    return progress.start, min(end, progress.resume or end)
