"""How deep each row lies in the outline, from whatever the table shows of it."""

import re
from collections.abc import Sequence
from itertools import pairwise

from spanwise.errors import InputError
from spanwise.formats.cells.durations import parse_duration
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.contents import OUTLINE_NUMBER
from spanwise.formats.table.rows import Rows
from spanwise.formats.text.amounts import parse_whole
from spanwise.formats.text.words import is_nothing, means


def outline_levels(rows: Rows, columns: Columns, is_ours: bool, reading: Reading) -> list[int]:
    """What the table states comes first. What is only inferred is told to the user."""
    clues = _Clues(rows, columns, reading)
    if any(columns.cell(record, "level") for record in rows.tasks):
        return clues.stated()
    numbers = [columns.cell(record, "outline") for record in rows.tasks]
    levels = _by_numbers(numbers)
    if not any(levels) and not all(numbers):
        levels = clues.by_indents()
    if not any(levels) and not is_ours:
        levels = clues.by_dotted_ids()
    return clues.with_marked_summaries(levels)


class _Clues:
    def __init__(self, rows: Rows, columns: Columns, reading: Reading) -> None:
        self._rows, self._records, self._columns = rows, rows.tasks, columns
        self._reading = reading

    def stated(self) -> list[int]:
        levels = []
        for record in self._records:
            with located(line=record.line):
                text = self._columns.cell(record, "level")
                levels.append(parse_whole(text or "1", "the outline level"))
        return levels

    def by_indents(self) -> list[int]:
        """Names indented with spaces or the Indent button, or else a workbook's grouped rows."""
        column = self._columns.places.get("name", 0)
        names = [r.raw[column].expandtabs(4) if r[column] else "" for r in self._records]
        indents = [len(name) - len(name.lstrip()) for name in names]
        # One space before a name is a slip rather than an outline.
        levels = [max(indent - indents[0], 0) // 2 for indent in indents]
        if not any(levels):
            levels = [record.level for record in self._records]
        summaries, demands = self._summaries(levels), self._columns.all("demand")
        is_work = any(re.search("[1-9]", record[n]) for record in summaries for n in demands)
        if is_work or self._are_too_short(levels):
            self._note("The indents below these rows were ignored, as the rows are work", summaries)
            return [0] * len(levels)
        self._note("Rows with indented rows below them were taken as their parents", summaries)
        return levels

    def by_dotted_ids(self) -> list[int]:
        ids = [self._columns.cell(record, "id") for record in self._records]
        if not self._columns.has("id"):
            names = map(self._columns.label, self._records)
            found = (re.match(rf"({OUTLINE_NUMBER})\s", name) for name in names)
            ids = [each[1] if each else "" for each in found]
        levels = _by_numbers(ids)
        if self._are_too_short(levels):
            return [0] * len(levels)
        note = "Rows whose number begins those of the rows below were taken as summaries"
        self._note(note, self._summaries(levels))
        return levels

    def with_marked_summaries(self, levels: list[int]) -> list[int]:
        """A marked summary or a heading holds the rows until the next, or one that follows it."""
        records, name = self._records, self._columns.places.get("name", 0)
        is_flat, parents = not any(levels), {record.line for record in self._summaries(levels)}
        has_bold = is_flat and sum(name in record.bold for record in records) <= len(records) / 2
        found: list[int] = []
        summary = None
        for position, (record, level) in enumerate(zip(records, levels, strict=True)):
            if (
                (has_bold and name in record.bold and self._could_be_summary(record))
                or (is_flat and means(self._columns.cell(record, "summary"), "yes"))
                or (self._is_heading(record) and record.line not in parents and not level)
            ):
                summary = record
            elif summary and self._follows(record, summary):
                summary = None
            elif summary is not None and summary is records[position - 1]:
                note = "With no outline levels, these groups were taken to run until the next"
                self._note(note, [summary])
            found.append(level + (summary is not None and summary is not record))
        return found

    def _are_too_short(self, levels: list[int]) -> bool:
        """Whether most of these summaries say that they take less time than their first task."""
        verdicts = []
        for (upper, lower), (a, b) in zip(pairwise(self._records), pairwise(levels), strict=True):
            if b > a:
                outer, inner = self._minutes(upper), self._minutes(lower)
                verdicts.append(0 < outer < inner)
        return 2 * sum(verdicts) > len(verdicts)

    def _minutes(self, record: Record) -> int:
        text = self._columns.cell(record, "duration") or self._columns.cell(record, "work")
        try:
            return parse_duration(text).minutes
        except InputError:
            return 0

    def _summaries(self, levels: list[int]) -> list[Record]:
        return [r for r, (a, b) in zip(self._records, pairwise(levels), strict=False) if b > a]

    def _note(self, text: str, records: Sequence[Record]) -> None:
        for record in records:
            self._reading.note(text, quoted(self._columns.label(record)))

    def _is_heading(self, record: Record) -> bool:
        """In a tracker's export, many a task has little more than its name."""
        is_plain = len(record.filled) == 1 or not self._columns.is_from_tracker
        return record.line in self._rows.headings and is_plain

    def _could_be_summary(self, record: Record) -> bool:
        is_linked = not is_nothing(self._columns.cell(record, "predecessors"))
        is_milestone = re.match(r"0\b(?![.,]\d)", self._columns.cell(record, "duration"))
        return not (is_linked or is_milestone or self._columns.is_staffed(record))

    def _follows(self, record: Record, other: Record) -> bool:
        text = self._columns.cell(record, "predecessors")
        label = self._columns.cell(other, "id") or str(self._rows.numbers[other.line][0])
        named = re.findall(r"(?:^|[,;])\s*(\d[\d.]*|[^,;]+)", text)
        return label in named or self._columns.label(other) in named


def _by_numbers(numbers: list[str]) -> list[int]:
    """1.2 lies within 1, or 1.0, only if that row stands above it. So does all within a first 0."""
    levels: list[int] = []
    above: list[str] = []
    has_root = numbers[:1] == ["0"] and any("." in number for number in numbers)
    for number in (each[:200].replace(",", ".") for each in numbers):
        above = [each for each in above if each and number.startswith(f"{each}.")]
        levels.append(len(above) + (has_root and bool(levels)))
        above.append(re.sub(r"(\.0+)*\.?$", "", number))
    return levels
