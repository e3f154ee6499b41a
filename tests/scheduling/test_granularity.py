import pytest

from spanwise import Link, Project
from spanwise.scheduling.granularity import claims_unit, parts_of_a_unit
from spanwise.scheduling.problem import Problem
from tests.model.march import WORKDAY, at, dated, leave, planned
from tests.support.projects import task

PAUSES = {"calendar": leave(3)}


@pytest.mark.parametrize(
    ("first", "second", "link", "could_help"),
    [
        ({}, PAUSES, Link("a", "b"), False),
        ({}, PAUSES, Link("a", "b", "SS", 1), False),
        ({}, PAUSES, Link("a", "b", "FF"), True),
        ({}, PAUSES, Link("a", "b", "SF"), True),
        (PAUSES, {}, Link("a", "b", "FF"), False),
        (PAUSES, PAUSES, Link("a", "b", "FF"), False),
        (PAUSES, PAUSES, Link("a", "b", "SF"), True),
        ({}, PAUSES, Link("a", "b", "FF", 1), False),
        (PAUSES, PAUSES, Link("a", "b", "FF", 1, lag_calendar="project"), True),
        (PAUSES, {}, Link("a", "b", max_lag=2), True),
        (PAUSES, {}, Link("a", "b", "SS", max_lag=2), False),
        ({}, {"finish_from": 4}, Link("a", "b"), False),
        ({}, {"finish_from": 4, **PAUSES}, Link("a", "b"), True),
    ],
)
def test_a_claim_names_its_unit_only_if_a_finish_that_can_pause_must_be_late(
    first, second, link, could_help
):
    problem = Problem(dated([task("a", 2, **first), task("b", 2, **second)], [], [link]))
    assert claims_unit(problem) == ("whole days" if could_help else None)


def test_a_finish_on_a_whole_day_could_come_in_its_first_minute():
    assert claims_unit(Problem(planned(WORKDAY, finish_on=at(3, 24)))) == "whole days"
    assert claims_unit(Problem(planned(2, finish_on=at(3, 24)))) == "steps of 2 minutes"
    assert claims_unit(Problem(planned(1, finish_on=at(3, 24)))) is None
    assert claims_unit(Problem(Project([task("a", 1, finish_on=3)]))) is None


def test_a_unit_is_cut_into_the_fewest_parts_of_whole_minutes():
    assert list(map(parts_of_a_unit, (480, 2, 15, 25, 7))) == [2, 2, 3, 5, 7]
