import os
import re
import warnings
from dataclasses import replace
from datetime import date
from fractions import Fraction
from itertools import pairwise
from random import Random
from xml.etree import ElementTree

import pytest

import spanwise
from spanwise import Calendar, InputError, Link, Period, Project, Resource
from spanwise.formats import dump
from spanwise.model import Progress, Recurrence, SpecialDays, WorkingTime, dates
from spanwise.scheduling.drawn import as_drawn, unlevelled, waive_broken_links
from tests.formats.planners import xer
from tests.formats.planners.files import drawn, spans
from tests.formats.samples import opened
from tests.support.command import ROOT
from tests.support.projects import PLAN_FEATURES, random_dated_project, task
from tools.benchmarks.real_plans import without_computed_dates

START = date(2027, 3, 1)
HELD = [each for each in PLAN_FEATURES if each not in ("modes", "max_lags", "cycles")]


def exported(project, schedule=None):
    return dump(project, "xml", schedule or as_drawn(project))


def texts(data, *path):
    return [each.text for each in ElementTree.fromstring(data).findall("{*}" + "/{*}".join(path))]


def real_terms(project):
    """Each task's rules and modes, and each link, whatever the project's unit."""
    plan = spanwise.model.Plan.of(project)
    begins = project.axis.start_of(project.start)
    tasks = [
        replace(each, calendar=None, shown_at=None, ignores_resource_calendars=False)
        for each in plan.tasks
    ]
    links = {
        (e.predecessor, e.successor, e.kind, e.enforced, project.lag(e) * project.unit)
        for e in project.links
    }
    return (
        tasks,
        links,
        [
            (
                each.capacity,
                [
                    (max(p.start, begins), p.end, p.capacity)
                    for p in each.periods
                    if p.capacity != each.capacity
                ],
            )
            for each in plan.resources
        ],
        plan.status_date,
    )


def delayed(project, rng):
    """A schedule such as levelling gives: in any modes, and later than drawn."""
    rows = as_drawn(project).tasks
    tasks = [
        each if each.progress else replace(each, release=row.start + rng.choice([0, 0, 1, 9]))
        for each, row in zip(project.tasks, rows, strict=True)
    ]
    modes = [rng.randint(1, len(each.modes)) for each in tasks]
    return as_drawn(replace(project, tasks=tasks), modes)


def faults(project, schedule):
    return sorted(each.kind for each in spanwise.check(unlevelled(project), schedule))


@pytest.mark.parametrize("seed", range(int(os.environ.get("SPANWISE_SEEDS", "40"))))
def test_a_plan_reads_back_whole_and_recalculates_to_the_same_dates(seed):
    project = waive_broken_links(random_dated_project(seed, 6, HELD))
    schedule = delayed(project, Random(seed))
    data = exported(project, schedule)
    again, saved, notes, _ = opened(data)
    assert dates(again, saved) == dates(project, schedule)
    assert [row.mode for row in saved.tasks] == [row.mode for row in schedule.tasks]
    # A date in the night is told from the next morning only on an axis that has the night.
    if again.wall_clock == project.wall_clock:
        assert real_terms(again) == real_terms(project)
    assert faults(again, saved) == faults(project, schedule)
    if not faults(project, schedule):
        pinned = opened(without_computed_dates(data)[0], unlevelled=True).project
        assert (dates(pinned, as_drawn(pinned)), notes) == (dates(project, schedule), ())


def test_any_calendar_keeps_its_hours_and_has_no_overlapping_exceptions():
    rng = Random(1)
    repeats = [
        None,
        None,
        Recurrence("day", 3),
        Recurrence("week", 2, [1, 7]),
        Recurrence("week", 2, [2, 5]),
        Recurrence("month", nth=5),
        Recurrence("month", nth=-1, weekdays=range(1, 6)),
        Recurrence("year", 2),
        Recurrence("year", nth=2),
    ]
    days = [date.fromordinal(START.toordinal() + n) for n in range(420)]

    def special():
        first, last = sorted(rng.sample(days[:90], 2))
        week = tuple(rng.choice([None, (), ((540, 600),)]) for _ in range(7))
        kind = rng.choice([{}, {"hours": ((0, 1440),)}, {"week": week}])
        repeat = rng.choice(repeats)
        return SpecialDays(first, rng.choice([last, None]), "Odd", repeat=repeat, **kind)

    for _ in range(15):
        own = WorkingTime(exceptions=[special(), special()])
        calendar = Calendar(START, exceptions=[special() for _ in range(3)])
        project = Project([task("a", 0)], calendar=calendar, unit=60)
        project = replace(
            project, tasks=[task("a", 0, 0)], resources=[Resource("R", 1, calendar=own)]
        )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            data = exported(project)
        again = opened(data).project
        for day in days[::3]:
            assert again.hours_on(day) == project.hours_on(day)
            assert again.hours_on(day, again.resources[0].calendar) == project.hours_on(day, own)
        single = [each for each in again.calendar.exceptions if not each.repeat and not each.week]
        assert all(a.last_ordinal < b.first.toordinal() for a, b in pairwise(single))


def test_work_units_leave_and_progress_are_where_ms_project_looks_for_them():
    leave = WorkingTime(exceptions=[SpecialDays(date(2027, 3, 8), date(2027, 3, 12), "Skiing")])
    tasks = [task("a", 10, Fraction(1, 2), progress=Progress(0, done=4))]
    data = exported(
        Project(tasks, [Resource("Ann", 1.5, calendar=leave)], calendar=Calendar(START))
    )
    assert [
        texts(data, "Assignments", "Assignment", t) for t in ("Units", "Work", "ActualWork")
    ] == [
        ["0.5"],
        ["PT40H0M0S"],
        ["PT16H0M0S"],
    ]
    assert [texts(data, "Tasks", "Task", t) for t in ("PercentComplete", "Resume", "Finish")] == [
        ["40"],
        ["2027-03-05T08:00:00"],
        ["2027-03-19T17:00:00"],
    ]
    assert texts(data, "Resources", "Resource", "MaxUnits") == ["1.5"]
    assert texts(data, "Calendars", "Calendar", "Exceptions", "Exception", "Name") == ["Skiing"]


def test_resource_names_lose_the_marks_that_ms_project_refuses_and_get_them_back():
    resources = [Resource(name, 1) for name in ("Joiner, senior", "Joiner; senior", "Crane [50t]")]
    data = exported(Project([task("a", 1, 1, 1, 1)], resources, calendar=Calendar(START)))
    written = texts(data, "Resources", "Resource", "Name")
    assert written == ["Joiner senior", "Joiner senior (2)", "Crane (50t)"]
    assert list(opened(data).project.resources) == resources


@pytest.mark.parametrize("end", [5959, 5960, 5961, 32050, 40000])
def test_periods_past_ms_projects_last_days_are_kept(end):
    resource = Resource("Crew", 2, periods=[Period(3, 5, 0), Period(end - 9, end, 1)])
    project = Project([task("a", 1, 1)], [resource], calendar=Calendar(START))
    assert opened(exported(project)).project.resources == (resource,)


def test_a_pin_that_was_moved_in_ms_project_replaces_the_tasks_own_dates():
    project = Project([task("a", 1, release=1)], calendar=Calendar(START))
    data = exported(project, spanwise.Schedule([spanwise.Placement("a", 1, 3, 4)]))
    assert (drawn(data), drawn(data, unlevelled=True)) == (
        {"a": "03-02 08 to 03-02 17"},
        {"a": "03-04 08 to 03-04 17"},
    )
    moved = re.sub(rb"<ConstraintDate>2027-03-04", b"<ConstraintDate>2027-03-10", data)
    assert spans(opened(moved).project) == {"a": "03-10 08 to 03-10 17"}


@pytest.mark.parametrize(
    ("links", "words"),
    [
        ([Link("a", "b", max_lag=2)], "maximum lags"),
        ([Link("a", "b"), Link("b", "a", "SS", -5)], "cycles"),
    ],
)
def test_rules_that_ms_project_lacks_are_refused(links, words):
    with pytest.raises(InputError, match=words):
        exported(Project([task("a", 1), task("b", 1)], [], links, calendar=Calendar(START)))


def test_an_export_of_release_1_0_means_what_it_meant():
    project, schedule, notes, _ = opened((ROOT / "tests" / "stored" / "export-1.xml").read_bytes())
    periods = [Period(5, 7, 0), Period(7000, 7010, 1)]
    assert project == Project(
        [
            task("A", 3, 2, 0, name="Dig", group=["Ground"]),
            task("B", 2, 2, 1, name="Pour", release=1, deadline=12, group=["Ground"]),
            task("C", 0, 0, 0),
            task("D", 2, 1, 0, name="Tidy", release=2),
        ],
        [Resource("Crew, day", 2, periods=periods), Resource("Crane", 1)],
        [Link("A", "B", "SS", 1), Link("B", "C")],
        "Site",
        Calendar(START, [1, 2, 3, 4, 6], [date(2027, 3, 3)]),
    )
    assert ([row.start for row in schedule.tasks], notes) == ([0, 3, 5, 7], ())


def test_an_export_of_release_1_1_opens_whole():
    project, schedule, notes, _ = opened((ROOT / "tests/stored/export-2.xml").read_bytes())
    dig, pour, fence, visit, flowers = project.tasks
    assert not notes and not spanwise.check(project, schedule)
    assert (dig.id, dig.percent_complete) == ("dig", 50)
    assert (pour.release, [mode.duration for mode in pour.modes]) == (1, [1, 3])
    assert (fence.release, fence.finish_by, visit.start_on) == (0, 10, 1)
    assert flowers.as_late_as_possible and not flowers.free_float_only
    assert [link.enforced for link in project.links] == [True, False]
    assert project.resources[0].name == "Smith, Ann"


def test_exceptions_are_listed_by_date_and_keep_their_effect():
    monthly = SpecialDays(date(2027, 3, 9), hours=((480, 720),), repeat=Recurrence("month"))
    weekly = SpecialDays(date(2027, 3, 2), date(2027, 5, 1), repeat=Recurrence("week"))
    calendar = Calendar(START, holidays=[date(2027, 3, 24)], exceptions=[monthly, weekly])
    project = Project([task("a", 40)], calendar=calendar, unit=240)
    data = exported(project)
    firsts = texts(
        data, "Calendars", "Calendar", "Exceptions", "Exception", "TimePeriod", "FromDate"
    )
    assert len(firsts) >= 3 and firsts == sorted(firsts)
    assert drawn(data) == spans(project)
    assert opened(data).project.hours_on(date(2027, 3, 9)) == ((480, 720),)


def test_progress_with_no_resource_gets_an_assignment_to_nobody():
    tasks = [
        task("done", 0, progress=Progress(0, 0)),
        task("begun", 4, progress=Progress(0, done=1)),
    ]
    data = exported(Project([*tasks, task("waiting", 1)], calendar=Calendar(START)))
    assert texts(data, "Assignments", "Assignment", "ResourceUID") == ["-65535"] * 2
    assert texts(data, "Assignments", "Assignment", "PercentWorkComplete") == ["100", "25"]
    assert not opened(data).project.resources


def test_names_are_cut_to_what_the_schema_allows_with_a_warning():
    long = "x" * 513
    tasks = [task("a", 1, 1, name=long, group=[long]), task("b", 1, 1, name=long[1:])]
    project = Project(tasks, [Resource(long, 2)], name=long, calendar=Calendar(START))
    with pytest.warns(UserWarning, match="512 characters"):
        data = exported(project)
    names = [*texts(data, "*", "*", "Name"), *texts(data, "Title"), *texts(data, "Name")]
    assert sorted(map(len, names))[-6:] == [255, *[512] * 5]
    assert opened(data).project.task("b").name == long[1:]


def test_only_a_fixed_task_is_written_with_priority_1000():
    tasks = [task("a", 1, priority=20), task("b", 1, priority=1000)]
    project = Project([*tasks, task("c", 1, priority=1000, start_on=3)], calendar=Calendar(START))
    data = exported(project)
    assert texts(data, "Tasks", "Task", "Priority") == ["20", "999", "1000"]
    assert opened(data).project.tasks == project.tasks
    edited = opened(data.replace(b"<Priority>999", b"<Priority>700")).project
    assert edited.task("b").priority == 700


def test_a_primavera_plan_comes_back_and_is_pinned_against_other_rules():
    project = opened(xer.RICH).project
    data = exported(project)
    again, schedule, notes, _ = opened(data)
    assert real_terms(again) == real_terms(project) and not notes
    assert {e.lag_calendar for e in again.links} == {"successor", "predecessor", "project"}
    assert spans(again, schedule) == spans(project)
    # Without the record, this is all that MS Project knows.
    theirs = without_computed_dates(data.replace(b"Spanwise record", b"Other"))[0]
    assert drawn(theirs) == spans(project)
