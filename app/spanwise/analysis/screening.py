"""A quick look at which resources hold up a large plan, all in one copy of it in the engine."""

from collections.abc import Iterator

from spanwise.model import Schedule
from spanwise.scheduling.compiled import Compiled
from spanwise.scheduling.problem import Problem
from spanwise.scheduling.sliding import slacks


def likeliest_first(problem: Problem, schedule: Schedule) -> list[int]:
    """The renewable resources, by how much of their capacity goes to tasks with little slack."""
    starts, modes = problem.starts_and_modes(schedule)
    pressures = [0.0] * len(problem.capacities)
    for j, slack in enumerate(slacks(problem, starts, modes)):
        duration = problem.durations[j][modes[j]]
        for k, demand in problem.needs[j][modes[j]]:
            work = duration * demand / max(problem.capacities[k], 1)
            pressures[k] += work * duration / (duration + slack)
    return sorted(range(len(pressures)), key=lambda k: -pressures[k])


def gains_at_once(problem: Problem, schedule: Schedule, resources: list[int]) -> Iterator[bool]:
    """Whether one more of each resource helps, in one round of FBI from the schedule."""
    starts, modes = problem.starts_and_modes(schedule)
    engine = Compiled(problem, 2 * schedule.makespan + 1, spare_units=True)
    passes = engine.load(starts, modes)

    def justified() -> tuple[int, int]:
        passes.starts[:] = starts
        if not (passes.justify(True) and passes.justify(False)):
            passes.starts[:] = starts
        return passes.lateness(), passes.makespan()

    usual = min((passes.lateness(), passes.makespan()), justified())
    for resource in resources:
        unit = engine.packing.packed(((resource, problem.scales[resource]),))
        if not unit:
            yield False
            continue
        passes.add_capacity(*unit)
        yield justified() < usual
        passes.add_capacity(unit[0], -unit[1])
