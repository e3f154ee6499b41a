"""The tasks' ids. Numbers in links may count rows, and then must count as their program did."""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.formats.cells.predecessors import LinkReader
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.hierarchy import Placed
from spanwise.formats.table.links import aliases
from spanwise.formats.table.own_dates import OwnDates
from spanwise.formats.table.roles import LINKS
from spanwise.formats.table.rows import Rows

_SAMPLE_CELLS = 200
_LONGEST_SAMPLE_CELL = 200
_LONG_WEEKEND = timedelta(days=4)


class _Numbering(NamedTuple):
    """A label for each row of the outline. One that is not `usual` needs strong evidence."""

    labels: Sequence[str]
    note: str
    usual: bool = False


class _Score(NamedTuple):
    """Less is better, in this order: links that cannot be, links that the table's dates
    contradict, and links that they do not bear out."""

    impossible: int
    contradicted: int
    unconfirmed: int


def choose_ids(
    outline: Sequence[Placed], rows: Rows, columns: Columns, own: OwnDates, reading: Reading
) -> list[str]:
    """The labels by which the links make most sense."""
    records = [each.record for each in outline]
    stated = [columns.cell(record, "id") for record in records]
    cells = [record[n] for n in columns.all(*LINKS) for record in records if record[n]]
    if any(re.search(r"(?:^|[,;])\s*\d", cell[:_LONGEST_SAMPLE_CELL]) for cell in cells):
        options = [_Numbering(stated, "", usual=True)] * columns.has("id")
        options += _distinct(_numberings(outline, rows, columns, own))
        best = _best(options, outline, columns, own, min(len(cells), _SAMPLE_CELLS))
        if best.note:
            reading.note(f"The numbers in links were taken as {best.note}")
        return _filled(best.labels, outline)
    is_repeated = len({*stated} - {""}) < sum(map(bool, stated))
    if columns.has("id") and (columns.has(*LINKS) or not is_repeated):
        return _filled(stated, outline)
    if is_repeated:
        reading.note(f"The tasks were numbered afresh, as {quoted(columns.title('id'))} repeats")
    return [str(rows.numbers[record.line][1]) for record in records]


def _best(
    options: list[_Numbering], outline: Sequence[Placed], columns: Columns, own: OwnDates, size: int
) -> _Numbering:
    best, least = options[0], _score(options[0], outline, columns, own)
    # One slip in a link is an error to report, and no reason to read all the others differently.
    is_hopeless = 2 * (least.impossible + least.contradicted) > size
    is_broken = least.impossible > 0
    for option in options[1:]:
        is_own_column = option.note.startswith('"')
        if (option.usual and not columns.has("id")) or is_hopeless or (is_broken and is_own_column):
            score = _score(option, outline, columns, own)
            if not score.impossible and score < least:
                best, least = option, score
    return best


def _numberings(
    outline: Sequence[Placed], rows: Rows, columns: Columns, own: OwnDates
) -> Iterator[_Numbering]:
    """The likelier first."""
    records = [each.record for each in outline]
    counted, filled = zip(*(rows.numbers[record.line] for record in records), strict=True)
    blanks = ", empty rows included" * (counted != filled)
    first, *others = outline
    has_root = first.is_summary and all(each.level > first.level for each in others)
    spans = [span for span in map(own.of, records) if span.first and span.last]
    has_root |= len(spans) > 2 and own.of(first.record)[:2] == (
        min(span.first or date.max for span in spans),
        max(span.last or date.min for span in spans),
    )
    is_zero_named = any(record[n] == "0" for n in columns.all(*LINKS) for record in records)
    from_zero = _Numbering(
        [str(number - 1) for number in counted],
        f"rows counted from 0{', the summary of the project' * has_root}{blanks}",
        usual=has_root or is_zero_named,
    )
    # Smartsheet also begins its levels at 0, but its rows at 1.
    is_level_zero = columns.cell(first.record, "level") == "0" and columns.has(
        "manual", "resources"
    )
    if has_root and (is_level_zero or columns.cell(first.record, "outline") == "0"):
        yield from_zero
    is_plain = not (
        has_root or blanks or columns.has("id", "outline") or any(e.is_summary for e in outline)
    )
    note = "" if is_plain else f"rows counted from 1{blanks}"
    yield _Numbering([*map(str, counted)], note, usual=True)
    yield _Numbering([*map(str, filled)], "rows counted from 1, empty rows left out", usual=True)
    for column in columns.all("outline", "other-id"):
        yield _Numbering([record[column] for record in records], quoted(columns.titles[column]))
    yield from_zero
    tasks = iter(range(1, len(records) + 1))
    labels = ["" if record.line in rows.headings else str(next(tasks)) for record in records]
    yield _Numbering(labels, "rows counted from 1, headings left out", usual=True)
    yield _Numbering([str(record.line) for record in records], "the spreadsheet's own row numbers")


def _distinct(options: Iterator[_Numbering]) -> list[_Numbering]:
    found: dict[tuple[str, ...], _Numbering] = {}
    for option in options:
        labels = [label for label in option.labels if label]
        if len(set(labels)) == len(labels):
            found.setdefault(tuple(option.labels), option)
    return list(found.values())


def _filled(labels: Sequence[str], outline: Sequence[Placed]) -> list[str]:
    return [label or f"row {each.record.line}" for label, each in zip(labels, outline, strict=True)]


def _score(
    option: _Numbering, outline: Sequence[Placed], columns: Columns, own: OwnDates
) -> _Score:
    ids, records = _filled(option.labels, outline), [each.record for each in outline]
    positions, parents = {id_: position for position, id_ in enumerate(ids)}, _parents(outline)
    unknown: list[str] = []
    reader = LinkReader(
        {id_: columns.cell(record, "name") for id_, record in zip(ids, records, strict=True)},
        aliases=aliases(ids, records, columns),
        on_unknown=unknown.append,
    )
    impossible = contradicted = confirmed = 0
    cells = [(j, n) for n in columns.all(*LINKS) for j, record in enumerate(records) if record[n]]
    for position, column in cells[:_SAMPLE_CELLS]:
        text = records[position][column]
        try:
            links = reader.links(text, ids[position]) if len(text) <= _LONGEST_SAMPLE_CELL else []
        except InputError:
            continue
        for link in links:
            pair = positions[link.predecessor], position
            first, second = pair if columns.roles[column] == "predecessors" else pair[::-1]
            if _lies_in(second, first, parents) or _lies_in(first, second, parents):
                impossible += 1
            elif link.kind == "FS" and link.lag >= 0 and link.percent >= 0:
                ends, begins = own.of(records[first]).last, own.of(records[second]).first
                if ends and begins:
                    contradicted += begins < ends
                    confirmed += not link.lag and ends <= begins and begins - ends <= _LONG_WEEKEND
    return _Score(impossible + len(unknown), contradicted, -confirmed)


def _parents(outline: Sequence[Placed]) -> dict[int, int]:
    parents, above = {}, list[int]()
    for position, each in enumerate(outline):
        while above and outline[above[-1]].level >= each.level:
            above.pop()
        if above:
            parents[position] = above[-1]
        above.append(position)
    return parents


def _lies_in(row: int | None, other: int, parents: Mapping[int, int]) -> bool:
    while row is not None and row != other:
        row = parents.get(row)
    return row == other
