"""CP-SAT on the plain cumulative model: the peer in benchmarks and the oracle in tests."""

from itertools import pairwise
from math import ceil
from typing import NamedTuple

from ortools.sat.python import cp_model

from spanwise import Project, Resource
from spanwise.result import Status

_STATUSES: dict[object, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
}

_Use = tuple[cp_model.IntervalVar, cp_model.IntVar | int, int]


class Outcome(NamedTuple):
    status: Status
    makespan: int | None
    lower_bound: int
    seconds: float


def solve_with_cpsat(project: Project, seconds: float = 20, workers: int = 1) -> Outcome:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    status = _STATUSES.get(solver.solve(_model(project)), "unknown")
    makespan = round(solver.objective_value) if status in ("optimal", "feasible") else None
    return Outcome(status, makespan, ceil(solver.best_objective_bound - 1e-6), solver.wall_time)


def _model(project: Project) -> cp_model.CpModel:
    model = cp_model.CpModel()
    horizon = _horizon(project)
    makespan = model.new_int_var(0, horizon, "makespan")
    ends: dict[tuple[str, str], cp_model.LinearExprT] = {}
    uses: list[list[_Use]] = [[] for _ in project.resources]
    for task in project.tasks:
        start = model.new_int_var(task.release, horizon, "")
        finish: cp_model.LinearExprT = start + task.modes[0].duration
        chosen: list[cp_model.IntVar | int] = [1]
        intervals = [model.new_fixed_size_interval_var(start, task.modes[0].duration, "")]
        if len(task.modes) > 1:
            flags = [model.new_bool_var("") for _ in task.modes]
            model.add_exactly_one(flags)
            pairs = list(zip(task.modes, flags, strict=True))
            finish = start + sum(mode.duration * flag for mode, flag in pairs)
            chosen = [*flags]
            intervals = [
                model.new_optional_fixed_size_interval_var(start, mode.duration, flag, "")
                for mode, flag in pairs
            ]
        for mode, interval, present in zip(task.modes, intervals, chosen, strict=True):
            for k, demand in enumerate(mode.demands):
                if demand and (mode.duration or not project.resources[k].renewable):
                    uses[k].append((interval, present, demand))
        ends[task.id, "S"], ends[task.id, "F"] = start, finish
        model.add(makespan >= finish)
        if task.deadline is not None:
            model.add(finish <= task.deadline)
    for link in project.links:
        model.add(
            ends[link.successor, link.kind[1]] >= ends[link.predecessor, link.kind[0]] + link.lag
        )
    for resource, used in zip(project.resources, uses, strict=True):
        if resource.renewable:
            _add_capacity(model, resource, used, horizon)
        elif used:
            model.add(sum(present * demand for _, present, demand in used) <= resource.capacity)
    model.minimize(makespan)
    return model


def _add_capacity(
    model: cp_model.CpModel, resource: Resource, used: list[_Use], horizon: int
) -> None:
    intervals, demands = [use[0] for use in used], [use[2] for use in used]
    times = sorted({0, 2 * horizon, *(t for p in resource.periods for t in (p.start, p.end))})
    for start, end in pairwise(times):
        if missing := resource.peak_capacity - resource.capacity_at(start):
            intervals.append(model.new_fixed_size_interval_var(start, end - start, ""))
            demands.append(missing)
    model.add_cumulative(intervals, demands, resource.peak_capacity)


def _horizon(project: Project) -> int:
    fixed = [task.release for task in project.tasks]
    fixed += [period.end for resource in project.resources for period in resource.periods]
    work = sum(max(mode.duration for mode in task.modes) for task in project.tasks)
    return max(fixed, default=0) + work + sum(max(link.lag, 0) for link in project.links)
