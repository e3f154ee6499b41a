"""Worked examples. test_working_time.py compares random calendars with dateutil's."""

from datetime import date

import pytest

from spanwise import Calendar, Recurrence, SpecialDays, WorkingTime
from spanwise.model import STANDARD_DAY
from tests.model.march import march

MORNING = ((480, 720),)


@pytest.mark.parametrize(
    ("first", "repeat", "days"),
    [
        ("2027-03-03", Recurrence("day", 3), "27-03-03 27-03-06 27-03-09"),
        ("2027-03-03", Recurrence("week"), "27-03-03 27-03-10 27-03-17"),
        ("2027-03-03", Recurrence("week", 3, [1, 7]), "27-03-07 27-03-22 27-03-28"),
        ("2027-10-31", Recurrence("month", 2), "27-10-31 27-12-31 28-02-29"),
        ("2027-11-09", Recurrence("month", day=1), "27-12-01 28-01-01 28-02-01"),
        ("2027-03-03", Recurrence("month", 5, nth=2), "27-03-10 27-08-11 28-01-12"),
        ("2027-03-01", Recurrence("month", nth=5), "27-03-29 27-05-31 27-08-30"),
        ("2027-03-03", Recurrence("year", 3), "27-03-03 30-03-03 33-03-03"),
        (
            "2027-03-03",
            Recurrence("year", month=5, weekdays=[1], nth=-1),
            "27-05-31 28-05-29 29-05-28",
        ),
    ],
)
def test_days_recur(first, repeat, days):
    special = SpecialDays(date.fromisoformat(first), repeat=repeat)
    found = special.days(range(march(1).toordinal(), date(2034, 1, 1).toordinal()))
    assert " ".join(f"{date.fromordinal(day):%y-%m-%d}" for day, _ in found[:3]) == days


@pytest.mark.parametrize(
    ("own", "hours"),
    [
        (WorkingTime(), [0, 8, 8, 8, 4, 0, 8]),
        (WorkingTime(project_holidays=False), [8, 8, 8, 8, 0, 0, 8]),
        (WorkingTime((MORNING,) * 6 + ((),)), [0, 4, 4, 4, 4, 0, 4]),
        (
            WorkingTime(
                exceptions=[SpecialDays(march(4)), SpecialDays(march(1), march(5), hours=MORNING)]
            ),
            [4, 4, 0, 4, 4, 0, 8],
        ),
        (
            WorkingTime(
                exceptions=[
                    SpecialDays(
                        march(1), march(7), week=[(), None, (), None, None, (), STANDARD_DAY]
                    )
                ]
            ),
            [0, 0, 8, 8, 0, 8, 8],
        ),
    ],
)
def test_the_first_entry_that_covers_a_day_decides_it_and_the_projects_come_last(own, hours):
    """From Tuesday 2 March, a holiday, past a Saturday morning that the project works."""
    project = Calendar(
        march(1), holidays=[march(2)], exceptions=[SpecialDays(march(6), hours=MORNING)]
    )
    week = own.over(project.working_time).hours(range(march(2).toordinal(), march(9).toordinal()))
    assert [sum(end - start for start, end in shifts) / 60 for shifts in week] == hours


def test_days_recur_until_the_last_month_that_has_dates():
    end = date.max.toordinal()
    monthly = SpecialDays(march(31), repeat=Recurrence("month"))
    assert monthly.days(range(end - 5, end + 5)) == [(end, ())]
