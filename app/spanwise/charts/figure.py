"""The same picture as a matplotlib figure: an axes for the bars, above one for each resource."""

from typing import TYPE_CHECKING

from spanwise.charts.picture import Layout, draw_picture
from spanwise.charts.shapes import Area, Box, Line, Panel, Point, Text, rectangle
from spanwise.charts.style import COLOURS
from spanwise.model import Project, Schedule

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PIXELS_AN_INCH = 100
_POINTS_A_PIXEL = 72 / _PIXELS_AN_INCH
# A patch for each bar can be restyled by the caller, but thousands of them draw slowly.
_MOST_PATCHES = 2000


def plot_schedule(project: Project, schedule: Schedule, layout: Layout | None = None) -> "Figure":
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise ImportError(
            'Plots need matplotlib: install Spanwise with its "plot" extra.'
        ) from error

    picture = draw_picture(project, schedule, layout)
    ruler, width, height = picture.ruler, picture.width, picture.height
    size = (width / _PIXELS_AN_INCH, height / _PIXELS_AN_INCH)
    figure = plt.figure(figsize=size, facecolor=COLOURS["paper"], layout="none")
    bottom = height - picture.top
    for panel in picture.panels:
        bottom -= panel.height
        place = (ruler.left / width, bottom / height, ruler.width / width, panel.height / height)
        axes = figure.add_axes(place, sharex=figure.axes[0] if figure.axes else None)
        # The picture has an axis and names of its own.
        axes.set_axis_off()
        axes.set_ylabel(panel.name, parse_math=False)
        axes.set_xlim(ruler.first, ruler.last)
        axes.set_ylim(_value(panel, panel.height), _value(panel, 0))
        _draw_shapes(axes, panel)
        _draw_texts(axes, panel)
    return figure


def _value(panel: Panel, y: float) -> float:
    return (panel.zero - y) / panel.unit


def _draw_shapes(axes: "Axes", panel: Panel) -> None:
    """The ground, what lies behind the bars, the bars and what lies on them, in collections."""
    from matplotlib.collections import LineCollection, PolyCollection
    from matplotlib.patches import Rectangle

    def in_data(points: list[Point]) -> list[Point]:
        return [(x, _value(panel, y)) for x, y in points]

    boxes = [shape for shape in panel.shapes if isinstance(shape, Box)]
    first_box = panel.shapes.index(boxes[0]) if boxes else len(panel.shapes)
    layers = {0: panel.ground, 0.5: panel.shapes[:first_box], 2: panel.shapes[first_box:]}
    for layer, shapes in layers.items():
        areas = [shape for shape in shapes if isinstance(shape, Area)]
        lines = [shape for shape in shapes if isinstance(shape, Line)]
        filled = PolyCollection(
            [in_data(area.points) for area in areas],
            facecolors=[area.fill for area in areas],
            linewidths=0,
        )
        stroked = LineCollection(
            [in_data(line.points) for line in lines],
            colors=[line.stroke for line in lines],
            linestyles=["dashed" if line.dashed else "solid" for line in lines] or "solid",
            linewidths=_POINTS_A_PIXEL,
        )
        for collection in (filled, stroked):
            collection.set(zorder=layer, clip_on=False)
            axes.add_collection(collection, autolim=False)

    if len(boxes) > _MOST_PATCHES:
        corners = [in_data(rectangle(*box[:4], box.stroke).points) for box in boxes]
        colours = [box.stroke for box in boxes]
        axes.add_collection(PolyCollection(corners, facecolors=colours), autolim=False)
        return
    for left, right, top, bottom, fill, stroke, width in boxes:
        corner, high = (left, _value(panel, bottom)), (bottom - top) / panel.unit
        patch = Rectangle(corner, right - left, high, facecolor=fill, edgecolor=stroke)
        patch.set_linewidth(width * _POINTS_A_PIXEL)
        axes.add_patch(patch)


def _draw_texts(axes: "Axes", panel: Panel) -> None:
    from matplotlib.patheffects import withStroke

    halo = [withStroke(linewidth=3 * _POINTS_A_PIXEL, foreground=COLOURS["paper"])]
    for text in (shape for shape in (*panel.ground, *panel.shapes) if isinstance(shape, Text)):
        axes.text(
            text.x,
            _value(panel, text.middle),
            text.text,
            color=text.colour,
            fontsize=text.size * _POINTS_A_PIXEL,
            fontweight="bold" if text.bold else "normal",
            ha=text.align,
            va="center_baseline",
            path_effects=halo if text.halo else [],
            # Otherwise a name with dollar signs would be read as a formula.
            parse_math=False,
        )
