from dataclasses import replace

import spanwise
from spanwise import Link, Mode, Project, Resource
from spanwise.scheduling.problem import Problem
from spanwise.solving.parts import independent_parts
from tests.support.projects import task


def side_by_side(projects):
    tasks, resources, links = [], [], []
    count = sum(len(each.resources) for each in projects)
    for number, project in enumerate(projects):
        for each in project.tasks:
            demands = [*[0] * len(resources), *each.modes[0].demands, *[0] * count][:count]
            modes = [Mode(each.modes[0].duration, demands)]
            tasks.append(replace(each, id=f"{number}.{each.id}", modes=modes))
        links += [
            Link(f"{number}.{e.predecessor}", f"{number}.{e.successor}") for e in project.links
        ]
        resources += [replace(each, name=f"{number}.{each.name}") for each in project.resources]
    return Project(tasks, resources, links)


def test_links_scarce_resources_and_budgets_join_tasks_but_ample_resources_do_not():
    resources = [Resource("Scarce", 1), Resource("Ample", 9), Resource("Cash", 9, renewable=False)]
    demands = [(1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 1, 0), (0, 0, 1), (0, 0, 1), (0, 1, 0)]
    tasks = [task(str(j), 1, *each) for j, each in enumerate(demands)]
    problem = Problem(Project(tasks, resources, [Link("2", "3", "SS")]))
    assert independent_parts(problem) == [[0, 1], [2, 3], [4, 5], [6]]


def test_many_small_projects_side_by_side_are_proved_as_each_is_alone():
    projects = [spanwise.generate(16, resource_strength=0.15, seed=seed) for seed in range(14)]
    alone = [spanwise.solve(each, schedules=20_000) for each in projects]
    assert all(each.status == "optimal" for each in alone)
    result = spanwise.solve(side_by_side(projects), schedules=3000)
    assert (result.status, result.makespan) == ("optimal", max(each.makespan for each in alone))
