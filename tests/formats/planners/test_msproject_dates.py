from datetime import date
from fractions import Fraction

import pytest

from spanwise import InputError
from tests.formats.planners.files import (
    ALL_WEEK,
    RECURRENCES,
    after,
    assigned,
    at,
    calendar,
    drawn,
    exception,
    hours,
    manual,
    ms_project,
    period,
    person,
    recurring,
    row,
    spans,
    tag,
    weekdays,
)
from tests.formats.samples import opened
from tests.support.shared_data import DATA, needs_data
from tools.benchmarks import real_plans

SHUTDOWN = tag(
    "WorkWeeks",
    tag("WorkWeek", period("2027-03-02", "2027-03-12"), weekdays({3: [], 4: [], 5: [(8, 12)]})),
)
OLD_HOLIDAY = tag("WeekDays", tag("WeekDay", period(*["2027-03-02"] * 2), DayType=0, DayWorking=0))


def constrained(uid, duration, kind, when, *links, **fields):
    return row(uid, duration, *links, ConstraintType=kind, ConstraintDate=at(when), **fields)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([row(1, 3), row(2, 2, after(1))], "03-01 11 to 03-01 14"),
        ([row(1, 8), row(2, 8, after(1, "SS", 2400))], "03-01 13 to 03-02 12"),
        ([row(1, 32), row(2, 8, after(1, "FS", -25, 19))], "03-04 08 to 03-04 17"),
        ([row(1, 40), row(2, 8, after(1, "FS", 3 * 14400, 8))], "03-09 08 to 03-09 17"),
        ([row(1, 32), row(2, 72, after(1), DurationFormat=8)], "03-04 17 to 03-07 17"),
        ([constrained(2, 8, 4, "03-03 13")], "03-03 13 to 03-04 12"),
        ([constrained(2, 16, 6, "03-05 17")], "03-04 08 to 03-05 17"),
        ([row(1, 40), constrained(2, 8, 2, "03-02 08", after(1))], "03-02 08 to 03-02 17"),
        ([row(1, 40), constrained(2, 8, 3, "03-03 17", after(1))], "03-03 08 to 03-03 17"),
        ([row(1, 40), constrained(2, 8, 5, "03-04 08", after(1))], "03-04 08 to 03-04 17"),
        ([row(1, 40), constrained(2, 8, 7, "03-04 17", after(1))], "03-04 08 to 03-04 17"),
        ([row(1, 40), row(2, 8, after(1), Deadline=at("03-02 17"))], "03-08 08 to 03-08 17"),
        ([row(1, 40), row(2, 8, ConstraintType=1)], "03-05 08 to 03-05 17"),
        ([row(1, 40), manual(2, 8, "03-02 08", "03-02 17", after(1))], "03-02 08 to 03-02 17"),
        ([manual(2, 8, "03-02 08", "03-04 17")], "03-02 08 to 03-04 17"),
        ([manual(2, 16, "03-06 08", "03-07 17")], "03-06 08 to 03-07 17"),
        ([manual(1, 8, "02-01 08", "02-01 17"), row(2, 8, after(1))], "02-02 08 to 02-02 17"),
        ([manual(1, 8, "02-01 08", "02-01 17"), row(2, 8)], "03-01 08 to 03-01 17"),
        ([row(1, 8), row(2, 24, after(1, "SF"))], "02-24 08 to 02-26 17"),
        ([row(1, 8), row(2, 8, after(1, "SS", -9600))], "02-25 08 to 02-25 17"),
        (
            [row(1, 8), row(2, 40, after(1, "FF")), row(3, 8, after(1, "SF"))],
            "03-01 08 to 03-05 17",
        ),
        ([row(1, 0), row(2, 8, after(1, "SF"), level=2)], "03-01 08 to 03-01 17"),
        ([constrained(2, 16, 3, "02-17 17")], "02-16 08 to 02-17 17"),
        ([row(1, 40, Active=0), row(2, 8, after(1))], "03-01 08 to 03-01 17"),
    ],
    ids=range(24),
)
def test_links_constraints_and_manual_tasks(rows, expected):
    assert drawn(ms_project(*rows))["2"] == expected


@pytest.mark.parametrize(
    ("summary", "link", "inner", "outer"),
    [
        (row(1, 0), after(1), "03-01 08 to 03-02 17", "03-05 08 to 03-05 17"),
        (row(1, 0), after(1, "SS", 4800), "03-01 08 to 03-02 17", "03-02 08 to 03-02 17"),
        (row(1, 0), after(1, "SS", 75, 19), "03-01 08 to 03-02 17", "03-04 08 to 03-04 17"),
        (
            constrained(1, 0, 4, "03-08 08"),
            after(1),
            "03-08 08 to 03-09 17",
            "03-12 08 to 03-12 17",
        ),
        (
            manual(1, 80, "03-02 08", "03-15 17"),
            after(1),
            "03-02 08 to 03-03 17",
            "03-16 08 to 03-16 17",
        ),
        (
            manual(1, 8, "03-02 08", "03-02 17"),
            after(1),
            "03-02 08 to 03-03 17",
            "03-03 08 to 03-03 17",
        ),
        (
            manual(1, 32, "02-01 08", "02-04 17"),
            after(1),
            "02-01 08 to 02-02 17",
            "02-05 08 to 02-05 17",
        ),
    ],
    ids=range(7),
)
def test_a_summary_and_what_follows_it(summary, link, inner, outer):
    # The task that starts first is not the first in the list.
    found = drawn(
        ms_project(summary, row(2, 16, after(3), level=2), row(3, 16, level=2), row(4, 8, link))
    )
    assert (found["3"], found["4"]) == (inner, outer)


def test_a_manual_summary_keeps_the_links_that_hold_and_lists_the_others():
    summary = manual(3, 8, "03-03 08", "03-03 17", after(1), after(2))
    project, _, notes, _ = opened(ms_project(row(1, 8), row(2, 40), summary, row(4, 8, level=2)))
    assert [(link.predecessor, link.enforced) for link in project.links] == [
        ("1", True),
        ("2", False),
    ]
    assert [note.partition(": ")[2] for note in notes] == ['"T2" → "T3".']


def test_links_win_where_the_file_says_so():
    rows = row(1, 40), constrained(2, 8, 3, "03-03 17", after(1))
    assert drawn(ms_project(*rows, HonorConstraints=0))["2"] == "03-08 08 to 03-08 17"


def test_a_milestone_stays_on_a_start_that_is_a_day_off():
    found = drawn(ms_project(row(1, 0), row(2, 8, after(1)), StartDate=at("03-07 08")))
    assert found == {"1": "03-07 08 to 03-07 08", "2": "03-08 08 to 03-08 17"}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"ActualFinish": at("03-03 12")}, "03-02 08 to 03-03 12"),
        ({"PercentComplete": 100}, "03-02 08 to 03-05 17"),
        ({"PercentComplete": 25, "Resume": at("03-15 08")}, "03-02 08 to 03-17 17"),
        ({"ActualDuration": hours(24), "Resume": at("03-15 08")}, "03-02 08 to 03-15 17"),
        ({"RemainingDuration": hours(4), "Resume": at("03-15 08")}, "03-02 08 to 03-15 12"),
    ],
    ids=range(5),
)
def test_progress_stands_whatever_links_and_the_status_date_say(fields, expected):
    started = row(2, 32, after(1), ActualStart=at("03-02 08"), **fields)
    assert drawn(ms_project(row(1, 80), started, StatusDate=at("04-01 17")))["2"] == expected


def test_a_started_task_ends_with_its_last_assignment():
    facts = {"ActualStart": at("03-01 08"), "Work": hours(16), "RemainingWork": hours(4)}
    late = assigned(1, 1, Resume=at("03-08 08"), **facts)
    text = ms_project(
        row(1, 16, ActualStart=at("03-01 08")), people=[person(1)], assignments=[late]
    )
    assert drawn(text)["1"] == "03-01 08 to 03-08 12"


@pytest.mark.parametrize(
    ("standard", "finish"),
    [
        (calendar(1, weekdays({n: [(7, 17)] for n in range(2, 7)})), "03-05 08"),
        (calendar(1, weekdays({2: [(16, 0)], 3: [(0, 24)]})), "03-03 17"),
        (calendar(1, exceptions=[exception("2027-03-02", "2027-03-03")]), "03-09 17"),
        (calendar(1, OLD_HOLIDAY), "03-08 17"),
        (calendar(1, OLD_HOLIDAY, exceptions=[exception("2027-03-06", None, (9, 18))]), "03-06 17"),
        (calendar(1, SHUTDOWN), "03-12 17"),
        (calendar(1, SHUTDOWN, exceptions=[exception("2027-03-02", None, (8, 16))]), "03-11 12"),
    ],
    ids=range(7),
)
def test_the_projects_calendar(standard, finish):
    assert drawn(ms_project(row(1, 40), calendars=[standard]))["1"].endswith(finish)


@pytest.mark.parametrize(("fields", "days_off"), RECURRENCES, ids=range(len(RECURRENCES)))
def test_recurring_exceptions(fields, days_off):
    project = opened(recurring(fields)).project
    days = (date.fromordinal(date(2027, 3, 1).toordinal() + n) for n in range(500))
    assert [f"{day:%m-%d}" for day in days if not project.hours_on(day)] == days_off


@pytest.mark.parametrize(
    ("own", "fields", "finish"),
    [
        (calendar(2, base=1), {}, "03-09 17"),
        (calendar(2, base=1, exceptions=[exception("2027-03-04", "2027-03-10")]), {}, "03-16 17"),
        (calendar(2, weekdays({5: [], 6: []}), base=1), {}, "03-15 17"),
        (calendar(2, weekdays({3: [(8, 16)]}), base=1), {}, "03-08 17"),
        (calendar(2, base=3), {}, "03-06 17"),
        (calendar(2, base=1), {"CalendarUID": 3}, "03-09 17"),
        (calendar(2, base=1), {"CalendarUID": 3, "IgnoreResourceCalendar": 1}, "03-06 17"),
    ],
    ids=range(7),
)
def test_a_task_works_when_its_calendar_and_its_peoples_do(own, fields, finish):
    calendars = [calendar(1, exceptions=[exception("2027-03-02")]), own, calendar(3, ALL_WEEK)]
    parts = {"people": [person(1, CalendarUID=2)], "assignments": [assigned(1, 1)]}
    assert drawn(ms_project(row(1, 48, **fields), calendars=calendars, **parts))["1"].endswith(
        finish
    )


def test_a_task_lasts_until_the_last_of_its_people_is_done():
    away = calendar(2, base=1, exceptions=[exception("2027-03-02", "2027-03-03")])
    text = ms_project(
        row(1, 40),
        calendars=[calendar(1), away],
        people=[person(1, CalendarUID=2), person(2)],
        assignments=[assigned(1, uid, Work=hours(24)) for uid in (1, 2)],
    )
    assert drawn(text)["1"] == "03-01 08 to 03-05 17"


def test_people_who_never_meet_do_not_keep_a_plan_from_opening():
    nights = calendar(2, weekdays({n: [(20, 24)] for n in range(1, 8)}))
    parts = {"people": [person(1, CalendarUID=2), person(2)], "calendars": [calendar(1), nights]}
    text = ms_project(row(1, 8), assignments=[assigned(1, 1), assigned(1, 2)], **parts)
    assert drawn(text)["1"] == "03-01 08 to 03-01 17" and "never meet" in opened(text).notes[0]


def test_midnight_may_end_a_day_and_a_time_zone_changes_nothing():
    ends = "2027-03-02T24:00:00", "2027-03-02T17:00:00+09:00", "2027-03-02T17:00:00.000Z"
    project = opened(
        ms_project(*(row(n, 8, Deadline=end) for n, end in enumerate(ends, 1)))
    ).project
    assert [task.deadline * Fraction(project.unit, 480) for task in project.tasks] == [2, 2, 2]


def test_a_calendar_based_on_itself_is_refused():
    with pytest.raises(InputError, match="based on itself"):
        opened(ms_project(row(1, 8), calendars=[calendar(1, base=2), calendar(2, base=1)]))


@needs_data
def test_real_plans_keep_their_dates():
    paths = sorted((DATA / "plans" / "msproject").glob("*.xml"))
    counts = [real_plans.compare(*real_plans.plans_in(path), lists=False) for path in paths]
    assert len(counts) == 39
    assert sum(each["plans with their own finish date"] for each in counts) >= 38
    assert sum(each["plans with every task's own finish date"] for each in counts) >= 33


def test_a_finish_no_earlier_than_date_places_a_task_before_the_start():
    early = row(1, 16, ConstraintType=6, ConstraintDate=at("02-02 17"))
    assert drawn(ms_project(early, row(2, 8))) == {
        "1": "02-01 08 to 02-02 17",
        "2": "03-01 08 to 03-01 17",
    }


@pytest.mark.parametrize(
    ("done", "stop", "resume", "finish"),
    [(4, "03-06 12", "03-06 13", "03-12 17"), (12, "03-08 12", "03-10 13", "03-16 17")],
)
def test_a_started_manual_task_works_on_the_day_off_on_which_it_starts(done, stop, resume, finish):
    progress = {"ActualStart": at("03-06 08"), "ActualDuration": hours(done), "Stop": at(stop)}
    task = manual(1, 48, "03-06 08", finish, **progress, Resume=at(resume))
    assert drawn(ms_project(task)) == {"1": f"03-06 08 to {finish}"}


@pytest.mark.parametrize(
    ("evidence", "finish"),
    [
        ({"WorkContour": 8}, "03-08 17"),
        ({"Finish": at("03-08 17")}, "03-08 17"),
        ({"Finish": at("03-02 17")}, "03-02 17"),
    ],
)
def test_a_split_task_keeps_its_dates_if_an_assignment_bears_them_out(evidence, finish):
    split = row(1, 16, Start=at("03-01 08"), Finish=at("03-08 17"))
    work = [assigned(1, 1, Work=hours(16), **evidence)]
    project = opened(ms_project(split, people=[person(1)], assignments=work)).project
    assert spans(project) == {"1": f"03-01 08 to {finish}"}
    (mode,) = project.tasks[0].modes
    assert float(mode.duration * mode.demands[0]) == pytest.approx(2, abs=0.001)
