"""How good the forecast's policies are, and how quick it is.

python -m tools.benchmarks.forecasts makespans|plans|speed [--every N]

The makespans repeat exactly. Speeds are in processor time, and the best of three.
"""

import os
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import fmean
from time import process_time

import spanwise
from spanwise.engine.simulation.activities import NOBODY
from spanwise.engine.simulation.tally import Trial
from spanwise.forecasting import policies
from spanwise.forecasting.estimates import spreads_of
from spanwise.forecasting.player import Player
from spanwise.formats import ReadOptions, load_one
from spanwise.model.ranges import Range
from spanwise.scheduling.problem import Problem
from tools.benchmarks.instance_sets import cases

_SCHEDULES, _RUNS, _REPEATS = 25_000, 1_000, 3


def makespans(data: Path, every: int) -> None:
    solved = [
        spanwise.solve(case.project, schedules=_SCHEDULES)
        for case in cases(data, "j120-sample", every)
    ]
    planned = fmean(100 * ((plan.makespan or 0) / plan.critical_path - 1) for plan in solved)
    print(f"{len(solved)} plans, % above the critical path: {planned:.1f}", flush=True)
    for estimates in ("u1", "u2", "exp"):
        above, used = [], Counter[str]()
        for seed, plan in enumerate(solved):
            found = spanwise.forecast(
                plan.project, plan.schedule, estimates=estimates, runs=_RUNS, seed=seed
            )
            above.append(100 * (found.mean / plan.critical_path - 1))
            used[found.policy] += 1
        print(f"{estimates}: {fmean(above):.1f}, by {dict(used.most_common())}", flush=True)


def plans(data: Path, every: int) -> None:
    """With no spread, every task of every real plan must finish as planned."""
    files = sorted(data.glob("plans/*/*"))[::every]
    for file in files:
        project = load_one(file.read_bytes(), file.name, ReadOptions(projects=["all"])).project
        sure = [Range().put_on(task) for task in project.tasks]
        plan = spanwise.solve(replace(project, tasks=sure), "search", schedules=10)
        found = spanwise.forecast(plan.project, plan.schedule, estimates="given", runs=1)
        if moved := [each.name for each in found.tasks if each.percentiles[50] != each.planned]:
            raise SystemExit(f"{file.name}: these tasks do not finish as planned: {moved}")
    print(f"In {len(files)} plans, every task finishes as planned.")


def seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(_REPEATS):
        began = process_time()
        work()
        times.append(process_time() - began)
    return min(times)


def seconds_to_play(plan: spanwise.Result, estimates: str) -> float:
    """For so many runs in the engine, on average over the policies, each of which has a share."""
    assert plan.schedule is not None
    player = Player(Problem(plan.project), plan.schedule)
    spreads = spreads_of(player.tasks, player.work, player.unit, estimates)
    trial, times = player.sandbox.run(Trial, player.simulation, spreads, _RUNS), []

    candidates = policies.candidates(player)
    share = _RUNS // len(candidates)

    def play() -> None:
        trial.restart(0, NOBODY)
        trial.play(share)

    for policy in candidates:
        policies.follow(player, policy)
        times.append(seconds(play))
    return fmean(times) * _RUNS / share


def speed(data: Path, every: int) -> None:
    searching, playing, schedules = 0.0, [], 0
    for case in cases(data, "j120-sample", every):
        search = partial(spanwise.solve, case.project, "search", schedules=_SCHEDULES)
        plan = search()
        searching, schedules = searching + seconds(search), schedules + plan.schedules
        playing.append(seconds_to_play(plan, "u2"))
    runs, searched = _RUNS / fmean(playing), schedules / searching
    print(f"j120, a second: {runs:,.0f} runs, {searched:,.0f} schedules: {runs / searched:.2f}")

    file = data / "teams" / "large_5000.csv"
    first = partial(spanwise.solve, time_limit=0)
    plan = first(spanwise.read(file))
    reading = seconds(partial(spanwise.read, file))
    base = seconds(lambda: first(spanwise.read(file)))
    whole = seconds(lambda: spanwise.forecast(plan.project, plan.schedule, runs=_RUNS))
    alone = seconds_to_play(plan, "typical")
    print(f"{file.name}: first schedule {base:.2f} s, of which reading {reading:.2f} s")
    print(f"{_RUNS:,} runs {alone:.2f} s: {alone / base:.1f} times that")
    print(f"with pilots, bands and remedies {whole:.2f} s: {whole / base:.1f} times")


def main() -> None:
    measures = {"makespans": makespans, "plans": plans, "speed": speed}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="every Nth instance")
    folder = os.environ.get("SPANWISE_DATA")
    parser.add_argument("--data", type=Path, default=folder, required=not folder)
    arguments = parser.parse_args()
    measures[arguments.measure](arguments.data, arguments.every)


if __name__ == "__main__":
    main()
