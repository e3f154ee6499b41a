"""`solve`: a run from start to end."""

from typing import TYPE_CHECKING

from spanwise.model import Project, Schedule
from spanwise.result import Result
from spanwise.solving.run import Run

if TYPE_CHECKING:
    from spanwise.greedy.custom import PriorityRule


def solve(
    project: Project,
    method: "str | PriorityRule" = "auto",
    time_limit: float | None = None,
    schedules: int | None = None,
    seed: int = 0,
    *,
    fbi: bool = True,
    start: Schedule | None = None,
) -> Result:
    run = Run(project, method, seed=seed, fbi=fbi, start=start)
    for _ in run.steps(time_limit, schedules):
        pass
    return run.result()
