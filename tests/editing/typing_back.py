"""Python's half of tests/unit/cell-texts.test.js: JSON in, and JSON out."""

import json
import sys
from collections import Counter
from dataclasses import replace

from spanwise.editing.cells import Cell, edit_cells
from spanwise.formats.native.project_json import project_from_dict, project_to_dict
from spanwise.model import Plan
from spanwise.scheduling.drawn import as_drawn
from spanwise.service.values import drawing
from tests.support.projects import FEATURES, random_dated_project, random_project

AWKWARD_NAMES = ["Smith, Jo", "Crane 2", "R&D", "Rain or shine", 'The "A" team', "Zoë x2", "3D"]


def plans(count):
    for seed in range(count):
        project = random_dated_project(seed, 6) if seed % 4 else random_project(seed, 6, FEATURES)
        names = (AWKWARD_NAMES * 3)[seed % 7 :]
        resources = [replace(each, name=names[k]) for k, each in enumerate(project.resources)]
        tasks = [with_a_range(task, project.unit, seed) for task in project.tasks]
        project = replace(project, resources=resources, tasks=tasks)
        drawn = drawing(project, as_drawn(project))
        yield {"project": project_to_dict(project), "placements": drawn["tasks"], **drawn}


def with_a_range(task, unit, seed):
    minutes, step = task.modes[0].duration * unit, (unit, 45)[seed % 2]
    if seed % 3 or not minutes:
        return task
    return replace(task, optimistic=max(minutes - step, 0), pessimistic=minutes + 3 * step)


def differences(typed):
    for plan in typed:
        project, cells = project_from_dict(plan["project"]), [Cell(*c) for c in plan["cells"]]
        edited, refused = edit_cells(project, cells)
        yield from (f"{cell}: {cause}" for cell, cause in refused.items())
        before, after = parts(Plan.of(project).project()), parts(edited.project)
        yield from (f"was {part}" for part in before - after)
        yield from (f"is {part}" for part in after - before)


def parts(project):
    """The order of modes and links means nothing, nor does whether no lag at all is elapsed."""
    plan = Plan.of(project)
    tasks = [
        (
            replace(task, modes=(), progress=task.progress and replace(task.progress, mode=1)),
            frozenset(task.modes),
            task.progress and task.modes[task.progress.mode - 1],
        )
        for task in plan.tasks
    ]
    links = [e if e.lag or e.max_lag else replace(e, elapsed=False) for e in plan.links]
    return Counter([*tasks, *plan.resources, *links])


if __name__ == "__main__":
    step = {"plans": plans, "differences": differences}[sys.argv[1]]
    json.dump(list(step(json.loads(sys.stdin.buffer.read()))), sys.stdout)
