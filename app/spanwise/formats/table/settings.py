"""Rows that are no tasks: capacities, the calendar, totals, and a table of resources below."""

import re
from dataclasses import dataclass, field

from spanwise.errors import InputError
from spanwise.formats.reading import DateOrder, Reading, located, quoted
from spanwise.formats.table.headers import find_roles, folded
from spanwise.formats.table.sheet import Record, Sheet
from spanwise.formats.text.dates import WEEKDAYS, evident_order, is_date, parse_date
from spanwise.model import Calendar

_KEYWORDS = {
    "capacity": "capacity capacities available availability limit limits kapazitat capacite",
    "budget": "budget budgets",
    "periods": "periods",
    "name": "projectname",
    "start": "projectstart",
    "weekdays": "workingdays",
    "holidays": "holidays",
}
_KEYS = {word: key for key, words in _KEYWORDS.items() for word in words.split()}
_TOTALS = ("total", "totals", "sum", "grandtotal")


@dataclass
class Parts:
    """A sheet's rows by kind. `people` maps GanttProject's resource ids to names."""

    tasks: list[Record] = field(default_factory=list)
    settings: dict[str, Record] = field(default_factory=dict)
    people: dict[str, str] = field(default_factory=dict)

    def value(self, key: str) -> str:
        """The first cell of a setting's row beside its keyword; for holidays, every date."""
        cells = [cell for cell in self.settings[key].cells if cell] if key in self.settings else []
        if cells:
            cells.remove(next(cell for cell in cells if _KEYS.get(folded(cell)) == key))
        if key == "holidays":
            return "; ".join(cell for cell in cells if re.search(r"\d", cell))
        return cells[0] if cells else ""


def sort_rows(sheet: Sheet, reading: Reading) -> Parts:
    parts = Parts()
    for position, record in enumerate(sheet.records):
        label = sheet.cell(record, "id") or sheet.cell(record, "name")
        filled = [cell for cell in record.cells if cell]
        has_duration = bool(re.search(r"\d", sheet.cell(record, "duration")))
        key = _KEYS.get(folded(label)) or _KEYS.get(folded(filled[0]))
        near_end = position + 3 > len(sheet.records)
        if key and (not has_duration or is_date(sheet.cell(record, "duration"))):
            if parts.settings.setdefault(key, record) is not record:
                raise InputError(f"there is a second {quoted(filled[0])} row.", line=record.line)
        elif record.cells[: len(sheet.titles)] == sheet.titles:
            continue
        elif record.after_gap and _begins_resources(sheet, record, has_duration):
            roles = find_roles(record.cells)
            rows = sheet.records[position + 1 :]
            parts.people = {row[roles.get("id", 0)]: row[roles.get("name", 1)] for row in rows}
            reading.note("Only names were taken from the table of resources", f"line {record.line}")
            break
        elif near_end and folded(label) in _TOTALS and not _is_full_task(sheet, record):
            reading.note("A row of totals was ignored", f"line {record.line}")
        elif len(filled) == 1 and not has_duration and (" " in filled[0] or filled[0][0] == "#"):
            reading.note("Rows with nothing but a remark were ignored", quoted(filled[0]))
        elif any(record.cells[len(sheet.titles) :]):
            raise InputError(
                f"the row has {len(record.cells)} cells, but the header only {len(sheet.titles)}. "
                "Put quotation marks around a cell that holds the delimiter.",
                line=record.line,
            )
        else:
            parts.tasks.append(record)
    return parts


def date_order(sheet: Sheet, parts: Parts, reading: Reading) -> DateOrder | None:
    roles = ("start", "finish", "release", "deadline")
    texts = [sheet.cell(record, role) for record in parts.tasks for role in roles]
    texts += [parts.value("start"), *parts.value("holidays").split(";")]
    return reading.options.date_order or evident_order(dict.fromkeys(filter(None, texts)))


def read_calendar(
    sheet: Sheet, parts: Parts, order: DateOrder | None, reading: Reading
) -> Calendar | None:
    """The start is the user's, the table's own, or else its earliest task's."""

    def line_of(key: str) -> int | None:
        return parts.settings[key].line if key in parts.settings else None

    start = reading.options.start
    if not start and parts.value("start"):
        with located(line=line_of("start")):
            start = parse_date(parts.value("start"), order)
    if not start:
        days = []
        for text, line in {sheet.cell(r, "start"): r.line for r in reversed(parts.tasks)}.items():
            if is_date(text):
                with located(line=line):
                    days.append(parse_date(text, order))
        if not days:
            return None
        start = min(days)
        reading.note(f"The tasks' own dates were ignored, but for the first, {start}, as the start")
    with located(line=line_of("holidays")):
        texts = filter(None, map(str.strip, parts.value("holidays").split(";")))
        holidays = [parse_date(text, order) for text in texts]
    with located(line=line_of("weekdays")):
        return Calendar(start, _weekdays(parts.value("weekdays") or "Mon-Fri"), holidays)


def _weekdays(text: str) -> list[int]:
    days: list[int] = []
    for first, last in re.findall(r"(\w+)(?:\s*[-–]\s*(\w+))?", text):
        names = [name[:3].title() for name in (first, last or first)]
        if not set(names) <= set(WEEKDAYS):
            raise InputError(f"write the working days {quoted(text)} as Mon Tue Wed, or Mon-Fri.")
        begin, end = map(WEEKDAYS.index, names)
        days += [(begin + step) % 7 + 1 for step in range((end - begin) % 7 + 1)]
    return days


def _begins_resources(sheet: Sheet, record: Record, has_duration: bool) -> bool:
    """GanttProject puts a second header, with the same first titles, below the tasks."""
    same_start = folded(record[0]) == folded(sheet.titles[0]) and bool(record[1])
    return not has_duration and (same_start or find_roles(record.cells).keys() >= {"id", "name"})


def _is_full_task(sheet: Sheet, record: Record) -> bool:
    return bool(
        sheet.cell(record, "links") or (sheet.cell(record, "id") and sheet.cell(record, "name"))
    )
