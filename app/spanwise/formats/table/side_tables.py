"""What the tables beside the tasks say: resources, leave, holidays, assignments and links."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.cells.assigned import format_assigned, name_key, parse_amount
from spanwise.formats.cells.predecessors import spelled_link
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Block, Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.rows import Rows, Setting
from spanwise.formats.table.titles import meaning_of
from spanwise.formats.text.dates import from_serial, looks_like_date
from spanwise.formats.text.words import is_nothing, means


@dataclass
class Listed:
    """A row of a table of resources. `working_time` gathers its week and its leave."""

    name: str
    line: int
    id: str = ""
    capacity: str = ""
    kind: str = ""
    working_time: list[str] = field(default_factory=list)


class Joined(NamedTuple):
    rows: Rows
    columns: Columns
    resources: list[Listed]


def join_side_tables(blocks: list[Block], rows: Rows, columns: Columns, reading: Reading) -> Joined:
    """Holidays become settings, and assignments and links become columns of the tasks."""
    resources = [each for b in blocks if b.kind == "resources" for each in _resources(b, reading)]
    for block in blocks:
        if block.kind == "leave":
            resources += _leave(block)
        elif block.kind == "holidays":
            holidays = [*rows.settings.get("holidays", ()), *_holidays(block)]
            rows = replace(rows, settings=rows.settings | {"holidays": holidays})
        elif block.kind == "assignments" and not any(
            columns.cell(r, "resources") for r in rows.tasks
        ):
            rows, columns = _with_column(rows, columns, "resources", block, _assignments(block))
        elif block.kind == "links":
            rows, columns = _with_column(rows, columns, "predecessors", block, _links(block))
    return Joined(rows, columns, resources)


def _place(block: Block, *meanings: str) -> int | None:
    for wanted in meanings:
        for column, title in enumerate(block.titles):
            meaning = meaning_of(title)
            if means(title, wanted) or (meaning and meaning.role == wanted):
                return column
    return None


def _resources(block: Block, reading: Reading) -> Iterator[Listed]:
    name, id_ = _place(block, "resources", "name", "people"), _place(block, "id")
    if name is None:
        id_, name = 0, 1
    capacity, week, leave = (
        _place(block, "capacity", "units"),
        _place(block, "week"),
        _place(block, "leave"),
    )
    kind = _place(block, "kind")
    if capacity is None and week is None and leave is None:
        reading.note("Only names were taken from the table of resources", _where(block))
    for record in block.records:
        if record[name] and not means(record[name], "total"):
            times = [record[n] for n in (week, leave) if not is_nothing(record[n])]
            yield Listed(
                record[name], record.line, record[id_], record[capacity], record[kind], times
            )


def _dates(record: Record, block: Block) -> str:
    first, last = (record[_place(block, *roles)] for roles in (("start", "dates"), ("finish",)))
    return " to ".join(from_serial(day) or day for day in (first, last) if day)


def _leave(block: Block) -> Iterator[Listed]:
    who = _place(block, "people", "resources", "name")
    for record in block.records:
        if record[who] and (dates := _dates(record, block)):
            yield Listed(record[who], record.line, working_time=[dates])


def _holidays(block: Block) -> Iterator[Setting]:
    for record in block.records:
        cells = [from_serial(cell) or cell for cell in record.filled]
        dates = [cell for cell in cells if looks_like_date(cell)]
        text = _dates(record, block) or " to ".join(dates) * (len(dates) == 2) or "; ".join(dates)
        if re.search(r"\d", text):
            yield Setting(record.line, "holidays", text, {})


def _assignments(block: Block) -> Iterator[tuple[Record, str, str]]:
    task, who = _place(block, "id", "name"), _place(block, "resources", "people")
    units = _place(block, "units")
    for record in block.records:
        if not is_nothing(record[who]) and not re.search(r"[^\W\d]", record[units]):
            with located(line=record.line):
                amount = parse_amount(record[units] or "1", "the units")
            yield record, record[task], format_assigned([[(record[who], amount)]])


def _links(block: Block) -> Iterator[tuple[Record, str, str]]:
    first, second = _place(block, "predecessors"), _place(block, "successors")
    kind, lag = _place(block, "link-kind", "kind"), _place(block, "lag")
    for record in block.records:
        if record[first]:
            yield record, record[second], spelled_link(record[first], record[kind], record[lag])


def _with_column(
    rows: Rows, columns: Columns, role: str, block: Block, parts: Iterator[tuple[Record, str, str]]
) -> tuple[Rows, Columns]:
    """`parts` are each a row of the block, the task that it speaks of, and what it says of it."""
    lines: dict[str, list[int]] = {}
    for label in ("name", "id"):
        found: dict[str, list[int]] = {}
        for record in rows.tasks:
            found.setdefault(name_key(columns.cell(record, label)), []).append(record.line)
        lines |= found
    cells: dict[int, list[str]] = {}
    for record, task, text in parts:
        if len(meant := lines.get(name_key(task), [])) != 1:
            fault = "is the name of several tasks" if meant else "is no task"
            raise InputError(f"in {_where(block)}, {quoted(task)} {fault}.", line=record.line)
        cells.setdefault(meant[0], []).append(text)
    width = len(columns.titles)

    def widened(record: Record) -> Record:
        own = [record[column] for column in range(width)]
        return replace(record, cells=[*own, "; ".join(cells.get(record.line, ()))])

    rows = replace(rows, tasks=[*map(widened, rows.tasks)], headings=rows.headings - cells.keys())
    return rows, replace(columns, titles=[*columns.titles, role], roles=[*columns.roles, role])


def _where(block: Block) -> str:
    return f"sheet {quoted(block.sheet)}" if block.sheet else f"line {block.line}"
