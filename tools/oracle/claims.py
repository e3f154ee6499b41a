"""Tests what `spanwise solve --json` says of a table against the table's own words."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from tools.oracle.calendars import DAY, Minutes, moment_text
from tools.oracle.rules import (
    Placement,
    Schedule,
    first_overload,
    is_finished,
    overspent,
    place,
    rules_of,
    work_left,
)
from tools.oracle.search import HORIZON, finish_of, shortest_schedule
from tools.oracle.table import Option, Table, Task

Answer = Mapping[str, Any]


def false_claims(text: str, answer: Answer) -> list[str]:
    """Each in a sentence. A table that was refused has the status `infeasible`, and no tasks."""
    table = Table(text)
    faults = _false_on_its_axis(table, answer)
    if faults and table.may_need_all_time():
        return faults if _false_on_its_axis(Table(text, all_time=True), answer) else []
    return faults


def _false_on_its_axis(table: Table, answer: Answer) -> list[str]:
    if answer["tasks"] and (faults := _printed_faults(table, answer)):
        return faults
    if answer["status"] == "infeasible":
        found = shortest_schedule(table)
        return [f"called infeasible, but {_described(table, found)}"] if found else []
    return list(_false_bounds(table, answer)) if answer["tasks"] else []


def _false_bounds(table: Table, answer: Answer) -> Iterator[str]:
    unit = answer["unit_minutes"]
    printed = max(table.date(row["finish_at"]).begins for row in answer["tasks"])
    if printed != table.date(answer["finish_at"]).begins:
        yield "the project's finish is not that of its last task"
    if table.axis.before(printed) != unit * answer["makespan"]:
        yield "the makespan and the finish date disagree"
    by = HORIZON if answer["late"] else printed
    found = shortest_schedule(table, unit if answer.get("proved_in") else 1, by)
    least = finish_of(found) if found else printed
    if found and table.axis.before(least) < unit * answer["lower_bound"]:
        yield f"the lower bound is too high, since {_described(table, found)}"
    if not found and not answer["late"]:
        yield "the oracle's search misses a schedule that its own rules allow"
    if found and answer["status"] == "optimal" and table.axis.between(least, printed) > 0:
        yield f"called optimal, but {_described(table, found)}"


def _printed_faults(table: Table, answer: Answer) -> list[str]:
    """The printed picks may leave a task's mode open. One reading that fits is enough."""
    rows = {row["id"]: row for row in answer["tasks"]}
    if rows.keys() != table.tasks.keys():
        return [f"the schedule has the tasks {', '.join(rows)}"]
    readings = []
    for name, task in table.tasks.items():
        readings.append([each for each in _readings(table, task, rows[name]) if each])
        if not readings[-1]:
            return [f"{name} cannot run from {rows[name]['start_at']} to {rows[name]['finish_at']}"]
    late = {each["id"] for each in answer["late"]}
    if late and answer["status"] in ("optimal", "feasible"):
        return ["called feasible, but tasks are late"]
    schedules = (dict(zip(table.tasks, each, strict=True)) for each in product(*readings))
    return min((list(_broken(table, schedule, late)) for schedule in schedules), key=len)


def _readings(table: Table, task: Task, row: Answer) -> Iterator[Placement | None]:
    start, finish = (table.date(row[end]).begins for end in ("start_at", "finish_at"))
    for option in task.options:
        picked = option.picks <= {*row.get("picked", ())}
        if picked if option.picks else option.mode == row["mode"]:
            yield _placement_between(table.axis, task, option, start, finish)


def _placement_between(
    axis: Minutes, task: Task, option: Option, start: int, finish: int
) -> Placement | None:
    """None unless the task's work, begun at a working minute, has just these two ends."""
    resumes = start
    if not is_finished(task) and option.duration:
        first_minute = option.minutes.before(finish) - work_left(task, option)
        if first_minute < 0:
            return None
        resumes = int(option.minutes.listed[first_minute])
    placed = place(task, option, resumes)
    ends = (
        (placed.start, start, task.progress is not None),
        (placed.finish, finish, is_finished(task)),
    )
    return placed if all(_is_shown_as(axis, *end) for end in ends) else None


def _is_shown_as(axis: Minutes, moment: int, shown: int, is_fact: bool) -> bool:
    """An actual time outside all working hours shows at the edge of those on its day."""
    if is_fact:
        return moment // DAY == shown // DAY and not axis.between(moment, shown)
    return moment == shown


def _broken(table: Table, schedule: Schedule, late: set[str]) -> Iterator[str]:
    """A task that is listed as late may miss its latest dates, and must miss one."""
    broken = [rule for rule in rules_of(table) if not rule.holds(schedule)]
    for rule in broken:
        if not (rule.limit and rule.task in late):
            yield f"{rule.words} is broken: {_described(table, schedule)}"
    for task in sorted(late - {rule.task for rule in broken if rule.limit}):
        yield f"{task} is called late, but {_described(table, schedule)}"
    for name in overspent(table, {task: placed.option for task, placed in schedule.items()}):
        yield f"{name} is overspent"
    if overload := first_overload(table, schedule):
        yield f"{overload.resource} is overloaded: {_described(table, schedule)}"


def _described(table: Table, schedule: Schedule) -> str:
    return ", ".join(
        f"{' '.join([task, *sorted(placed.option.picks)])} runs"
        f" {moment_text(placed.start, table.day_zero)} to"
        f" {moment_text(placed.finish, table.day_zero)}"
        for task, placed in schedule.items()
    )
