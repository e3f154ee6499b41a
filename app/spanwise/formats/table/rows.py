"""A table's rows by kind: tasks and headings, settings, and what is passed over."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.keywords import (
    AMOUNTS,
    DATE_SETTINGS,
    SINGLE_SETTINGS,
    keyword_in,
    keyword_of,
)
from spanwise.formats.table.roles import CALENDAR_PREFIX, DATES, LINKS, OWN_DATES, WHO
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.text.dates import from_serial, is_date, looks_like_date
from spanwise.formats.text.words import is_nothing, means
from spanwise.model.validation import require_count

_ROWS_THAT_END_A_TABLE = 3


class Setting(NamedTuple):
    """A row after its keyword: `text` is for the project, and `by_column` for resources."""

    line: int
    label: str
    text: str
    by_column: dict[int, str]


@dataclass(frozen=True)
class Rows:
    """`numbers` gives each task's line its row's number, with empty rows counted and without."""

    tasks: list[Record]
    settings: dict[str, list[Setting]]
    headings: frozenset[int]
    numbers: dict[int, tuple[int, int]]

    def setting(self, keyword: str) -> Setting:
        return self.settings.get(keyword, [Setting(0, "", "", {})])[0]


def sort_rows(sheet: Sheet, columns: Columns, reading: Reading) -> Rows:
    if sheet.is_cut_off:
        cause = "the last row is shorter than all others. Is the file cut off?"
        raise InputError(cause, line=sheet.records[-1].line)
    tasks: list[Record] = []
    headings, numbers, number = set(), {}, 0
    settings: dict[str, list[Setting]] = defaultdict(list)
    demands = set(columns.all("demand"))
    telling = columns.all(
        "duration", "work", "due", *OWN_DATES, *LINKS, *WHO, "demand", "milestone"
    )
    for position, record in enumerate(sheet.records):
        if keyword := keyword_of(record, columns.places):
            if keyword[0] in (*AMOUNTS, *SINGLE_SETTINGS) and settings[keyword[0]]:
                raise InputError(
                    f"there is a second {quoted(record[keyword[1]])} row.", line=record.line
                )
            settings[keyword[0]].append(_setting(record, *keyword, demands))
            continue
        number += record.blanks + 1
        record = _within_width(record, columns)
        following = sheet.records[position + 1 : position + _ROWS_THAT_END_A_TABLE]
        is_last = len(following) < _ROWS_THAT_END_A_TABLE - 1 or following[0].after_gap
        is_bare = not any(record[n] and not _says_no(record, n, columns) for n in telling)
        if is_last and _is_total(record, columns) and _may_be_sum(record, tasks, sheet):
            reading.note("A row of totals was ignored", f"line {record.line}")
        elif is_bare and _is_unnamed(record, columns):
            continue
        elif is_bare and re.match(r"#\D|//", record.filled[0]):
            reading.note("Rows with nothing but a remark were ignored", quoted(record.filled[0]))
        else:
            tasks.append(record)
            numbers[record.line] = number, len(tasks)
            if is_bare or (len(record.filled) == 1 and not re.search(r"^\d", record.filled[0])):
                headings.add(record.line)
            with located(line=record.line):
                require_count(len(tasks) - len(headings), limits.MAX_TASKS + 5000, "tasks")
    for keyword_, setting in _loose_settings(sheet):
        if keyword_ not in SINGLE_SETTINGS or not settings[keyword_]:
            settings[keyword_].append(setting)
    settings = {keyword: found for keyword, found in settings.items() if found}
    rows = Rows(tasks, settings, frozenset(headings), numbers)
    return rows if sheet.is_ours else _with_serial_dates(rows, columns, reading)


def _setting(record: Record, keyword: str, column: int, demands: set[int]) -> Setting:
    cells = {n: cell for n, cell in enumerate(record.cells) if cell and n != column}
    if keyword in (*SINGLE_SETTINGS, CALENDAR_PREFIX):
        text = next(iter(cells.values()), "")
        as_date = keyword == "project start" and from_serial(text)
        return Setting(record.line, record[column], as_date or text, {})
    # A row of holidays may run on under the resources' columns.
    own = {n: cell for n, cell in cells.items() if n in demands and keyword != "holidays"}
    rest = [cell for n, cell in cells.items() if n not in own]
    if keyword == "holidays":
        rest = [from_serial(cell) or cell for cell in rest if re.search(r"\d", cell)]
    return Setting(record.line, record[column], "; ".join(rest), own)


def _loose_settings(sheet: Sheet) -> list[tuple[str, Setting]]:
    """Those above the header or on other sheets, each with its value in the next filled cell."""
    found = []
    for record in (
        record for block in sheet.beside if block.kind == "loose" for record in block.records
    ):
        cells = record.filled
        if len(cells) == 1:
            cells = [part.strip() for part in cells[0].lstrip("# ").split(":", 1)]
        for position, label in enumerate(cells[:-1]):
            keyword, value = keyword_in(label), cells[position + 1]
            keyword = "project start" if label.casefold().strip(": ") == "start date" else keyword
            if keyword in DATE_SETTINGS:
                value = from_serial(value) or value
            elif keyword == "holidays":
                value = "; ".join(cell for cell in cells[position + 1 :] if re.search(r"\d", cell))
            if (
                (keyword in DATE_SETTINGS and is_date(value))
                or (keyword == "holidays" and looks_like_date(re.split("[;,]| to ", value)[0]))
                or (keyword == "week" and re.match(r"[^\W\d]{2,9}\W+[^\W\d]", value))
                or (keyword == "hours a day" and value[:1].isdigit())
                or (keyword == "project name" and position == 0)
            ):
                found.append((str(keyword), Setting(record.line, label, value, {})))
    return found


def _says_no(record: Record, column: int, columns: Columns) -> bool:
    return columns.roles[column] == "milestone" and not columns.is_milestone(record)


def _is_unnamed(record: Record, columns: Columns) -> bool:
    """A program's empty row still has its number, and a template's has formulas."""
    if columns.has("name") and not columns.cell(record, "name"):
        return not re.search(
            r"[^\W\d]{2}", columns.cell(record, "id") + record[0] + columns.cell(record, "group")
        )
    return False


def _is_total(record: Record, columns: Columns) -> bool:
    id_, name = columns.cell(record, "id"), columns.cell(record, "name")
    is_linked = not is_nothing(columns.cell(record, "predecessors"))
    if (is_linked and columns.cell(record, "duration")) or (id_ and name):
        return False
    has_figures = any(cell[0].isdigit() for cell in record.filled)
    is_unlabelled = not id_ and not name and columns.has("id", "name") and has_figures
    return is_unlabelled or means(id_ or name, "total")


def _may_be_sum(record: Record, tasks: list[Record], sheet: Sheet) -> bool:
    """In a table of our own, a task may well have the id Total."""
    if not sheet.is_ours or not record[0] or not record[2]:
        return True
    durations = [each[2] for each in tasks if each[2].isdecimal() and len(each[2]) < 12]
    return len(tasks) > 1 and record[2] == str(sum(map(int, durations)))


def _within_width(record: Record, columns: Columns) -> Record:
    """A list of links in the last column needs no quotation marks."""
    width = len(columns.titles)
    if not any(record.cells[width:]):
        return record
    if columns.roles[-1] in LINKS and record[width - 1]:
        links = ", ".join(filter(None, record.cells[width - 1 :]))
        return replace(record, cells=[*record.cells[: width - 1], links])
    raise InputError(
        f"the row has {len(record.cells)} cells, but the header only {width}. "
        "Put quotation marks around a cell that holds the delimiter.",
        line=record.line,
    )


def _with_serial_dates(rows: Rows, columns: Columns, reading: Reading) -> Rows:
    """A date that has lost its format is a spreadsheet's count of days, such as 46447."""
    serials = []
    for column in columns.all(*DATES):
        numbers = [
            cell for record in rows.tasks if re.fullmatch(r"[\d.,]+", cell := record[column])
        ]
        numbers = [cell for cell in numbers if not is_date(cell)]
        if numbers and all(map(from_serial, numbers)):
            serials.append(column)
            example = (
                f"{numbers[0]} in {quoted(columns.titles[column])} is {from_serial(numbers[0])}"
            )
            reading.note("Numbers were read as a spreadsheet's dates", example)
    if not serials:
        return rows

    def dated(record: Record) -> Record:
        cells = [
            (n in serials and from_serial(cell)) or cell for n, cell in enumerate(record.cells)
        ]
        return replace(record, cells=cells)

    return replace(rows, tasks=[*map(dated, rows.tasks)])
