"""A table as a project: the steps of reading, in their order."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft, require_modes
from spanwise.formats.cells.durations import DAYS
from spanwise.formats.cells.moments import Times
from spanwise.formats.outline import Entry, add_outline
from spanwise.formats.reading import Document, Reading, ScheduleOnly, located, quoted
from spanwise.formats.table.calendars import read_calendars
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.comparison import compare_dates
from spanwise.formats.table.drawing import Drawing
from spanwise.formats.table.guessing import find_columns
from spanwise.formats.table.hierarchy import Placed, read_outline
from spanwise.formats.table.lengths import Lengths
from spanwise.formats.table.links import read_links
from spanwise.formats.table.numbering import choose_ids
from spanwise.formats.table.own_dates import read_own_dates
from spanwise.formats.table.preview import columns_question
from spanwise.formats.table.resources import Resources
from spanwise.formats.table.roles import LINKS, WHO
from spanwise.formats.table.rows import Rows, sort_rows
from spanwise.formats.table.schedule import numbered_schedule, read_baseline, stamped_schedule
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.table.side_tables import join_side_tables
from spanwise.formats.table.spanning import with_spanning_summaries
from spanwise.formats.table.tasks import Tasks
from spanwise.formats.text.dates import looks_like_date
from spanwise.formats.text.words import means
from spanwise.model import Link, Project, from_stamps
from spanwise.model.validation import require_count

_MOST_COLUMNS_LISTED = 25


def read_table(sheet: Sheet, reading: Reading) -> Document:
    columns = _settled_columns(sheet, reading)
    rows = sort_rows(sheet, columns, reading)
    if not rows.tasks and not rows.settings:
        raise InputError("the table has a header but no tasks.", line=sheet.line)
    rows, columns, listed = join_side_tables(sheet.beside, rows, columns, reading)
    own = read_own_dates(rows, columns, reading)
    calendars = read_calendars(rows, columns, own, reading)
    times = calendars.times

    outline = read_outline(rows, columns, own, sheet.is_ours, reading)
    if not own.spans and not columns.has("active"):
        _require_room(outline)
    ids = choose_ids(outline, rows, columns, own, reading)
    records = [each.record for each in outline]
    links = read_links(ids, records, columns, times.minutes_per_day, reading)
    outline = with_spanning_summaries(outline, ids, links, columns, own, reading)
    placed, links = _without_inactive(list(zip(ids, outline, strict=True)), links, columns, reading)
    leaves = {id_: each.record for id_, each in placed if not each.is_summary}

    _require_room([each for _, each in placed])
    resources = Resources(list(leaves.values()), rows, columns, listed, calendars, reading)
    durations = (columns.cell(record, "duration") for record in leaves.values())
    require_modes(sum(text.count("|") + 1 for text in durations), len(resources.resources))
    drawing = Drawing(own, columns, calendars, reading)
    lengths = Lengths(rows, columns, times, drawing, reading)
    tasks = Tasks(rows, columns, calendars, drawing, lengths, resources, reading)
    draft = _draft(rows, times)
    draft.from_planner = not sheet.is_ours and not columns.has("demand")
    draft.without_capacity, draft.baseline = (
        resources.without_capacity,
        read_baseline(leaves, columns, times, reading),
    )
    for resource, line in zip(resources.resources, resources.lines, strict=True):
        draft.add_resource(resource, line)
    add_outline(draft, _entries(placed, links, tasks), links, reading)

    stamped = stamped_schedule(leaves, rows, columns, times)
    project = draft.build(reading, *filter(None, [stamped]))
    if own.spans and drawing.binds and calendars.drawn_from is None:
        compare_dates(project, {id_: own.of(record) for id_, record in leaves.items()}, reading)
    schedule = (
        from_stamps(project, stamped)
        if stamped
        else numbered_schedule(leaves, columns, project, reading)
    )
    return reading.document(_in_titles_unit(project, lengths), schedule, "table")


def _settled_columns(sheet: Sheet, reading: Reading) -> Columns:
    columns = find_columns(sheet, reading.options)
    cells = [
        record[n] for n in columns.all("start", "dates", "due") for record in sheet.records[:50]
    ]
    has_ends = columns.has("start") and columns.has("finish")
    is_dated = any(
        looks_like_date(cell) or re.search(r"\d:|\d [-–] |\b\d{5}\b", cell) for cell in cells
    )
    is_project = columns.has(*LINKS, *WHO, "demand")
    has_lengths = columns.has("duration", "work") or (has_ends and (is_dated or is_project))
    has_lengths |= is_dated and (columns.has("dates", "due") or is_project)
    if not has_lengths and columns.has("start") and not is_project and not sheet.is_guess:
        raise ScheduleOnly
    if not has_lengths:
        raise columns_question(
            sheet, columns, 'the table has no "duration" column, nor start and finish dates'
        )
    if columns.doubts:
        raise columns_question(sheet, columns)
    for text, example in columns.notes:
        reading.note(text, example, every=len(columns.notes) <= _MOST_COLUMNS_LISTED)
    return columns


def _require_room(outline: list[Placed]) -> None:
    """Too many tasks are refused as soon as it is known which rows are tasks."""
    lines = [each.record.line for each in outline if not each.is_summary]
    with located(line=lines[-1] if lines else None):
        require_count(len(lines), limits.MAX_TASKS, "tasks")


def _without_inactive(
    placed: list[tuple[str, Placed]],
    links: list[tuple[Link, int]],
    columns: Columns,
    reading: Reading,
) -> tuple[list[tuple[str, Placed]], list[tuple[Link, int]]]:
    inactive = {id_ for id_, each in placed if means(columns.cell(each.record, "active"), "no")}
    if not inactive:
        return placed, links
    kept: list[tuple[str, Placed]] = []
    # From the end, so that a summary goes with the last of its tasks.
    for id_, each in reversed(placed):
        if id_ in inactive or (each.is_summary and not (kept and kept[-1][1].level > each.level)):
            inactive.add(id_)
            reading.note("Inactive tasks and their links were left out", quoted(id_))
        else:
            kept.append((id_, each))
    return kept[::-1], [p for p in links if inactive.isdisjoint((p[0].predecessor, p[0].successor))]


def _draft(rows: Rows, times: Times) -> Draft:
    def time(keyword: str) -> int | None:
        setting = rows.setting(keyword)
        with located(line=setting.line):
            return times.parse(setting.text) if setting.text else None

    return Draft(
        name=rows.setting("project name").text,
        calendar=times.calendar,
        real_terms=True,
        minutes_per_day=times.minutes_per_day,
        start=time("work begins") or 0,
        status_date=time("status date"),
    )


def _entries(
    placed: Sequence[tuple[str, Placed]], links: Sequence[tuple[Link, int]], tasks: Tasks
) -> list[Entry]:
    led, entries = {link.successor for link, _ in links}, []
    linked_level = None
    for id_, each in placed:
        if linked_level is None or each.level <= linked_level:
            linked_level = each.level if id_ in led else None
        with located(line=each.record.line):
            task = tasks.task(each, id_, is_linked=linked_level is not None)
        entries.append(Entry(task, each.level, each.record.line))
    return entries


def _in_titles_unit(project: Project, lengths: Lengths) -> Project:
    """Whole numbers under `Duration (hours)` keep their values, and are shown as hours."""
    unit = (lengths.counted_in or DAYS).minutes(project.minutes_per_day)
    is_finer = unit < project.unit == project.minutes_per_day
    return replace(project, unit=unit) if is_finer else project
