"""A schedule kept for comparison, and how a later one differs from it."""

from dataclasses import dataclass, replace

from spanwise.editing.draft import Draft
from spanwise.errors import InputError
from spanwise.model import Project, Schedule
from spanwise.model.words import span_text, time_text


@dataclass(frozen=True)
class Shift:
    """Two times in words, and the working time between them, which is empty if they are one."""

    was: str
    now: str
    later: bool
    by: str


@dataclass(frozen=True)
class Move(Shift):
    """Of a task's finish, or of its start if only that has moved."""

    id: str
    end: str


@dataclass(frozen=True)
class Changes:
    finish: Shift
    moved: list[Move]
    added: list[str]
    removed: int


def save_baseline(draft: Draft) -> None:
    if not draft.scheduled:
        raise InputError("there is no schedule to keep yet.")
    draft.plan = replace(draft.plan, baseline=Schedule(list(draft.scheduled.values())))


def clear_baseline(draft: Draft) -> None:
    draft.plan = replace(draft.plan, baseline=None)


def changes(project: Project, schedule: Schedule) -> Changes:
    baseline = project.baseline or schedule
    before = {row.id: row for row in baseline.tasks}
    moved = []
    for row in schedule.tasks:
        old = before.get(row.id, row)
        if old.finish != row.finish:
            shift = _shift(project, old.finish, row.finish, finish=True)
            moved.append(Move(**vars(shift), id=row.id, end="finish"))
        elif old.start != row.start:
            shift = _shift(project, old.start, row.start, finish=False)
            moved.append(Move(**vars(shift), id=row.id, end="start"))
    return Changes(
        _shift(project, baseline.makespan, schedule.makespan, finish=True),
        moved,
        [row.id for row in schedule.tasks if row.id not in before],
        len(before.keys() - project.positions.keys()),
    )


def _shift(project: Project, was: int, now: int, finish: bool) -> Shift:
    by = span_text(project, min(was, now), max(was, now)) if was != now else ""
    return Shift(time_text(project, was, finish), time_text(project, now, finish), now > was, by)
