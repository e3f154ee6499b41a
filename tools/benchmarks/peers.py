"""Spanwise beside native CP-SAT on the same machine, one after the other.

python -m tools.benchmarks.peers page FILE...     the built page in Chromium, at 1 s and 10 s
python -m tools.benchmarks.peers proofs FILE...   CPython, one worker, 5 s
"""

import json
import subprocess
from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean

import spanwise
from spanwise.benchmark.instances import gather
from spanwise.benchmark.rows import percent_above
from spanwise.benchmark.summary import mean as known_mean
from spanwise.benchmark.tables import Table, figure
from tools.benchmarks.cpsat import Outcome, solve_with_cpsat

Entrant = tuple[str, list[Outcome]]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("contest", choices=("page", "proofs"))
    parser.add_argument("paths", nargs="+")
    arguments = parser.parse_args()
    instances = gather(arguments.paths, (), print)
    files = [instance.file for instance in instances]
    projects = [spanwise.read(file) for file in files]
    paths = [spanwise.solve(project, "greedy", schedules=1).critical_path for project in projects]
    known = [instance.best_known for instance in instances]

    rows = [["Best known", figure(_above(known, paths)), "0.00", "–", "–"]]
    entrants = _page(files, projects) if arguments.contest == "page" else _proofs(projects)
    for name, outcomes in entrants:
        makespans = [outcome.makespan for outcome in outcomes]
        rows.append(
            [
                name,
                figure(_above(makespans, paths)),
                figure(_above(makespans, known)),
                str(sum(outcome.status == "optimal" for outcome in outcomes)),
                figure(mean(outcome.seconds for outcome in outcomes)),
            ]
        )
    header = "Solver", "APD", "% above best known", "Proved optimal", "Mean seconds"
    print(Table(f"{len(files)} instances", header, rows).markdown())


def _page(files: list[str], projects: list[spanwise.Project]) -> Iterator[Entrant]:
    for workers in (2, 8):
        outcomes = [solve_with_cpsat(project, 10, workers) for project in projects]
        yield f"CP-SAT, workers {workers}, 10 s", outcomes
    for seconds, workers in ((1, 1), (10, 2)):
        command = "node", Path(__file__).with_name("page-search.js"), str(seconds), str(workers)
        printed = subprocess.run([*command, *files], check=True, stdout=subprocess.PIPE).stdout
        outcomes = [Outcome(lower_bound=0, **each) for each in json.loads(printed)]
        yield f"Spanwise in Chromium, workers {workers}, {seconds} s", outcomes


def _proofs(projects: list[spanwise.Project]) -> Iterator[Entrant]:
    yield "CP-SAT, workers 2, 5 s", [solve_with_cpsat(project, 5, 2) for project in projects]
    results = (spanwise.solve(project, time_limit=5) for project in projects)
    outcomes = [Outcome(r.status, r.makespan, r.lower_bound, r.seconds) for r in results]
    yield "Spanwise in CPython, workers 1, 5 s", outcomes


def _above(values: Sequence[int | None], bases: Sequence[int | None]) -> float | None:
    return known_mean(map(percent_above, values, bases))


if __name__ == "__main__":
    main()
