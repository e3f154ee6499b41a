"""The ways in which a table may have numbered the rows that its links name."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from spanwise.formats.reading import quoted
from spanwise.formats.table.rows import Table, TaskRow


class Numbering(NamedTuple):
    """An id for each row. Where numbers begin afresh, `parts` has the prefix that makes an id of a
    number in each row's links. One that is not likely is tried only if most links make no sense.
    """

    ids: tuple[str, ...]
    note: str = ""
    is_likely: bool = True
    parts: tuple[str, ...] = ()

    @property
    def is_unique(self) -> bool:
        return len({*self.ids}) == len(self.ids)


def numberings(table: Table) -> Iterator[Numbering]:
    """The likeliest first."""
    rows, columns, has_ids = table.rows, table.columns, table.columns.has("id")

    def by(what: str, labels: Iterable[object], is_likely: bool = not has_ids) -> Numbering:
        ids = (str(label) or f"row {row.line}" for label, row in zip(labels, rows, strict=True))
        return Numbering((*ids,), what and f"The numbers in links were taken as {what}", is_likely)

    if has_ids:
        yield by("", (row["id"] for row in rows))
    blanks = ", empty rows included" * any(row.number != row.place for row in rows)
    has_root, first = _has_root(rows), rows[0]
    from_zero = by(
        f"rows counted from 0{', the summary of the project' * has_root}{blanks}",
        (row.number - 1 for row in rows),
        not has_ids and (has_root or any(cell.text == "0" for row in rows for cell in row.links)),
    )
    # Smartsheet also begins its levels at 0, but its rows at 1.
    is_level_zero = first["level"] == "0" and columns.has("manual", "resources")
    if has_root and (is_level_zero or first["outline"] == "0"):
        yield from_zero
    is_open = has_root or blanks or columns.has("id", "outline") or any(e.is_summary for e in rows)
    yield by(f"rows counted from 1{blanks}" if is_open else "", (row.number for row in rows))
    yield by("rows counted from 1, empty rows left out", (row.place for row in rows))
    for column in columns.all("outline", "other-id"):
        yield by(quoted(columns.titles[column]), (row.record[column] for row in rows), True)
    yield from_zero
    counts = zip(rows, accumulate(not row.is_bare for row in rows), strict=True)
    yield by("rows counted from 1, headings left out", ("" if e.is_bare else n for e, n in counts))
    top = min(row.level for row in rows[has_root:])
    if sum(row.is_summary and row.level == top for row in rows) > 1:
        parts, labels = zip(*_restarting(rows, top), strict=True)
        yield by("counted afresh below each summary", labels, True)._replace(parts=parts)
    yield by("the spreadsheet's own row numbers", (row.line for row in rows), False)


def _restarting(rows: Sequence[TaskRow], top: int) -> Iterator[tuple[str, str]]:
    """Each row's part and id in a master plan, whose inserted projects keep their own numbers."""
    head, label, count = rows[0], "", 0
    for row in rows:
        if row.level <= top:
            count += row.level == top
            head, label = row, row["id"] or str(count)
            yield "", label
        else:
            yield f"{label}.", f"{label}.{row['id'] or row.number - head.number}"


def _has_root(rows: Sequence[TaskRow]) -> bool:
    """Whether the first row is the summary of all others: by its level, or else by its dates."""
    if any(row.is_summary for row in rows):
        return all(row.level > rows[0].level for row in rows[1:])
    days = [day for row in rows[1:] for day in row.span[:2] if day]
    return len(days) > 3 and rows[0].span[:2] == (min(days), max(days))
