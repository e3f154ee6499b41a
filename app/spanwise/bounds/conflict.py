"""Why a project has no schedule: a small set of its rules that cannot hold together."""

from collections.abc import Generator

from spanwise.bounds.feasibility import NO_SCHEDULE, find_a_schedule
from spanwise.bounds.rules import Rule, rules_of, without
from spanwise.errors import InputError
from spanwise.model import Project
from spanwise.model.plan import subdivided
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.problem import Problem

_MOST_STEPS_A_TRIAL = 40
_MOST_NAMED = 12
_WORK_A_TASK = 60


def explain_infeasibility(incumbent: Incumbent) -> Strand:
    """Drops rules, many at a time and then fewer, for as long as no schedule is proved to exist.

    The reason gets shorter as this goes, and is true at every stage.
    """
    project, first_reason = incumbent.problem.project, incumbent.infeasible_reason or NO_SCHEDULE
    rules = rules_of(project)
    needed: list[Rule] = []
    waiting, size = list(rules), max(len(rules) // 2, 1)
    while waiting:
        kept = {*needed, *waiting[size:]}
        if (
            yield from _is_infeasible(
                project, [rule for rule in rules if rule not in kept], incumbent
            )
        ):
            del waiting[:size]
            size = min(2 * size, max(len(waiting) // 2, 1))
        elif size > 1:
            size //= 2
        else:
            needed.append(waiting.pop(0))
            size = max(len(waiting) // 2, 1)
        blamed = (
            sorted(needed + waiting, key=rules.index, reverse=True)
            if len(needed + waiting) <= _MOST_NAMED or not waiting
            else None
        )
        if blamed is not None:
            incumbent.infeasible_reason = _reason(
                project, first_reason, [rule.words for rule in blamed]
            )


def _reason(project: Project, first_reason: str, blamed: list[str]) -> str:
    if not blamed:
        return first_reason if first_reason != NO_SCHEDULE else "The links' lags cannot all hold."
    if len(blamed) == 1 and first_reason != NO_SCHEDULE:
        return first_reason
    if len(blamed) > _MOST_NAMED:
        blamed = [
            *blamed[: _MOST_NAMED - 1],
            f"and {len(blamed) - _MOST_NAMED + 1} more like these",
        ]
    given = ", given the links" if project.links else ""
    lead = "These cannot all hold" if len(blamed) > 1 else "This cannot hold"
    reason = f"{lead}{given}: {'; '.join(blamed)}."
    return reason if first_reason == NO_SCHEDULE else f"{first_reason} {reason}"


def _is_infeasible(
    project: Project, dropped: list[Rule], run: Incumbent
) -> Generator[int, None, bool]:
    """False also if that cannot be proved quickly."""
    try:
        eased = without(project, dropped)
        # Lifting leave goes by way of a plan, which takes the coarsest unit that it can.
        if eased.unit > project.unit and eased.unit % project.unit == 0:
            eased = subdivided(eased, eased.unit // project.unit)
        trial = Incumbent(Problem(eased), is_finest=run.is_finest)
    except InputError:
        return False
    trial.clock_limit = run.clock_limit
    yield _WORK_A_TASK * len(project.tasks)
    for _, work in zip(range(_MOST_STEPS_A_TRIAL), find_a_schedule(trial), strict=False):
        yield work
    return trial.infeasible_in_minutes
