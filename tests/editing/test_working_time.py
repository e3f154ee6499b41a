from datetime import date

import pytest

from spanwise.editing.working_time import add_special_days, remove_special_days
from tests.editing.plans import HUT, applied, spans, typed


@pytest.mark.parametrize(
    ("days", "dig"),
    [
        ({"first": "2 Mar"}, "1 Mar to 4 Mar"),
        ({"first": "2 Mar", "last": "2027-03-04"}, "1 Mar to 8 Mar"),
        ({"first": "2-3 Mar"}, "1 Mar to 5 Mar"),
        ({"first": "2 Mar", "hours": "8-12"}, "1 Mar to 4 Mar 12:00"),
        ({"first": "2 Mar 2020", "repeat": "every year"}, "1 Mar to 4 Mar"),
    ],
)
def test_leave_pauses_a_persons_task(days, dig):
    project = applied(HUT, add_special_days, "resources", 0, name="Skiing", **days).project
    assert spans(project)["A"] == dig
    [leave] = project.resources[0].calendar.exceptions
    key = str(leave.first), leave.last and str(leave.last), "Skiing"
    assert applied(project, remove_special_days, "resources", 0, *key).project == HUT


def test_a_persons_week_differs_from_the_projects_until_it_is_put_back():
    project = typed(HUT, (0, "tuesday", ""), (0, "wednesday", "8-12"))
    assert spans(project)["A"] == "1 Mar to 5 Mar 12:00"
    assert typed(project, (0, "week", "")) == HUT


def test_a_holiday_keeps_a_deadlines_date():
    due = typed(HUT, ("A", "deadline", "12 Mar"))
    project = applied(due, add_special_days, "project", "", "2 Mar").project
    assert (project.calendar.holidays, project.tasks[0].deadline) == ((date(2027, 3, 2),), 9)


def test_a_task_can_have_a_week_of_its_own():
    project = typed(
        HUT, ("B", "saturday", "8-12, 13-17"), ("B", "ignores_resource_calendars", "yes")
    )
    assert spans(project)["B"] == "4 Mar to 8 Mar"
