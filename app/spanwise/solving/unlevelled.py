"""The result of not levelling: the dates as a planner's own tool draws them."""

from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from spanwise.checker import check
from spanwise.model import Project
from spanwise.result import Result
from spanwise.scheduling.drawn import as_drawn, unlevelled, waive_broken_links
from spanwise.scheduling.network import earliest_finishes
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.reasons import critical_path_reason


def unlevelled_result(project: Project, solve: Callable[[Project], Result]) -> Result:
    """The status ignores renewable capacities, and `solve` is needed only to choose modes.

    The result's project keeps its capacities, so that charts show the overloads. As in a planner's
    tool, fixed dates win over links.
    """
    began = perf_counter()
    project = waive_broken_links(project)
    ample = unlevelled(project)
    problem = Problem(ample)
    solved = solve(ample) if problem.multi_mode else None
    drawn = as_drawn(project, [row.mode for row in solved.tasks] if solved else None)
    broken = check(ample, drawn)
    late = {each.tasks[0]: each.amount for each in broken if each.kind == "deadline"}
    if solved:
        as_good = not broken and drawn.makespan == solved.makespan
        return replace(solved, project=project, schedule=drawn if as_good else solved.schedule)
    length = max(earliest_finishes(problem), default=0)
    reason = critical_path_reason(problem)
    return Result(
        project=project,
        status="infeasible" if broken else "optimal",
        schedule=drawn if len(late) == len(broken) else None,
        lower_bound=length,
        bound_reason=f"Links and dates alone cannot all hold. {broken[0]}" if broken else reason,
        critical_path=length,
        late=late if len(late) == len(broken) else {},
        scarcity=(),
        method="unlevelled",
        found_by=None,
        schedules=1,
        seconds=perf_counter() - began,
    )
