import pytest

from spanwise import Recurrence, SpecialDays, WorkingTime
from spanwise.model import STANDARD_DAY
from spanwise.model.combination import all_of, any_of, grain, within
from tests.model.march import CALENDAR, leave, march

USUAL = CALENDAR.working_time
MONDAY = range(march(1).toordinal(), march(2).toordinal())


def daily(*shifts, exceptions=()):
    return WorkingTime((shifts,) * 7, exceptions)


def test_hours_are_joined_or_shared():
    calendars = [daily((60, 180), (240, 300)), daily((120, 240))]
    assert any_of(calendars).hours(MONDAY) == [((60, 300),)]
    assert all_of(calendars).hours(MONDAY) == [((120, 180),)]


def test_calendars_that_only_touch_or_are_always_off_do_not_keep_working():
    assert all_of([daily((0, 61)), daily((60, 120))]).keeps_working()
    assert not all_of([daily((0, 60)), daily((60, 120))]).keeps_working()
    for last, works in ((None, False), (march(31), True)):
        off = SpecialDays(march(1), last, repeat=Recurrence("day"))
        assert all_of([daily((0, 60), exceptions=[off])]).keeps_working() == works


@pytest.mark.parametrize(
    ("calendars", "minutes"),
    [
        ([USUAL], 480),
        ([USUAL, daily((480, 720))], 240),
        ([USUAL, daily((480, 1020))], 60),
        ([daily(*STANDARD_DAY, exceptions=[SpecialDays(march(1), hours=((480, 570),))])], 30),
    ],
)
def test_the_grain_is_the_longest_unit_that_no_change_of_shift_cuts(calendars, minutes):
    assert grain(calendars) == minutes


def test_leave_and_a_shorter_week_lie_within_a_calendar_but_other_hours_do_not():
    closed = leave(3).over(USUAL)
    saturday = WorkingTime(exceptions=[SpecialDays(march(6), hours=STANDARD_DAY)]).over(USUAL)
    assert within(closed, USUAL) and within(leave(4).over(closed), closed)
    assert within(USUAL, daily((0, 1440))) and not within(daily((0, 1440)), USUAL)
    assert not within(USUAL, closed) and not within(leave(4).over(USUAL), closed)
    assert not within(saturday, USUAL)
