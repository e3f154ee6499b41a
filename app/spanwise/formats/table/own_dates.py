"""The days on which a table draws each of its rows."""

import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import pairwise

from spanwise.formats.reading import Question, quoted
from spanwise.formats.table.dating import days_before
from spanwise.formats.table.judging import AGREES, DIFFERS, SILENT, Verdict, best_reading
from spanwise.formats.table.rows import Fault, Span, Table, TaskRow
from spanwise.formats.table.titles import unit_in
from spanwise.formats.text.dates import looks_like_date, parse_date, time_of_day


def read_spans(table: Table) -> None:
    """Starts that are all numbers are a schedule instead."""
    dating, note = table.dating, table.reading.note
    dated = (row for row in table.rows if any(map(looks_like_date, (row["start"], row["finish"]))))
    if (first_dated := next(dated, None)) and not dating.near and dating.column is None:
        cause = "the dates have no year, so the project needs a start date."
        raise Question(cause, "start", line=first_dated.line)
    if first_dated and not dating.near:
        note("The dates have no year, and were ignored. Give the project a start date")
    if not (first_dated and dating.near):
        return
    if dating.is_due_finish:
        note(f"{quoted(table.columns.title('due'))} was taken as the finish, not as a deadline")

    def moment(text: str) -> tuple[date, int | None]:
        return parse_date(text, dating.order, dating.near), time_of_day(text) or None

    for row in table.rows:
        if dating.is_due_finish and row["start"]:
            row.cells["finish"] = row.cells.pop("due", "")
        first, begins = row.read("start", moment) or (None, None)
        last, ends = row.read("finish", moment) or (None, None)
        if first and last and last < first:
            cause = f"the finish {quoted(row['finish'])} is before the start, {first}."
            row.faults.append(Fault("finish", row["finish"], row.line, cause))
            last = ends = None
        row.span = Span(first, last, begins, ends, last)
    if not dating.works_last_day:
        _end_a_day_earlier(table)


def read_periods(table: Table) -> None:
    """`Start week` and `End week` count from 1, and the last is worked."""
    if table.dating.column is not None or not (unit := unit_in(table.columns.title("start"))):
        return
    for row in table.rows:
        if all(re.fullmatch("[1-9][0-9]{0,3}", row[end]) for end in ("start", "finish")):
            before, last = int(row["start"]) - 1, int(row["finish"])
            row.cells |= {"release": f"{before} {unit.name}", "start": "", "finish": ""}
            row.cells["duration"] = f"{last - before} {unit.name}"
            table.reading.note("Starts and finishes count from 1, and both are worked")


def days_waited(table: Table, first: TaskRow, second: TaskRow, kind: str = "FS") -> int | None:
    """The working days between the two ends that a link joins, as the table has them."""
    out_of, into, week = kind[0] == "F", kind[1] == "F", table.dating.week
    since = first.span.last if out_of else first.span.first
    until = second.span.last if into else second.span.first
    if since is None or until is None:
        return None
    return days_before(until, week, into) - days_before(since, week, out_of)


def settle_ends(table: Table, linked: Sequence[tuple[TaskRow, TaskRow]]) -> None:
    """With no durations, a row that begins on the day on which another ends is the only sign of a
    milestone, or of finish dates that are not worked. With no links, people do a row at a time."""
    waits: dict[TaskRow, int] = {}
    by_people = [(a, b) for a, b in pairwise(table.rows) if a.who and a.who == b.who]
    for first, second in linked or by_people:
        if (days := days_waited(table, first, second)) is None or first.span.ends:
            continue
        if not (brief := [row for row in (first, second) if row.span.first == row.span.last]):
            waits[second] = min(waits.get(second, days), days)
        elif days == -1 and not (first.is_milestone or second.is_milestone or brief[-1].is_staffed):
            brief[-1].cells["milestone"] = "yes"
            table.note("These share their one day with a linked task, so are milestones", brief[-1])

    def judge(works_last_day: bool) -> list[Verdict]:
        rooms = (waits.get(row, 1) + (not works_last_day) for row in table.rows if row.span.last)
        return [(DIFFERS if e < 0 else SILENT if e else AGREES, works_last_day) for e in rooms]

    if waits and not best_reading((True, False), judge):
        _end_a_day_earlier(table)


def _end_a_day_earlier(table: Table) -> None:
    table.reading.note("Each finish was read as the day after the last, which fits the table best")
    for row in table.rows:
        first, last = row.span[:2]
        if first and last:
            earlier = (last - timedelta(days=n) for n in range(1, (last - first).days))
            worked = (day for day in earlier if day.isoweekday() in table.dating.week)
            row.span = row.span._replace(last=next(worked, first))
