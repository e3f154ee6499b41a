"""The cells of an `.xlsx` workbook, as text."""

import re
import warnings
from collections.abc import Callable, Iterator
from datetime import datetime, time, timedelta
from io import BytesIO
from typing import Any, NamedTuple
from zipfile import ZipFile

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.text.amounts import Numeral
from spanwise.formats.text.delimited import Row
from spanwise.formats.text.words import NO_RESULT

_MOST_COLUMNS = 2 * limits.MAX_RESOURCES
_MOST_ROWS = 2**20
_MOST_MERGED_CELLS = 10**6
_MERGED = rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"""
_ROW_TAG = rb"<(?:\w+:)?row\s[^<>]*outlineLevel[^<>]*>"

# For each row, the columns that a merged area covers, with that area's first row and column.
_Merged = dict[int, dict[int, tuple[int, int]]]


class Grid(NamedTuple):
    """A sheet. Its rows are read only as they are asked for, and can be gone through once."""

    name: str
    rows: Iterator[Row]


def read_sheets(data: bytes) -> list[Grid]:
    """The visible sheets. Each cell of a merged area has its value, but for text across a row."""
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
    return [
        Grid(sheet.title, _rows(sheet, source if has_formulas else None))
        for sheet, source in zip(values.worksheets, sources.worksheets, strict=True)
        if sheet.sheet_state == "visible"
    ]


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
        yield from each.iter_rows()

    try:
        # Reading a row at a time, openpyxl passes over merged areas and grouped rows.
        with sheet._get_source() as stream:
            xml = stream.read()
        fill, levels = _filler(_merged_areas(xml)), _row_levels(xml)
        del xml
        formulas = cells(source) if source else None
        for number, row in enumerate(cells(sheet), 1):
            if number > _MOST_ROWS:
                raise _damaged()
            kept = row[:_MOST_COLUMNS]
            texts, sources = [*map(_text, kept)], next(formulas) if formulas else ()
            for column, (cell, written) in enumerate(zip(kept, sources, strict=False)):
                if written.data_type == "f" and cell.value is None and cell.data_type == "n":
                    texts[column] = NO_RESULT
            bold = frozenset(n for n, cell in enumerate(kept) if _is_bold_text(cell))
            yield Row(number, fill(number, texts), levels.get(number, 0), bold)
    except InputError:
        raise
    except Exception:
        raise _damaged() from None


def _merged_areas(xml: bytes) -> _Merged:
    from openpyxl.utils import column_index_from_string

    merged: _Merged = {}
    size = 0
    for left, top, right, bottom in re.findall(_MERGED, xml):
        first, last = (column_index_from_string(each.decode()) for each in (left, right))
        columns, rows = range(first - 1, min(last, _MOST_COLUMNS)), range(int(top), int(bottom) + 1)
        size += max(len(columns), 1) * len(rows)
        if size > _MOST_MERGED_CELLS:
            raise InputError(f"too many cells are merged: the limit is {_MOST_MERGED_CELLS:,}.")
        for row in rows:
            merged.setdefault(row, {}).update(dict.fromkeys(columns, (rows.start, columns.start)))
    return merged


def _filler(merged: _Merged) -> Callable[[int, list[str]], list[str]]:
    values: dict[tuple[int, int], str] = {}

    def fill(number: int, cells: list[str]) -> list[str]:
        # A row with nothing of its own is only the lower half of a tall one.
        if number not in merged or not any(cells):
            return cells
        cells += [""] * (max(merged[number], default=0) + 1 - len(cells))
        for column, corner in merged[number].items():
            value = values.setdefault(corner, cells[column])
            if column == corner[1] or not re.search(r"[^\W\d]", value):
                cells[column] = value
        return cells

    return fill


def _row_levels(xml: bytes) -> dict[int, int]:
    levels = {}
    for tag in re.findall(_ROW_TAG, xml) if b"outlineLevel=" in xml else ():
        attributes = dict(re.findall(rb"""(\w+)=["'](\d{1,7})["']""", tag))
        levels[int(attributes.get(b"r", 0))] = int(attributes.get(b"outlineLevel", 0))
    return levels


def _is_bold_text(cell: Any) -> bool:
    return isinstance(cell.value, str) and cell.has_style and bool(cell.font.b)


def _text(cell: Any) -> str:
    """Each step of the Indent button becomes two spaces."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return "  " * min(int(cell.alignment.indent), 250) + value if cell.has_style else value
    if isinstance(value, datetime):
        return value.date().isoformat() if value.time() == time() else f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return _number_text(value, cell.number_format if cell.has_style else "")


def _number_text(value: float, layout: str) -> str:
    if layout.endswith("%"):
        return f"{value * 100:.12g}%"
    # The ids 1.1 and 1.10 differ only in how they are shown.
    if re.fullmatch(r"0\.00+", layout) and round(value, len(layout) - 2) == value != int(value):
        return Numeral(f"{value:.{len(layout) - 2}f}")
    text = str(int(value)) if value == int(value) else Numeral(f"{value:.15g}")
    unit = re.fullmatch(r'(?:General|[#0.,]+)\\? ?" ?([^\W\d]+)\??"', layout)
    return f"{text} {unit[1]}" if unit else text


def _damaged() -> InputError:
    # openpyxl lets through whatever its zip and XML parsers raise, so all of it is caught.
    return InputError("the workbook is damaged or cut off.")
