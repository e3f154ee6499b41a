"""The editor's grids and edits. Each edit replies with the new project and its refused cells."""

import re
from dataclasses import replace
from datetime import date

from spanwise.editing import edits
from spanwise.editing.calendar import with_calendar
from spanwise.editing.grid import resource_rows, task_rows
from spanwise.formats import decode_text
from spanwise.formats.native.project_json import project_to_dict
from spanwise.formats.table.headers import is_header
from spanwise.formats.text.delimited import split_rows
from spanwise.model import Calendar, Project
from spanwise.service.values import Json, to_project


def grids(project: Json) -> Json:
    parsed = to_project(project)
    return {"tasks": task_rows(parsed), "resources": resource_rows(parsed)}


def cells(project: Json, cells: list[Json]) -> Json:
    typed = [edits.Cell(each["table"], each["row"], each["column"], each["text"]) for each in cells]
    edited, refused = edits.edit_cells(to_project(project), typed)
    return _reply(edited, [cell._asdict() | {"error": cause} for cell, cause in refused.items()])


def pasted(text: str) -> Json:
    """Cells copied from a spreadsheet. With a header row they are a `whole` table to open."""
    plain = decode_text(text.encode(errors="replace")).rstrip("\n")
    rows = [cells or [""] for _, cells, *_ in split_rows(plain, "\t")]
    whole = any(is_header(row) or is_header(re.split("[,;]", row[0])) for row in rows[:3])
    return {"cells": rows, "whole": whole}


def insert_row(project: Json, table: edits.Table, row: int) -> Json:
    return _reply(edits.insert_row(to_project(project), table, row))


def remove_row(project: Json, table: edits.Table, row: int) -> Json:
    return _reply(edits.remove_row(to_project(project), table, row))


def rename(project: Json, name: str) -> Json:
    return _reply(replace(to_project(project), name=name.strip()))


def set_calendar(project: Json, calendar: Json | None) -> Json:
    parsed = None
    if calendar is not None:
        holidays = [date.fromisoformat(day) for day in calendar["holidays"]]
        parsed = Calendar(date.fromisoformat(calendar["start"]), calendar["weekdays"], holidays)
    return _reply(with_calendar(to_project(project), parsed))


def _reply(project: Project, refused: list[Json] | None = None) -> Json:
    return {"project": project_to_dict(project), "refused": refused or []}
