"""Each operation against a list of working days. test_working_time.py has odd hours."""

from datetime import timedelta
from itertools import accumulate, groupby

import pytest

from spanwise import Recurrence, SpecialDays, WorkingTime
from spanwise.model import ALL_DAY, Clock
from spanwise.model.clock import after, before, next_working, span, worked
from spanwise.model.combination import ALWAYS, all_of
from spanwise.model.stamps import DAY
from tests.model.march import march

WEEK = (ALL_DAY, ALL_DAY, (), ALL_DAY, ALL_DAY, (), ())
# Around the ends of the blocks of 364 days in which a clock lists its weeks, and far beyond.
TIMES = [time for edge in (8, 364, 728, 1092, 1500) for time in range(edge - 8, edge + 9)]


def clock_and_working_days(week, days_off):
    off = [SpecialDays(march(1) + timedelta(day)) for day in days_off]
    clock = Clock(march(1).toordinal(), DAY, ALWAYS, all_of([WorkingTime(week, off)]))
    return clock, [bool(week[day % 7]) and day not in days_off for day in range(1600)]


@pytest.mark.parametrize("days_off", [(), (0, 7, 8), (363, 364), (3, 728)], ids=str)
@pytest.mark.parametrize("week", [WEEK, (ALL_DAY,) * 7], ids=["with weekends", "without"])
def test_each_operation_agrees_with_counting_days(week, days_off):
    clock, works = clock_and_working_days(week, days_off)
    done = list(accumulate(works, initial=0))
    for time in TIMES:
        assert worked(clock, 2, time) == done[time] - done[2]
        assert next_working(clock, time) == works.index(True, time)
        for amount in (-3, 0, 1, 4):
            assert after(clock, time, amount) == done.index(max(done[time] + amount, 0))
            if (left := done[time] - amount) >= 0:
                assert before(clock, time, amount) == done.index(left + 1) - 1
            else:
                assert before(clock, time, amount) < 0
        assert span(clock, time, 4) == (works.index(True, time), done.index(done[time] + 4))


@pytest.mark.parametrize("days_off", [(), (0, 7, 8), (363, 364), (3, 728)], ids=str)
@pytest.mark.parametrize("since", [0, 2, 6, 360, 364, 725, 1400])
def test_pauses_are_the_runs_of_days_off_that_begin_before_the_end(since, days_off):
    clock, works = clock_and_working_days(WEEK, days_off)
    runs = [list(days) for on, days in groupby(range(since, 1600), works.__getitem__) if not on]
    for until in range(since, since + 16):
        expected = [(run[0], run[-1] + 1) for run in runs if run[0] < until]
        assert clock.pauses(until, since) == expected


def test_a_clock_that_always_works_after_its_leave_has_no_more_pauses():
    assert clock_and_working_days((ALL_DAY,) * 7, [4, 5])[0].pauses(10**6) == [(4, 6)]


@pytest.mark.parametrize(
    ("days_off", "time"), [((), 0), ((-9,), 0), ((0,), 7), ((6,), 7), ((7,), 14), ((400,), 406)]
)
def test_a_clock_repeats_from_the_week_after_its_last_special_day(days_off, time):
    clock, _ = clock_and_working_days(WEEK, days_off)
    assert (clock.regular_from, clock.period, clock.work_in_a_period) == (time, 7, 4)


def test_a_clock_with_a_yearly_holiday_never_repeats():
    yearly = WorkingTime(WEEK, [SpecialDays(march(2), repeat=Recurrence("year"))])
    assert Clock(march(1).toordinal(), DAY, ALWAYS, all_of([yearly])).regular_from is None


def test_with_no_clock_all_time_is_worked():
    assert [worked(None, 3, 10), after(None, 3, 10), before(None, 3, 10)] == [7, 13, -7]
    assert next_working(None, 3) == 3


def test_pauses_are_listed_across_many_years():
    clock, _ = clock_and_working_days((ALL_DAY,) * 7, [4, 4000])
    assert clock.pauses(5000) == [(4, 5), (4000, 4001)]
