from datetime import date
from xml.etree import ElementTree

import matplotlib

import spanwise
from spanwise import Calendar, Project, Resource
from spanwise.charts.svg import chart_svg
from tests.support.projects import task

NAMES = ["<script>alert(1)</script>", "=1+1", "$x^$ & 屋根", "bell\x07"]
PROJECT = Project(
    [task(str(n), n + 1, 1, name=name) for n, name in enumerate(NAMES)],
    [Resource('"Crew"', 2)],
    name="</title>",
    calendar=Calendar(date(2027, 3, 1)),
)
SVG = "{http://www.w3.org/2000/svg}"


def test_the_svg_has_a_bar_a_task_and_keeps_names_as_text():
    root = ElementTree.fromstring(chart_svg(PROJECT, spanwise.solve(PROJECT).schedule))
    texts = {element.text for element in root.iter(f"{SVG}text")}
    assert {*NAMES[:3], "bell ", '"Crew"', "</title>", "2027-03-01"} <= texts
    widths = [float(bar.get("width")) for bar in root.iter(f"{SVG}rect")][1:]
    assert [width / widths[0] for width in widths] == [1, 2, 3, 4]
    assert not list(root.iter(f"{SVG}script"))


def test_the_matplotlib_figure_shows_tasks_above_resources():
    matplotlib.use("Agg")
    project = Project([task("a", 2, 1, name="$x^$"), task("b", 3, 1)], [Resource("Crew", 1)])
    figure = spanwise.solve(project).plot()
    figure.canvas.draw()
    gantt, strip = figure.axes
    assert [bar.get_width() for bar in gantt.patches] == [2, 3]
    assert strip.get_ylabel() == "Crew"
