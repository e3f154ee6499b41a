"""Rows of cells from text, and back."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from spanwise.errors import InputError

# A spreadsheet would run these; an apostrophe before them makes them text.
_RISKY = r"'*[-=+@\t\r]"
_LONGEST_LINE = 2**22


class Row(NamedTuple):
    """A workbook also tells how deeply the row is grouped, and which of its cells are bold."""

    line: int
    cells: list[str]
    level: int = 0
    bold: frozenset[int] = frozenset()


def split_line(line: str, delimiter: str) -> list[str]:
    return [cell.strip() for row in split_rows(line, delimiter) for cell in row.cells]


def split_rows(text: str, delimiter: str, padded: bool = False) -> Iterator[Row]:
    """Each row with its first line's number. `padded` rows have a space after each delimiter."""
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        for line in re.finditer(r".*\n|.+", text):
            if line.end() - line.start() > _LONGEST_LINE:
                raise csv.Error("the line is too long")
            yield line[0]
        ended = True

    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_LINE))
    reader, line = csv.reader(lines(), delimiter=delimiter, skipinitialspace=padded), 1
    try:
        for cells in reader:
            if ended:
                raise InputError("a quotation mark opens here and never closes.", line=line)
            yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"the cells cannot be told apart: {error}.", line=line) from None


def aligned_rows(text: str, header_line: int) -> Iterator[Row]:
    """Columns kept apart by spaces alone, as in text copied from a PDF."""
    lines = text.split("\n")
    header = lines[header_line - 1]
    gap = r"\s{2,}" if re.search(r"\S\s{2,}\S", header) else r"\s+"
    width = len(re.split(gap, header.strip()))
    edges = [0, *(found.end() for found in re.finditer(rf"(?<=\S){gap}(?=\S)", header)), None]
    for number, line in enumerate(lines[header_line - 1 :], header_line):
        cells = re.split(gap, line.strip())
        if len(cells) != width and line.strip():
            # With cells left empty, only their places under the titles tell which is which.
            if gap == r"\s+" or any(
                line[e - 1 : e].strip() and line[e : e + 1].strip() for e in edges if e
            ):
                raise InputError(
                    f"the row has {len(cells)} cells for {width} columns, and spaces do not show "
                    "which is which. Put commas or tabs between the cells.",
                    line=number,
                )
            cells = [line[start:end] for start, end in pairwise(edges)]
        yield Row(number, cells)


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and re.match(_RISKY, cell) else cell


def write_delimited(rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\r\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and re.match(_RISKY, cell) else cell for cell in row]
        for row in rows
    )
    # Without the mark, Excel takes UTF-8 for a legacy code page.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")
