"""In MS Project, the project's start holds back only the tasks that nothing else places.

A task comes before it if an earlier date of its own, of a predecessor or of its summary puts it
there, or a negative lag or a start-to-finish link does.
"""

from collections.abc import Sequence
from dataclasses import replace

from spanwise.formats.assembly import Draft
from spanwise.formats.outline import Entry, add_outline
from spanwise.formats.reading import Reading
from spanwise.model import Link, Minutes, SpecialDays, Task, WorkingTime
from spanwise.model.stamps import DAY

# How long before the earliest date in a file a link may still place a task.
_REACH = 3 * 366 * DAY


def add_outline_from_start(
    draft: Draft[Minutes],
    entries: Sequence[Entry],
    links: Sequence[tuple[Link[Minutes], int]],
    reading: Reading,
) -> None:
    """The plan is drawn from far back, and then starts with its first task."""
    start = draft.start
    earliest = min([start, *(time for entry in entries if (time := _own_date(entry.task)))])
    reaches_back = any(link.kind == "SF" or link.lag < 0 or link.percent < 0 for link, _ in links)
    reaches_back |= earliest < start or any(e.task.finish_on or e.task.finish_from for e in entries)
    if not reaches_back or draft.calendar is None or earliest <= _REACH + DAY:
        add_outline(draft, entries, links, reading)
        return
    draft.start = Minutes(earliest - _REACH)
    held = _held_by_start(entries, {link.successor for link, _ in links if link.kind != "FF"})
    add_outline(
        draft, [e._replace(task=_from(e.task, start, held)) for e in entries], links, reading
    )
    dates = draft.drawn_dates()
    # Some links are dropped, or bind only one task of a group, and so place nothing after all.
    if adrift := {id_ for id_, span in dates.items() if span[0] < earliest - _REACH + 31 * DAY}:
        adrift -= {link.successor for link in draft.links if link.enforced and link.kind != "FF"}
        held |= adrift
        draft.tasks = [_from(task, start, adrift) for task in draft.tasks]
        dates = draft.drawn_dates()
    starts = [dates[task.id][0] for task in draft.tasks if not _may_be_early(task)]
    draft.start = min([start, *starts])
    if draft.start == start:
        draft.tasks = [
            replace(task, release=Minutes(0)) if task.id in held and task.release == start else task
            for task in draft.tasks
        ]


def _from(task: Task[Minutes], start: Minutes, held: set[str]) -> Task[Minutes]:
    return replace(task, release=start) if task.id in held else task


def open_first_day(draft: Draft[Minutes]) -> None:
    """A milestone that nothing holds falls on the project's start, even if that is a day off.

    It gets a calendar that works then, so that the day is on the project's axis.
    """
    calendar = draft.calendar
    if calendar is None or draft.start // DAY != calendar.start.toordinal():
        return
    week, day = calendar.working_time.week or (), calendar.start.toordinal()
    if any(calendar.working_time.hours(range(day, day + 1))):
        return
    led = {link.successor for link in draft.links}
    for position, task in enumerate(draft.tasks):
        held = task.id in led or _own_date(task) > draft.start or task.as_late_as_possible
        if task.is_milestone and not (held or task.calendar or task.finish_from):
            first_day = SpecialDays(calendar.start, hours=next(filter(None, week)))
            own = WorkingTime(exceptions=[first_day], name="Project start")
            draft.tasks[position] = replace(task, calendar=own)
            return


def _own_date(task: Task[Minutes]) -> int:
    if task.progress:
        return task.progress.start
    return task.start_on or task.release or task.finish_on or task.finish_from or 0


def _may_be_early(task: Task[Minutes]) -> bool:
    """Whether the model lets it come before the project's start."""
    return bool(task.manual or task.progress or task.start_on)


def _held_by_start(entries: Sequence[Entry], led: set[str]) -> set[str]:
    held = set()
    # The level of the outermost summary above that places its tasks.
    placing: int | None = None
    for position, (task, level, _) in enumerate(entries):
        if placing is not None and level > placing:
            continue
        placed = task.id in led or _own_date(task)
        placing = level if placed else None
        is_summary = position + 1 < len(entries) and entries[position + 1].level > level
        if not placed and not is_summary:
            held.add(task.id)
    return held
