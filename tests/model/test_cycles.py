import pytest

from spanwise import InputError, Link, Mode, Progress, Project, Task
from spanwise.model.cycles import forward_order
from tests.model.march import dated, leave
from tests.support.projects import task


def refusal(make, *parts):
    try:
        make(*parts)
    except InputError as error:
        return error
    return None


@pytest.mark.parametrize(("kind", "most"), [("FS", -6), ("SS", -4), ("FF", -3), ("SF", -1)])
def test_a_cycle_may_just_close_but_not_gain_time(kind, most):
    tasks = [task("idle", 9), task("a", 3), task("b", 2)]
    for lag in (most, most + 1):
        links = [Link("a", "b", lag=1), Link("b", "a", kind, lag)]
        assert bool(refusal(Project, tasks, [], links)) == (lag > most)


@pytest.mark.parametrize(
    ("least", "most", "holds"), [(0, 2, True), (0, 1, False), (5, 9, True), (6, 9, False)]
)
def test_any_length_from_the_shortest_mode_to_the_longest_may_close_a_cycle(least, most, holds):
    tasks = [Task("a", [Mode(2), Mode(5)]), task("gate", 0)]
    links = [Link("a", "gate", "SS", least, max_lag=most), Link("a", "gate", max_lag=0)]
    assert (refusal(Project, tasks, [], links) is None) == holds


def test_a_pause_or_a_wait_for_the_status_date_may_stretch_a_task():
    links = [Link("a", "gate", "SS", 4), Link("gate", "a", "FF")]
    for fields, holds in (
        ({}, False),
        ({"calendar": leave(2, 3)}, True),
        ({"progress": Progress(0)}, True),
    ):
        assert (
            refusal(dated, [task("a", 2, **fields), task("gate", 0)], [], links) is None
        ) == holds


def test_links_that_bind_nothing_close_no_cycle():
    loop = [Link("a", "b"), Link("b", "a")]
    assert refusal(Project, [task("a", 1), task("b", 1)], [], loop)
    assert not refusal(Project, [task("a", 1), task("b", 1, level_of_effort=True)], [], loop)
    loop[1] = Link("b", "a", enforced=False)
    assert not refusal(Project, [task("a", 1), task("b", 1)], [], loop)


@pytest.mark.parametrize("lag", [0, 1])
def test_the_link_that_points_up_the_list_is_blamed(lag):
    links = [Link("x", "a"), Link("b", "c"), Link("c", "a", lag=lag), Link("a", "b")]
    error = refusal(Project, [task(id_, 1) for id_ in "xabc"], [], links)
    assert (error.link, error.task) == (2, 1) and '"a" → "b" → "c" → "a"' in error.cause


def test_a_long_cycle_is_shown_by_its_ends():
    links = [Link(str(n), str((n + 1) % 30), lag=1) for n in range(30)]
    error = refusal(Project, [task(str(n), 1) for n in range(30)], [], links)
    assert '"16" → "17" → … → "29" → "0", and' in error.cause


@pytest.mark.parametrize(
    ("arcs", "places"),
    [
        ([(2, 1, 0), (1, 0, 3)], [2, 1, 0]),
        ([(2, 0, -1), (1, 0, -1)], [0, 1, 2]),
        ([(0, 1, 0), (1, 0, 1), (2, 1, 0)], [2, 1, 0]),
        ([(0, 2, 0), (2, 1, 4), (1, 0, 4)], [2, 1, 0]),
    ],
)
def test_a_forward_order_ignores_negative_arcs_and_breaks_a_cycle_at_an_arc_of_no_length(
    arcs, places
):
    assert forward_order(3, arcs) == places
