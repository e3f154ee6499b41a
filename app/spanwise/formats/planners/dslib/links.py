"""The links of a sheet that gives each twice, as a predecessor and as a successor.

Many sheets were edited by hand, so the two columns may disagree, and even form a cycle.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import NamedTuple

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.cells.predecessors import LinkReader
from spanwise.formats.planners.dslib.sheets import Record
from spanwise.formats.reading import Reading, quoted
from spanwise.model import Link, Minutes
from spanwise.model.validation import require_count

_MOST_CYCLES = 200

# A link's predecessor and successor.
Pair = tuple[str, str]


class _Stated(NamedTuple):
    link: Link[Minutes]
    line: int


def read_links(
    rows: Mapping[str, Record],
    starts: Mapping[str, int],
    minutes_per_day: int,
    days_per_week: int,
    reading: Reading,
) -> list[tuple[Link[Minutes], int]]:
    """`rows` and their baseline `starts` are by task id: the sheet's own, if it is unique."""
    namesakes: defaultdict[str, list[str]] = defaultdict(list)
    for id_, row in rows.items():
        namesakes[row.get("id") or id_].append(id_)
    reader = LinkReader(dict.fromkeys(namesakes, ""), minutes_per_day)
    columns: list[defaultdict[Pair, list[_Stated]]] = []
    for title in ("predecessors", "successors"):
        columns.append(defaultdict(list))
        for id_, row in rows.items():
            for link in _cell(reader, row, title, days_per_week, reading):
                for other in namesakes[link.predecessor]:
                    pair = (other, id_) if title == "predecessors" else (id_, other)
                    each = replace(link, predecessor=pair[0], successor=pair[1])
                    columns[-1][pair].append(_Stated(each, row.line))
            require_count(len(columns[-1]), limits.MAX_LINKS, "links")
    before, after = columns

    def is_meant(pair: Pair) -> bool:
        """Where several rows share an id, the one meant is the one that gives the link too."""
        named = pair[0] if pair in before else pair[1]
        rivals = [each for each in namesakes[rows[named].get("id") or named] if each != named]
        if pair in before:
            return pair in after or not any((rival, pair[1]) in after for rival in rivals)
        return not any((pair[0], rival) in before for rival in rivals)

    links = {pair: before.get(pair) or after[pair] for pair in (*before, *after) if is_meant(pair)}
    for pair in links:
        if pair in before and pair in after and before[pair][0].link != after[pair][0].link:
            note = "Where the two columns give a link differently, Predecessors was followed"
            reading.note(note, _arrow(pair, rows))

    def trust(pair: Pair) -> tuple[bool, bool, bool]:
        in_order = starts.get(pair[0], 0) <= starts.get(pair[1], starts.get(pair[0], 0))
        return pair in before and pair in after, in_order, pair in before

    for _ in range(_MOST_CYCLES):
        if not (cycle := _cycle(list(links))):
            break
        del links[(doubtful := min(cycle, key=trust))]
        reading.note("Links that would close a cycle were left out", _arrow(doubtful, rows))
    return [pair for stated in links.values() for pair in dict(stated).items()]


def in_days(text: str, days_per_week: int) -> str:
    """A week is as long as the agenda's."""
    return re.sub(r"(?<![\d.,])([0-9]{1,6}) ?w\b", lambda m: f"{int(m[1]) * days_per_week}d", text)


def _cell(
    reader: LinkReader, row: Record, title: str, days_per_week: int, reading: Reading
) -> Iterator[Link[Minutes]]:
    for part in row.get(title).split(";"):
        try:
            yield from (
                reader.links(in_days(part.strip(), days_per_week), "") if part.strip() else ()
            )
        except InputError:
            note = "Links that name no task, or cannot be read, were ignored"
            reading.note(note, f"{quoted(part.strip())} in row {row.line}")


def _cycle(pairs: Sequence[Pair]) -> list[Pair]:
    sorter: TopologicalSorter[str] = TopologicalSorter()
    for first, second in pairs:
        sorter.add(second, first)
    try:
        sorter.prepare()
    except CycleError as error:
        return list(pairwise(error.args[1]))
    return []


def _arrow(pair: Pair, rows: Mapping[str, Record]) -> str:
    return " → ".join(quoted(rows[id_].get("name") or id_) for id_ in pair)
