"""Summaries that only their dates give away, as in MS Project's plain export."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.hierarchy import Placed
from spanwise.formats.table.own_dates import OwnDates
from spanwise.model import Link

_Days = tuple[date, date]

_MOST_CHILDREN = 200


def with_spanning_summaries(
    outline: list[Placed],
    ids: list[str],
    links: Sequence[tuple[Link, int]],
    columns: Columns,
    own: OwnDates,
    reading: Reading,
) -> list[Placed]:
    """Such a row has no people, no link with the rows below it, and begins and ends with them."""
    is_stated = columns.has("level", "summary", "parent") or any(e.is_summary for e in outline)
    if is_stated or not own.spans or all(columns.cell(e.record, "outline") for e in outline):
        return outline
    rows = _Rows(outline, ids, links, columns, own)
    levels, found, doubted = [0] * len(outline), [], []
    for row in reversed(range(len(outline))):
        if (end := rows.end_of_spanned(row)) is None:
            continue
        if rows.staffed[row]:
            doubted += [row] * (end > row + 2 and not rows.has_twin(row, end))
        elif rows.is_telling(row, end):
            rows.ends[row] = end
            levels[row + 1 : end] = [level + 1 for level in levels[row + 1 : end]]
            found.append(row)
    for text, positions in (
        ("Rows that only span the dates of those below were taken as summaries", found),
        (
            "These rows span the dates of those below, but have people, so they stay tasks "
            '(add an "outline level" column if they are summaries)',
            doubted,
        ),
    ):
        for row in reversed(positions):
            reading.note(text, quoted(columns.label(outline[row].record)))
    return [
        each._replace(level=level, is_summary=following > level)
        for each, (level, following) in zip(outline, pairwise([*levels, 0]), strict=True)
    ]


class _Rows:
    """`ends` has, for each row, the position after it and the rows that it is the summary of."""

    def __init__(
        self,
        outline: list[Placed],
        ids: list[str],
        links: Sequence[tuple[Link, int]],
        columns: Columns,
        own: OwnDates,
    ) -> None:
        spans = [own.of(each.record) for each in outline]
        self._days = [(s.first or date.max, s.last or s.first or date.min) for s in spans]
        self.staffed = [columns.is_staffed(each.record) for each in outline]
        self.ends = list(range(1, len(outline) + 1))
        positions = {id_: position for position, id_ in enumerate(ids)}
        self._next_linked = [len(outline)] * len(outline)
        for link, _ in links:
            upper, lower = sorted((positions[link.predecessor], positions[link.successor]))
            self._next_linked[upper] = min(self._next_linked[upper], lower)

    def end_of_spanned(self, row: int) -> int | None:
        """The position after the rows below that have, all together, exactly this row's dates."""
        (first, last), end = self._days[row], row + 1
        hull: _Days = date.max, date.min
        limit = self._next_linked[row]
        for _ in range(_MOST_CHILDREN):
            if end >= limit or self.ends[end] > limit:
                break
            begins, ends = self._days[end]
            # Once its dates are accounted for, another summary is its neighbour and not its child.
            is_neighbour = self.ends[end] > end + 1 and hull == (first, last) and row > 0
            if begins < first or ends > last or is_neighbour:
                break
            hull, end = (min(hull[0], begins), max(hull[1], ends)), self.ends[end]
        return end if hull == (first, last) and first <= last else None

    def has_twin(self, row: int, end: int) -> bool:
        tasks = (n for n in range(row + 1, end) if self.ends[n] == n + 1)
        return any(self._days[n] == self._days[row] for n in tasks)

    def is_telling(self, row: int, end: int) -> bool:
        """With no people anywhere, it could as well be one of several tasks side by side."""
        return end > row + 2 and (any(self.staffed[row + 1 : end]) or not self.has_twin(row, end))
