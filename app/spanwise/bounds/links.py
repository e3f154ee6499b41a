"""What the links and dates say by themselves: the critical path, and dates that cannot be met."""

from spanwise.model.words import moment_text
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import earliest_times
from spanwise.scheduling.reasons import critical_path_reason


def bound_by_links(incumbent: Incumbent) -> int:
    """Gives the critical path's length."""
    problem, project = incumbent.problem, incumbent.problem.project
    earliest = earliest_times(problem, [range(len(each)) for each in problem.durations])
    length = max(earliest.finishes, default=0)
    incumbent.raise_bound(length, critical_path_reason(problem, earliest))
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
                    f"{moment_text(project, due, at_finish)}."
                )
    return length
