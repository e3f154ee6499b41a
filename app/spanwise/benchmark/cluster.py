"""Jobs on a Dask cluster. Outcomes come in any order."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from spanwise.benchmark.jobs import WORKER_DIED, Failure, Job, Outcomes, run_job
from spanwise.errors import InputError

_JOBS_IN_FLIGHT = 4096


def run_on_cluster(jobs: Sequence[Job], scheduler: str) -> Outcomes:
    """Dask runs again whatever a lost worker had in hand, and gives up after a few such losses.

    It then gives up on the jobs that only waited on those workers too, so each of them gets one
    more try with the cluster to itself before it counts as failed.
    """
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a cluster needs Dask: install Spanwise with its "cluster" extra.'
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(scheduler, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {scheduler}: {error}") from None
    with client:
        suspects = []
        for job, outcome in _run(dask, client, jobs, _JOBS_IN_FLIGHT):
            if outcome == WORKER_DIED:
                suspects.append(job)
            else:
                yield job, outcome
        yield from _run(dask, client, suspects, in_flight=1)


def _run(dask: Any, client: Any, jobs: Sequence[Job], in_flight: int) -> Outcomes:
    waiting: Iterator[Job] = iter(jobs)
    running, done = {}, dask.as_completed(with_results=True, raise_errors=False)

    def submit(count: int) -> None:
        for job in islice(waiting, count):
            future = client.submit(run_job, job, pure=False)
            running[future.key] = job
            done.add(future)

    submit(in_flight)
    for future, outcome in done:
        if future.cancelled():
            raise InputError("the cluster went away. Run the command again to resume.")
        if future.status == "error":
            error = future.exception()
            killed = isinstance(error, dask.KilledWorker)
            outcome = WORKER_DIED if killed else Failure(f"it raised {error!r}")
        submit(1)
        yield running.pop(future.key), outcome
