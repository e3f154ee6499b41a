"""An edit of a task or two reuses the rest of the project. It must give what the long way does."""

from dataclasses import replace
from random import Random

from spanwise import Plan, solve
from spanwise.editing.cells import Cell, edit_cells
from spanwise.editing.draft import Draft
from spanwise.formats.native.project_json import project_from_dict, project_to_dict
from spanwise.scheduling.problem import Problem
from tests.support.projects import random_dated_project

TEXTS = {
    "duration": ["1", "3", "4h", "0", "90 min", "2 elapsed days", "1 | 2"],
    "assigned": ["R0", "R0 50%", "R0 or R1", "", "Newcomer", "R0 x9"],
    "deadline": ["2027-04-10", "2027-04-13 10:00", ""],
    "release": ["2027-04-03", "2027-04-06", ""],
    "start_by": ["2027-04-12"],
    "start_on": ["2027-03-20", ""],
    "priority": ["900"],
    "level_of_effort": ["yes"],
}


def test_a_small_edit_gives_the_project_and_the_result_of_the_whole_plan(monkeypatch):
    reused = 0
    for seed in range(140):
        rng, project = Random(seed), Plan.of(random_dated_project(seed, 6)).project()
        column = rng.choice(list(TEXTS))
        cells = [Cell("tasks", rng.choice(project.tasks).id, column, rng.choice(TEXTS[column]))]
        earlier = Problem(project)
        (quick, *_), refused = edit_cells(project, cells)
        with monkeypatch.context() as patch:
            patch.setattr(Draft, "_with_changed_tasks", lambda _: None)
            (whole, *_), refused_too = edit_cells(project, cells)
        assert (quick, refused) == (whole, refused_too), seed
        if quick is not project and quick.timing is earlier.project.timing:
            reused += 1
            fresh = project_from_dict(project_to_dict(whole))
            results = [replace(solve(each, schedules=30), seconds=0) for each in (quick, fresh)]
            assert results[0] == results[1], seed
    assert reused > 20
