"""A sheet's rows as a project."""

import re
from math import ceil, floor

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft
from spanwise.formats.cells.links import LinkReader
from spanwise.formats.cells.times import parse_time
from spanwise.formats.outline import Entry, add_outline
from spanwise.formats.reading import DateOrder, Document, Reading, ScheduleOnly, located, quoted
from spanwise.formats.table.demands import MODE_MARK, Demands
from spanwise.formats.table.levels import outline_levels
from spanwise.formats.table.schedule import read_placements
from spanwise.formats.table.settings import date_order, read_calendar, sort_rows
from spanwise.formats.table.sheet import Record, Sheet
from spanwise.formats.text.amounts import NOTHING, is_elapsed, parse_days
from spanwise.formats.text.dates import is_date
from spanwise.model import Calendar, Link, Mode, Project, Schedule, Task
from spanwise.model.validation import require_count

GROUP_MARK = " > "

_NO = ("no", "false", "0", "nein", "non", "нет")
_HOURS = r"(?i)[(\[]\s*(h|hrs?|hours?)\b"
_WEEKS = r"(?i)[(\[]\s*(w|wks?|weeks?)\b"


def read_table(sheet: Sheet, reading: Reading) -> Document:
    if "duration" not in sheet.roles and not sheet.roles.keys() & {"links", "resources"}:
        raise ScheduleOnly
    if "duration" not in sheet.roles:
        raise InputError('the table has no "duration" column.', line=sheet.line)
    parts = sort_rows(sheet, reading)
    if not parts.tasks and not parts.settings:
        raise InputError("the table has a header but no tasks.", line=sheet.line)
    order = date_order(sheet, parts, reading)
    draft = Draft(name=parts.value("name"), calendar=read_calendar(sheet, parts, order, reading))
    demands = Demands(sheet, parts, draft, order, reading)
    levels = outline_levels(sheet, parts, order, reading)
    rows = _Rows(sheet, draft.calendar, order, demands, reading)

    entries = []
    for position, (record, level) in enumerate(zip(parts.tasks, levels, strict=True)):
        summary = position + 1 < len(levels) and levels[position + 1] > level
        with located(line=record.line):
            entries.append(Entry(rows.task(record, position, summary), level, record.line))
    links = _links(sheet, parts.tasks, entries, reading)
    inactive = {
        entry.task.id
        for entry, record in zip(entries, parts.tasks, strict=True)
        if sheet.cell(record, "active").lower() in _NO
    }
    for id_ in sorted(inactive):
        reading.note("Inactive tasks and their links were left out", quoted(id_))
    entries = [entry for entry in entries if entry.task.id not in inactive]
    links = [
        pair for pair in links if inactive.isdisjoint((pair[0].predecessor, pair[0].successor))
    ]
    add_outline(draft, entries, links, reading)
    project = draft.build(reading)
    return reading.document(project, _schedule(sheet, parts.tasks, project, reading), "table")


class _Rows:
    def __init__(
        self,
        sheet: Sheet,
        calendar: Calendar | None,
        order: DateOrder | None,
        demands: Demands,
        reading: Reading,
    ) -> None:
        self._sheet, self._calendar, self._order = sheet, calendar, order
        self._demands, self._reading = demands, reading
        # With dates, a time unit is a day, so a unit in the column's title matters.
        title = sheet.titles[sheet.roles["duration"]] if calendar else ""
        self._unit = "h" if re.search(_HOURS, title) else "w" if re.search(_WEEKS, title) else ""

    def task(self, record: Record, position: int, summary: bool) -> Task:
        sheet = self._sheet
        id_, name = sheet.cell(record, "id"), sheet.cell(record, "name")
        if "id" not in sheet.roles:
            id_ = str(position + 1)
        if not id_:
            raise InputError(f"the task {quoted(name)} has no id.")
        texts = ["0"] if summary else re.split(MODE_MARK, sheet.cell(record, "duration"))
        require_count(len(texts), limits.MAX_MODES, "modes")
        durations = [self._duration(text, name or id_) for text in texts]
        rows = self._demands.of(record, len(durations))
        release, deadline = (self._time(record, role) for role in ("release", "deadline"))
        group = sheet.cell(record, "group")
        path = [part.replace(">>", ">") for part in group.split(GROUP_MARK)] if group else []
        return Task(id_, [*map(Mode, durations, rows)], name, release or 0, deadline, path)

    def _duration(self, text: str, label: str) -> int:
        unit = self._unit if text[-1:].isdigit() else ""
        days = parse_days(text + unit, f"for task {quoted(label)}, the duration")
        if days.denominator > 1:
            self._reading.note("Durations were rounded up to whole units", quoted(label))
        if is_elapsed(text):
            self._reading.note("Elapsed durations were taken as working time", quoted(label))
        return ceil(days) if days > 0 else floor(days)

    def _time(self, record: Record, role: str) -> int | None:
        if (text := self._sheet.cell(record, role)).lower() in NOTHING:
            return None
        if re.fullmatch(r"4[4-9]\d{3}", text):
            note = "These were read as times, but may be dates that lost their format"
            self._reading.note(note, text)
        return parse_time(text, self._calendar, role == "deadline", self._order)


def _links(
    sheet: Sheet, records: list[Record], entries: list[Entry], reading: Reading
) -> list[tuple[Link, int]]:
    tasks = {entry.task.id: entry.task for entry in entries}
    if len(tasks) < len(entries):
        return []  # The repeated id is the fault to report, rather than the link that it breaks.
    if len(entries) > 1 and not sheet.roles.keys() & {"links", "successors"}:
        reading.note('There is no "predecessors" column, so no task waits for another')
    reader = LinkReader(
        {id_: task.name for id_, task in tasks.items()},
        lambda id_: tasks[id_].modes[0].duration,
        lambda token: reading.note("Lags were rounded up to whole units", quoted(token)),
    )
    links: list[tuple[Link, int]] = []
    onward: list[tuple[Link, int]] = []
    for record, (task, _, line) in zip(records, entries, strict=True):
        with located(line=line):
            links += [(link, line) for link in reader.links(sheet.cell(record, "links"), task.id)]
            for each in reader.links(sheet.cell(record, "successors"), task.id, "precedes"):
                onward.append((Link(task.id, each.predecessor, each.kind, each.lag), line))
            require_count(len(links) + len(onward), limits.MAX_LINKS, "links")
    known = {link for link, _ in links} if onward else set()
    return links + [pair for pair in onward if pair[0] not in known]


def _schedule(
    sheet: Sheet, records: list[Record], project: Project, reading: Reading
) -> Schedule | None:
    """Start times are a schedule. Start dates alone are another program's unlevelled plan."""
    starts = [sheet.cell(record, "start") for record in records]
    if not any(starts) or any(map(is_date, starts)):
        return None
    if all(re.fullmatch(r"\d+([.,]0+)?", text) for text in starts) and len(starts) == len(
        project.tasks
    ):
        return Schedule(read_placements(sheet, project, reading))
    reading.note("The start column was ignored: it holds neither dates nor a time for every task")
    return None
