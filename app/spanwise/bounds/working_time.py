"""A resource does its work only while its calendar works, however long the time axis is."""

from spanwise.bounds.refutation import refute
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Earliest


def bound_by_working_time(incumbent: Incumbent, earliest: Earliest) -> None:
    problem, project = incumbent.problem, incumbent.problem.project
    works, firsts = [0] * len(problem.renewables), dict[int, int]()
    for j, task in enumerate(project.tasks):
        if not task.elapsed and not task.ignores_resource_calendars:
            for k, demands in enumerate(zip(*problem.demands[j], strict=True)):
                if all(demands) and (problem.renewables[k].calendar or not task.calendar):
                    works[k] += min(
                        d * r for d, r in zip(problem.durations[j], demands, strict=True)
                    )
                    firsts[k] = min(firsts.get(k, earliest.starts[j]), earliest.starts[j])
    for k, first in firsts.items():
        resource, peak = problem.renewables[k], problem.capacities[k]
        if works[k] and peak and (clock := project.timing.own_clock(resource.calendar)):
            finish = clock.after(first, -(-works[k] // peak))
            refute(incumbent, finish - 1, f'"{resource.name}" has more work than working time')
