"""Our task table as an `.xlsx` workbook, with sheets for people to read."""

from collections.abc import Iterable
from datetime import date, datetime
from io import BytesIO
from itertools import islice
from typing import Any

from spanwise.errors import InputError
from spanwise.formats.table.handouts import Handouts, Line
from spanwise.formats.table.sheets import HANDOUTS
from spanwise.formats.table.writer import table_rows
from spanwise.formats.text.decoding import xml_text
from spanwise.model import Project, Schedule

_LONGEST_CELL = 32_767
_WIDEST_COLUMN = 45
# Lists for people are left out of a workbook in which they would be longer than anyone reads.
_MOST_LISTED = 50_000
_ROWS_MEASURED = 500


def write_workbook(project: Project, schedule: Schedule | None) -> bytes:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    rows = [Line(row, "header" * (n == 0)) for n, row in enumerate(table_rows(project, schedule))]
    for number, (cells, _, _) in enumerate(rows, 1):
        if any(isinstance(cell, str) and len(cell) > _LONGEST_CELL for cell in cells):
            raise InputError(f"row {number} has more text than a cell holds. Write .csv instead.")
    _add_sheet(book, "Tasks", rows, frozen="A2")
    if schedule is not None and {row.id for row in schedule.tasks} == project.positions.keys():
        handouts = Handouts(project, schedule)
        _add_sheet(book, HANDOUTS[0], list(handouts.overview()), frozen="B5", for_people=True)
        lists = list(islice(handouts.by_person(), _MOST_LISTED + 1))
        if 0 < len(lists) <= _MOST_LISTED:
            _add_sheet(book, HANDOUTS[1], lists, frozen=None, for_people=True)
    # Programs read the first sheet, and people see the active one.
    book.active = min(len(book.worksheets) - 1, 1)
    book.save(stream := BytesIO())
    return stream.getvalue()


def _add_sheet(
    book: Any, title: str, lines: list[Line], frozen: str | None, for_people: bool = False
) -> None:
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.pagebreak import Break
    from openpyxl.worksheet.properties import PageSetupProperties

    sheet = book.create_sheet(title)
    sheet.freeze_panes, sheet.sheet_view.tabSelected = frozen, title == HANDOUTS[0]
    for column, width in enumerate(_widths(lines[:_ROWS_MEASURED]), 1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    if for_people:
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    styles = _styles(for_people)
    for number, line in enumerate(lines):
        if line.style == "title" and number:
            sheet.row_breaks.append(Break(id=number))
        sheet.append(
            [_cell(sheet, value, line, n, styles, for_people) for n, value in enumerate(line.cells)]
        )


def _styles(for_people: bool) -> dict[str, dict[str, object]]:
    from openpyxl.styles import Font, PatternFill

    def font(size: int = 11, bold: bool = True, color: str | None = None) -> Font:
        return Font(name="Calibri", size=size, bold=bold, color=color)

    shaded = {"fill": PatternFill("solid", fgColor="E8ECF2")} if for_people else {}
    return {
        "title": {"font": font(14)},
        "header": {"font": font(), **shaded},
        "heading": {"font": font()},
        "late": {"font": font(bold=False, color="B42318")},
    }


def _cell(
    sheet: Any,
    value: Any,
    line: Line,
    column: int,
    styles: dict[str, dict[str, object]],
    for_people: bool,
) -> Any:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment

    if value == "" or (isinstance(value, int) and not line.style and not for_people):
        return None if value == "" else value
    cell: Any = WriteOnlyCell(sheet, xml_text(value) if isinstance(value, str) else value)
    if isinstance(value, str):
        # The type keeps `=1+1` text on opening, and the format on editing.
        cell.data_type, cell.number_format = "s", "@"
    elif isinstance(value, date) and for_people:
        cell.number_format = "ddd d mmm yyyy" + " hh:mm" * isinstance(value, datetime)
    for name, style in styles.get(line.style, {}).items():
        setattr(cell, name, style)
    if for_people and (not isinstance(value, str) or (line.depth and not column)):
        cell.alignment = Alignment(horizontal="left", indent=0 if column else line.depth)
    return cell


def _widths(lines: Iterable[Line]) -> list[int]:
    widths: dict[int, int] = {}
    for cells, _, depth in lines:
        for column, value in enumerate(cells if len(cells) > 1 else ()):
            size = len(str(value)) + 5 * isinstance(value, date) + 2 * depth * (not column)
            widths[column] = max(widths.get(column, 0), size)
    return [min(width + 2, _WIDEST_COLUMN) for width in widths.values()]
