from fractions import Fraction

import pytest

import spanwise
from spanwise import Resource
from tests.formats.planners.files import DSLIB_ROWS, dslib, spans
from tests.formats.samples import opened
from tests.support.shared_data import DATA, needs_data


def changed(*edits):
    """Each edit is a row, a column and a value."""
    rows = [list(row) for row in DSLIB_ROWS]
    for row, column, value in edits:
        rows[row][column] = value
    return opened(dslib(rows))


def pairs(project):
    return [(link.predecessor, link.successor, link.kind) for link in project.links]


def test_days_and_weeks_are_the_agendas():
    project, schedule, notes, format = opened(dslib(sheets=["Resources", "TP1", "Agenda"]))
    assert spans(project) == {
        "1": "03-01 08 to 03-02 10",
        "2": "03-11 10 to 03-16 10",
        "3": "03-11 10 to 03-11 13",
    }
    assert spans(project, schedule)["2"] == "03-09 10 to 03-11 10"
    assert (project.name, project.resources, format) == ("Shed", (Resource("Crew", 3),), "dslib")
    assert [(t.group, *t.modes[0].demands) for t in project.tasks] == [
        (("Shell",), Fraction(5, 2)),
        (("Shell",), 1),
        ((), 0),
    ]
    assert pairs(project) == [("1", "2", "FS"), ("2", "3", "SS")]
    assert [
        words in note for words, note in zip(["TP1", "Sand", "2 of 3"], notes, strict=True)
    ] == [True] * 3


def test_without_the_other_sheets_it_still_opens():
    project, _, notes, _ = opened(dslib(sheets=[]))
    assert project.resources == (Resource("Crew", 3),) and project.minutes_per_day == 480
    assert any("usual week was assumed" in note for note in notes)


def test_headings_make_groups_where_there_are_no_numbers():
    project = changed(*((row, 2, "") for row in range(5))).project
    assert [task.group for task in project.tasks] == [("Shell",)] * 3


@pytest.mark.parametrize(
    ("edits", "links", "words"),
    [
        ([(4, 3, "2SS;77FS")], [("1", "2", "FS"), ("2", "3", "SS")], '"77FS" in row 7'),
        (
            [(4, 4, "FS1")],
            [("1", "2", "FS"), ("2", "3", "SS")],
            'cycle were left out: "Paint" → "Base"',
        ),
        ([(4, 3, "2FF")], [("1", "2", "FS"), ("2", "3", "FF")], "Predecessors was followed"),
        ([(4, 0, 1), (3, 4, "SS1")], [("1", "2", "FS"), ("2", "1 (row 7)", "SS")], "repeat an ID"),
        ([(4, 7, "soon")], [("1", "2", "FS"), ("2", "3", "SS")], 'became milestones: "Paint"'),
        ([(4, 5, "later")], [("1", "2", "FS"), ("2", "3", "SS")], '"later" in row 7'),
        ([(4, 8, "Crew[9.00 #3]")], [("1", "2", "FS"), ("2", "3", "SS")], '"Paint" (9 of "Crew"'),
    ],
    ids=range(7),
)
def test_what_cannot_be_used_is_listed(edits, links, words):
    project, _, notes, _ = changed(*edits)
    assert pairs(project) == links and any(words in note for note in notes)


def test_a_missing_duration_comes_from_the_dates():
    project = changed((4, 7, ""), (4, 6, "2027-03-10 11:00")).project
    assert project.tasks[-1].modes[0].duration * project.unit == 7 * 60


@needs_data
def test_real_workbooks_get_a_schedule_with_no_question():
    paths = sorted((DATA / "plans" / "dslib").glob("*.xlsx"))
    assert len(paths) == 18
    for path in paths:
        assert spanwise.solve(opened(path.read_bytes()).project, "greedy").feasible
