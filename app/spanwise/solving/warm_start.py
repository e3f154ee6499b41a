"""Begin from an earlier schedule, which need not fit the project any more."""

from collections.abc import Sequence

from spanwise.greedy.modes import is_affordable
from spanwise.model import Schedule
from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.incumbent import Incumbent

FOUND_BY = "the previous schedule"


def repair(
    incumbent: Incumbent, earlier: Schedule, found_by: str, usual_modes: Sequence[int] | None = None
) -> None:
    """Offers the tasks in their earlier order and modes. New tasks come last, in their usual modes,
    and all take those if the earlier ones cost too much."""
    problem, engine = incumbent.problem, compiled(incumbent.problem)
    keys, modes = problem.starts_and_modes(earlier)
    known = {row.id for row in earlier.tasks}
    for j, (task, options) in enumerate(zip(problem.project.tasks, engine.options, strict=True)):
        if task.id not in known or modes[j] not in options:
            modes[j] = usual_modes[j] if usual_modes else options[0]
    if not is_affordable(problem, modes):
        if usual_modes is None:
            return
        modes = list(usual_modes)
    passes = engine.load(keys, modes)
    passes.order_by_start(False)
    if passes.serial(False, 0):
        incumbent.offer(passes.starts[:], modes, found_by)
