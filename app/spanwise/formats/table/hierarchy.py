"""The rows in the order of the outline, and which of them are summaries."""

from collections.abc import Mapping
from itertools import pairwise, takewhile
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.cells.assigned import name_key
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.levels import outline_levels
from spanwise.formats.table.own_dates import OwnDates
from spanwise.formats.table.rows import Rows
from spanwise.formats.text.words import is_nothing


class Placed(NamedTuple):
    """A row in the outline. `within` names a parent that is no summary of it."""

    record: Record
    level: int
    is_summary: bool = False
    within: str = ""


def read_outline(
    rows: Rows, columns: Columns, own: OwnDates, is_ours: bool, reading: Reading
) -> list[Placed]:
    placed = _by_parents(rows, columns)
    if placed is None:
        placed = [*map(Placed, rows.tasks, outline_levels(rows, columns, is_ours, reading))]
    if columns.is_from_tracker:
        placed = _with_checklists(placed, columns, own)
    deeper = [second.level > first.level for first, second in pairwise(placed)]
    kept = []
    for each, is_summary in zip(placed, [*deeper, False], strict=False):
        filled = each.record.filled
        is_lone_text = len(filled) == 1 and each.record.line in rows.headings
        is_remark = is_lone_text and (" " in filled[0] or not columns.has("id"))
        if is_remark and not is_summary and not (columns.is_from_tracker and each.level):
            reading.note("Rows with nothing but a remark were ignored", quoted(filled[0]))
        else:
            kept.append(each._replace(is_summary=is_summary))
    return kept


def _by_parents(rows: Rows, columns: Columns) -> list[Placed] | None:
    """Each row after its parent, wherever the table has it."""
    named = {
        record.line: record[column]
        for column in reversed(columns.all("parent"))
        for record in rows.tasks
        if not is_nothing(record[column])
    }
    if not named:
        return None
    by_label, within = _by_label(rows, columns), {}
    children: dict[int | None, list[Record]] = {}
    for record in rows.tasks:
        text = named.get(record.line, "")
        others = [e for e in by_label.get(name_key(text).removesuffix(".0"), ()) if e is not record]
        # Of several with that name, the nearest above is meant.
        parent = next(
            iter([each for each in others if each.line < record.line][-1:] + others), None
        )
        within[record.line] = text if parent is None and text != "0" else ""
        children.setdefault(parent.line if parent else None, []).append(record)
    placed, waiting = [], [(record, 0) for record in reversed(children.get(None, []))]
    while waiting:
        record, level = waiting.pop()
        placed.append(Placed(record, level, within=within[record.line]))
        waiting += [(each, level + 1) for each in reversed(children.get(record.line, []))]
    if len(placed) < len(rows.tasks):
        lost = min(named.keys() - {each.record.line for each in placed})
        raise InputError(f"the parent {quoted(named[lost])} lies within this task.", line=lost)
    return placed


def _by_label(rows: Rows, columns: Columns) -> Mapping[str, list[Record]]:
    numbered = () if columns.has("id") else rows.tasks
    by_label = {str(rows.numbers[record.line][0]): [record] for record in numbered}
    for role in ("name", "outline", "other-id", "id"):
        for column in columns.all(role):
            found: dict[str, list[Record]] = {}
            for record in rows.tasks:
                found.setdefault(name_key(record[column]), []).append(record)
            by_label |= found
    by_label.pop("", None)
    return by_label


def _with_checklists(placed: list[Placed], columns: Columns, own: OwnDates) -> list[Placed]:
    """Where subtasks have no length of their own, their parent is the work and stays a task."""

    def has_length(record: Record) -> bool:
        stated = columns.cell(record, "duration") or columns.cell(record, "work")
        return bool(stated or own.of(record).last)

    changed = list(placed)
    for position, (record, level, *_) in enumerate(placed):
        following = (placed[n] for n in range(position + 1, len(placed)))
        below = list(takewhile(lambda each, level=level: each.level > level, following))  # type: ignore[misc]
        if has_length(record) and not any(has_length(each.record) for each in below):
            changed[position + 1 : position + 1 + len(below)] = [
                each._replace(level=level, within=columns.label(record)) for each in below
            ]
    return changed
