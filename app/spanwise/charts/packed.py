"""The packed layout: labelled bars in as few lanes as their overlap needs."""

from collections.abc import Iterator

from spanwise.charts.bars import bar_shapes, ends_of, link_shapes
from spanwise.charts.packing import Span, pack_lanes, spread_labels
from spanwise.charts.scene import Bar, Scene
from spanwise.charts.shapes import Line, Panel, Ruler, Shape, Text
from spanwise.charts.style import COLOURS, MOST, SIZES, shortened, text_width

_HEADROOM, _LONGEST_CALLOUT, _LONGEST_LEADER = 14, 110, 40
_MOST_LABELLED, _SQUEEZED_HEIGHT = 1000, 1200


def packed_panel(scene: Scene, ruler: Ruler) -> Panel:
    spans = [_span(bar, ruler.pixel) for bar in scene.bars]
    lanes = [[scene.bars[n] for n in lane] for lane in pack_lanes(spans)]
    labelled = len(scene.bars) <= _MOST_LABELLED
    pitch = SIZES["lane"] if labelled else min(_SQUEEZED_HEIGHT / len(lanes), SIZES["row"])
    height, drop = (SIZES["bar"], _HEADROOM / 2) if labelled else (0.8 * pitch, 0)
    panel = Panel("", max(len(lanes), 1) * pitch + 6, pitch / 2 + drop, -pitch)
    middles = [(n + 0.5) * pitch + drop for n in range(len(lanes))]
    placed = list(zip(lanes, middles, strict=True))
    if labelled and len(scene.project.links) <= MOST["packed_links"]:
        by_id = {bar.task.id: middle for lane, middle in placed for bar in lane}
        panel.shapes += link_shapes(scene, by_id, height, ruler.pixel)
    for lane, middle in placed:
        for bar in lane:
            panel.shapes += bar_shapes(bar, middle, height, ruler)
        if labelled:
            panel.shapes += _labels(lane, middle, ruler)
    return panel


def _span(bar: Bar, pixel: float) -> Span:
    left, right = ends_of(bar, pixel)
    label = (len(bar.task.label) + 1) * SIZES["letter"] * pixel
    return Span(left, right, right + label if label > right - left else right)


def _labels(lane: list[Bar], middle: float, ruler: Ruler) -> Iterator[Shape]:
    """In its bar if it fits, and otherwise above it, with a leader line."""
    size, ink, top = SIZES["small_text"], COLOURS["ink"], middle - SIZES["bar"] / 2
    labels, centres = [], []
    for bar in lane:
        centre = (bar.left + bar.right) / 2
        if text_width(bar.task.label, size) + 3 <= (bar.right - bar.left) / ruler.pixel:
            yield Text(bar.task.label, centre, middle, ink, size, "center")
        else:
            labels.append(shortened(bar.task.label, size, _LONGEST_CALLOUT))
            centres.append(ruler.x(centre))
    widths = [text_width(label, size) for label in labels]
    spread = spread_labels(centres, widths)
    for label, wanted, width, x in zip(labels, centres, widths, spread, strict=True):
        if abs(x - wanted) <= width / 2 + _LONGEST_LEADER:
            under_label = max(x - width / 2 + 3, min(wanted, x + width / 2 - 3))
            yield Line([(ruler.at(under_label), top - 4), (ruler.at(wanted), top + 3)], ink)
            yield Text(label, ruler.at(x), top - 9, ink, size, "center", halo=True)
