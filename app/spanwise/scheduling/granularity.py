"""Whether starting tasks between whole units could do better than starting them on one.

Take a schedule in minutes, and round every start down to its unit. No resource is overloaded by
that, and no task ends later. A finish may come much earlier, though, if it lay just past a pause.
So only a rule that wants a finish to be late enough can break.

One time within each unit is then as good as all its minutes: moving every time that lies inside a
unit to that one keeps all rules. So a project that is infeasible in half units is so in minutes.
"""

from spanwise.model import Clock
from spanwise.model.words import steps_text
from spanwise.scheduling.problem import Problem


def claims_unit(problem: Problem) -> str | None:
    """The words for the unit in which a bound holds, unless it holds in minutes too."""
    return steps_text(problem.project) if finer_starts_could_help(problem) else None


def finer_starts_could_help(problem: Problem) -> bool:
    project = problem.project
    if project.unit == 1 or project.calendar is None:
        return False
    for j in problem.finish_releases:
        # "On that day" is met by its first minute.
        if any(problem.clocks[j]) or project.tasks[j].given_dates:
            return True
    arcs = [(a.other, j, *a[1:5]) for j, each in enumerate(problem.arcs_in) for a in each]
    for first, second, from_finish, to_finish, lag, clock in arcs + [
        arc[:6] for arc in problem.back_arcs
    ]:
        if to_finish and any(problem.clocks[second]):
            # Where both sides count the same working time, they skip the same pauses.
            sides: set[Clock | None] = {clock}
            if clock is None and from_finish and not lag:
                sides = set(problem.clocks[first])
            if len(sides | set(problem.clocks[second])) > 1:
                return True
    return False


def parts_of_a_unit(unit: int) -> int:
    """The fewest into which it can be cut, in whole minutes."""
    return next(parts for parts in range(2, unit + 1) if unit % parts == 0)
