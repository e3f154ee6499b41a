"""How time and memory grow with durations, the length of a run and the number of runs.

python -m tools.benchmarks.growth [--minutes M] [--solves N] [--without 1.1]

Each version measures itself in a process of its own. Memory is the process's, since the engine's
is not Python's.
"""

import json
import subprocess
import sys
from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from random import Random
from time import perf_counter

import psutil

import spanwise
from spanwise import Mode, Project
from spanwise.benchmark.tables import Table
from spanwise.solving.run import Run
from tools.benchmarks.releases import ROOT, environment, last_release

Rows = Iterator[tuple[str, str]]


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        began = perf_counter()
        work()
        times.append(perf_counter() - began)
    return min(times)


def megabytes() -> float:
    return psutil.Process().memory_info().rss / 2**20


def stretched(project: Project) -> Project:
    """Durations about a thousand times longer, with no common divisor."""
    rng = Random(0)
    return replace(
        project,
        tasks=[
            replace(task, modes=[Mode(d and 1000 * d + rng.randrange(1000), mode.demands)])
            for task in project.tasks
            for mode in task.modes
            for d in [mode.duration]
        ],
    )


def durations() -> Rows:
    plain = spanwise.generate(120, resource_strength=0.15)
    for method in ("greedy", "search", "auto"):
        short, long = (
            seconds(partial(spanwise.solve, project, method, schedules=1000))
            for project in (plain, stretched(plain))
        )
        yield f"Durations 1,000 times longer: time for {method}", f"{long / short:.1f}×"


def memory(minutes: float, solves: int) -> Rows:
    def trend(readings: list[float]) -> str:
        return f"{readings[0]:.0f}, then at most {max(readings):.0f}"

    if solves:
        readings = []
        for seed in range(solves):
            spanwise.solve(spanwise.generate(30 + seed % 4 * 30, seed=seed), schedules=50)
            readings.append(megabytes())
        yield f"MB after a tenth of {solves:,} solves", trend(readings[solves // 10 :])
    if minutes:
        readings = []
        for progress in Run(spanwise.generate(120, resource_strength=0.15)).steps(60 * minutes):
            if progress.seconds > 6 * minutes * (len(readings) + 0.99):
                readings.append(megabytes())
        yield f"MB after a tenth of {minutes:g} minutes", trend(readings)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--solves", type=int, default=1000)
    parser.add_argument("--only", choices=["time", "memory"], help="memory needs no quiet machine")
    parser.add_argument("--without", choices=["1.1"])
    parser.add_argument("--measure", action="store_true", help=SUPPRESS)
    options = parser.parse_args()
    if options.measure:
        rows = [] if options.only == "time" else [*memory(options.minutes, options.solves)]
        print(json.dumps(dict(rows if options.only == "memory" else [*rows, *durations()])))
        return
    checkouts = {"Spanwise": ROOT} | ({} if options.without else {"Release 1.1": last_release()})
    command = [sys.executable, "-m", "tools.benchmarks.growth", "--measure", *sys.argv[1:]]
    columns = [
        json.loads(subprocess.check_output(command, cwd=ROOT, env=environment(checkout)))
        for checkout in checkouts.values()
    ]
    table = [[title, *(column[title] for column in columns)] for title in columns[0]]
    print(Table("Growth", ["Measure", *checkouts], table).markdown())


if __name__ == "__main__":
    main()
