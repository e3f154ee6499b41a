"""Where jobs run: on this machine's cores or on a Dask cluster. Outcomes come in any order."""

import multiprocessing
import os
import pickle
import signal
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from threading import Thread
from typing import Any

from spanwise.benchmark.jobs import Job, run_job
from spanwise.benchmark.rows import Row
from spanwise.errors import InputError

Outcomes = Iterator[tuple[Job, Row | InputError]]

_JOBS_IN_FLIGHT = 4096


def run_locally(jobs: Sequence[Job], workers: int | None) -> Outcomes:
    workers = min(workers or _cores(), len(jobs))
    if workers <= 1 or not _picklable({job.method for job in jobs}):
        yield from ((job, run_job(job)) for job in jobs)
        return
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(workers, initializer=_follow_parent) as pool:
        try:
            futures = {pool.submit(run_job, job): job for job in jobs}
            yield from ((futures[future], future.result()) for future in as_completed(futures))
        except BrokenProcessPool:
            raise InputError("a worker process died. Run the command again to resume.") from None
        except BaseException:
            # Leaving the pool would otherwise wait for every job.
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
            raise


def run_on_cluster(jobs: Sequence[Job], scheduler: str) -> Outcomes:
    """Dask runs again whatever a lost worker had in hand."""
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
        waiting, running, done = iter(jobs), {}, dask.as_completed(with_results=True)

        def submit(count: int) -> None:
            for job in islice(waiting, count):
                future = client.submit(run_job, job, pure=False)
                running[future.key] = job
                done.add(future)

        submit(_JOBS_IN_FLIGHT)
        for future, outcome in done:
            if future.cancelled():
                raise InputError("the cluster went away. Run the command again to resume.")
            submit(1)
            yield running.pop(future.key), outcome


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _picklable(methods: object) -> bool:
    """A lambda or a local function cannot be sent to another process."""
    try:
        pickle.dumps(methods)
    except (pickle.PicklingError, AttributeError):
        return False
    return True


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=end_with_parent, daemon=True).start()
