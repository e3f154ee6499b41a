"""How deep each row lies in the outline, from whatever the table shows of it."""

import re

from spanwise.formats.cells.times import parse_whole
from spanwise.formats.reading import DateOrder, Reading, located, quoted
from spanwise.formats.table.settings import Parts
from spanwise.formats.table.sheet import Record, Sheet
from spanwise.formats.text.dates import is_date, parse_date

_YES = ("yes", "true", "1", "ja", "oui", "sí", "да")
_MOST_ROWS_SPANNED = 500


def outline_levels(
    sheet: Sheet, parts: Parts, order: DateOrder | None, reading: Reading
) -> list[int]:
    records = parts.tasks
    if "level" in sheet.roles:
        levels = []
        for record in records:
            with located(line=record.line):
                levels.append(parse_whole(sheet.cell(record, "level") or "1", "the outline level"))
        return levels
    if "outline" in sheet.roles:
        return _by_numbers([sheet.cell(record, "outline").replace(",", ".") for record in records])
    # In a table typed by hand, a space before a name is a slip rather than an outline.
    exported = sheet.roles.keys() & {"resources", "assignments", "summary", "finish"}
    if (
        exported
        and "capacity" not in parts.settings
        and any(r.indent > records[0].indent + 1 for r in records)
    ):
        return [record.indent // 2 for record in records]
    levels = _by_dates(sheet, parts, order, reading)
    return levels if any(levels) or not exported else _by_marks(sheet, parts, reading)


def _by_numbers(numbers: list[str]) -> list[int]:
    """1.2 lies within 1 only if that row stands above it."""
    levels: list[int] = []
    above: list[str] = []
    for number in numbers:
        above = [each for each in above if each and number.startswith(f"{each}.")]
        levels.append(len(above))
        above.append(number.rstrip("."))
    return levels


def _by_marks(sheet: Sheet, parts: Parts, reading: Reading) -> list[int]:
    """A marked summary or bare heading holds the rows until the next, or one that follows it."""
    levels, summary = [], None
    for record in parts.tasks:
        bare = not any(sheet.cell(record, role) for role in ("duration", "resources", "links"))
        if sheet.cell(record, "summary").lower() in _YES or (bare and "resources" in sheet.roles):
            summary = record
            note = "With no outline levels, these groups were taken to run until the next"
            reading.note(note, quoted(sheet.cell(record, "name")))
        elif summary and _follows(sheet, record, summary):
            summary = None
        levels.append(int(summary is not None and summary is not record))
    return levels


def _follows(sheet: Sheet, record: Record, other: Record) -> bool:
    return sheet.cell(other, "id") in re.findall(r"(?:^|[,;])\s*(\d+)", sheet.cell(record, "links"))


def _by_dates(sheet: Sheet, parts: Parts, order: DateOrder | None, reading: Reading) -> list[int]:
    """MS Project's plain export marks no summaries, but each has no resources, and begins and ends
    exactly with the rows below it."""
    records, levels = parts.tasks, [0] * len(parts.tasks)
    spans = [(sheet.cell(record, "start"), sheet.cell(record, "finish")) for record in records]
    staffed = [bool(sheet.cell(record, "resources")) for record in records]
    if not any(staffed) or not all(is_date(text) for span in spans for text in span):
        return levels
    days = []
    for record, span in zip(records, spans, strict=True):
        with located(line=record.line):
            days.append([parse_date(text, order) for text in span])
    ends = list(range(1, len(records) + 1))
    for row in reversed(range(len(records))):
        (first, last), end = days[row], row + 1
        while not staffed[row] and end < min(len(records), row + _MOST_ROWS_SPANNED):
            outside = days[end][0] < first or days[end][1] > last
            if outside or _follows(sheet, records[end], records[row]):
                break
            end = ends[end]
        inside = days[row + 1 : end]
        if len(inside) > 1 and [min(d[0] for d in inside), max(d[1] for d in inside)] == days[row]:
            ends[row] = end
            levels[row + 1 : end] = [level + 1 for level in levels[row + 1 : end]]
            name = quoted(sheet.cell(records[row], "name"))
            reading.note(
                "Rows that only span the dates of those below were taken as summaries", name
            )
    return levels
