from functools import partial
from random import Random

import pytest

from spanwise import Mode, Period, Project, Resource, Task
from tests.engine.learning.posing import (
    assert_narrows_plainly,
    intervals,
    modes_left,
    posed,
    tasks_with_windows,
    windows,
)
from tests.support.projects import task

pytestmark = pytest.mark.usefixtures("either_profile")
CRANE = [Resource("Crane", 1)]


def fits_beside_compulsory_parts(project, spans, j, start):
    modes = [each.modes[0] for each in project.tasks]
    for time in range(start, start + modes[j].duration):
        running = [
            mode
            for i, (mode, (first, last)) in enumerate(zip(modes, spans, strict=True))
            if i == j or last <= time < first + mode.duration
        ]
        for k, resource in enumerate(project.resources):
            if sum(mode.demand(k) for mode in running) > resource.capacity_at(time):
                return False
    return True


def test_a_task_may_touch_a_compulsory_part_but_not_overlap_it():
    held = task("held", 4, 1, release=3, start_by=4)
    after, before = task("after", 2, 1, release=3), task("before", 2, 1, deadline=8)
    assert windows(posed(Project([held, after, before], CRANE), 12)) == [(3, 4), (7, 10), (0, 2)]


@pytest.mark.parametrize("scale", [1, 10**8], ids=["one pack", "several packs"])
def test_windows_are_those_of_a_plain_time_table(scale):
    gains = 0
    for seed in range(60):
        rng = Random(seed)
        dip = Period(
            start := rng.randrange(12), start + rng.randint(1, 3), rng.randrange(3) * scale
        )
        resources = [Resource("A", 3 * scale, periods=[dip]), Resource("B", 4 * scale)]
        resources.append(Resource("C", 5 * scale))
        tasks = tasks_with_windows(rng, 5, 14, 2 * scale, 3 * scale, 3 * scale)
        project = Project(tasks, resources)
        allows = partial(fits_beside_compulsory_parts, project)
        gains += assert_narrows_plainly(posed(project, 14), tasks, allows, rng)
    assert gains > 40


def test_a_task_with_a_choice_holds_what_all_its_modes_left_need():
    either = Task("either", [Mode(3, [1]), Mode(3, [2])], start_on=0)
    solver = posed(Project([either, task("one", 2, 1), task("two", 2, 2)], [Resource("R", 2)]), 9)
    assert windows(solver)[1:] == [(0, 7), (3, 7)]
    solver.trail.decide(intervals(solver)[0].choices[1])
    assert windows(solver)[1:] == [(3, 7), (3, 7)]
    solver.backtrack(0)
    solver.trail.decide(intervals(solver)[1].starts_by(0))
    assert modes_left(solver)[0] == [0]


def test_a_mode_goes_just_when_it_has_no_room_in_the_window():
    excluded = 0
    for seed in range(80):
        rng = Random(seed)
        modes = [Mode(rng.randint(1, 5), [rng.randint(0, 2), rng.randint(0, 2)]) for _ in range(3)]
        first, last, due = rng.randint(0, 3), rng.randint(3, 7), rng.randint(8, 10)
        chooser = Task("chooser", [*modes, Mode(1, [0, 0])], "", first, due, start_by=last)
        others = [task("a", rng.randint(2, 5), 2, 0), task("b", rng.randint(2, 5), 0, 1)]
        solver = posed(Project([chooser, *others], [Resource("A", 2), Resource("B", 2)]), 12)
        assert solver.propagation.propagate()
        free = [[2, 2] for _ in range(12)]
        for k, (other, interval) in enumerate(zip(others, intervals(solver)[1:], strict=True)):
            start = rng.randint(1, 6)
            solver.trail.post(interval.starts_from(start))
            solver.trail.post(interval.starts_by(start))
            for time in range(start, start + other.modes[0].duration):
                free[time][k] -= other.modes[0].demand(k)
        with_room = [
            number
            for number, mode in enumerate(chooser.modes)
            if any(
                all(
                    mode.demand(k) <= each[k]
                    for each in free[s : s + mode.duration]
                    for k in (0, 1)
                )
                for s in range(first, min(last, due - mode.duration) + 1)
            )
        ]
        assert modes_left(solver)[0] == with_room, seed
        excluded += 4 - len(with_room)
    assert excluded > 40
