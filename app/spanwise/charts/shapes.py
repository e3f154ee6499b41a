"""What a picture is made of, whether it becomes SVG or a matplotlib figure.

An x is a position along the time axis, and a y is pixels down from the top of the shape's panel.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    """A task's bar, or one piece of it."""

    left: float
    right: float
    top: float
    bottom: float
    fill: str
    stroke: str
    width: float = 1


class Area(NamedTuple):
    points: list[Point]
    fill: str


class Line(NamedTuple):
    points: list[Point]
    stroke: str
    dashed: bool = False


class Text(NamedTuple):
    text: str
    x: float
    middle: float
    colour: str
    size: float
    align: Literal["left", "center", "right"] = "left"
    bold: bool = False
    halo: bool = False


Shape = Box | Area | Line | Text


@dataclass
class Panel:
    """Its data has the value 0 at the y `zero`, and each further 1 is `unit` pixels up."""

    name: str
    height: float
    zero: float
    unit: float
    shapes: list[Shape] = field(default_factory=list)
    ground: list[Shape] = field(default_factory=list)


@dataclass(frozen=True)
class Ruler:
    """The time axis shows positions `first` to `last` in `width` pixels, from the pixel `left`."""

    first: float
    last: float
    left: float
    width: float

    @property
    def pixel(self) -> float:
        """How far one pixel is, in positions."""
        return (self.last - self.first) / self.width

    def x(self, position: float) -> float:
        return self.left + (position - self.first) / self.pixel

    def at(self, x: float) -> float:
        return self.first + (x - self.left) * self.pixel


@dataclass(frozen=True)
class Picture:
    """The heading and the axis stand above the first panel, at its negative ys."""

    title: str
    width: float
    top: float
    bottom_margin: float
    ruler: Ruler
    panels: list[Panel]

    @property
    def height(self) -> float:
        return self.top + sum(panel.height for panel in self.panels) + self.bottom_margin


def rectangle(left: float, right: float, top: float, bottom: float, fill: str) -> Area:
    return Area([(left, top), (right, top), (right, bottom), (left, bottom)], fill)
