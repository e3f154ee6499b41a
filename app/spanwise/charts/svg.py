"""The whole chart as a self-contained SVG, fit for a paper or a slide."""

from collections.abc import Iterator
from html import escape

from spanwise.charts.picture import Layout, draw_picture
from spanwise.charts.shapes import Area, Box, Line, Picture, Point, Ruler, Shape, Text
from spanwise.charts.style import COLOURS, FONTS, SIZES
from spanwise.formats.text.decoding import xml_text
from spanwise.model import Project, Schedule

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}
# Not every program that opens SVG knows `dominant-baseline`.
_MIDDLE_TO_BASELINE = 0.35


def chart_svg(project: Project, schedule: Schedule, layout: Layout | None = None) -> str:
    return "\n".join(_elements(draw_picture(project, schedule, layout))) + "\n"


def _elements(picture: Picture) -> Iterator[str]:
    width, height = round(picture.width), round(picture.height)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="{FONTS}" stroke-linejoin="round">'
    )
    yield f"<title>{_safe(picture.title)}</title>"
    yield f'<rect width="{width}" height="{height}" fill="{COLOURS["paper"]}"/>'
    top = picture.top
    for panel in picture.panels:
        yield f'<g transform="translate(0 {top:g})">'
        yield from (_element(shape, picture.ruler) for shape in (*panel.ground, *panel.shapes))
        yield "</g>"
        top += panel.height
    yield "</svg>"


def _element(shape: Shape, ruler: Ruler) -> str:
    match shape:
        case Box(left, right, top, bottom, fill, stroke, width):
            return (
                f'<rect x="{ruler.x(left):.2f}" y="{top:.2f}" '
                f'width="{(right - left) / ruler.pixel:.2f}" height="{bottom - top:.2f}" '
                f'rx="{SIZES["corner"]}" fill="{fill}" stroke="{stroke}" stroke-width="{width:g}"/>'
            )
        case Area(points, fill):
            return f'<path d="{_path(points, ruler)}Z" fill="{fill}"/>'
        case Line(points, stroke, dashed):
            dashes = ' stroke-dasharray="3 3"' * dashed
            return f'<path d="{_path(points, ruler)}" fill="none" stroke="{stroke}"{dashes}/>'
        case Text(text, x, middle, colour, size, align, bold, halo):
            weight = ' font-weight="600"' * bold
            opening = (
                f'<text x="{ruler.x(x):.2f}" y="{middle + _MIDDLE_TO_BASELINE * size:.2f}" '
                f'fill="{colour}" font-size="{size:g}" text-anchor="{_ANCHORS[align]}"{weight}'
            )
            # An element of its own, since office programs ignore `paint-order`.
            edge = f'{opening} stroke="{COLOURS["paper"]}" stroke-width="3">{_safe(text)}</text>'
            return f"{edge * halo}{opening}>{_safe(text)}</text>"


def _path(points: list[Point], ruler: Ruler) -> str:
    return "M" + "L".join(f"{ruler.x(x):.1f} {y:.1f}" for x, y in points)


def _safe(text: str) -> str:
    return escape(xml_text(text))
