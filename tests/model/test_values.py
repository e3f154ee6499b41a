"""Stamps, amounts and choices."""

from dataclasses import FrozenInstanceError, fields
from datetime import date, datetime
from fractions import Fraction

import pytest

from spanwise import (
    Link,
    Mode,
    Period,
    Placement,
    Progress,
    Project,
    Recurrence,
    Resource,
    Schedule,
    SpecialDays,
    Task,
    one_of,
    read,
    write,
)
from spanwise.model import assignment_groups, moment, picked, share, stamp
from spanwise.model.amounts import amount_texts
from spanwise.model.stamps import has_date
from tests.model.march import CALENDAR, leave, march


def test_a_stamp_is_to_the_nearest_minute_within_the_years_1_to_9999():
    assert [moment(stamp(datetime(2027, 3, 1, 9, 5, s))).minute for s in (29, 30)] == [5, 6]
    first, end = stamp(date.min), stamp(date.max, end=True)
    assert list(map(has_date, (first - 1, first, end - 1, end))) == [False, True, True, False]


def test_a_share_is_rounded_down_to_four_places():
    assert [share(value) for value in (0.3, 1 / 6, "2.0")] == [
        Fraction(3, 10),
        Fraction(1666, 10_000),
        2,
    ]
    assert amount_texts(Fraction(1, 8), 2) == ["12.5%", "200%"]


def test_one_of_adds_up_a_resource_that_is_chosen_twice():
    modes = one_of(5, [[(0, 1), (1, 2)], [(1, 3)]], 3)
    assert modes == [Mode(5, [1, 3, 0]), Mode(5, [0, 5, 0])]
    resources = [Resource(name, 9) for name in "ABC"]
    project = Project([Task("a", modes)], resources)
    assert [picked(project, Placement("a", mode, 0, 5)) for mode in (1, 2)] == [["A"], []]


@pytest.mark.parametrize(
    "other", [Mode(2, [0, 1]), Mode(1, [2, 0]), Mode(1, [1, 1]), Mode(1, [0, 0])]
)
def test_modes_that_differ_in_more_than_who_works_are_no_groups(other):
    assert assignment_groups(Task("a", [Mode(1, [1, 0]), other])) is None


@pytest.mark.parametrize(
    "part",
    [
        *(Mode(1), Progress(0), Task("a", []), Link("a", "b"), Period(0, 1, 1), Resource("R", 1)),
        *(Project([]), Schedule([]), CALENDAR, leave(1), SpecialDays(march(1)), Recurrence("day")),
    ],
    ids=lambda part: type(part).__name__,
)
def test_nothing_can_be_changed_once_it_is_validated(part):
    with pytest.raises(FrozenInstanceError):
        setattr(part, fields(part)[0].name, None)


@pytest.mark.parametrize(
    "groups",
    [
        [[(0, 2)], [(3, 1)]],
        [[(4, 1)], [(0, 1), (1, 2), (2, 1)], [(3, 2), (5, 1)]],
        [[(0, 1), (1, 1)], [(2, 1), (3, 1)], [(4, 1), (5, 1)]],
        [[(0, 2)], [(0, 1), (1, 1)]],
    ],
)
def test_groups_come_back_from_their_modes_unless_one_is_missing(groups):
    modes = one_of(3, groups, 6)
    assert assignment_groups(Task("a", modes)) == groups
    assert len(modes) < 4 or assignment_groups(Task("a", modes[:-1])) is None


@pytest.mark.filterwarnings("ignore")
def test_what_changes_no_schedule_keeps_no_format_from_being_written(tmp_path):
    only = Task("a", [Mode(1, [1])], "Dig", group=["Site"], priority=900, manual=True)
    project = Project([only], [Resource("Crew", 1)], minutes_per_day=420, unit=420)
    write(project, tmp_path / "plan.sm")
    assert Mode(1, [1]) in [each.modes[0] for each in read(tmp_path / "plan.sm").tasks]
