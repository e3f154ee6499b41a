"""Finds the table in a text or a workbook: its delimiter, its header and its rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.headers import find_roles, is_header
from spanwise.formats.text.amounts import tidy
from spanwise.formats.text.dates import is_date
from spanwise.formats.text.delimited import Row, aligned_rows, split_rows, unguarded
from spanwise.model.validation import require_count

_HEADER_WITHIN = 40
_MOST_ROWS = limits.MAX_TASKS + 5000
_MOST_CELLS = _MOST_ROWS * (limits.MAX_RESOURCES + 20)
# GanttProject's columns, whose titles may be in any language.
_GANTTPROJECT = {
    "id": 0,
    "name": 1,
    "start": 2,
    "finish": 3,
    "duration": 4,
    "links": 8,
    "outline": 9,
    "resources": 10,
}


@dataclass(slots=True)
class Record:
    """A row below the header. `indent` counts the spaces before its name."""

    line: int
    cells: list[str]
    indent: int
    after_gap: bool

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(slots=True)
class Sheet:
    line: int
    titles: list[str]
    roles: dict[str, int]
    records: list[Record]

    def cell(self, record: Record, role: str) -> str:
        return record[self.roles.get(role)]


def open_sheet(kind: str, text: str, data: bytes, reading: Reading) -> Sheet:
    sheet = _from_workbook(data, reading) if kind == "workbook" else _from_text(text)
    if sheet is None:
        raise InputError(
            "this is in no format that Spanwise reads. A task table needs a header row with at "
            'least "id" or "name", and "duration".',
            line=1,
        )
    return sheet


def _from_workbook(data: bytes, reading: Reading) -> Sheet | None:
    from spanwise.formats.text.workbook import read_sheets

    found = None
    for name, rows in read_sheets(data):
        if found or not (found := _sheet(rows, guarded=False)):
            reading.note("Other sheets were ignored", quoted(name))
    return found


def _from_text(text: str) -> Sheet | None:
    head = [line[:20_000] for line in text[:400_000].split("\n")]
    filled = ((number, line) for number, line in enumerate(head, 1) if re.search(r"\w", line))
    for number, line in islice(filled, _HEADER_WITHIN):
        options = [(mark, re.split(re.escape(mark), line.replace('"', ""))) for mark in "\t;,|"]
        mark, titles = max(options, key=lambda option: (len(find_roles(option[1])), len(option[1])))
        if is_header(titles) or len(titles) > max(_GANTTPROJECT.values()):
            # A title above may hold anything, an odd quotation mark included.
            body = "\n" * (number - 1) + text.split("\n", number - 1)[-1]
            padded = mark != "\t" and line.count(f"{mark} ") >= line.count(mark) - 1 > 0
            if sheet := _sheet(split_rows(body, mark, padded), guarded=True):
                _refuse_cut_off(sheet, text)
                return sheet
        elif is_header(re.split(r"\s{2,}", line)) or len(find_roles(line.split())) > 2:
            return _sheet(aligned_rows(text, number), guarded=True)
    return None


def _sheet(rows: Iterator[Row], guarded: bool) -> Sheet | None:
    def clean(cells: list[str]) -> list[str]:
        return [unguarded(tidy(cell)) if guarded else tidy(cell) for cell in cells]

    filled = (row for row in rows if "".join(row[1]).strip())
    above: tuple[int, list[str]] = 0, []
    for line, cells, *_ in islice(filled, _HEADER_WITHIN):
        if is_header(titles := clean(cells)):
            sheet, waiting = Sheet(line, titles, find_roles(titles), []), []
            break
        if _is_ganttproject(titles) and len(above[1]) > max(_GANTTPROJECT.values()):
            sheet, waiting = Sheet(above[0], above[1], dict(_GANTTPROJECT), []), [(line, cells)]
            break
        above = line, titles
    else:
        return None
    size, after_gap, name = 0, False, sheet.roles.get("name", 0)
    for source in (waiting, rows):
        for line, cells, *_ in source:
            # The rules and fences of a Markdown or plain-text table count as blank.
            if not tidy("".join(cells)).strip("-=:+| ") or cells[0].startswith("```"):
                after_gap = True
                continue
            size += len(cells)
            with located(line=line):
                require_count(len(sheet.records) + 1, _MOST_ROWS, "rows")
                require_count(size, _MOST_CELLS, "cells")
            raw = cells[name] if name < len(cells) else ""
            sheet.records.append(
                Record(line, clean(cells), len(raw) - len(raw.lstrip()), after_gap)
            )
            after_gap = False
    if (
        _is_ganttproject(sheet.records[0].cells if sheet.records else [])
        and "links" not in sheet.roles
    ):
        sheet.roles = _GANTTPROJECT | sheet.roles
    return sheet


def _is_ganttproject(cells: list[str]) -> bool:
    if len(cells) <= max(_GANTTPROJECT.values()):
        return False
    numbered = cells[0].isdecimal() and cells[4].isdecimal() and cells[9] == "1"
    return numbered and is_date(cells[2]) and is_date(cells[3])


def _refuse_cut_off(sheet: Sheet, text: str) -> None:
    """Some programs drop empty cells at a row's end, but then not on the last row alone."""
    if len(sheet.records) < 2 or text.endswith("\n"):
        return
    *others, last = sheet.records
    whole = all(len(record.cells) >= len(sheet.titles) for record in others)
    short = whole and not last.after_gap and len(last.cells) < len(sheet.titles)
    # Trimming pasted text takes empty cells off the last row too; only a full column tells.
    if short and all(record[len(sheet.titles) - 1] for record in others):
        cause = "the last row is shorter than all others. Is the file cut off?"
        raise InputError(cause, line=last.line)
