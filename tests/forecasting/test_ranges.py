"""Ranges in cells, tables and planners' files. tests/model/test_fields.py tries every writer."""

import re

import pytest

from spanwise import InputError, Project, solve
from spanwise.editing.cells import Cell, edit_cells
from spanwise.formats import ReadOptions, dump, load_one
from spanwise.model.ranges import Range
from tests.formats.planners.files import dslib
from tests.support.projects import task

DAY = 480
NONE, TWO_TO_SIX = Range(), Range(2 * DAY, None, 6 * DAY)


def table(text, **options):
    return load_one(text.encode(), "plan.csv", ReadOptions(**options))


def typed(*cells):
    project = table("id,name,duration\nA,Dig,3\nproject start,2027-03-01").project
    for cell in cells:
        column, text = cell if isinstance(cell, tuple) else ("duration", cell)
        (project, *_), refused = edit_cells(project, [Cell("tasks", "A", column, text)])
    return project, " ".join(refused.values())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3d (2-6)", TWO_TO_SIX),
        ("3(2–6)", TWO_TO_SIX),
        ("3 days [2 to 6]", TWO_TO_SIX),
        ("1w (2-6d)", TWO_TO_SIX),
        ("4h (2-6)", Range(120, None, 360)),
        ("1d (4h - 2d 1h)", Range(240, None, 2 * DAY + 60)),
        ("2 (0.5-2)", Range(240, None, 2 * DAY)),
        ("3 edays (2-6)", Range(2 * 1440, None, 6 * 1440)),
    ],
)
def test_a_range_reads_the_same_in_a_table_and_in_the_page(text, expected):
    read = table(f"id,name,duration\nA,Dig,{text}\nproject start,2027-03-01")
    assert not read.bad_cells
    assert read.project.tasks == typed(text)[0].tasks
    assert Range.of(read.project.tasks[0]) == expected


def test_a_range_has_no_say_in_the_unit():
    assert typed("3d (17m-4d)")[0].unit == DAY


@pytest.mark.parametrize("text", ["3d (6-2)", "3d (4-6)", "3d (1-2)", "0 (0-2)"])
def test_a_range_in_the_wrong_order_is_refused_by_cell(text):
    project, cause = typed(text)
    assert text in cause and not project.tasks[0].has_range
    plan = f"id,duration\nA,1 (1-2)\nB,{text}"
    assert [cell[:4] for cell in table(plan).bad_cells] == [("B", "duration", text, 3)]
    with pytest.raises(InputError, match=r"line 3.*from the least to the most"):
        table(plan, refuse="bad cells")


def test_a_range_in_the_wrong_order_is_refused_in_columns_and_in_python():
    read = table("id,duration,Optimistic,Pessimistic\nA,3,2,6\nB,3,2,1\nC,3,4,6")
    assert [cell[:4] for cell in read.bad_cells] == [
        ("B", "pessimistic", "1", 3),
        ("C", "optimistic", "4", 4),
    ]
    assert [*map(Range.of, read.project.tasks)] == [TWO_TO_SIX, NONE, NONE]
    with pytest.raises(InputError, match="pessimistic duration is shorter than the likely"):
        Project([task("A", 3, likely=9, pessimistic=8)])


@pytest.mark.parametrize(
    ("titles", "cells", "expected"),
    [
        ("Optimistic,Likely,Pessimistic", "2,3,6", TWO_TO_SIX),
        ("Optimistic time,Most likely time,Pessimistic time", "2,3,6", TWO_TO_SIX),
        ("Duration (days),Best case (hours),Worst case", "3,16,6", TWO_TO_SIX),
        ("Duration (hours),Optimistic,Pessimistic", "3,2,6", Range(120, None, 360)),
        ("Duration,Optimistic,Most likely,Pessimistic", "3,2,4,6", Range(960, 1920, 2880)),
    ],
)
def test_three_point_columns(titles, cells, expected):
    (only,) = table(f"Task,{titles}\nDig,{cells}").project.tasks
    assert (only.modes[0].duration, Range.of(only)) == (3, expected)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        ("5", Range(4 * DAY, None, 8 * DAY)),
        (("finish", "1 Mar 2027"), Range(0, None, 4 * DAY)),
        (("assigned", "Ann or Bob"), TWO_TO_SIX),
        ("3", NONE),
        ("0", NONE),
    ],
)
def test_a_range_follows_its_duration_until_it_is_deleted(edit, expected):
    project, cause = typed("3d (2-6)", edit)
    assert (Range.of(project.tasks[0]), cause) == (expected, "")


def test_an_export_keeps_a_range_until_the_duration_leaves_it():
    project = typed("3d (2-6)")[0]
    exported = dump(project, "xml", solve(project).schedule)

    def with_hours(hours):
        return load_one(re.sub(b"PT24H", b"PT%dH" % hours, exported), "plan.xml")

    assert Range.of(with_hours(40).project.tasks[0]) == TWO_TO_SIX
    assert not with_hours(80).project.tasks[0].has_range
    assert "lost their ranges" in " ".join(with_hours(80).notes)


def test_dslibs_risks_are_percentages_or_hours():
    risks = [
        [1, "standard", 50, 100, 150],
        [2, "manual - absolute", 6, 7, 20],
        [3, "", 120, 100, 80],
    ]
    read = load_one(dslib(sheets=["Agenda", "Risk Analysis"], risks=risks), "shed.xlsx")
    assert [*map(Range.of, read.project.tasks)] == [
        Range(240, None, 720),
        Range(360, 420, 1200),
        NONE,
    ]
    assert "out of order" in " ".join(read.notes)
