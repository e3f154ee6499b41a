"""A study: every method, budget and seed on every instance."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from os import PathLike

from spanwise.benchmark.executors import run_locally, run_on_cluster
from spanwise.benchmark.instances import Instance, OnError, Paths, gather
from spanwise.benchmark.jobs import Job
from spanwise.benchmark.journal import Journal
from spanwise.benchmark.rows import Row
from spanwise.errors import InputError
from spanwise.formats import ReadOptions
from spanwise.greedy.custom import PriorityRule
from spanwise.solving.methods import ANYTIME_METHODS, require_method


def benchmark(
    paths: str | PathLike[str] | Paths,
    methods: Sequence[str | PriorityRule] = ("greedy",),
    *,
    time_limits: Sequence[float] = (),
    schedules: Sequence[int] = (),
    seeds: Sequence[int] = (0,),
    bounds: Paths = (),
    workers: int | None = None,
    scheduler: str | None = None,
) -> list[Row]:
    """A row for each run over files, folders and archives. A bad file gives a warning."""

    def warn(error: InputError) -> None:
        warnings.warn(str(error), stacklevel=2)

    instances = gather([paths] if isinstance(paths, str | PathLike) else paths, bounds, warn)
    study = Study(plan_jobs(instances, methods, time_limits, schedules, seeds))
    for _ in study.steps(warn, workers, scheduler):
        pass
    return study.rows()


def plan_jobs(
    instances: Sequence[Instance],
    methods: Sequence[str | PriorityRule],
    time_limits: Sequence[float],
    schedules: Sequence[int],
    seeds: Sequence[int],
    fbi: bool = True,
    options: ReadOptions | None = None,
) -> list[Job]:
    """Budgets and seeds multiply the anytime methods only: the others always give the same."""
    options = options or ReadOptions()
    times: Sequence[float | None] = time_limits or (None,)
    counts: Sequence[int | None] = schedules or (None,)
    budgets = list(product(times, counts, seeds))
    settings: list[tuple[str | PriorityRule, float | None, int | None, int, bool]] = []
    for method in dict.fromkeys(methods):
        require_method(method)
        if method in ANYTIME_METHODS:
            settings += [(method, *budget, True) for budget in dict.fromkeys(budgets)]
        else:
            settings.append((method, None, None, 0, fbi))
    return [Job(instance, *each, options) for instance in instances for each in settings]


class Study:
    def __init__(self, jobs: Sequence[Job], journal: Journal | None = None) -> None:
        self._jobs, self._journal = jobs, journal
        self._done = journal.rows() if journal else {}
        self.pending = [job for job in jobs if job.key not in self._done]

    def steps(
        self, on_error: OnError, workers: int | None = None, scheduler: str | None = None
    ) -> Iterator[Job]:
        """Yields each job as it ends. A bad file is reported once."""
        jobs, reported = self.pending, set()
        outcomes = run_on_cluster(jobs, scheduler) if scheduler else run_locally(jobs, workers)
        for job, outcome in outcomes:
            if isinstance(outcome, Row):
                self._done[job.key] = outcome
                if self._journal:
                    self._journal.add(job.key, outcome)
            elif job.instance.file not in reported:
                reported.add(job.instance.file)
                on_error(outcome)
            yield job

    def rows(self) -> list[Row]:
        """In the jobs' order, wherever and whenever they ran."""
        return [
            replace(self._done[job.key], best_known=job.instance.best_known)
            for job in self._jobs
            if job.key in self._done
        ]
