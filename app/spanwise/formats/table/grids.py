"""The cells of a text: which mark splits them, and where the table begins."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from spanwise.errors import InputError
from spanwise.formats.table.titles import Match, is_header, roles_in
from spanwise.formats.text.delimited import Row, aligned_rows, split_rows, unguarded

HEADER_WITHIN = 40

_MARKS = "\t;,|"
_HEAD_CHARACTERS = 400_000
_LONGEST_HEADER = 20_000


def text_rows(text: str) -> Iterator[Row]:
    head = [line[:_LONGEST_HEADER] for line in text[:_HEAD_CHARACTERS].split("\n")]
    filled = ((number, line) for number, line in enumerate(head, 1) if re.search(r"\w", line))
    lines = list(islice(filled, HEADER_WITHIN))
    for at_worst in (Match.WHOLE, Match.WORD):
        for number, line in lines:
            options = [(mark, line.replace('"', "").split(mark)) for mark in _MARKS]
            mark, titles = max(options, key=lambda each: (len(roles_in(each[1])), len(each[1])))
            if is_header(titles, at_worst):
                return _split_from(text, head, number, mark)
            if is_header(re.split(r"\s{2,}", line), at_worst) or _is_spaced_header(line):
                return aligned_rows(text, number)
    return _split_from(text, head, *_likeliest_mark(lines))


def _is_spaced_header(line: str) -> bool:
    words = line.split()
    roles = roles_in(words, Match.WHOLE)
    is_split = any(mark in line.strip() for mark in _MARKS)
    return not is_split and is_header(words) and len(roles) > max(2, len(words) / 3)


def _likeliest_mark(lines: list[tuple[int, str]]) -> tuple[int, str]:
    """With no known title, the mark that gives most lines the same number of cells."""
    counts: Counter[tuple[str, int]] = Counter()
    first: dict[tuple[str, int], int] = {}
    for number, line in lines:
        for mark in _MARKS:
            if width := re.sub(r'"[^"]*"', "", line).count(mark):
                counts[mark, width] += 1
                first.setdefault((mark, width), number)
    if not counts:
        return 1, ","
    best = max(counts, key=lambda each: (counts[each], each[1]))
    return first[best], best[0]


def _split_from(text: str, head: list[str], number: int, mark: str) -> Iterator[Row]:
    """A title above the header may hold anything, an odd quotation mark included."""
    above = [Row(n, _leniently(line, mark)) for n, line in enumerate(head[: number - 1], 1)]
    body = "\n" * (number - 1) + text.split("\n", number - 1)[-1]
    header = head[number - 1]
    padded = mark != "\t" and header.count(f"{mark} ") >= header.count(mark) - 1 > 0
    for row in chain(above, islice(split_rows(body, mark, padded), number - 1, None)):
        if mark == "|":
            row = _with_bold(row)
        is_guarded = "'" in "".join(row.cells)
        yield row._replace(cells=[*map(unguarded, row.cells)]) if is_guarded else row


def _with_bold(row: Row) -> Row:
    """Markdown's **bold** cells."""
    found = {n: re.fullmatch(r"\s*\*\*(.+)\*\*\s*", cell) for n, cell in enumerate(row.cells)}
    bold = {n: match[1] for n, match in found.items() if match}
    cells = [bold.get(n, cell) for n, cell in enumerate(row.cells)]
    return row._replace(cells=cells, bold=frozenset(bold))


def _leniently(line: str, mark: str) -> list[str]:
    try:
        return [cell for row in split_rows(line, mark) for cell in row.cells]
    except InputError:
        return line.split(mark)
