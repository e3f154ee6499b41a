"""Among equally short schedules, planning again keeps tasks and people where they were."""

from dataclasses import replace
from random import Random

import spanwise
from spanwise import Link, Mode, Placement, Project, Resource, Schedule, Task
from tests.support.projects import task


def rows(*placements):
    return Schedule([Placement(*each) for each in placements])


def test_a_task_that_could_now_start_sooner_stays_if_nothing_is_gained():
    project = Project([task("long", 9), task("a", 1), task("b", 2)], links=[Link("a", "b")])
    earlier = rows(("long", 1, 0, 10), ("a", 1, 0, 3), ("b", 1, 3, 5))
    result = spanwise.solve(project, start=earlier, schedules=50)
    assert (result.makespan, [row.start for row in result.tasks]) == (9, [0, 0, 3])


def test_people_keep_their_tasks_when_the_plan_gets_shorter():
    either = [Mode(2, [1, 0, 0]), Mode(2, [0, 1, 0])]
    tasks = [Task("a", either), Task("b", either), task("x", 4, 0, 0, 1), task("y", 4, 0, 0, 1)]
    project = Project(tasks, [Resource("Painter", 1), Resource("Joiner", 1), Resource("Crane", 2)])
    earlier = rows(("a", 2, 1, 3), ("b", 1, 2, 4), ("x", 1, 0, 4), ("y", 1, 4, 8))
    result = spanwise.solve(project, start=earlier, schedules=50)
    assert result.schedule == rows(("a", 2, 1, 3), ("b", 1, 2, 4), ("x", 1, 0, 4), ("y", 1, 0, 4))


def test_no_moved_task_could_go_back_by_itself():
    moved = 0
    for seed in range(15):
        project, rng = spanwise.generate(14, resource_strength=0.3, seed=seed), Random(seed)
        earlier, tasks = spanwise.solve(project, schedules=500).schedule, list(project.tasks)
        j = rng.randrange(1, 14)
        tasks[j] = replace(tasks[j], modes=[Mode(rng.randint(1, 12), tasks[j].modes[0].demands)])
        edited = replace(project, tasks=tasks)
        result = spanwise.solve(edited, start=earlier, schedules=3000)
        assert result.status == "optimal"
        for place, (old, new) in enumerate(zip(earlier.tasks, result.tasks, strict=True)):
            if old.start != new.start:
                back = new._replace(start=old.start, finish=old.start + new.finish - new.start)
                trial = Schedule([*result.tasks[:place], back, *result.tasks[place + 1 :]])
                assert spanwise.check(edited, trial) or trial.makespan > result.makespan, seed
                moved += 1
    assert moved > 15


def test_a_task_newly_asked_to_be_as_late_as_possible_moves():
    project = Project([task("long", 9), task("flowers", 1, as_late_as_possible=True)])
    earlier = rows(("long", 1, 0, 9), ("flowers", 1, 0, 1))
    for start in (None, earlier):
        assert spanwise.solve(project, start=start).tasks[1].start == 8
