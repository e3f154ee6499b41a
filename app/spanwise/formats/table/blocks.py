"""A sheet's rows in blocks, each under its own header: tasks, resources, leave and so on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest
from typing import Literal

from spanwise import limits
from spanwise.formats.reading import located
from spanwise.formats.table.grids import HEADER_WITHIN
from spanwise.formats.table.roles import LABELS, LINKS, WHO
from spanwise.formats.table.titles import Match, is_header, roles_in
from spanwise.formats.text.amounts import tidy
from spanwise.formats.text.dates import looks_like_date
from spanwise.formats.text.delimited import Row
from spanwise.formats.text.words import folded, means
from spanwise.model.validation import require_count

Kind = Literal["tasks", "resources", "assignments", "links", "leave", "holidays", "loose"]

# Room beside the tasks for headings, settings and lists of periods.
_MOST_ROWS = 2 * limits.MAX_TASKS
_MOST_CELLS = (limits.MAX_TASKS + 5000) * (limits.MAX_RESOURCES + 40)


@dataclass(frozen=True, slots=True)
class Record:
    """A filled row. `blanks` counts the empty rows just above it, and `raw` keeps indents."""

    line: int
    cells: list[str]
    raw: Sequence[str] = ()
    blanks: int = 0
    after_gap: bool = False
    level: int = 0
    bold: frozenset[int] = frozenset()

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Block:
    """`is_guess` means that no title was recognised, so the header is known only by its place."""

    kind: Kind
    sheet: str
    line: int
    titles: list[str]
    records: list[Record] = field(default_factory=list)
    is_guess: bool = False


def split_blocks(rows: Iterable[Row], sheet: str = "") -> list[Block]:
    """Of a sheet with no header near its top, only that top is read."""
    records = iter(_records(rows, in_workbook=bool(sheet)))
    head = list(islice(records, HEADER_WITHIN))
    header = _task_header(head, sheet)
    guess = None if header or _has_side_table(head, sheet) else _guessed_header(head)
    blocks = [Block("holidays" if means(sheet, "holidays") else "loose", sheet, 0, [])]
    is_wanted = header or guess or _has_side_table(head, sheet)
    tasks: Block | None = None
    for record in chain(head, records if is_wanted else ()):
        last = blocks[-1]
        if record is guess:
            has_titles = not any(cell[:1].isdigit() for cell in record.cells)
            titles = record.cells if has_titles else [""] * len(record.cells)
            tasks = Block("tasks", sheet, record.line, titles, [record] * (not has_titles), True)
            blocks.append(tasks)
        elif last is tasks and not last.records and _continues_header(last.titles, record):
            titles = [b or a for a, b in zip_longest(last.titles, record.cells, fillvalue="")]
            blocks[-1] = tasks = Block("tasks", sheet, record.line, titles)
        elif kind := "tasks" if record is header else _kind(record, sheet, tasks):
            blocks.append(Block(kind, sheet, record.line, record.cells))
            tasks = tasks or (blocks[-1] if kind == "tasks" else None)
        else:
            last.records.append(record)
    return blocks


def _records(rows: Iterable[Row], in_workbook: bool) -> Iterable[Record]:
    count = size = blanks = 0
    after_gap = False
    for row in rows:
        joined = "".join(row.cells)
        # The rules and fences of a Markdown or plain-text table are no rows.
        if not tidy(joined).strip("-=:+| \t") or (joined == row.cells[0] and joined[:3] == "```"):
            # A line with no cells at all is spacing, not a row of the program that wrote it.
            blanks += not joined.strip() and (in_workbook or len(row.cells) > 1)
            after_gap = True
            continue
        count, size = count + 1, size + len(row.cells)
        with located(line=row.line):
            require_count(count, _MOST_ROWS, "rows")
            require_count(size, _MOST_CELLS, "cells")
        is_plain = joined.isascii() and not in_workbook
        cells = [*map(str.strip if is_plain else tidy, row.cells)]
        raw = row.cells if cells != row.cells else cells
        yield Record(row.line, cells, raw, blanks, after_gap, row.level, row.bold)
        blanks, after_gap = 0, False


def _task_header(head: list[Record], sheet: str) -> Record | None:
    candidates = [r for r in head if not _side_kind(r.cells, sheet) and not _is_caption(r)]
    for at_worst in (Match.WHOLE, Match.WORD):
        for record in candidates:
            if is_header(record.cells, at_worst):
                return record
    return None


def _is_caption(record: Record) -> bool:
    """Such as `Task list, Start date:, 1 March 2027`."""
    roles = roles_in(record.cells)
    return (
        len(roles) < 3 and "duration" not in roles and any(map(looks_like_date, record.filled[:4]))
    )


def _guessed_header(head: list[Record]) -> Record | None:
    """The first row of what looks like a table in a language that we have no words for."""
    rows = [record for record in head if len(record.filled) > 1]
    if len(rows) < 2 or not any(cell[:1].isdigit() for row in rows[1:] for cell in row.cells):
        return None
    usual = Counter(len(row.filled) for row in rows).most_common(1)[0][0]
    return next(row for row in rows[:-1] + rows if len(row.filled) >= usual - 1)


def _has_side_table(head: list[Record], sheet: str) -> bool:
    return means(sheet, "holidays") or any(_kind(record, sheet, None) for record in head)


def _continues_header(titles: list[str], record: Record) -> bool:
    """A second row of titles, such as Start and End below Planned."""
    if any(cell[:1].isdigit() for cell in record.cells[:8]):
        return False
    under_label = [record[n] for n, title in enumerate(titles) if roles_in([title]) & LABELS]
    is_alone = not any(under_label) and len(roles_in(record.cells, Match.WHOLE)) > 1
    return is_alone or is_header(record.cells)


def _kind(record: Record, sheet: str, tasks: Block | None) -> Kind | None:
    """Of the block that this row is the header of, if it is one."""
    if tasks and record.cells[: len(tasks.titles)] == tasks.titles:
        return "tasks"
    if any(cell[:1].isdigit() for cell in record.cells):
        return None
    side = _side_kind(record.cells, sheet)
    if tasks is None or (side and record.after_gap):
        return side
    if is_header(record.cells) or (
        means(record[0], "subitems") and roles_in(record.cells) & LABELS
    ):
        return "tasks"
    # GanttProject puts its resources below the tasks, under the same first titles.
    same_start = bool(record[0] and record[1]) and folded(record[0]) == folded(tasks.titles[0])
    if record.after_gap and (same_start or roles_in(record.cells, Match.WHOLE) >= LABELS):
        return "tasks" if record.cells[2:4] == tasks.titles[2:4] else "resources"
    return None


def _side_kind(titles: list[str], sheet: str) -> Kind | None:
    """Of a table that stands beside the tasks."""

    def has(meaning: str) -> bool:
        return any(means(title, meaning) for title in titles)

    timeless = [title for title in titles if not means(title, "week")]
    roles = roles_in(timeless, Match.WHOLE)
    who, task = bool(roles & {*WHO}), bool(roles & LABELS)
    if "duration" in roles:
        return None
    if (has("holidays") or means(sheet, "holidays")) and "dates" in roles and not who:
        return "holidays"
    if (who or task) and means(sheet, "leave") and roles & {"start", "dates"}:
        return "leave"
    if roles & {"start", "finish", "due", "dates"}:
        return "leave" if has("leave") and (who or task) else None
    if (who or task) and (has("capacity") or has("leave")):
        return "resources"
    if roles >= {*LINKS} and "name" not in roles and not has("week"):
        return "links"
    if who and task and (has("units") or means(sheet.removesuffix("_Table") + "s", "assignments")):
        return "assignments" if "name" in roles or not has("units") else "resources"
    is_named_so = means(sheet, "resources") or means(sheet, "people") or sheet == "Resource_Table"
    if (who and not task and (has("units") or has("week"))) or ((who or task) and is_named_so):
        return None if roles & {*LINKS} else "resources"
    return None
