"""Measures one plan with whichever Spanwise is on the path, and prints its `Figures` as JSON.

python -m tools.benchmarks.measure_plan FILE SECONDS [--go-on-to SECONDS] [--what-if SECONDS]
"""

import json
import resource
import sys
from argparse import ArgumentParser
from importlib import import_module
from importlib.util import find_spec
from time import perf_counter
from typing import NamedTuple

import spanwise
from spanwise.analysis.what_if import what_would_help
from spanwise.model.words import length_text
from spanwise.solving.run import Run


class Figures(NamedTuple):
    """Times are in seconds, and memory is the whole process's peak in MB."""

    idle_memory: float
    reading: float
    first_schedule: float | None
    solving: float
    memory: float
    schedules: int
    # These are from the end of the run, which may have gone on past its first limit.
    makespan: int | None
    lower_bound: int
    length: str
    finish: str
    what_if: float
    what_if_share_done: float


def peak_megabytes() -> float:
    bytes_a_unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_a_unit / 2**20


def measure(file: str, seconds: float, go_on_to: float, most_what_if: float) -> Figures:
    idle_memory, began = peak_megabytes(), perf_counter()
    project = spanwise.read(file)
    read = perf_counter()
    run, first_schedule = Run(project), None
    for progress in run.steps(seconds):
        if first_schedule is None and progress.makespan is not None:
            first_schedule = perf_counter() - began
    result = run.result()
    solving, memory, schedules = perf_counter() - read, peak_megabytes(), result.schedules
    if first_schedule is None and result.schedule:
        first_schedule = perf_counter() - began
    if go_on_to > solving:
        for _ in run.steps(go_on_to - solving):
            pass
        result = run.result()
    return Figures(
        idle_memory,
        read - began,
        first_schedule,
        solving,
        memory,
        schedules,
        result.makespan,
        result.lower_bound,
        length_text(result.project, result.makespan or 0),
        f"{result.finish_at:%Y-%m-%d}" if result.finish_at else "",
        *(what_if(result, most_what_if) if most_what_if else (0, 0)),
    )


def what_if(result: spanwise.Result, most_seconds: float) -> tuple[float, float]:
    began = perf_counter()
    for share in what_would_help(result.project, result.schedule):
        if perf_counter() - began > most_seconds:
            return perf_counter() - began, share
    return perf_counter() - began, 1


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("seconds", type=float)
    parser.add_argument("--go-on-to", type=float, default=0)
    parser.add_argument("--what-if", type=float, default=0, help="give it up after this long")
    options = parser.parse_args()
    # Each version runs as its own command line and page do.
    if find_spec("spanwise.garbage"):
        import_module("spanwise.garbage").collect_garbage_seldom()
    # Imports and the engine's loading are start-up, which has a benchmark of its own.
    spanwise.solve(spanwise.generate(30, resource_strength=0.1), schedules=200)
    print(json.dumps(measure(options.file, options.seconds, options.go_on_to, options.what_if)))


if __name__ == "__main__":
    main()
