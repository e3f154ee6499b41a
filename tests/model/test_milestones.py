import pytest

from spanwise import Link, Placement, Progress, Schedule
from spanwise.model import to_stamps
from spanwise.model.milestones import keeps_its_day
from spanwise.scheduling.drawn import as_drawn
from tests.model.march import at, dated, planned
from tests.support.projects import task

FRIDAY_EVENING, MONDAY_MORNING = at(5, 17), at(8, 8)


def shown(gate_fields, links=(), **project_fields):
    """A milestone at the first weekend, with a task that ends and two things that start there."""
    tasks = [task("gate", 0, **gate_fields), task("ends", 5), task("starts", 1)]
    project = dated([*tasks, task("kick-off", 0, release=5)], [], links, **project_fields)
    spans = [(5, 5), (0, 5), (5, 6), (5, 5)]
    rows = [Placement(each.id, 1, *span) for each, span in zip(project.tasks, spans, strict=True)]
    _, _, start, finish = to_stamps(project, Schedule(rows)).tasks[0]
    assert start == finish
    return start


@pytest.mark.parametrize(
    ("fields", "stamp"),
    [
        ({}, FRIDAY_EVENING),
        ({"release": 2}, FRIDAY_EVENING),
        ({"release": 5}, MONDAY_MORNING),
        ({"start_on": 5}, MONDAY_MORNING),
        ({"finish_on": 5}, FRIDAY_EVENING),
        ({"finish_from": 5}, FRIDAY_EVENING),
        ({"shown_at": "start"}, MONDAY_MORNING),
        ({"progress": Progress(5, 5)}, FRIDAY_EVENING),
        ({"progress": Progress(5, 5), "shown_at": "start"}, MONDAY_MORNING),
    ],
)
def test_a_milestone_shows_on_the_side_of_the_date_that_holds_it(fields, stamp):
    assert shown(fields) == stamp


@pytest.mark.parametrize(
    ("link", "stamp"),
    [
        (Link("ends", "gate"), FRIDAY_EVENING),
        (Link("ends", "gate", "SS"), FRIDAY_EVENING),
        (Link("starts", "gate", "SS"), MONDAY_MORNING),
        (Link("starts", "gate", "SF"), MONDAY_MORNING),
        (Link("starts", "gate", "FS", -1), FRIDAY_EVENING),
        (Link("kick-off", "gate"), MONDAY_MORNING),
        (Link("gate", "kick-off"), FRIDAY_EVENING),
    ],
)
def test_a_milestone_shows_on_the_side_of_the_link_that_holds_it(link, stamp):
    assert shown({}, [Link("ends", "starts"), Link("ends", "gate", "SS", 1), link]) == stamp


def test_the_status_date_holds_a_milestone_in_the_morning():
    assert shown({}, status_date=5) == MONDAY_MORNING


@pytest.mark.parametrize(
    ("fields", "stamp", "needs_all_time"),
    [
        ({"release": at(6)}, MONDAY_MORNING, False),
        ({"release": at(6), "start_by": MONDAY_MORNING}, MONDAY_MORNING, False),
        ({"release": at(6), "start_by": at(8, 7, 59)}, at(6), True),
        ({"finish_on": FRIDAY_EVENING}, FRIDAY_EVENING, False),
        ({"finish_on": at(5, 17, 1)}, at(5, 17, 1), True),
        ({"finish_from": at(6, 8)}, MONDAY_MORNING, False),
        ({"finish_on": at(5, 24)}, FRIDAY_EVENING, False),
        ({"start_on": at(8)}, MONDAY_MORNING, False),
        ({"start_on": at(6)}, at(6), True),
        ({"start_on": at(3, 12, 30)}, at(3, 12, 30), True),
        ({"progress": Progress(at(5, 9), at(5, 9))}, at(5, 9), False),
        ({"progress": Progress(at(6, 9), at(6, 9))}, at(6, 9), True),
    ],
)
def test_the_axis_keeps_all_time_only_if_neither_side_suits_a_milestone(
    fields, stamp, needs_all_time
):
    project = planned(0, **fields)
    assert project.wall_clock == needs_all_time
    assert to_stamps(project, as_drawn(project)).tasks[0].start == stamp


@pytest.mark.parametrize(
    ("stamp", "sides"),
    [
        (at(5, 9), ["start", "finish"]),
        (FRIDAY_EVENING, ["start", "finish"]),
        (at(5, 18), ["finish"]),
        (at(5, 24), ["start", "finish"]),
        (at(6, 9), []),
        (at(7), []),
        (at(8, 7), ["start"]),
    ],
)
def test_a_time_that_the_axis_skips_keeps_its_day_only_from_the_side_that_is_on_it(stamp, sides):
    axis = dated([]).axis
    assert [side for side in ("start", "finish") if keeps_its_day(axis, stamp, side)] == sides


def test_a_date_before_the_project_gives_a_milestone_no_side():
    assert planned(0, finish_from=MONDAY_MORNING).tasks[0].shown_at == "start"
    assert planned(0, finish_from=MONDAY_MORNING - 14 * 1440).tasks[0].shown_at is None
