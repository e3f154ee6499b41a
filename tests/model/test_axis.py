from datetime import date

from spanwise import Calendar, SpecialDays
from spanwise.model import stamp
from tests.model.march import CALENDAR, at, dated, march

AXIS = dated([], unit=240).axis


def test_one_time_is_both_the_evening_and_the_next_working_morning():
    assert [(AXIS.finish_of(time), AXIS.start_of(time)) for time in (0, 1, 2, 10)] == [
        (at(1, 8), at(1, 8)),
        (at(1, 12), at(1, 13)),
        (at(1, 17), at(2, 8)),
        (at(5, 17), at(8, 8)),
    ]


def test_a_stamp_is_rounded_down_to_its_unit():
    stamps = [at(1), at(1, 11, 59), at(1, 12, 30), at(6, 9), at(8, 13, 1)]
    assert list(map(AXIS.time_at, stamps)) == [0, 0, 1, 10, 11]


def test_times_before_the_start_count_back_across_a_long_shutdown():
    shutdown = SpecialDays(date(2026, 12, 1), march(7))
    calendar = Calendar(march(9), exceptions=[shutdown])
    last_day = stamp(date(2026, 11, 30))
    assert [calendar.stamp_after(minutes) for minutes in (-1, -480, -481)] == [
        at(8, 16, 59),
        at(8, 8),
        last_day + 16 * 60 + 59,
    ]
    assert calendar.minutes_between(last_day, at(9, 9)) == 2 * 480 + 60


def test_work_ends_in_the_evening_and_starts_in_the_morning():
    assert [CALENDAR.stamp_after(minutes, end=True) for minutes in (0, 480)] == [
        at(1, 8),
        at(1, 17),
    ]
    assert CALENDAR.stamp_after(480) == at(2, 8)


def test_a_span_runs_from_its_first_day_to_its_last_and_a_milestone_ends_a_day():
    spans = [CALENDAR.span(*times) for times in ((0, 0), (4, 6), (5, 6), (5, 5))]
    assert [(first.day, last.day) for first, last in spans] == [(1, 1), (5, 8), (8, 8), (5, 5)]
    assert [CALENDAR.time_before(march(5)), CALENDAR.time_after(march(5))] == [4, 5]
