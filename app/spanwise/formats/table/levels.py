"""How deep each row lies in the outline, from whatever the table shows of it."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.contents import OUTLINE_NUMBER
from spanwise.formats.table.own_dates import OwnDates
from spanwise.formats.table.roles import WHO
from spanwise.formats.table.rows import Rows
from spanwise.formats.text.amounts import parse_whole
from spanwise.formats.text.words import is_nothing, means

_MOST_ROWS_SPANNED = 2000


def outline_levels(
    rows: Rows, columns: Columns, own: OwnDates, is_ours: bool, reading: Reading
) -> list[int]:
    """What the table states comes first. What is only inferred is told to the user."""
    clues = _Clues(rows, columns, reading)
    if any(columns.cell(record, "level") for record in rows.tasks):
        return clues.stated()
    numbers = [columns.cell(record, "outline") for record in rows.tasks]
    levels = _by_numbers(numbers)
    is_numbered = all(numbers)
    if not any(levels) and not is_numbered:
        levels = clues.by_indents()
    if not any(levels) and not is_ours:
        levels = clues.by_dotted_ids()
    if not any(levels) and not is_numbered and not columns.has("summary") and own.spans:
        levels = clues.by_dates(own)
    return clues.with_marked_summaries(levels)


class _Clues:
    def __init__(self, rows: Rows, columns: Columns, reading: Reading) -> None:
        self._rows, self._records, self._columns = rows, rows.tasks, columns
        self._reading, self._who = reading, columns.all(*WHO, "demand")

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
        if any(re.search("[1-9]", record[n]) for record in summaries for n in demands):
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
        note = "Rows whose number begins those of the rows below were taken as summaries"
        self._note(note, self._summaries(levels))
        return levels

    def by_dates(self, own: OwnDates) -> list[int]:
        """MS Project's plain export marks no summaries, but each has no resources, and begins and
        ends exactly with the rows below it."""
        records, levels = self._records, [0] * len(self._records)
        spans = [(s.first or date.max, s.last or s.first or date.min) for s in map(own.of, records)]
        staffed = [self._is_staffed(record) for record in records]
        ends = list(range(1, len(records) + 1))
        for row in reversed(range(len(records))):
            first, last = spans[row]
            if staffed[row] or first > last:
                continue
            end = self._end_of_those_within(row, spans, ends)
            inside = spans[row + 1 : end]
            # With no people anywhere, it could as well be one of several tasks side by side.
            has_twin = any(spans[n] == spans[row] and ends[n] == n + 1 for n in range(row + 1, end))
            is_telling = any(staffed[row + 1 : end]) or not has_twin
            if len(inside) > 1 and is_telling and _hull(inside) == spans[row]:
                ends[row] = end
                levels[row + 1 : end] = [level + 1 for level in levels[row + 1 : end]]
        note = "Rows that only span the dates of those below were taken as summaries"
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

    def _end_of_those_within(
        self, row: int, spans: list[tuple[date, date]], ends: list[int]
    ) -> int:
        records, (first, last), end = self._records, spans[row], row + 1
        while end < min(len(records), row + _MOST_ROWS_SPANNED):
            if spans[end][0] < first or spans[end][1] > last or self._is_heading(records[end]):
                break
            # Once its dates are accounted for, another summary is its neighbour and not its child.
            is_neighbour = ends[end] > end + 1 and _hull(spans[row + 1 : end]) == spans[row]
            if is_neighbour or self._follows(records[end], records[row]):
                break
            end = ends[end]
        return end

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
        return not (is_linked or is_milestone or self._is_staffed(record))

    def _is_staffed(self, record: Record) -> bool:
        return any(record[column] != "0" and not is_nothing(record[column]) for column in self._who)

    def _follows(self, record: Record, other: Record) -> bool:
        text = self._columns.cell(record, "predecessors")
        label = self._columns.cell(other, "id") or str(self._rows.numbers[other.line][0])
        named = re.findall(r"(?:^|[,;])\s*(\d[\d.]*|[^,;]+)", text)
        return label in named or self._columns.label(other) in named


def _hull(spans: Sequence[tuple[date, date]]) -> tuple[date, date] | None:
    return (min(s[0] for s in spans), max(s[1] for s in spans)) if spans else None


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
