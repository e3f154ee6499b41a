"""Fits the forecast's typical spread to finished projects, and tests it on others.

python -m tools.benchmarks.overruns

The outcomes come without their links and people, so DSLIB's plans stand in for those, each as it
is and as one chain of its tasks. Every outcome is compared with the forecast for every such plan,
both as shares of the planned length.
"""

import csv
import os
import warnings
from argparse import ArgumentParser
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import spanwise
from spanwise import Link, Mode, Project, Task
from spanwise.forecasting.api import forecast_steps
from spanwise.forecasting.estimates import TYPICAL, Overruns
from spanwise.stepping import completed
from tools.benchmarks.instance_sets import cases

_FOLDS, _RUNS, _SCHEDULES, _ROUNDS = 5, 500, 500, 40
_MATCHED, _ONE_DEVIATION = (10, 50, 90), (15.87, 84.13)
_FIRST_LATE_YEAR = "C2017"


class Outcome(NamedTuple):
    """Real over planned durations: the project's, and the logarithms of its tasks'."""

    name: str
    ratio: float
    tasks: list[float]


def outcomes(folder: Path) -> list[Outcome]:
    tasks = defaultdict(list)
    for row in csv.DictReader((folder / "tasks.csv").read_text().splitlines()):
        planned, real = float(row["planned_hours"]), float(row["real_hours"])
        if planned and real:
            tasks[row["project"]].append(float(np.log(real / planned)))
    return [
        Outcome(
            name := row["project"], int(row["real_days"]) / int(row["planned_days"]), tasks[name]
        )
        for row in csv.DictReader((folder / "projects.csv").read_text().splitlines())
    ]


def as_a_chain(project: Project) -> Project:
    """The plainest plan, in which no paths merge."""
    tasks = [Task(task.id, [Mode(task.modes[0].duration)]) for task in project.tasks]
    links = [Link(first.id, second.id) for first, second in pairwise(tasks)]
    return Project(tasks, (), links, unit=project.unit)


def ratios(plans: list[spanwise.Result], overruns: Overruns) -> NDArray[np.float64]:
    """Each run's length over the planned one, with a row for each plan."""
    rows = []
    for seed, plan in enumerate(plans):
        project, schedule = plan.project, plan.schedule
        assert schedule is not None
        found = completed(forecast_steps(project, schedule, "typical", _RUNS, seed, overruns))
        lengths = np.array(found.minutes) / project.unit - project.first_time
        rows.append(lengths / (schedule.makespan - project.first_time))
    return np.array(rows)


def fitted(known: list[Outcome], plans: list[spanwise.Result]) -> Overruns:
    """A task's own spread is that about its project's median. The shared factor supplies what
    that leaves unexplained of the projects' P10, P50 and P90."""
    about_medians = np.concatenate(
        [np.subtract(e.tasks, np.median(e.tasks)) for e in known if e.tasks]
    )
    own = float(np.diff(np.percentile(about_medians, _ONE_DEVIATION))[0]) / 2
    alone = np.log(ratios(plans, Overruns(1.0, 0.0, 0.0, own))).ravel()
    wanted = np.percentile(np.log([each.ratio for each in known]), _MATCHED)
    normal, reach = np.random.default_rng(0).normal(size=alone.size), NormalDist().inv_cdf(0.9)
    centre = below = above = 0.0
    for _ in range(_ROUNDS):
        together = alone + centre + normal * np.where(normal > 0, above, below)
        low, middle, high = wanted - np.percentile(together, _MATCHED)
        centre += middle
        below, above = (
            max(below + (middle - low) / reach, 0),
            max(above + (high - middle) / reach, 0),
        )
    return Overruns(*(round(float(each), 2) for each in (np.exp(centre), below, above, own)))


def ended_by(
    tested: list[Outcome], plans: list[spanwise.Result], overruns: Overruns
) -> NDArray[np.bool_]:
    """Whether each project ended by P50, and by P80, of each plan's forecast."""
    limits = np.percentile(ratios(plans, overruns), (50, 80), axis=1)
    return np.array([each.ratio <= limits for each in tested])


def show(title: str, ended: NDArray[np.bool_]) -> None:
    kinds = zip(("plans", "chains"), np.split(100 * ended.mean(axis=0), 2, axis=1), strict=True)
    for kind, shares in kinds:
        half, most = (f"{e.mean():.0f}% ({e.min():.0f} to {e.max():.0f})" for e in shares)
        print(f"{title}, {len(ended)} projects, {kind}: by P50 {half}, by P80 {most}", flush=True)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    folder = os.environ.get("SPANWISE_DATA")
    parser.add_argument("--data", type=Path, default=folder, required=not folder)
    data = parser.parse_args().data
    warnings.simplefilter("ignore")
    known = outcomes(data / "outcomes")
    projects = [case.project for case in cases(data, "dslib", 1)]
    projects += [*map(as_a_chain, projects)]
    plans = [spanwise.solve(project, schedules=_SCHEDULES) for project in projects]
    print(f"Fitted: {fitted(known, plans)}\nIn use: {TYPICAL}", flush=True)
    folds = []
    for fold in range(_FOLDS):
        others = [each for n, each in enumerate(known) if n % _FOLDS != fold]
        folds.append(ended_by(known[fold::_FOLDS], plans, fitted(others, plans)))
    show("Cross-validated", np.concatenate(folds))
    early = [each for each in known if each.name < _FIRST_LATE_YEAR]
    late = [each for each in known if each.name >= _FIRST_LATE_YEAR]
    show("Later ones, fitted on the earlier", ended_by(late, plans, fitted(early, plans)))


if __name__ == "__main__":
    main()
