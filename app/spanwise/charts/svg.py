"""The whole chart as a self-contained SVG, fit for a paper or a slide."""

from collections.abc import Iterator
from html import escape
from unicodedata import east_asian_width

from spanwise.analysis.usage import Steps, capacity_steps, placed_tasks, usage_steps
from spanwise.charts.colours import INK, RULE, bar_colour, resource_colour
from spanwise.formats.text.decoding import xml_text
from spanwise.model import Project, Schedule

_MARGIN, _TOP, _PLOT_WIDTH, _STRIP_HEIGHT = 24, 76, 900, 52
_LONGEST_LABEL, _MOST_LABELS = 48, 400
_FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif"
_LATE = "#c62828"


def chart_svg(project: Project, schedule: Schedule) -> str:
    return "\n".join(_Chart(project, schedule).elements()) + "\n"


class _Chart:
    def __init__(self, project: Project, schedule: Schedule) -> None:
        self.project, self.schedule = project, schedule
        self.rows = list(placed_tasks(project, schedule))
        self.end = max(schedule.makespan, 1)
        self.labelled = len(self.rows) <= _MOST_LABELS
        self.row_height = (
            20 if len(self.rows) <= 60 else 13 if self.labelled else 2000 / len(self.rows)
        )
        self.font_size = 12 if len(self.rows) <= 60 else 10
        labels = [resource.name for resource in project.resources]
        labels += [task.label for task, _, _ in self.rows] if self.labelled else []
        self.left = _MARGIN + 10 + max([56, *(_width(_shortened(label)) for label in labels)])
        self.strips_top = _TOP + len(self.rows) * self.row_height + 14
        self.bottom = self.strips_top + len(project.resources) * _STRIP_HEIGHT

    def elements(self) -> Iterator[str]:
        width, height = self.left + _PLOT_WIDTH + 2 * _MARGIN, round(self.bottom + _MARGIN)
        name = self.project.name or "Project"
        yield (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{_FONTS}" fill="{INK}">'
        )
        yield f"<title>{_safe(name)}</title>"
        yield f'<rect width="{width}" height="{height}" fill="#fff"/>'
        yield _text(_MARGIN, 28, _shortened(name, 100), 16, "start")
        yield _text(_MARGIN, 46, self._subtitle(), 11, "start")
        yield from self._axis()
        yield from self._bars()
        yield from self._strips()
        yield "</svg>"

    def _x(self, time: int) -> float:
        return round(self.left + _PLOT_WIDTH * min(time, self.end) / self.end, 2)

    def _subtitle(self) -> str:
        makespan, calendar = self.schedule.makespan, self.project.calendar
        length = f"Makespan {makespan}"
        if calendar:
            first, last = calendar.span(0, makespan)
            length = f"{makespan} working days, {first} to {last}"
        late = sum(t.deadline is not None and p.finish > t.deadline for t, _, p in self.rows)
        note = f"Deadlines missed: {late}, outlined in red. " if late else ""
        return f"{length}. {note}A bar has the colour of the resource that it loads most."

    def _axis(self) -> Iterator[str]:
        calendar = self.project.calendar
        steps = (base * 10**power for power in range(16) for base in (1, 2, 5))
        step = next(step for step in steps if self.end / step <= 12)
        for time in range(0, self.end + 1, step):
            x = self._x(time)
            yield f'<path d="M{x} {_TOP - 4}V{self.bottom:g}" stroke="{RULE}"/>'
            yield _text(x, _TOP - 9, str(calendar.day(time) if calendar else time), 11, "middle")

    def _bars(self) -> Iterator[str]:
        for row, (task, mode, placement) in enumerate(self.rows):
            middle = round(_TOP + (row + 0.5) * self.row_height, 2)
            half = round(0.36 * self.row_height, 2)
            left, right = self._x(placement.start), self._x(placement.finish)
            late = task.deadline is not None and placement.finish > task.deadline
            outline = f' stroke="{_LATE}" stroke-width="2"' if late else ""
            baseline = middle + 0.35 * self.font_size
            if self.labelled:
                yield _text(self.left - 10, baseline, _shortened(task.label), self.font_size, "end")
            if mode.duration:
                yield (
                    f'<rect x="{left}" y="{middle - half:.2f}" width="{max(right - left, 0.5):.2f}"'
                    f' height="{2 * half}" fill="{bar_colour(self.project, mode)}"{outline}/>'
                )
            else:
                corners = f"m0 -{half}l{half} {half}l-{half} {half}l-{half} -{half}z"
                yield f'<path d="M{left} {middle}{corners}"{outline}/>'
            if self.labelled and len(task.modes) > 1:
                yield _text(right + 4, baseline, f"mode {placement.mode}", 10, "start")

    def _strips(self) -> Iterator[str]:
        usages = usage_steps(self.project, self.schedule)
        for k, (resource, usage) in enumerate(zip(self.project.resources, usages, strict=True)):
            floor = self.strips_top + (k + 1) * _STRIP_HEIGHT
            scale = (_STRIP_HEIGHT - 12) / max(resource.peak_capacity, 1)
            used = self._outline(usage, floor, scale)
            available = self._outline(capacity_steps(resource), floor, scale)
            note = f"capacity {resource.capacity}"
            if not resource.renewable:
                note = f"{usage[-1][1]} of {resource.capacity}"
            yield _text(self.left - 10, floor - 22, _shortened(resource.name), 12, "end")
            yield _text(self.left - 10, floor - 8, note, 10, "end")
            yield f'<path d="{used}V{floor:g}H{self.left}z" fill="{resource_colour(k)}"/>'
            yield f'<path d="{available}" fill="none" stroke="{INK}" stroke-dasharray="4 3"/>'

    def _outline(self, steps: Steps, floor: float, scale: float) -> str:
        points = [(self._x(t), floor - value * scale) for t, value in steps if t < self.end]
        moves = "".join(f"H{x}V{y:.2f}" for x, y in points[1:])
        return f"M{self.left} {points[0][1]:.2f}{moves}H{self._x(self.end)}"


def _text(x: float, y: float, text: str, size: int, anchor: str) -> str:
    place = f'x="{x:.2f}" y="{y:.2f}" font-size="{size}" text-anchor="{anchor}"'
    return f"<text {place}>{_safe(text)}</text>"


def _safe(text: str) -> str:
    return escape(xml_text(text))


def _shortened(label: str, most: int = _LONGEST_LABEL) -> str:
    return label if len(label) <= most else label[: most - 1] + "…"


def _width(label: str) -> int:
    """A generous guess in pixels, since no font is at hand."""
    return sum(13 if east_asian_width(c) in "WF" else 9 if c.isupper() else 7 for c in label)
