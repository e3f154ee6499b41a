"""Verdicts on plans with dates, in the user's words. All start on Monday 1 March 2027."""

import json
from dataclasses import replace
from datetime import date, datetime

import pytest

import spanwise
from spanwise.editing import working_time
from spanwise.editing.draft import Draft
from spanwise.formats import load_one
from spanwise.service import solving
from spanwise.service.values import from_project

START = "project start,2027-03-01\n"
ONE_DAY = """id,duration,assigned to,must start on,Ann,Bob
capacity,,,,1,1
working days,,,,Mon-Fri 8-12,Mon-Fri 13-17
A,4h,Ann or Bob,2027-03-03,,
B,4h,Bob or Ann,2027-03-03,,
"""
ONLY_AT_NOON = """id,duration,predecessors,assigned to,deadline,Ann
capacity,,,,,1
working days,,,,,"Mon, Wed, Fri"
A,1,,Ann,,
B,1,A FS+0 max 0,Ann,{due},
"""
PAST_THE_LEAVE = """id,duration,predecessors,assigned to,Bob
capacity,,,,1
leave,,,,2-5 Mar
A,3,,,
B,2,A {kind},Bob,
"""


def project(text):
    return load_one((text + START).encode(), "plan.csv").project


def solved(text, **options):
    return spanwise.solve(project(text), schedules=200, **options)


def test_a_day_is_a_window_for_whoever_is_picked():
    result = solved(ONE_DAY)
    assert result.status == "optimal"
    starts = sorted(start for start, _ in result.dates().values())
    assert starts == [datetime(2027, 3, 3, 8), datetime(2027, 3, 3, 13)]


def test_a_time_of_day_is_exact():
    assert solved(ONE_DAY.replace("2027-03-03", "2027-03-03 08:00")).status == "infeasible"


@pytest.mark.parametrize(
    ("column", "day", "finish"),
    [
        ("must start on", "09", None),
        ("must finish on", "09", None),
        ("must start on", "06", None),
        ("must finish on", "07", None),
        ("must start by", "09", 1),
        ("finish no earlier than", "12", 15),
        ("finish no earlier than", "05", 5),
        ("finish no earlier than", "06", 15),
    ],
)
def test_a_date_never_slips_past_leave_or_a_weekend(column, day, finish):
    result = solved(f"id,duration,calendar,{column}\nA,1,8-12 Mar (Away),2027-03-{day}\nB,30,,\n")
    if finish is None:
        assert result.status == "infeasible"
        assert f"{int(day)} Mar 2027" in result.bound_reason
    else:
        assert result.dates()["A"][1] == datetime(2027, 3, finish, 17)


@pytest.mark.parametrize("workers", [1, 2])
def test_a_plan_that_fits_only_between_whole_days_is_solved_there(workers):
    result = solved(ONLY_AT_NOON.format(due="2027-03-05"), workers=workers)
    assert (result.status, result.project.unit) == ("optimal", 240)
    assert result.dates()["A"] == (datetime(2027, 3, 1, 13), datetime(2027, 3, 3, 12))
    assert spanwise.check(result.project, result.schedule) == []


def test_infeasible_is_said_after_trying_finer_starts_and_stays_in_whole_days():
    result = solved(ONLY_AT_NOON.format(due="2027-03-04"))
    assert (result.status, result.proved_in, result.project.unit) == ("infeasible", None, 480)


def test_a_rule_that_does_not_search_claims_nothing_that_it_has_not_tried():
    assert solved(ONLY_AT_NOON.format(due="2027-03-05"), method="greedy").status == "unknown"


def test_the_page_is_handed_the_finer_project():
    given = from_project(project(ONLY_AT_NOON.format(due="2027-03-05")))
    solving.begin(1, given, "auto", 0, True)
    with pytest.raises(StopIteration) as end:
        steps = solving.advance(1, None, 200)
        while True:
            next(steps)
    result = end.value.value["result"]
    assert (result["status"], result["project"]["unit"]) == ("optimal", 240)


@pytest.mark.parametrize(("kind", "unit"), [("FF", "whole days"), ("FS", None), ("SS", None)])
def test_optimal_names_its_unit_only_where_a_finer_start_could_do_better(kind, unit):
    result = solved(PAST_THE_LEAVE.format(kind=kind))
    assert (result.status, result.proved_in) == ("optimal", unit)
    assert result.to_dict().get("proved_in") == unit


def test_a_deadline_on_a_day_off_keeps_its_day_when_someone_comes_to_work_then():
    draft = Draft(project("id,duration,deadline,Ann\ncapacity,,,1\nA,6,2027-03-06,1\n"))
    assert spanwise.solve(draft.original, schedules=9).status == "infeasible"
    working_time.enter(draft, working_time.Owner("resources", 0), "saturday", "8-12 13-17")
    assert spanwise.solve(draft.finish().project, schedules=9).status == "optimal"


def test_a_deadline_covers_an_evening_shift_that_is_added_later():
    draft = Draft(project("id,duration,deadline,Ann\ncapacity,,,1\nA,2,2027-03-01,1\n"))
    working_time.enter(draft, working_time.Owner("resources", 0), "monday", "6-22")
    edited = draft.finish().project
    assert spanwise.Plan.of(edited).tasks[0].deadline == spanwise.stamp(datetime(2027, 3, 1, 22))


def test_a_day_stays_a_window_when_the_whole_project_is_moved():
    before = project(ONE_DAY)
    moved = replace(before, calendar=replace(before.calendar, start=date(2027, 4, 5)))
    assert spanwise.solve(moved, schedules=50).finish_at == datetime(2027, 4, 7, 17)


def test_a_calendar_without_the_projects_holidays_works_on_them():
    result = solved("id,duration,calendar\nA,2,no project holidays\nholidays,2027-03-02\n")
    assert result.finish_at == datetime(2027, 3, 2, 17)


@pytest.mark.parametrize(
    ("table", "line"),
    [
        ("id,duration,release\nA,5,2027-03-03\n", "7 days (2027-03-01 to 2027-03-09)"),
        (
            "id,duration,calendar\nA,6,Mon-Sat\n",
            "5 days of the project's calendar (2027-03-01 to 2027-03-06)",
        ),
        (PAST_THE_LEAVE.format(kind="FF"), "optimal in whole days"),
    ],
)
def test_the_headline_says_what_its_figures_count(table, line, spanwise_command, tmp_path):
    (tmp_path / "dated.csv").write_text(table + START)
    assert line in spanwise_command("solve", "dated.csv").out
    assert json.loads(spanwise_command("solve", "dated.csv", "--json").out)["status"] == "optimal"
