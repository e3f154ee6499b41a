"""Large plans in CPython, beside release 1.1: time, makespan, memory, what-if and time limits.

python -m tools.benchmarks.large_plans [--rows ROW ...] [--plans PLAN ...] [--without 1.1]

Each version measures each plan once, in a process of its own, and the rows share that run.
Release 1.1 needs Java and MPXJ for the hotel. large-plans.js has the figures of the page.
"""

import json
import os
import subprocess
import sys
from argparse import ArgumentParser, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path

import spanwise
from spanwise.benchmark.tables import Table
from tools.benchmarks.company_plans import SHAPES, company_plan
from tools.benchmarks.measure_plan import Figures
from tools.benchmarks.releases import ROOT, environment, last_release

_FILES = {"large_5000": "teams/large_5000.csv", "hotel": "plans/primavera/hotel.xer"}
_TASKS_A_PERSON = 25
_MOST_WHAT_IF_SECONDS = 30
_HARD_J120 = [f"psplib/j120/j120{series}_1.sm" for series in (6, 11, 16, 31, 36, 51, 56)]

Rows = Iterator[list[str]]


@cache
def measured(checkout: Path, file: Path, *arguments: object) -> Figures:
    command = [sys.executable, "-Wignore::UserWarning", "-m", "tools.benchmarks.measure_plan"]
    command += map(str, (file, *arguments))
    print(f"{checkout.name}: {file.name}", file=sys.stderr)
    output = subprocess.check_output(command, cwd=ROOT, env=environment(checkout))
    return Figures(*json.loads(output))


@cache
def generated(shape: str, tasks: int) -> Path:
    folder = ROOT / ".cache" / "large-plans"
    folder.mkdir(parents=True, exist_ok=True)
    if shape == "classic":
        spanwise.write(spanwise.generate(tasks), file := folder / f"classic_{tasks}.sm")
    else:
        file = folder / f"{shape}_{tasks}.csv"
        file.write_text(company_plan(shape, tasks, tasks // _TASKS_A_PERSON), encoding="utf-8")
    return file


class Comparison:
    """Each public method gives the rows of one measure."""

    def __init__(self, options: Namespace) -> None:
        self._options, self._seconds = options, options.seconds
        self.checkouts = [ROOT] if options.without else [ROOT, last_release()]

    def first_schedule(self) -> Rows:
        for plan in self._options.plans:
            times = [each.first_schedule for each in self._runs(plan)]
            yield _row(f"{plan}: seconds from the file to the first schedule", times, "{:.2f}")

    def makespan(self) -> Rows:
        """The versions' units differ on the hotel, so lengths are in working time, with dates."""
        title = f"makespan after {self._seconds:g} s; release 1.1's after {self._options.long:g} s"
        for plan in self._options.plans:
            runs = self._runs(plan)
            yield [f"{plan}: {title}", *(f"{each.length}, to {each.finish}" for each in runs)]
            gaps = [each.makespan and each.makespan / each.lower_bound - 1 for each in runs]
            yield _row(f"{plan}: above its own bound", gaps, "{:.1%}")[: 1 + len(runs)]

    def growth(self) -> Rows:
        tasks = self._options.tasks
        title = f"mixed, from {tasks // 10:,} tasks and {tasks // 10 // _TASKS_A_PERSON} people"
        title += " to ten times both"
        pairs = [
            [measured(each, generated("mixed", size), 0) for size in (tasks // 10, tasks)]
            for each in self.checkouts
        ]
        measures: dict[str, Callable[[Figures], float]] = {
            "time to the first schedule": lambda run: run.reading + run.solving,
            "peak memory by then": lambda run: run.memory,
            "the same, less an idle process's": lambda run: max(run.memory - run.idle_memory, 1),
        }
        for name, of in measures.items():
            yield [f"{title}: {name}", *(f"{of(large) / of(small):.1f}×" for small, large in pairs)]

    def memory(self) -> Rows:
        for plan in (*self._options.plans, "classic"):
            peaks = [each.memory for each in self._runs(plan)]
            yield _row(f"{plan}: peak MB, with a limit of {self._seconds:g} s", peaks, "{:.0f}")

    def what_if(self) -> Rows:
        plan = self._options.plans[0]
        arguments = self._file(plan), self._seconds, f"--what-if={_MOST_WHAT_IF_SECONDS}"
        cells = []
        for run in (measured(each, *arguments) for each in self.checkouts):
            cell = f"{run.what_if / run.solving:.1f}× ({run.what_if:.1f} s)"
            share = run.what_if_share_done
            cells.append(cell if share == 1 else f"{share:.1%} done after {run.what_if:.0f} s")
        yield [f"{plan}: what-if for everyone, in solves of {self._seconds:g} s", *cells]

    def time_limits(self) -> Rows:
        title = f"seconds taken, for a limit of {self._seconds:g}"
        for plan in (*self._options.plans, "classic"):
            yield [f"{plan}: {title}", *(f"{each.solving:.2f}" for each in self._runs(plan))]
        files = sorted((self._options.data / "rcpsp_max_large").glob("ubo1000*.sch"))
        longest = [
            max(measured(each, file, self._seconds).solving for file in files)
            for each in self.checkouts
        ]
        yield [f"UBO1000, the slowest of {len(files)}: {title}", *map("{:.2f}".format, longest)]

    def classic_speed(self) -> Rows:
        # The versions take turns, since the machine's speed drifts.
        files = [self._options.data / name for name in _HARD_J120]
        runs = [[measured(each, file, 1) for each in self.checkouts] for file in files]
        speeds = [
            sum(each.schedules for each in own) / sum(each.solving for each in own)
            for own in zip(*runs, strict=True)
        ]
        yield _row(f"{len(files)} hard j120: schedules a second", speeds, "{:,.0f}")

    def _file(self, plan: str) -> Path:
        data: Path = self._options.data
        return data / _FILES[plan] if plan in _FILES else generated(plan, self._options.tasks)

    def _runs(self, plan: str) -> list[Figures]:
        goes_on = "makespan" in self._options.rows and plan != "classic"
        longer = [f"--go-on-to={self._options.long}"] * goes_on
        return [
            measured(each, self._file(plan), self._seconds, *([] if each == ROOT else longer))
            for each in self.checkouts
        ]


ROWS: dict[str, Callable[[Comparison], Rows]] = {
    "first-schedule": Comparison.first_schedule,
    "makespan": Comparison.makespan,
    "growth": Comparison.growth,
    "memory": Comparison.memory,
    "what-if": Comparison.what_if,
    "time-limits": Comparison.time_limits,
    "classic-speed": Comparison.classic_speed,
}


def _row(title: str, values: Sequence[float | None], style: str) -> list[str]:
    ours, *others = values
    ratios = [f"{ours / other:.3f}" for other in others if ours and other]
    return [title, *("–" if each is None else style.format(each) for each in values), *ratios]


def _options() -> Namespace:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    data, add, plans = os.environ.get("SPANWISE_DATA"), parser.add_argument, [*_FILES, *SHAPES]
    add("--data", type=Path, default=data, required=not data, help="or set SPANWISE_DATA")
    add("--rows", nargs="+", choices=ROWS, default=[*ROWS])
    add("--plans", nargs="+", choices=plans, default=plans, help="what-if takes the first")
    add("--tasks", type=int, default=5000, help="of generated plans; 2,000 or more for growth")
    add("--seconds", type=float, default=3, help="the time limit")
    add("--long", type=float, default=60, help="release 1.1's seconds for its makespan")
    add("--without", choices=["1.1"])
    return parser.parse_args()


def main() -> None:
    options = _options()
    comparison = Comparison(options)
    header = ["Measure", "Spanwise", *([] if options.without else ["Release 1.1", "Ratio"])]
    rows = [row for name in options.rows for row in ROWS[name](comparison)]
    filled = [row + [""] * (len(header) - len(row)) for row in rows]
    print(Table("Large plans", header, filled).markdown())


if __name__ == "__main__":
    main()
