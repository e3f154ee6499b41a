import pytest

from spanwise import Link, Placement, Project, Resource, WorkingTime
from spanwise.model import STANDARD_DAY, words
from spanwise.model.time_off import time_off_within
from tests.model.march import HOUR, at, dated, leave, planned
from tests.support.projects import task

HOURS = dated([task("a", 1)], unit=HOUR)


@pytest.mark.parametrize(
    ("minutes", "elapsed", "text"),
    [
        (0, False, "0 days"),
        (1, False, "1 minute"),
        (-541, False, "-1 day 1 hour 1 minute"),
        (1199, False, "2 days 3 hours 59 minutes"),
        (3000, True, "2 elapsed days 2 hours"),
    ],
)
def test_lengths(minutes, elapsed, text):
    assert words.minutes_text(minutes, 480, elapsed) == text


def test_a_time_of_day_is_shown_unless_the_work_of_the_day_starts_or_ends_then():
    assert [words.time_text(HOURS, 8, finish) for finish in (False, True)] == [
        "2 Mar 2027",
        "1 Mar 2027",
    ]
    assert words.time_texts(HOURS, [8, 13]) == ["2 Mar 2027 08:00", "2 Mar 2027 14:00"]
    assert words.time_text(HOURS, 4, True) == "1 Mar 2027 12:00"
    all_hours = dated([task("a", 1, elapsed=True)], unit=30)
    assert words.time_texts(all_hours, [0, 3, 48], True) == [
        "1 Mar 2027 00:00",
        "1 Mar 2027 01:30",
        "1 Mar 2027 24:00",
    ]
    assert words.moment_text(Project([]), 4) == "time 4"


def test_a_span_with_no_working_time_is_elapsed():
    project = dated([task("a", 1, elapsed=True)], unit=HOUR)
    assert [words.span_text(project, *span) for span in ((7, 10), (17, 20), (20, 17), (5, 5))] == [
        "2 hours",
        "3 elapsed hours",
        "-3 elapsed hours",
        "0 days",
    ]


def test_lateness_counts_from_the_date_that_is_missed():
    project, row = Project([task("a", 3, start_by=4, deadline=6)]), Placement("a", 1, 7, 10)
    assert [words.late_span(project, row, amount) for amount in (3, 4)] == [(4, 7), (6, 10)]


@pytest.mark.parametrize(
    ("field", "stamp", "text"),
    [
        ("release", at(6), "may not start before 6 Mar 2027"),
        ("start_on", at(2, 9), "must start on 2 Mar 2027 09:00"),
        ("start_by", at(2, 12, 30), "must start by 2 Mar 2027 12:30"),
        ("finish_by", at(2, 24), "must finish by 2 Mar 2027"),
        ("deadline", at(7, 24), "has its deadline on 7 Mar 2027"),
    ],
)
def test_a_rule_names_its_date_as_it_was_given(field, stamp, text):
    project = planned(HOUR, **{field: stamp})
    assert words.rule_text(project, project.tasks[0], field) == text


def test_lags_units_and_lists():
    links = [Link("a", "b", "SS", 1), Link("a", "b", lag=-8, percent=50, max_lag=0)]
    assert [words.lag_text(HOURS, each) for each in links] == [
        "SS+1 hour",
        "FS+50%-1 day max 0 days",
    ]
    assert [words.steps_text(dated([], unit=unit)) for unit in (480, 60, 30)] == [
        "whole days",
        "whole hours",
        "steps of 30 minutes",
    ]
    assert [words.listing("ABCDE"[:count]) for count in (1, 2, 3, 5)] == [
        "A",
        "A and B",
        "A, B and C",
        "A, B and 3 more",
    ]


@pytest.mark.parametrize(
    ("start", "end", "found"),
    [
        (at(1), at(2, 8), []),
        (at(1), at(2, 8, 1), ["Ann's leave (Skiing)"]),
        (at(2, 16, 59), at(3, 24), ["Ann's leave (Skiing)"]),
        (at(2, 17), at(3, 24), []),
        (at(4), at(7), ["the time off in its own calendar", "Bob's time off"]),
    ],
)
def test_the_time_off_between_two_moments_is_named(start, end, found):
    four_days = WorkingTime((STANDARD_DAY,) * 4 + ((),) * 3)
    people = [
        Resource("Ann", 1, calendar=leave(2, name="Skiing")),
        Resource("Bob", 1, calendar=four_days),
    ]
    project = dated([only := task("a", 1, 1, 1, calendar=leave(4))], people)
    assert time_off_within(project, only, only.modes[0], start, end) == found
