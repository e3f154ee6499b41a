import pytest

from spanwise import Link, Progress, Resource, check
from spanwise.scheduling.drawn import as_drawn
from tests.model.march import dated, leave
from tests.support.projects import task

WORK = [task("a", 3, 0, release=2), task("b", 2, 0, release=7), task("last", 1, 0, release=19)]


def stretch(links, **fields):
    """Of a level of effort beside a in [2, 5), b in [7, 9), and a last task that ends at 20."""
    tasks = [task("watch", 4, 5, level_of_effort=True, **fields), *WORK]
    project = dated(tasks, [Resource("Foreman", 1)], links)
    schedule = as_drawn(project)
    assert [row.start for row in schedule.tasks[1:]] == [2, 7, 19]
    assert check(project, schedule) == [] and project.booked_spans(schedule.tasks[0]) == []
    return schedule.tasks[0][2:]


@pytest.mark.parametrize(
    ("links", "span"),
    [
        ([], (0, 4)),
        ([Link("a", "watch", "SS"), Link("b", "watch", "FF")], (2, 9)),
        ([Link("a", "watch", "FS"), Link("b", "watch", "SF")], (5, 7)),
        ([Link("watch", "a", "SS"), Link("watch", "b", "FF")], (2, 9)),
        ([Link("watch", "a", "SF"), Link("watch", "b", "FS")], (5, 7)),
        ([Link("a", "watch", "SS", 1), Link("b", "watch", "FF", 3)], (3, 12)),
        ([Link("watch", "a", "SS", 1), Link("watch", "b", "FF", 3)], (1, 6)),
        ([Link(id_, "watch", kind) for id_ in "ab" for kind in ("SS", "FF")], (2, 9)),
        ([Link("b", "watch", "SS")], (7, 11)),
        ([Link("b", "watch", "SS", enforced=False), Link("a", "watch", "SS")], (2, 6)),
        ([Link("a", "watch", "FF", enforced=False)], (0, 4)),
        ([Link("a", "watch"), Link("watch", "a")], (5, 5)),
    ],
)
def test_it_spans_from_the_first_to_the_last_of_what_its_ends_are_tied_to(links, span):
    assert stretch(links) == span


def test_it_never_lengthens_the_project_or_comes_before_it():
    assert stretch([Link("a", "watch", "SS", -9), Link("last", "watch", "FF", 5)]) == (0, 20)
    assert stretch([Link("last", "watch", lag=5)]) == (20, 20)


def test_its_lags_pause_with_its_calendar_but_no_lag_means_the_same_moment():
    links = [Link("a", "watch", "SS", 2), Link("a", "watch", "FF", 2)]
    assert stretch(links, calendar=leave(4, 5)) == (6, 7)
    assert stretch([Link("a", "watch", "FF")], calendar=leave(4, 5)) == (0, 5)


def test_its_actual_dates_stand():
    links = [Link("a", "watch", "SS"), Link("b", "watch", "FF")]
    assert stretch(links, progress=Progress(1, done=2)) == (1, 9)
    assert stretch(links, progress=Progress(1, 3)) == (1, 3)
