"""Random projects with modes, lags, releases, deadlines and changing capacity, beside CP-SAT.

python -m tools.benchmarks.real_constraints
"""

from statistics import mean

import spanwise
from spanwise.benchmark.tables import Table, figure
from tools.benchmarks.cpsat import solve_with_cpsat
from tools.benchmarks.random_projects import FEATURES, random_project

_PROJECTS, _SCHEDULES = 60, 2000


def row(size: int) -> list[str]:
    projects = [random_project(seed, size, FEATURES) for seed in range(_PROJECTS)]
    oracles = [solve_with_cpsat(project, 3, 8) for project in projects]
    settled = [
        (oracle, spanwise.solve(project, schedules=_SCHEDULES))
        for project, oracle in zip(projects, oracles, strict=True)
        if oracle.status in ("optimal", "infeasible")
    ]
    distances = [
        100 * (ours.makespan / oracle.makespan - 1)
        for oracle, ours in settled
        if ours.feasible and ours.makespan and oracle.makespan
    ]
    counts = (
        size,
        len(settled),
        sum(oracle.status == "optimal" for oracle, _ in settled),
        sum(ours.feasible == (oracle.status == "optimal") for oracle, ours in settled),
        sum(ours.status == oracle.status for oracle, ours in settled),
    )
    return [*map(str, counts), figure(mean(distances))]


def main() -> None:
    header = "Tasks", "Settled by CP-SAT", "Feasible", "We agree", "We prove it", "% above optimum"
    title = f"{_PROJECTS} projects of each size; auto with {_SCHEDULES} schedules"
    print(Table(title, header, [row(size) for size in (10, 20, 30)]).markdown())


if __name__ == "__main__":
    main()
