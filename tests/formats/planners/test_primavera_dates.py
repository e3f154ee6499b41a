"""P6's rules for dating activities."""

from datetime import datetime

import pytest

import spanwise
from spanwise.model import moment
from tests.formats.planners.files import drawn, spans
from tests.formats.planners.xer import (
    DAY,
    SEVEN_DAYS,
    activity,
    assigned,
    at,
    calendar,
    constrained,
    limit,
    link,
    options,
    project,
    resource,
    started,
    xer,
)
from tests.formats.samples import opened
from tests.support.shared_data import DATA, needs_data
from tools.benchmarks import real_plans

SECOND_WEEK = project(1, "Shed", data_date="03-08 08")


def test_work_begins_at_the_later_of_the_start_and_the_data_date():
    late_data_date, late_start = SECOND_WEEK, project(1, "Shed", "03-08 08", "03-01 08")
    for each in (late_data_date, late_start):
        assert drawn(xer(each, activity(1, 12))) == {"A1": "03-08 08 to 03-09 12"}


def test_not_even_a_mandatory_start_comes_before_the_data_date():
    rows = SECOND_WEEK, constrained(1, 8, "MANDSTART", "03-02 08")
    assert drawn(xer(*rows)) == {"A1": "03-08 08 to 03-08 16"}


def test_a_calendar_has_its_own_exceptions_over_those_of_its_base():
    base = calendar(2, exceptions={"03-02": [], "03-03": []})
    own = calendar(1, exceptions={"03-03": [("08:00", "12:00")], "03-06": DAY}, base_clndr_id=2)
    assert drawn(xer(base, own, activity(1, 36))) == {"A1": "03-01 08 to 03-06 16"}


@pytest.mark.parametrize(
    ("hours", "finish"),
    [
        ([("00:00", "00:00")], "03-02 08"),
        ([("8:00", "12:00"), ("13:00", "00:00")], "03-02 18"),
        ([("8:00 AM", "8:00 PM")], "03-02 20"),
        ([("20:00", "04:00")], "03-04 04"),
    ],
)
def test_hours_are_read_however_they_are_written(hours, finish):
    assert drawn(xer(calendar(1, hours=hours), activity(1, 24)))["A1"].endswith(finish)


def test_a_calendar_with_no_week_has_that_of_its_base_or_says_so():
    rows = calendar(2, "1234567"), activity(1, 56)
    assert drawn(xer(calendar(1, "", base_clndr_id=2), *rows)) == {"A1": "03-01 08 to 03-07 16"}
    assert "gives no working week" in opened(xer(calendar(1, ""), *rows)).notes[0]


@pytest.mark.parametrize(
    ("kind", "lag", "span"),
    [
        ("FS", -8, "03-05 08 to 03-05 16"),
        ("SS", 4, "03-01 12 to 03-02 12"),
        ("FF", 8, "03-08 08 to 03-08 16"),
        ("SF", 24, "03-03 08 to 03-03 16"),
    ],
)
def test_each_kind_of_relationship(kind, lag, span):
    assert drawn(xer(activity(1, 40), activity(2, 8), link(1, 2, kind, lag)))["A2"] == span


@pytest.mark.parametrize(
    ("kind", "when", "span", "due"),
    [
        ("MSOA", "03-10 00", "03-10 08 to 03-11 16", None),
        ("MEOA", "03-10 16", "03-09 08 to 03-10 16", None),
        ("MSO", "03-10 08", "03-10 08 to 03-11 16", "03-11 16"),
        ("MEO", "03-11 00", "03-09 08 to 03-10 16", "03-10 16"),
        # These yield to the link.
        ("MSO", "03-02 08", "03-08 08 to 03-09 16", "03-03 16"),
        ("MSOB", "03-05 08", "03-08 08 to 03-09 16", "03-08 16"),
        ("MEOB", "03-03 16", "03-08 08 to 03-09 16", "03-03 16"),
        # These do not.
        ("MANDSTART", "03-02 08", "03-02 08 to 03-03 16", None),
        ("MANDFIN", "03-04 16", "03-03 08 to 03-04 16", None),
    ],
)
def test_each_constraint(kind, when, span, due):
    plan = opened(xer(activity(1, 40), constrained(2, 16, kind, when), link(1, 2))).project
    assert spans(plan)["A2"] == span
    deadline = plan.task("A2").deadline
    assert (deadline and moment(plan.axis.finish_of(deadline))) == (
        due and datetime.fromisoformat(at(due))
    )


def test_a_secondary_constraint_counts_too():
    both = constrained(1, 8, "MEOB", "03-12 16", cstr_type2="CS_MSOA", cstr_date2=at("03-04 08"))
    task = opened(xer(both)).project.task("A1")
    assert (task.release, task.deadline) == (3, 10)


def test_a_plan_that_misses_its_own_deadline_is_levelled_all_the_same():
    rows = constrained(1, 40, "MEOB", "03-03 16"), activity(2, 40), resource(1, "Ann"), limit(1, 1)
    plan = opened(xer(*rows, assigned(1, 1), assigned(2, 1))).project
    schedule = spanwise.solve(plan, schedules=50).schedule
    assert spans(plan, schedule) == {"A1": "03-01 08 to 03-05 16", "A2": "03-08 08 to 03-12 16"}
    assert [each.kind for each in spanwise.check(plan, schedule)] == ["deadline"]


def test_actual_dates_stand_and_remaining_work_follows_the_data_date():
    rows = [
        started(1, 0, "02-25 08", "03-01 16"),
        started(2, 16, "03-02 08", target_drtn_hr_cnt=8),
        started(3, 8, "03-02 08", suspend_date=at("03-03 16"), resume_date=at("03-11 08")),
        activity(4, 8),
    ]
    plan = opened(xer(SECOND_WEEK, *rows, link(2, 4))).project
    assert list(spans(plan).values()) == [
        "02-25 08 to 03-01 16",
        "03-02 08 to 03-09 16",
        "03-02 08 to 03-11 16",
        "03-10 08 to 03-10 16",
    ]
    assert [round(task.percent_complete) for task in plan.tasks] == [100, 67, 67, 0]


@pytest.mark.parametrize(
    ("overrides", "begun", "after_finished"),
    [("N", "03-02 08 to 03-12 16", "03-11 08"), ("Y", "03-02 08 to 03-09 16", "03-08 08")],
)
def test_work_out_of_sequence_waits_only_if_logic_is_retained(overrides, begun, after_finished):
    rows = [
        activity(1, 24),
        started(2, 16, "03-02 08"),
        started(3, 0, "03-01 08", "03-01 16"),
        activity(4, 8),
    ]
    links = link(1, 2), link(1, 3), link(3, 4)
    found = drawn(xer(SECOND_WEEK, options(sched_progress_override=overrides), *rows, *links))
    assert (found["A2"], found["A4"][:8]) == (begun, after_finished)


def test_only_a_resource_dependent_activity_keeps_to_its_resources_calendars():
    calendars = calendar(1), calendar(2, "1234567"), calendar(3, "1234567", DAY, {"03-02": []})
    people = resource(1, "Ann", clndr_id=3), limit(1, 3)
    rows = activity(1, 48), activity(2, 48, "TT_Rsrc"), activity(3, 48, clndr_id=SEVEN_DAYS)
    found = drawn(xer(*calendars, *people, *rows, *(assigned(n, 1) for n in (1, 2, 3))))
    assert [span[-8:] for span in found.values()] == ["03-08 16", "03-07 16", "03-06 16"]


def test_the_files_dates_are_its_schedule_and_a_check_on_ours():
    early = {"early_start_date": at("03-01 08"), "early_end_date": at("03-01 16")}
    levelled = {"restart_date": at("03-03 08"), "reend_date": at("03-03 16")}
    document = opened(xer(activity(1, 8, **early, **levelled)))
    assert spans(document.project, document.schedule) == {"A1": "03-03 08 to 03-03 16"}
    assert not document.notes
    assert "1 of 1 tasks has other dates" in opened(xer(activity(1, 16, **early))).notes[0]


@pytest.mark.parametrize(
    ("option", "start"),
    [
        ("", "03-08 08"),
        ("rcal_Predecessor", "03-08 08"),
        ("rcal_Successor", "03-10 08"),
        ("rcal_ProjDefault", "03-09 08"),
        ("rcal_24Hour", "03-08 08"),
    ],
)
def test_a_lag_runs_on_the_calendar_that_the_options_name(option, start):
    calendars = calendar(1), calendar(2, "1234567"), calendar(3, "234567")
    rows = activity(1, 40, clndr_id=SEVEN_DAYS), activity(2, 8), link(1, 2, lag=16)
    settings = project(1, "Shed", clndr_id=3), options(sched_calendar_on_relationship_lag=option)
    assert drawn(xer(*calendars, *settings, *rows))["A2"][:8] == start


def test_a_lag_of_24_hour_days_counts_the_nights():
    rows = activity(1, 8), activity(2, 8), link(1, 2, lag=42)
    settings = options(sched_calendar_on_relationship_lag="rcal_24Hour")
    assert drawn(xer(settings, *rows))["A2"] == "03-03 10 to 03-04 10"


def test_as_late_as_possible_uses_only_free_float():
    rows = activity(1, 8, cstr_type="CS_ALAP"), activity(2, 40), activity(3, 8), activity(4, 160)
    found = drawn(xer(*rows, link(1, 3), link(2, 3)))
    assert (found["A1"], found["A3"]) == ("03-05 08 to 03-05 16", "03-08 08 to 03-08 16")


def test_a_level_of_effort_spans_the_levelled_work_and_holds_none_back():
    rows = activity(1, 40), activity(2, 40), activity(3, 400, "TT_LOE"), resource(1, "Ann")
    links = (link(n, 3, kind) for n in (1, 2) for kind in ("SS", "FF"))
    plan = opened(xer(*rows, *links, *(assigned(n, 1) for n in (1, 2, 3)))).project
    assert spans(plan, spanwise.solve(plan, schedules=50).schedule)["A3"] == "03-01 08 to 03-12 16"


@pytest.mark.parametrize(("hours", "lag", "kind"), [(32, 16, "FF"), (48, 0, "FS")])
def test_a_finish_that_is_due_in_time_off_comes_just_before_it(hours, lag, kind):
    rows = activity(1, hours, clndr_id=SEVEN_DAYS), activity(2, 16), activity(3, 8)
    plan, _, notes, _ = opened(xer(*rows, link(1, 2, "FF", lag), link(2, 3)))
    assert [*spans(plan).values()][1:] == ["03-04 08 to 03-05 16", "03-08 08 to 03-08 16"]
    assert plan.links[0].kind == kind and notes[0].endswith('"T1" → "T2".')


def test_such_a_link_stays_as_it_is_if_it_drives_nothing():
    rows = activity(1, 32, clndr_id=SEVEN_DAYS), activity(2, 80), link(1, 2, "FF", 16)
    plan, _, notes, _ = opened(xer(*rows))
    assert (plan.links[0].lag, plan.links[0].lag_calendar, notes) == (2, "predecessor", ())


@pytest.mark.parametrize(("keeps_dates", "stored_finish"), [("Y", "03-05 16"), ("N", "03-19 16")])
def test_what_follows_a_start_milestone_waits_for_its_calendar(keeps_dates, stored_finish):
    stored = {"early_start_date": at("03-01 08"), "early_end_date": at(stored_finish)}
    rows = activity(1, 40, **stored), activity(2, 0, "TT_Mile"), activity(3, 8, clndr_id=SEVEN_DAYS)
    settings = options(level_keep_sched_date_flag=keeps_dates)
    found = drawn(xer(settings, *rows, link(1, 2), link(2, 3)))
    assert (found["A2"], found["A3"]) == ("03-08 08 to 03-08 08", "03-08 08 to 03-08 16")


@needs_data
def test_real_plans_that_p6_did_not_level_keep_their_dates():
    paths = sorted((DATA / "plans" / "primavera").glob("*.xer"))
    plans = [plan for path in paths for plan in real_plans.plans_in(path) if plan.name != "OZB-16"]
    assert len(plans) == 15
    for plan in plans:
        counts = real_plans.compare(plan, lists=False)
        assert counts["plans with their own finish date"]
        assert counts["tasks with their own finish date"] >= 0.98 * counts["tasks"]
