"""The page's edits. Each replies with the new project, and the old schedule on its axis."""

import re
from collections.abc import Callable
from dataclasses import asdict

from spanwise.editing import baseline, progress, resources, structure, task_times, working_time
from spanwise.editing.cells import Cell, cause_of, edit_cells
from spanwise.editing.draft import Draft, Edited
from spanwise.errors import InputError
from spanwise.model import Project, Schedule
from spanwise.service.values import Json, drawing, from_project, to_project, to_schedule

_EDITS: dict[str, Callable[..., None]] = {
    "link": structure.link,
    "remove_tasks": structure.remove_tasks,
    "make_phase": structure.make_phase,
    "hold_back": task_times.hold_back,
    "resize": task_times.resize,
    "add_resource": resources.add_resource,
    "remove_resource": resources.remove_resource,
    "add_special_days": working_time.add_special_days,
    "remove_special_days": working_time.remove_special_days,
    "save_baseline": baseline.save_baseline,
    "clear_baseline": baseline.clear_baseline,
    "went_as_planned": progress.went_as_planned,
}


def cells(project: Json, tasks: list[Json] | None, cells: list[Json], waiting: list[Json]) -> Json:
    """The `waiting` cells were refused earlier, and get another try if any of `cells` goes in."""
    before, schedule = to_project(project), to_schedule(tasks)
    typed, again = ([Cell(*(c[key] for key in Cell._fields)) for c in s] for s in (cells, waiting))
    edited, refused = edit_cells(before, typed, schedule)
    causes = [refused.get(cell) for cell in typed]
    if again and edited.project != before:
        second, refused = edit_cells(edited.project, again, edited.schedule)
        edited = second._replace(notes=edited.notes + second.notes)
        causes += [refused.get(cell) for cell in again]
    else:
        causes += [cell["error"] for cell in waiting]
    return _reply(edited, before, schedule) | {"causes": causes}


def apply(project: Json, tasks: list[Json] | None, edit: Json) -> Json:
    before, schedule = to_project(project), to_schedule(tasks)
    draft, arguments = Draft(before, schedule), dict(edit)
    try:
        _EDITS[arguments.pop("kind")](draft, **arguments)
        return _reply(draft.finish(), before, schedule)
    except InputError as error:
        raise InputError(cause_of(error)) from error


def changes(project: Json, tasks: list[Json]) -> Json:
    schedule = to_schedule(tasks)
    assert schedule is not None
    return asdict(baseline.changes(to_project(project), schedule))


def pasted(text: str) -> Json:
    """Cells copied from a spreadsheet. A file, or a table with titles, is a `whole` project."""
    from spanwise.formats import decode_text
    from spanwise.formats.detection import text_format
    from spanwise.formats.table.titles import is_header
    from spanwise.formats.text.delimited import split_rows

    plain = decode_text(text.encode(errors="replace")).rstrip("\n")
    rows = [list(row.cells) or [""] for row in split_rows(plain, "\t")]
    titled = any(is_header(row) or is_header(re.split("[,;]", row[0])) for row in rows[:3])
    # A column of durations looks like one of the formats that hold only numbers.
    is_file = plain.startswith(("{", "<?xml", "***")) and text_format(plain) != "table"
    return {"cells": rows, "whole": titled or is_file}


def _reply(edited: Edited, before: Project, schedule: Schedule | None) -> Json:
    project, carried, notes = edited
    if project == before:
        return {"project": None, "carried": None, "notes": notes}
    moved = None
    if carried is not schedule or project.axis is not before.axis:
        timeline = drawing(project, None)["timeline"]
        moved = {"placements": carried and carried.to_list(), "timeline": timeline}
    return {"project": from_project(project, before), "carried": moved, "notes": notes}
