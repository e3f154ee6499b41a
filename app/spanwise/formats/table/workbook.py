"""Rows of cells from an `.xlsx` workbook, and back."""

import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime, time
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.text.decoding import xml_text
from spanwise.formats.text.delimited import Row

_MOST_COLUMNS = 2 * limits.MAX_RESOURCES
_MOST_ROWS = 2**20
_LONGEST_CELL = 32_767


def read_sheets(data: bytes) -> Iterator[tuple[str, Iterator[Row]]]:
    """Each visible sheet's name and rows."""
    try:
        has_formulas = _inspect(data)
        import openpyxl

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True)
            sources = (
                openpyxl.load_workbook(BytesIO(data), read_only=True) if has_formulas else values
            )
    except (InputError, ModuleNotFoundError):
        raise
    except Exception:
        raise _damaged() from None
    for sheet, source in zip(values.worksheets, sources.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            yield sheet.title, _rows(sheet, source if has_formulas else None)


def write_workbook(rows: Iterable[Sequence[object]]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Tasks", "A2"
    widths: dict[int, int] = {}
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values, 1):
            if value == "":
                continue
            cell: Any = sheet.cell(row, column)
            if isinstance(value, str):
                if len(value) > _LONGEST_CELL:
                    raise InputError(
                        f"row {row} has more text than a cell holds. Write .csv instead."
                    )
                # The type keeps `=1+1` text on opening, and the format on editing.
                cell.value = xml_text(value)
                cell.data_type, cell.number_format = "s", "@"
            else:
                cell.value = value
            if row == 1:
                cell.font = Font(bold=True)
            widths[column] = max(widths.get(column, 0), len(str(value)))
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 2, 45)
    book.save(stream := BytesIO())
    return stream.getvalue()


def _inspect(data: bytes) -> bool:
    """Refuses what is no workbook or would be dangerous to parse; says whether it has formulas."""
    with ZipFile(BytesIO(data)) as archive:
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise InputError(
                "this office document is no .xlsx workbook. Save its table as .xlsx or CSV."
            )
        parts = [each for each in archive.infolist() if not each.filename.startswith("xl/media/")]
        if sum(each.file_size for each in parts) > 2 * limits.MAX_FILE_BYTES:
            most = 2 * limits.MAX_FILE_BYTES >> 20
            raise InputError(f"the workbook unpacks to too much: the limit is {most} MB.")
        has_formulas = False
        for each in parts:
            with archive.open(each) as stream:
                content = stream.read(each.file_size + 1).replace(b"\0", b"")
            if b"<!DOCTYPE" in content or b"<!ENTITY" in content:
                raise InputError("the workbook declares XML entities, which are not allowed.")
            has_formulas |= bool(re.search(rb"[<:]f[ >]", content))
    return has_formulas


def _rows(sheet: Any, source: Any) -> Iterator[Row]:
    def cells(each: Any) -> Iterator[Any]:
        # Some programs declare a wrong extent.
        each.reset_dimensions()
        return iter(each.iter_rows())

    try:
        formulas = cells(source) if source else None
        for number, row in enumerate(cells(sheet), 1):
            if number > _MOST_ROWS:
                raise _damaged()
            for cell, written in zip(row, next(formulas) if formulas else (), strict=False):
                if written.data_type == "f" and cell.value is None and cell.data_type == "n":
                    raise InputError(
                        f"the formula in {written.coordinate} has no stored result. "
                        "Open the workbook in a spreadsheet and save it.",
                        line=number,
                    )
            yield number, [_text(cell.value) for cell in row[:_MOST_COLUMNS]]
    except InputError:
        raise
    except Exception:
        raise _damaged() from None


def _text(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, float):
        # Four decimals cannot be taken for a thousands group.
        return (
            f"{value:.0f}"
            if value.is_integer()
            else re.sub(r"\.\d{3}$", r"\g<0>0", f"{value:.15g}")
        )
    return "" if value is None else str(value)


def _damaged() -> InputError:
    # openpyxl lets through whatever its zip and XML parsers raise, so all of it is caught.
    return InputError("the workbook is damaged or cut off.")
