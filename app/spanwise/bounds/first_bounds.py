"""The bounds that every method reports, and dates that the links alone cannot meet."""

from spanwise.bounds.working_time import bound_by_working_time
from spanwise.greedy.relaxation import Relaxation
from spanwise.model import Project, Task
from spanwise.model.words import date_text, length_text, moment_text
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import earliest_in_any_modes
from spanwise.scheduling.reasons import critical_path_reason


def bound_by_links(incumbent: Incumbent) -> int:
    """Gives the critical path's length."""
    problem, project = incumbent.problem, incumbent.problem.project
    earliest = earliest_in_any_modes(problem)
    length = max(earliest.finishes, default=0)
    incumbent.raise_bound(length, critical_path_reason(problem))
    for times, dues, at_finish in (
        (earliest.finishes, problem.deadlines, True),
        (earliest.starts, problem.start_deadlines, False),
    ):
        for task, due in dues.items():
            if times[task] > due and earliest.settled:
                verb = "finish" if at_finish else "start"
                incumbent.prove_infeasible(
                    f'Even with unlimited resources, "{project.tasks[task].label}" cannot {verb} '
                    f"before {moment_text(project, times[task], at_finish)}, and it has to by "
                    f"{_due_text(project, project.tasks[task], due, at_finish)}."
                )
    return length


def _due_text(project: Project, task: Task, due: int, at_finish: bool) -> str:
    for limit in project.limits(task):
        if limit[1:] == (at_finish, True, due):
            return date_text(project, task, limit.field)
    return moment_text(project, due, at_finish)


def bound_by_work(incumbent: Incumbent, relaxation: Relaxation) -> None:
    problem = incumbent.problem
    if problem.has_clocks:
        bound_by_working_time(incumbent, earliest_in_any_modes(problem))
    if relaxation.binding is not None and not problem.multi_mode:
        name = problem.renewables[relaxation.binding].name
        length = length_text(problem.project, relaxation.length)
        incumbent.raise_bound(
            relaxation.length,
            f'Even if idle capacity of "{name}" could be stored for later, the work would take '
            f"{length}.",
        )
