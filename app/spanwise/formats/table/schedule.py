"""The start, finish and mode columns of a table, as placements."""

from spanwise.errors import InputError
from spanwise.formats.cells.times import parse_time, parse_whole
from spanwise.formats.reading import Reading, located
from spanwise.formats.table.settings import date_order, sort_rows
from spanwise.formats.table.sheet import Sheet
from spanwise.formats.text.dates import is_date, parse_date
from spanwise.model import Placement, Project


def completed(project: Project, id_: str, mode: int, start: int, finish: int | None) -> Placement:
    """A missing finish follows from the duration."""
    if finish is None:
        modes = project.tasks[project.positions[id_]].modes if id_ in project.positions else ()
        finish = start + (modes[mode - 1].duration if 1 <= mode <= len(modes) else 0)
    return Placement(id_, mode, start, finish)


def read_placements(sheet: Sheet, project: Project, reading: Reading) -> list[Placement]:
    """A row with no start is left for the checker to miss."""
    if "start" not in sheet.roles:
        raise InputError('the table has no "start" column.', line=sheet.line)
    parts, calendar = sort_rows(sheet, reading), project.calendar
    order = date_order(sheet, parts, reading)
    by_name = {task.name: task.id for task in project.tasks}
    placements = []
    for record in parts.tasks:
        id_, name, mode, start, finish = (
            sheet.cell(record, role) for role in ("id", "name", "mode", "start", "finish")
        )
        if not start:
            continue
        id_ = id_ or (name if name in project.positions else by_name.get(name, name))
        with located(line=record.line):
            number, begins = (
                parse_whole(mode or "1", "the mode"),
                parse_time(start, calendar, False, order),
            )
            placement = completed(project, id_, number, begins, None)
            if calendar and is_date(start):
                day = parse_date(start, order)
                # A milestone stands at the end of its day, and an early start must stay early.
                instant = placement.finish == begins and day > calendar.day(0)
                begins = calendar.time_after(day) if instant else calendar.time_before(day)
                finish = "" if placement.finish == placement.start else finish
            ends = parse_time(finish, calendar, True, order) if finish else None
        placements.append(completed(project, id_, number, begins, ends))
    return placements
