"""The start, finish and mode columns of a table, as placements."""

import re
from collections.abc import Mapping

from spanwise.errors import InputError
from spanwise.formats.cells.durations import parse_duration
from spanwise.formats.cells.moments import Times
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.guessing import find_columns
from spanwise.formats.table.own_dates import read_own_dates
from spanwise.formats.table.rows import Rows, sort_rows
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.text.amounts import parse_whole
from spanwise.formats.text.dates import looks_like_date, time_of_day
from spanwise.formats.text.words import is_nothing
from spanwise.model import Placement, Project, Schedule
from spanwise.model.clock import next_working
from spanwise.model.stamps import DAY

_NUMBER = r"\d+([.,]0+)?"


def completed(project: Project, id_: str, mode: int, start: int, finish: int | None) -> Placement:
    """A missing finish follows from the duration."""
    if finish is None:
        task = project.task(id_) if id_ in project.positions else None
        is_known = task is not None and 1 <= mode <= len(task.modes) and start >= 0
        finish = project.finish(task, task.modes[mode - 1], start) if task and is_known else start
    return Placement(id_, mode, start, finish)


def read_placements(sheet: Sheet, project: Project, reading: Reading) -> list[Placement]:
    """For a project that is known. A row with no start is left for the checker to miss."""
    columns = find_columns(sheet, reading.options._replace(columns=None))
    if not columns.has("start", "start-at"):
        raise InputError('the table has no "start" column.', line=sheet.line)
    rows = sort_rows(sheet, columns, reading)
    times = Times(
        project.calendar, project.minutes_per_day, read_own_dates(rows, columns, reading).order
    )
    by_name = {task.name: task.id for task in project.tasks}
    placements = []
    for record in rows.tasks:
        id_, name = (columns.cell(record, role) for role in ("id", "name"))
        id_ = id_ or (name if name in project.positions else by_name.get(name, name))
        with located(line=record.line):
            if placement := _placement(id_, record, columns, project, times):
                placements.append(placement)
    return placements


def numbered_schedule(
    records: Mapping[str, Record], columns: Columns, project: Project, reading: Reading
) -> Schedule | None:
    """Start times are a schedule. Start dates alone are another program's unlevelled plan."""
    starts = [columns.cell(record, "start") for record in records.values()]
    if not any(starts) or any(map(looks_like_date, starts)):
        return None
    is_whole = len(starts) == len(project.tasks) and project.unit == project.minutes_per_day
    if not is_whole or not all(re.fullmatch(_NUMBER, text) for text in starts):
        reading.note(
            "The start column was ignored: it holds neither dates nor a time for every task"
        )
        return None
    placements = []
    for id_, record in records.items():
        with located(line=record.line):
            placements.append(_placement(id_, record, columns, project, Times(project.calendar)))
    return Schedule([each for each in placements if each])


def stamped_schedule(
    records: Mapping[str, Record], rows: Rows, columns: Columns, times: Times
) -> Schedule | None:
    """The schedule of a project whose time units are not plain days."""
    unit = rows.setting("time unit")
    if not unit.text or times.calendar:
        found = _stamped(records, columns, times, ("start-at", "finish-at", "mode"))
        return Schedule(found) if found and len(found) == len(records) else None
    with located(line=unit.line):
        minutes = parse_duration(unit.text, times.minutes_per_day, "the time unit").minutes
    found = _stamped(records, columns, Times(None, minutes), ("start", "finish", "mode"))
    return Schedule(found) if found and len(found) == len(records) else None


def read_baseline(
    records: Mapping[str, Record], columns: Columns, times: Times, reading: Reading
) -> Schedule | None:
    roles = "baseline-start", "baseline-finish", "baseline-mode"
    try:
        found = _stamped(records, columns, times, roles)
    except InputError as error:
        reading.note(
            f"The baseline was ignored, since in line {error.line} {error.cause.rstrip('.')}"
        )
        return None
    if not found and columns.has(*roles[:2]):
        for role in roles[:2]:
            if any(not is_nothing(columns.cell(record, role)) for record in records.values()):
                reading.note("These columns were ignored", quoted(columns.title(role)))
    return Schedule(found) if found else None


def _stamped(
    records: Mapping[str, Record], columns: Columns, times: Times, roles: tuple[str, str, str]
) -> list[Placement]:
    placements = []
    for id_, record in records.items() if columns.has(roles[0]) else ():
        start, finish, mode = (columns.cell(record, role) for role in roles)
        if not is_nothing(start) and not is_nothing(finish):
            with located(line=record.line):
                number = parse_whole(mode or "1", "the mode")
                placements.append(
                    Placement(id_, number, times.parse(start), times.parse(finish, True))
                )
    return placements


def _placement(
    id_: str, record: Record, columns: Columns, project: Project, times: Times
) -> Placement | None:
    start, finish, mode = (columns.cell(record, role) for role in ("start", "finish", "mode"))
    if is_exact := bool(columns.cell(record, "start-at") and project.calendar):
        start, finish = (columns.cell(record, role) for role in ("start-at", "finish-at"))
    if not start:
        return None
    number = parse_whole(mode or "1", "the mode")

    def time(text: str, is_end: bool) -> int:
        if not looks_like_date(text) or (text.isdecimal() and project.calendar is None):
            return parse_whole(text, "the time")
        return project.axis.time_at(times.parse(text, is_end))

    begins = time(start, False)
    if is_exact and finish:
        return Placement(id_, number, begins, time(finish, True))
    task = project.task(id_) if id_ in project.positions else None
    if task and project.calendar and looks_like_date(start) and not time_of_day(start):
        if task.is_milestone:
            # A milestone stands at the end of its day, and an early start must stay early.
            is_first_day = times.parse(start) // DAY <= project.axis.start_of(0) // DAY
            return completed(project, id_, number, time(start, not is_first_day), None)
        if 1 <= number <= len(task.modes) and begins >= 0:
            begins = next_working(project.clock(task, task.modes[number - 1]), begins)
    placement = completed(project, id_, number, begins, None)
    if not finish:
        return placement
    # A date alone does not say when in its day the task ends.
    is_day = project.calendar is not None and looks_like_date(finish) and not time_of_day(finish)
    if is_day and time(finish, False) < placement.finish <= time(finish, True):
        return placement
    return placement._replace(finish=time(finish, True))
