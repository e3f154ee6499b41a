from random import Random

import pytest

from spanwise import (
    Link,
    Mode,
    Period,
    Placement,
    Progress,
    Project,
    Resource,
    Schedule,
    Task,
    WorkingTime,
    check,
)
from spanwise.checker import breaches
from tests.model.march import at, dated, leave, planned
from tests.support.projects import FEATURES, random_project, task


def placed(project, **starts):
    durations = {each.id: each.modes[0].duration for each in project.tasks}
    return Schedule([Placement(i, 1, s, s + durations.get(i, 0)) for i, s in starts.items()])


def test_each_broken_link_overload_and_missing_task_is_named():
    tasks = [task("a", 3, 2, name="Dig"), task("b", 2, 1, name="Pour"), task("c", 1, 0)]
    project = Project(tasks, [Resource("Crew", 2)], [Link("a", "b")])
    assert [str(each) for each in check(project, placed(project, a=0, b=2))] == [
        'Task "c" is not in the schedule.',
        'Task "Pour" starts at 2, but its FS link from "Dig" allows 3 at the earliest.',
        'Resource "Crew" is overloaded from 2 to 3: 3 needed, 2 available.',
    ]
    assert check(project, placed(project, a=0, b=3, c=0)) == []


@pytest.mark.parametrize(("kind", "earliest"), [("FS", 12), ("SS", 9), ("FF", 10), ("SF", 7)])
def test_each_link_kind_has_its_own_earliest_start(kind, earliest):
    project = Project([task("a", 3), task("b", 2)], [], [Link("a", "b", kind, -1)])
    assert check(project, placed(project, a=10, b=earliest)) == []
    assert [each.kind for each in check(project, placed(project, a=10, b=earliest - 1))] == ["link"]


@pytest.mark.parametrize(
    ("rows", "kinds"),
    [
        ([("a", 1, 2, 4)], []),
        ([("a", 1, 1, 3)], ["release"]),
        ([("a", 1, 4, 6)], ["deadline", "overload"]),
        ([("a", 1, 2, 3)], ["duration"]),
        ([("a", 2, 2, 3)], ["budget"]),
        ([("a", 3, 2, 4)], ["mode"]),
        ([("a", 1, 2, 4), ("a", 1, 2, 4), ("z", 1, 0, 0)], ["duplicate", "unknown"]),
    ],
)
def test_every_other_rule(rows, kinds):
    only = Task("a", [Mode(2, [1, 3]), Mode(1, [1, 4])], release=2, deadline=5)
    resources = [Resource("Crew", 1, periods=[Period(5, 9, 0)]), Resource("Cash", 3, False)]
    violations = check(Project([only], resources), Schedule([Placement(*row) for row in rows]))
    assert [each.kind for each in violations] == kinds


@pytest.mark.parametrize("seed", range(60))
def test_overloads_agree_with_summing_every_time_unit(seed):
    project, rng = random_project(seed, 8, FEATURES), Random(seed)
    schedule = placed(project, **{each.id: rng.randint(0, 10) for each in project.tasks})
    expected = {
        (resource.name, time)
        for k, resource in enumerate(project.resources)
        for time in range(20)
        if resource.renewable
        and resource.capacity_at(time)
        < sum(
            each.modes[0].demands[k]
            for each, row in zip(project.tasks, schedule.tasks, strict=True)
            if row.start <= time < row.finish
        )
    }
    overloads = [each for each in check(project, schedule) if each.kind == "overload"]
    assert {(v.resource, time) for v in overloads for time in range(v.start, v.end)} == expected


def found(project, *spans, mode=1):
    """Each violation's kind and amount, with the tasks at these spans."""
    rows = [Placement(t.id, mode, *span) for t, span in zip(project.tasks, spans, strict=True)]
    return [(each.kind, each.amount) for each in check(project, Schedule(rows))]


@pytest.mark.parametrize(
    ("field", "first", "last"),
    [
        ("release", 5, 99),
        ("start_by", 0, 5),
        ("start_on", 5, 5),
        ("finish_from", 3, 99),
        ("finish_by", 0, 3),
        ("deadline", 0, 3),
        ("finish_on", 3, 3),
    ],
)
def test_each_date_allows_just_its_starts_and_says_by_how_much_it_is_missed(field, first, last):
    project = Project([task("a", 2, **{field: 5})])
    for start in range(9):
        early, late = [("release", first - start)], [("deadline", start - last)]
        assert found(project, (start, start + 2)) == early * (start < first) + late * (start > last)


@pytest.mark.parametrize("field", ["start", "status_date"])
def test_no_work_comes_before_the_start_or_the_status_date(field):
    project = Project([task("a", 2)], **{field: 3})
    assert [found(project, (s, s + 2)) for s in (2, 3)] == [[("release", 1)], []]


def test_a_task_is_late_once_by_its_worst_date():
    project = Project([task("a", 2, start_by=4, deadline=3, finish_by=5), task("b", 1, deadline=1)])
    assert found(project, (6, 8), (1, 2)) == [("deadline", 5), ("deadline", 1)]
    assert list(breaches(project, placed(project, a=6, b=1))) == []


@pytest.mark.parametrize(
    ("span", "words"),
    [
        ((1, 5), None),
        ((1, 3), "but takes 2 days"),
        ((1, 6), "but takes 2 days"),
        ((0, 2), None),
        ((0, 3), "but takes 2 days"),
        ((3, 6), "starts on 4 Mar 2027, in its time off"),
    ],
)
def test_a_task_starts_in_working_time_and_pauses_over_leave(span, words):
    project = dated([task("a", 2, calendar=leave(3, 4))])
    violations = check(project, Schedule([Placement("a", 1, *span)]))
    assert [(e.kind, words in e.message) for e in violations] == [("duration", True)] * bool(words)


@pytest.mark.parametrize("level_of_effort", [False, True])
@pytest.mark.parametrize("mode", [0, 1, 2, 3])
def test_only_the_modes_that_a_task_has_can_be_used(mode, level_of_effort):
    project = Project([Task("a", [Mode(1), Mode(1)], level_of_effort=level_of_effort)])
    assert found(project, (0, 1), mode=mode) == [("mode", 0)] * (mode in (0, 3))


def test_a_mode_with_no_working_time_cannot_be_used():
    absent = Resource("Absent", 1, calendar=WorkingTime(((),) * 7))
    project = dated([Task("a", [Mode(1, [1]), Mode(1, [0])])], [absent])
    assert [found(project, (0, 1), mode=mode) for mode in (1, 2)] == [[("mode", 0)], []]


@pytest.mark.parametrize(
    ("progress", "mode", "span", "words"),
    [
        (Progress(1, 2), 1, (1, 2), None),
        (Progress(1, 2), 2, (1, 2), "was started in mode 1"),
        (Progress(1, 2), 1, (0, 2), "actual date is 2 Mar"),
        (Progress(1, 2), 1, (1, 3), "actual date is 2 Mar"),
        (Progress(0, done=1), 1, (0, 3), None),
        (Progress(0, done=1), 1, (0, 2), "has 2 days left from 2 Mar"),
        (Progress(0, done=1, resume=3), 1, (0, 5), None),
        (Progress(0, done=1, resume=3), 1, (0, 4), "has 2 days left from 4 Mar"),
        (Progress(0, done=1), 1, (0, 7), "finishes on 9 Mar 2027, in its time off"),
        (Progress(0, done=1), 1, (0, 8), None),
        (Progress(0, mode=2), 2, (0, 1), None),
    ],
)
def test_facts_stand_and_the_rest_of_the_work_needs_its_time(progress, mode, span, words):
    project = dated([Task("a", [Mode(3), Mode(1)], calendar=leave(9), progress=progress)])
    violations = check(project, Schedule([Placement("a", mode, *span)]))
    assert [(e.kind, words in e.message) for e in violations] == [("progress", True)] * bool(words)


@pytest.mark.parametrize(
    ("whose", "first", "last"), [("successor", 3, 6), ("predecessor", 4, 5), ("project", 3, 4)]
)
def test_least_and_most_lags_count_the_working_time_of_their_calendar(whose, first, last):
    tasks = [task("a", 1, calendar=leave(2)), task("b", 0, calendar=leave(4, 5))]
    project = dated(tasks, [], [Link("a", "b", lag=2, max_lag=3, lag_calendar=whose)])
    for start in range(9):
        excess = max(first - start, start - last)
        assert found(project, (0, 1), (start, start)) == [("link", excess)] * (excess > 0)


def test_a_maximum_lag_from_a_fact_is_a_deadline_and_a_link_into_one_is_not_obeyed():
    done, link = task("a", 2, progress=Progress(0, 2)), Link("a", "b", max_lag=1)
    project = Project([done, task("b", 1)], [], [link])
    assert [found(project, (0, 2), (s, s + 1)) for s in (1, 3, 5)] == [
        [("link", 1)],
        [],
        [("deadline", 2)],
    ]
    started = task("b", 2, progress=Progress(0))
    for kind, expected in (("FS", []), ("FF", [("link", 1)])):
        project = Project([task("a", 3), started], [], [Link("a", "b", kind)])
        assert found(project, (0, 3), (0, 2)) == expected


def test_periods_that_touch_each_have_their_capacity():
    crew = Resource("Crew", 9, periods=[Period(2, 4, 1), Period(0, 2, 3)])
    project = Project([task("a", 2, 3)], [crew])
    assert [found(project, (s, s + 2)) for s in (0, 2, 4)] == [[], [("overload", 2)], []]


def test_shares_add_up_exactly_and_an_excess_is_rounded_up():
    for last, expected in ((0.7, []), (0.7001, [("overload", 1)])):
        project = Project(
            [task("a", 1, 0.1), task("b", 1, 0.2), task("c", 1, last)], [Resource("R", 1)]
        )
        assert found(project, *[(0, 1)] * 3) == expected


def test_facts_overload_nobody_but_hold_resources_against_other_work():
    facts = [
        task("done", 2, 1, progress=Progress(0, 2)),
        task("begun", 3, 1, progress=Progress(1, done=2)),
    ]
    project = Project([*facts, task("new", 1, 1)], [Resource("Ann", 1)])
    overloaded = [s for s in range(8) if found(project, (0, 2), (1, 6), (s, s + 1))]
    assert overloaded == [0, 1, 2, 5]


@pytest.mark.parametrize(
    ("spent", "planned", "excess"), [(3, 2, 0), (3, 4, 2), (8, 0, 0), (8, 1, 4)]
)
def test_a_budget_is_overspent_only_by_work_that_has_not_started(spent, planned, excess):
    tasks = [task("begun", 2, spent, progress=Progress(0, done=1)), task("new", 1, planned)]
    project = Project(tasks, [Resource("Cash", 5, renewable=False)])
    assert found(project, (0, 2), (0, 1)) == [("budget", excess)] * bool(excess)


def test_a_missed_date_is_named_as_it_was_given():
    project = planned(480, deadline=at(7, 24))
    (late,) = check(project, placed(project, a=5))
    assert str(late) == 'Task "a" finishes on 8 Mar 2027, past its deadline 7 Mar 2027.'


def test_what_follows_a_link_that_holds_or_a_level_of_effort_is_still_checked():
    tasks = [task("watch", 1, level_of_effort=True), task("a", 1), task("b", 1), task("c", 1)]
    project = Project(tasks, [], [Link("a", "b"), Link("watch", "a"), Link("b", "c")])
    assert found(project, (0, 9), (0, 1), (1, 2), (1, 2)) == [("link", 1)]
