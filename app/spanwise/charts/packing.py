"""The packed layout's rules, which the page follows too: lanes for bars, and room for labels."""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import accumulate
from typing import NamedTuple

_GAP = 6


class Span(NamedTuple):
    """`reach` is where the bar's label would end if it had to stand after the bar."""

    left: float
    right: float
    reach: float


def pack_lanes(spans: Sequence[Span]) -> list[list[int]]:
    """The positions of each lane's spans, in as few lanes as their overlap needs.

    Of the free lanes a span takes the highest in which it covers no label, or else the least.
    """
    events = sorted([(span.left, 1) for span in spans] + [(span.right, -1) for span in spans])
    count = max(accumulate(change for _, change in events), default=0)
    lanes: list[list[int]] = [[] for _ in range(count)]
    # A lane is busy until its last bar ends, labelled until that bar's reach, and then clear.
    busy: list[tuple[float, float, int]] = []
    labelled: list[tuple[float, int]] = []
    clear = list(range(count))
    for n in sorted(range(len(spans)), key=lambda n: (spans[n].left, -spans[n].right)):
        left, right, reach = spans[n]
        while busy and busy[0][0] <= left:
            heappush(labelled, heappop(busy)[1:])
        while labelled and labelled[0][0] <= left:
            heappush(clear, heappop(labelled)[1])
        lane = heappop(clear) if clear else heappop(labelled)[1]
        lanes[lane].append(n)
        heappush(busy, (right, reach, lane))
    return lanes


def spread_labels(middles: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Each label's middle. Those that would collide form a run, centred on where they belong."""
    # A run is its labels' number, its width, and the sum of where each would have it begin.
    runs: list[tuple[int, float, float]] = []
    for middle, width in zip(middles, widths, strict=True):
        count, length, wanted = 1, width + _GAP, middle - width / 2
        while runs and runs[-1][2] / runs[-1][0] + runs[-1][1] > wanted / count:
            more, before, their_wish = runs.pop()
            wanted += their_wish - count * before
            count, length = count + more, length + before
        runs.append((count, length, wanted))
    placed: list[float] = []
    for count, _, wanted in runs:
        x = wanted / count
        for width in widths[len(placed) : len(placed) + count]:
            placed.append(x + width / 2)
            x += width + _GAP
    return placed
