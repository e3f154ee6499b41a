"""How time and memory grow with tasks, durations and the length of a run, as ratios.

python -m tools.benchmarks.growth [--minutes M]
"""

import tracemalloc
from argparse import ArgumentParser
from collections.abc import Callable
from dataclasses import replace
from random import Random
from time import perf_counter

import psutil

import spanwise
from spanwise import Mode, Project
from spanwise.solving.run import Run


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        began = perf_counter()
        work()
        times.append(perf_counter() - began)
    return min(times)


def first_schedule(project: Project) -> tuple[float, int]:
    """Seconds, and peak bytes."""
    time = seconds(lambda: spanwise.solve(project, schedules=1))
    tracemalloc.start()
    spanwise.solve(project, schedules=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return time, peak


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


def report_sizes() -> None:
    small, large = spanwise.generate(500), spanwise.generate(5000)
    (quick, light), (slow, heavy) = first_schedule(small), first_schedule(large)
    print(
        f"500 to 5,000 tasks, first schedule: time {slow / quick:.1f}x, memory {heavy / light:.1f}x"
    )
    for method, limit in (("auto", 1), ("auto", 3), ("greedy", 1)):
        taken = seconds(lambda: spanwise.solve(large, method, limit), 1)  # noqa: B023
        print(f"5,000 tasks, {method}, limit {limit} s: {taken / limit:.2f}x the limit")


def report_durations() -> None:
    plain = spanwise.generate(120, resource_strength=0.15)
    for method in ("greedy", "search", "auto"):
        short, long = (
            seconds(lambda: spanwise.solve(project, method, schedules=1000))  # noqa: B023
            for project in (plain, stretched(plain))
        )
        print(f"Durations 1,000x, {method}: time {long / short:.1f}x")


def report_memory(minutes: float) -> None:
    process = psutil.Process()
    readings: list[float] = []
    for progress in Run(spanwise.generate(120, resource_strength=0.15)).steps(60 * minutes):
        if progress.seconds > 6 * minutes * (len(readings) + 0.99):
            readings.append(process.memory_info().rss / 2**20)
    listed = " ".join(f"{reading:.0f}" for reading in readings)
    print(f"MB at each tenth of {minutes:g} minutes: {listed}; {readings[-1] / readings[0]:.2f}x")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    minutes = parser.parse_args().minutes
    report_sizes()
    report_durations()
    if minutes:
        report_memory(minutes)


if __name__ == "__main__":
    main()
