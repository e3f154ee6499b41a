import pytest

from spanwise import InputError, Project
from spanwise.model.ranges import Range, with_range_moved, with_range_scaled
from tests.support.projects import task


@pytest.mark.parametrize(
    ("duration", "ends", "blamed"),
    [
        (2, Range(120, 120, 120), None),
        (2, Range(0, 500, 900), None),
        (2, Range(optimistic=121), "optimistic"),
        (2, Range(pessimistic=119), "pessimistic"),
        (2, Range(60, 60, 59), "pessimistic"),
        (2, Range(optimistic=-1), "optimistic"),
        (0, Range(0, 0, 0), None),
        (0, Range(0, 1), "likely"),
    ],
)
def test_a_range_is_in_order_and_a_milestone_has_none(duration, ends, blamed):
    try:
        Project([ends.put_on(task("a", duration))], unit=60)
    except InputError as error:
        assert error.field == blamed
    else:
        assert blamed is None


@pytest.mark.parametrize(
    ("duration", "moved"),
    [(60, Range(20, None, 90)), (70, Range(30, None, 100)), (10, Range(0, None, 40)), (0, Range())],
)
def test_a_range_moves_with_its_duration(duration, moved):
    old, new = (Range(20, None, 90).put_on(task("a", each)) for each in (60, duration))
    assert Range.of(with_range_moved(old, new)) == moved


def test_a_range_is_scaled_to_whole_minutes():
    scaled = with_range_scaled(Range(0, None, 91).put_on(task("a", 60)), 1.25)
    assert Range.of(scaled) == (0, None, 114)
