import pytest

from spanwise import InputError, Project, Resource
from spanwise.formats.native.project_json import project_to_dict
from spanwise.service import comparing
from tests.support.projects import task

PROJECT = project_to_dict(
    Project([task("a", 2, 1), task("b", 3, 1, deadline=4)], [Resource("Crew", 1)])
)


def test_dates_as_drawn_overload_and_cannot_be_adopted():
    side = comparing.drawn(PROJECT, None)
    assert [row["start"] for row in side["tasks"]] == [0, 0]
    assert (side["overloaded"], side["valid"]) == (True, False)


def test_a_shared_schedule_is_checked():
    late = comparing.given(PROJECT, [0, 2], [1, 1])
    assert (late["valid"], late["late"], late["lateness"]) == (True, ["b"], 1)
    assert comparing.given(PROJECT, [0, 1], [1, 1])["broken"]


@pytest.mark.parametrize(("starts", "modes"), [([0], [1]), ([0, -1], [1, 1]), ([0, 2], [1, 0])])
def test_a_schedule_of_another_shape_is_refused(starts, modes):
    with pytest.raises(InputError, match="does not fit"):
        comparing.given(PROJECT, starts, modes)


def test_a_baseline_loses_the_tasks_that_are_gone():
    rows = [{"id": id_, "mode": 1, "start": 1, "finish": 3} for id_ in ("a", "gone")]
    assert comparing.baseline(PROJECT | {"version": 2, "baseline": rows})["tasks"] == rows[:1]
