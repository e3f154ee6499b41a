"""The project's own cells: its name, its start date, the length of its day and its status date."""

from dataclasses import replace
from datetime import date

from spanwise.editing.baseline import save_baseline
from spanwise.editing.draft import Draft, day_text, listed
from spanwise.errors import InputError
from spanwise.formats.cells.durations import Unit, parse_duration
from spanwise.formats.text.dates import parse_date
from spanwise.model import Calendar, Minutes, Plan, Task, stamp
from spanwise.model.conversion import Conversion
from spanwise.model.fields import Kind
from spanwise.model.parts import TASK_DATES
from spanwise.model.stamps import DAY


def enter(draft: Draft, column: str, text: str) -> None:
    plan = draft.plan
    match column:
        case "name":
            draft.plan = replace(plan, name=text)
        case "first_day" | "moved_to":
            near = plan.calendar.start if plan.calendar else date.today()
            day = parse_date(text, near=near) if text else None
            if day and plan.calendar and column == "first_day":
                _start_on(draft, replace(plan.calendar, start=day))
            else:
                _move_to(draft, replace(plan.calendar or Calendar(day), start=day) if day else None)
        case "day_length":
            minutes = parse_duration(text, DAY, "the length of a day", Unit("hour")).minutes
            if not 0 < minutes <= DAY:
                raise InputError("a day has more than 0 hours, and 24 at most.")
            draft.plan = replace(plan, minutes_per_day=minutes)
        case "status_date":
            _set_status_date(draft, draft.stamp_of(text))
        case _:
            raise InputError("there is no such column.")


def _set_status_date(draft: Draft, at: Minutes | None) -> None:
    if at is not None and draft.plan.calendar and at < stamp(draft.plan.calendar.start):
        raise InputError(
            f"{day_text(at)} is before the project's start, "
            f"{day_text(draft.start)}, so no work is due yet."
        )
    if at is not None and draft.plan.baseline is None and draft.scheduled:
        save_baseline(draft)
        draft.notes.append("The plan as it stood is saved as the baseline.")
    draft.plan = replace(draft.plan, status_date=at)


def _start_on(draft: Draft, calendar: Calendar) -> None:
    """Every date stays what it is."""
    first = stamp(calendar.start)
    if stranded := [task.label for task in draft.tasks.values() if _is_due_before(task, first)]:
        raise InputError(
            f"{listed(stranded)} would be due before the project starts. "
            "Change those dates first, or let the tasks' dates move with the start."
        )
    draft.plan = replace(draft.plan, calendar=calendar, start=Minutes(0))


def _is_due_before(task: Task[Minutes], first: Minutes) -> bool:
    """A fixed start may come before the project's."""
    dues = [(each, getattr(task, each.name)) for each in TASK_DATES if each.name != "start_on"]
    return any(
        at - (field.kind is Kind.FINISH) < first
        for field, at in dues
        if field.declared.latest and at is not None
    )


def _move_to(draft: Draft, new: Calendar | None) -> None:
    """Every time stays as much working time from the start as it was. Leave keeps its dates."""
    old = draft.plan.calendar

    def moved(at: Minutes, end: bool) -> Minutes:
        minutes = old.minutes_between(stamp(old.start), at) if old else at
        if new is None:
            return Minutes(max(minutes, 0))
        there = new.stamp_after(minutes, end)
        # A whole day stays a whole day.
        return Minutes((there + end * (DAY - 1)) // DAY * DAY) if old and not at % DAY else there

    move = Conversion[Minutes, Minutes](
        lambda length: length, lambda at: moved(at, False), lambda at: moved(at, True)
    )
    contents = move.contents(replace(draft.plan, resources=draft.resources))
    draft.plan = replace(Plan(**contents.by_field()), calendar=new)
    draft.tasks.update({id_: move.task(task) for id_, task in draft.tasks.items()})
    draft.resources = list(contents.resources)
    if new is None:
        _drop_calendars(draft)


def _drop_calendars(draft: Draft) -> None:
    owners = [each.name for each in draft.resources if each.calendar]
    owners += [each.label for each in draft.tasks.values() if each.calendar or each.elapsed]
    if owners:
        draft.notes.append(f"Without dates, the calendars and leave of {listed(owners)} went.")
    if any(link.elapsed for link in draft.links):
        draft.notes.append("Elapsed lags now count as working time.")
    draft.resources = [replace(each, calendar=None) for each in draft.resources]
    for id_, task in draft.tasks.items():
        draft.tasks[id_] = replace(task, calendar=None, elapsed=False)
    draft.links = [replace(link, elapsed=False) for link in draft.links]
