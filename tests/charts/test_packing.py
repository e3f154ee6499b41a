import json
import random
from itertools import pairwise
from pathlib import Path

from spanwise.charts.packing import Span, pack_lanes, spread_labels


def test_lanes_are_those_that_the_page_gives():
    sample = json.loads((Path(__file__).parent / "packed-lanes.json").read_text())
    assert pack_lanes([Span(*each) for each in sample["spans"]]) == sample["lanes"]


def test_labels_never_collide_and_move_only_if_they_must():
    rng = random.Random(0)
    for _ in range(100):
        middles = sorted(rng.uniform(0, 300) for _ in range(10))
        widths = [rng.uniform(5, 25) for _ in middles]
        placed = zip(spread_labels(middles, widths), widths, strict=True)
        assert all(a + wide / 2 < b - other / 2 for (a, wide), (b, other) in pairwise(placed))
    assert spread_labels([10, 100, 102], [10, 10, 10]) == [10, 93, 109]


def test_each_bar_takes_the_highest_free_lane_in_which_it_covers_the_least_label():
    rng = random.Random(0)
    for _ in range(50):
        lefts = [rng.randrange(60) for _ in range(40)]
        rights = [left + rng.randint(1, 9) for left in lefts]
        spans = [Span(a, b, b + rng.randrange(8)) for a, b in zip(lefts, rights, strict=True)]
        found = pack_lanes(spans)
        lanes, lasts = [[] for _ in found], [Span(-1, -1, -1)] * len(found)
        for n in sorted(range(40), key=lambda n: (lefts[n], -rights[n])):
            free = [lane for lane, last in enumerate(lasts) if last.right <= lefts[n]]
            _, best = min((max(lasts[lane].reach, lefts[n]), lane) for lane in free)
            lanes[best].append(n)
            lasts[best] = spans[n]
        assert found == lanes
