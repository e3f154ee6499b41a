"""The tables of an XER file: `%T` names one, `%F` its fields, and each `%R` is a row."""

import re
from collections import defaultdict
from datetime import datetime
from functools import lru_cache
from math import isfinite

from spanwise.errors import InputError
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.text.decoding import certain_text, decode_text
from spanwise.model import Minutes, stamp
from spanwise.model.validation import require_count

_READ = {
    *("PROJECT", "SCHEDOPTIONS", "CALENDAR", "PROJWBS", "TASK", "TASKPRED"),
    *("RSRC", "RSRCRATE", "RSRCLEVELLIST", "TASKRSRC"),
}
_IGNORED = {
    "ACTVCODE": "activity codes",
    "PROJCOST": "expenses",
    "RISK": "risks",
    "TASKMEMO": "notebook topics",
    "TASKPROC": "steps",
    "UDFVALUE": "user-defined fields",
}
_MOST_LINES = 2_000_000
# P6 writes a line break within a cell as two of these.
_LINE_BREAK = "\x7f"


class Row:
    """A field that its table lacks is empty."""

    __slots__ = ("_cells", "_columns", "line", "table")

    def __init__(self, table: str, columns: dict[str, int], cells: list[str], line: int) -> None:
        self.table, self._columns, self._cells, self.line = table, columns, cells, line

    def get(self, field: str) -> str:
        column = self._columns.get(field)
        return self._cells[column].strip() if column and column < len(self._cells) else ""

    def text(self, field: str) -> str:
        """A name, as it was typed."""
        return " ".join(self.get(field).replace('""', '"').replace(_LINE_BREAK, " ").split())

    def flag(self, field: str, usual: bool = False) -> bool:
        return text.upper() == "Y" if (text := self.get(field)) else usual

    def number(self, field: str) -> float | None:
        """P6 writes the user's decimal mark, and no marks between thousands."""
        if not (text := self.get(field)):
            return None
        try:
            if isfinite(value := float(text.replace(",", "."))) and abs(value) < 1e15:
                return value
        except ValueError:
            pass
        raise self.refusal(field, "a number")

    def minutes(self, field: str) -> Minutes | None:
        """A length that is given in hours."""
        hours = self.number(field)
        return None if hours is None else Minutes(round(hours * 60))

    def stamp(self, field: str) -> Minutes | None:
        try:
            return _stamp(text) if (text := self.get(field)) else None
        except ValueError:
            raise self.refusal(field, "a date such as 2027-03-01 08:00") from None

    def refusal(self, field: str, expected: str) -> InputError:
        cause = f"{field} in {self.table} should be {expected}, not {quoted(self.get(field))}."
        return InputError(cause, line=self.line)


# By name. One that the file lacks has no rows.
Tables = defaultdict[str, list[Row]]


def legacy_text(data: bytes, reading: Reading) -> str:
    """The text of a file that is not Unicode.

    Only the tables that are read say which code page it is in: every file lists the signs of the
    world's currencies, and notebook topics may hold anything.
    """
    from spanwise.formats.text.code_pages import legacy_code_page

    head, *tables = data.split(b"%T\t")
    kept = [re.sub(rb"[\x80-\xff]", b"?", head)]
    for table in tables:
        is_read = re.split(rb"\s", table, maxsplit=1)[0].decode("latin-1") in _READ
        kept.append(table if is_read else table.translate(None, bytes(range(128, 256))))
    data = b"%T\t".join(kept)
    return certain_text(data, None) or decode_text(data, legacy_code_page(data, reading))


def read_tables(text: str, reading: Reading) -> Tables:
    tables: Tables = defaultdict(list)
    name, columns, width = "", dict[str, int](), 0
    require_count(text.count("\n"), _MOST_LINES, "lines")
    lines = text.replace("\0", "").split("\n")
    for number, line in enumerate(lines, 1):
        mark = line[:2]
        if mark == "%R" and name in _READ:
            if not columns:
                raise InputError(f"the table {name} has no %F line of fields.", line=number)
            cells = line.split("\t")
            if len(cells) != width:
                cells = _whole_row(lines, number, width, name)
            tables[name].append(Row(name, columns, cells, number))
        elif mark == "%T":
            name, columns = line[2:].strip().upper(), {}
            if name in _IGNORED:
                reading.note("These have no place here, and were ignored", _IGNORED[name])
        elif mark == "%F":
            fields = line.rstrip().lower().split("\t")
            columns, width = {field.strip(): n for n, field in enumerate(fields)}, len(fields)
        elif mark == "%E":
            break
    else:
        reading.note("The file does not end with %E, so it may be cut off")
    return tables


def by_id(rows: list[Row], field: str) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for row in rows:
        if found.setdefault(row.get(field), row) is not row:
            cause = f"the {field} {quoted(row.get(field))} is used twice in {row.table}."
            raise InputError(cause, line=row.line)
    return found


def _whole_row(lines: list[str], number: int, width: int, table: str) -> list[str]:
    """Other programs leave out empty cells at the end, and break lines within a cell."""
    end = number
    while end < len(lines) and lines[end][:2] not in ("%T", "%F", "%R", "%E"):
        end += 1
    cells = " ".join(lines[number - 1 : end]).split("\t")
    if end == len(lines) and len(cells) < width:
        raise InputError(f"the file is cut off within a row of {table}.", line=number)
    if any(cell.strip() for cell in cells[width:]):
        cause = f"a row of {table} has {len(cells) - 1} cells for {width - 1} fields."
        raise InputError(cause, line=number)
    return cells


@lru_cache(maxsize=4096)
def _stamp(text: str) -> Minutes:
    return stamp(datetime.fromisoformat(text))
