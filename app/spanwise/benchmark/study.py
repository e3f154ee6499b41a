"""A study: every method, budget and seed on every instance."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from os import PathLike

from spanwise.benchmark.cluster import run_on_cluster
from spanwise.benchmark.instances import Instance, OnError, Paths, gather
from spanwise.benchmark.jobs import Failure, Job
from spanwise.benchmark.journal import Journal
from spanwise.benchmark.processes import run_locally
from spanwise.benchmark.rows import Row, failed_row
from spanwise.benchmark.settings import Setting, plan_settings
from spanwise.errors import InputError
from spanwise.formats import ReadOptions
from spanwise.greedy.custom import PriorityRule
from spanwise.greedy.weight_choice import GivenWeights


class FailedRun(InputError):
    """Reported for a run that is recorded as failed, where a bad file is skipped."""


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
    fbi: bool = True,
    weightings: int | Sequence[int] = (),
    weights: GivenWeights | None = None,
) -> list[Row]:
    """Run methods over files, folders and archives, and give a `Row` for each run.

    A bad file gives a warning. So does a run that kills its worker, and its row says `failed`. A
    script needs the guard `if __name__ == "__main__":`.

    - `methods`, `fbi`: as for `solve`. A rule that is a lambda runs on one core only.
    - `time_limits`, `schedules`: budgets for `search` and `auto`, each of which is a run.
    - `seeds`: each repeats the methods that draw random numbers.
    - `bounds`: tables of best known makespans, beyond those found among `paths`.
    - `workers`: how many processes to use; by default one for each core.
    - `scheduler`: the address of a Dask scheduler, to run on a cluster.
    - `weightings`, `weights`: `rk-res` runs once for each number in `weightings`, and once with
      `weights` if they are given.
    """

    def warn(error: InputError) -> None:
        warnings.warn(str(error), stacklevel=2)

    instances = gather([paths] if isinstance(paths, str | PathLike) else paths, bounds, warn)
    counts = [weightings] if isinstance(weightings, int) else weightings
    settings = plan_settings(methods, time_limits, schedules, seeds, fbi, counts, weights)
    study = Study(plan_jobs(instances, settings))
    for _ in study.steps(warn, workers, scheduler):
        pass
    return study.rows()


def plan_jobs(
    instances: Sequence[Instance], settings: Sequence[Setting], options: ReadOptions | None = None
) -> list[Job]:
    options = options or ReadOptions()
    return [Job(instance, setting, options) for instance in instances for setting in settings]


class Study:
    def __init__(self, jobs: Sequence[Job], journal: Journal | None = None) -> None:
        self._jobs, self._journal = jobs, journal
        self._done = journal.rows() if journal else {}
        self.pending = [job for job in jobs if job.key not in self._done]

    def steps(
        self, on_error: OnError, workers: int | None = None, scheduler: str | None = None
    ) -> Iterator[Job]:
        """Yields each job as it ends. A bad file is reported once, and a failed run always."""
        jobs, reported = self.pending, set()
        outcomes = run_on_cluster(jobs, scheduler) if scheduler else run_locally(jobs, workers)
        for job, outcome in outcomes:
            if isinstance(outcome, Failure):
                file, cause = job.instance.file, outcome.cause
                outcome = failed_row(file, job.setting)
                on_error(FailedRun(f"the run of {outcome.variant} failed: {cause}.", source=file))
            if isinstance(outcome, Row):
                self._done[job.key] = outcome
                if doubt := _contradiction(job.instance, outcome):
                    on_error(InputError(doubt, source=job.instance.file))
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


def _contradiction(instance: Instance, row: Row) -> str | None:
    if instance.known_infeasible and row.makespan is not None:
        return f"it is listed as infeasible, but {row.variant} found a schedule."
    if instance.best_known is not None and row.status == "infeasible":
        return f"its best known makespan is {instance.best_known}, but it was found infeasible."
    return None
