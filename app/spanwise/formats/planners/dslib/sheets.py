"""A sheet's rows by the titles of their columns, below whatever stands above those."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from spanwise import limits
from spanwise.formats.text.workbook import Grid
from spanwise.model.validation import require_count

_MOST_ROWS_ABOVE = 5


class Record(NamedTuple):
    line: int
    cells: dict[str, str]

    def get(self, title: str) -> str:
        return self.cells.get(title, "")


def key(title: str) -> str:
    plain = " ".join(title.casefold().split())
    # The template that many of the workbooks were typed into has "Availibility".
    return "availability" if plain.startswith("avail") else plain


def sheet_named(sheets: Sequence[Grid], name: str) -> Grid | None:
    return next((sheet for sheet in sheets if key(sheet.name) == name), None)


def records(sheet: Grid | None, *titles: str) -> list[Record] | None:
    """The rows below the one that has all these titles; None if none has."""
    if sheet is None:
        return None
    for row in islice(sheet.rows, _MOST_ROWS_ABOVE):
        header = [key(cell) for cell in row.cells]
        if set(titles) <= set(header):
            break
    else:
        return None
    columns = {title: header.index(title) for title in header if title}
    found = []
    for row in sheet.rows:
        cells = {t: _trimmed(row.cells[n]) for t, n in columns.items() if n < len(row.cells)}
        if any(cells.values()):
            found.append(Record(row.line, cells))
            require_count(len(found), 2 * limits.MAX_TASKS, "rows")
    return found


def _trimmed(cell: str) -> str:
    """A cell that knows that it is a number stays as it is."""
    return cell if cell == cell.strip() else cell.strip()
