from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spanwise import Calendar, InputError

DAYS = st.dates(date(2026, 1, 1), date(2026, 4, 30))


@given(DAYS, st.sets(st.integers(1, 7), min_size=1), st.sets(DAYS))
def test_days_agree_with_counting_one_by_one(start, weekdays, holidays):
    calendar = Calendar(start, weekdays, holidays)
    everyday = (start + timedelta(days) for days in range(400))
    working = [day for day in everyday if day.isoweekday() in weekdays and day not in holidays]
    for time, day in enumerate(working[:30]):
        assert calendar.day(time) == day
        assert (calendar.time_before(day), calendar.time_after(day)) == (time, time + 1)


def test_a_task_ends_on_its_last_working_day_and_a_milestone_with_it():
    calendar = Calendar(date(2027, 3, 1))
    assert calendar.span(3, 5) == (date(2027, 3, 4), date(2027, 3, 5))
    assert calendar.span(5, 5) == (date(2027, 3, 5), date(2027, 3, 5))


def test_a_day_past_all_dates_is_an_input_error():
    with pytest.raises(InputError, match="9999"):
        Calendar(date(2027, 3, 1)).day(10**9)
