"""Spanwise and CP-SAT on seeded projects of 5 to 60 tasks: neither may contradict the other.

python -m tools.benchmarks.agreement [--projects N] [--jobs N] [--journal FILE]

With a journal, a run that was interrupted goes on where it stopped. CP-SAT's answers in it are
used again by `--again`, which solves every project afresh with Spanwise.
"""

import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from multiprocessing import Pool
from pathlib import Path
from typing import NamedTuple

import spanwise
from spanwise import Project
from spanwise.benchmark.tables import Table
from spanwise.bounds.proving import prove
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.problem import Problem
from tools.benchmarks.cpsat import solve_with_cpsat
from tools.benchmarks.instance_sets import Known, contradiction
from tools.benchmarks.tight_projects import tight_project

_DECIDED = "optimal", "infeasible"
_EXACT_WORK_A_SCHEDULE = 6
_SIZES = range(5, 11), range(11, 21), range(21, 41), range(41, 61)


class Comparison(NamedTuple):
    """`known` is what CP-SAT has shown, and `makespan` that of our schedule if it is feasible."""

    seed: int
    size: int
    known: Known
    status: str
    makespan: int | None
    fault: str | None

    @property
    def settled(self) -> bool:
        return self.known.infeasible or self.known.lower == self.known.upper


def known_by_cpsat(project: Project, effort: float) -> Known:
    found = solve_with_cpsat(project, seconds=50 * effort, effort=effort)
    if fault := contradiction(project, found.status, found.lower_bound, found.schedule, Known()):
        raise AssertionError(f"CP-SAT's model is wrong: {fault}")
    return Known(found.lower_bound, found.makespan, found.status == "infeasible")


def compare(seed: int, project: Project, known: Known, schedules: int) -> Comparison:
    compared = partial(Comparison, seed, len(project.tasks), known)
    try:
        ours = spanwise.solve(project, schedules=schedules, seed=seed)
        fault = contradiction(project, ours.status, ours.lower_bound, ours.schedule, known)
        if ours.feasible and not fault:
            best = Known(
                upper=min(each for each in (ours.makespan, known.upper) if each is not None)
            )
            fault = exact_search_alone(project, best, _EXACT_WORK_A_SCHEDULE * schedules)
    except Exception as error:
        return compared("crashed", None, f"it raised {error!r}")
    return compared(ours.status, ours.makespan if ours.feasible else None, fault)


def exact_search_alone(project: Project, known: Known, work: int) -> str | None:
    """In a whole run the evolution often finds the optimum first, and so hides a false proof."""
    incumbent = Incumbent(Problem(project))
    for spent in accumulate(prove(incumbent)):
        if spent > work:
            break
    status = "infeasible" if incumbent.infeasible_reason else "unknown"
    fault = contradiction(project, status, incumbent.lower_bound, None, known)
    return fault and f"with the exact search alone, {fault}"


def _compare_seed(effort: float, schedules: int, job: tuple[int, Known | None]) -> Comparison:
    project = tight_project(seed := job[0])
    return compare(seed, project, job[1] or known_by_cpsat(project, effort), schedules)


def _read_journal(journal: Path) -> Iterator[Comparison]:
    for line in journal.read_text().splitlines() if journal.exists() else ():
        if line.endswith("]"):
            seed, size, known, *rest = json.loads(line)
            yield Comparison(seed, size, Known(*known), *rest)


def _row(title: str, rows: list[Comparison]) -> list[str]:
    counts = (
        len(rows),
        sum(each.known.infeasible or each.status == "infeasible" for each in rows),
        sum(each.settled for each in rows),
        sum(each.status in _DECIDED for each in rows),
        sum(each.known.upper is not None and each.makespan is None for each in rows),
        sum(each.known.upper is None and each.makespan is not None for each in rows),
        sum(each.fault is not None for each in rows),
    )
    return [title, *(f"{count:,}" for count in counts)]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--projects", type=int, default=5000)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth seed")
    parser.add_argument("--schedules", type=int, default=5000, help="Spanwise's limit")
    parser.add_argument("--effort", type=float, default=0.3, help="CP-SAT's deterministic time")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--journal", type=Path, default=Path(".cache/agreement.journal"))
    parser.add_argument("--again", action="store_true")
    options = parser.parse_args()

    done = {each.seed: each for each in _read_journal(options.journal)}
    seeds = range(options.first, options.first + options.projects, options.every)
    left = [seed for seed in seeds if options.again or seed not in done]
    jobs = [(seed, done[seed].known if seed in done else None) for seed in left]
    options.journal.parent.mkdir(parents=True, exist_ok=True)
    with Pool(options.jobs) as pool, options.journal.open("a") as journal:
        for each in pool.imap(partial(_compare_seed, options.effort, options.schedules), jobs):
            done[each.seed] = each
            print("\n" + json.dumps(each), end="", file=journal, flush=True)

    rows = [done[seed] for seed in seeds]
    faults = [f"WRONG: Spanwise on seed {each.seed}: {each.fault}." for each in rows if each.fault]
    table = [_row(f"{s[0]} to {s[-1]}", [each for each in rows if each.size in s]) for s in _SIZES]
    header = "Tasks", "Projects", "Infeasible", "CP-SAT decides", "Spanwise decides"
    more = "Only CP-SAT has a schedule", "Only Spanwise has one", "Contradictions"
    title = f"Spanwise with {options.schedules:,} schedules, CP-SAT with effort {options.effort:g}"
    print(*faults, Table(title, header + more, [*table, _row("All", rows)]).markdown(), sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
