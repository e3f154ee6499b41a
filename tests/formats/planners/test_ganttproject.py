import re
from fractions import Fraction

import pytest

from spanwise import InputError
from tests.formats.planners.files import GANTTPROJECT, drawn, spans
from tests.formats.samples import opened
from tests.support.shared_data import DATA, needs_data


def test_the_dates_are_ganttprojects_own():
    project, schedule, notes, format = opened(GANTTPROJECT, unlevelled=True)
    assert (
        spans(project)
        == spans(project, schedule)
        == {
            "1": "03-01 08 to 03-05 17",
            "2": "03-06 08 to 03-09 17",
            "3": "03-09 17 to 03-09 17",
            "4": "03-15 08 to 03-16 17",
        }
    )
    assert (project.name, notes, format) == ("Shed", (), "gan")
    base, walls, _, paint = project.tasks
    assert (base.percent_complete, base.group) == (50, ("Shell",))
    assert (walls.release, paint.modes[0].demands) == (0, (Fraction(1, 2),))


def test_levelling_respects_days_off():
    assert drawn(GANTTPROJECT)["4"] == "03-15 08 to 03-18 17"
    assert ["days off" in note for note in opened(GANTTPROJECT).notes] == [True]


@pytest.mark.parametrize(
    ("old", "new", "walls"),
    [
        ('type="1" difference="4"', 'type="2" difference="-1"', "03-05 08 to 03-08 17"),
        ('type="1" difference="4"', 'type="3" difference="0"', "03-02 08 to 03-05 17"),
        ('type="1" difference="4"', 'type="4" difference="5"', "03-04 08 to 03-06 17"),
        ('weekends value="false"', 'weekends value="true"', "03-06 08 to 03-08 17"),
        (
            '"Walls"',
            '"Walls" thirdDate="2027-03-22" thirdDate-constraint="1"',
            "03-22 08 to 03-24 17",
        ),
        (
            '"Walls"',
            '"Walls" thirdDate="2027-03-22" thirdDate-constraint="0"',
            "03-06 08 to 03-09 17",
        ),
    ],
)
def test_link_kinds_weekends_and_earliest_begin(old, new, walls):
    assert drawn(GANTTPROJECT.replace(old, new))["2"] == walls


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ('duration="3"', 'duration="x"', 15, 'duration.*"x"'),
        ('start="2027-03-15"', 'start=""', 17, "start.*date"),
        ('resource-id="7"', 'resource-id="8"', 20, "no resource"),
        ('month="3" date="6"', 'month="2" date="30"', 7, "no day 30"),
    ],
)
def test_bad_input_gets_its_line_and_cause(old, new, line, words):
    with pytest.raises(InputError, match=words) as caught:
        opened(GANTTPROJECT.replace(old, new))
    assert caught.value.line == line


@needs_data
@pytest.mark.parametrize("number", range(1, 5))
def test_real_files_keep_their_dates(number):
    text = (DATA / "plans" / "ganttproject" / f"plan{number}.gan").read_text("utf-8")
    project, _, notes, _ = opened(text)
    stored = dict(re.findall(r'<task id="(\d+)"[^>]* start="\d+-([\d-]+)"', text))
    found = spans(project)
    assert all(found[t.id].startswith(stored[t.id]) for t in project.tasks if not t.is_milestone)
    assert not any("other dates" in note for note in notes)


def test_its_five_priorities_keep_their_order():
    tasks = (f'<task id="{n}" start="2027-03-01" duration="1" priority="{n}"/>' for n in "30124")
    project = opened(f"<project><tasks>{''.join(tasks)}</tasks></project>").project
    assert [task.priority for task in project.tasks] == [100, 300, 500, 700, 900]
