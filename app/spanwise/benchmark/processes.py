"""Jobs on this machine's cores. Outcomes come in any order."""

import multiprocessing
import os
import pickle
import signal
import sys
from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from threading import Thread

from spanwise.benchmark.jobs import WORKER_DIED, Failure, Job, Outcomes, run_job
from spanwise.benchmark.rows import Row
from spanwise.errors import InputError
from spanwise.solving.interrupts import interrupts_held_back

_MOST_WORKERS_ON_WINDOWS = 61
_JOBS_IN_FLIGHT_A_WORKER = 3


def run_locally(jobs: Sequence[Job], workers: int | None) -> Outcomes:
    """A worker that dies breaks the whole pool, so the jobs in hand are then tried one by one."""
    workers = pool_size(workers, len(jobs))
    if workers <= 1 or not _picklable({job.setting.method for job in jobs}):
        yield from ((job, run_job(job)) for job in jobs)
        return
    waiting = deque(jobs)
    while waiting:
        in_hand = yield from _until_a_worker_dies(waiting, workers)
        for job in in_hand:
            if (yield from _until_a_worker_dies(deque([job]), workers=1)):
                yield job, WORKER_DIED


def pool_size(wanted: int | None, jobs: int) -> int:
    size = min(wanted or _cores(), jobs)
    return min(size, _MOST_WORKERS_ON_WINDOWS) if sys.platform == "win32" else size


def _until_a_worker_dies(
    waiting: deque[Job], workers: int
) -> Generator[tuple[Job, Row | InputError | Failure], None, list[Job]]:
    """Takes jobs from `waiting`, and returns those that it took but could not finish."""
    others = set(multiprocessing.active_children())
    running: dict[Future[Row | InputError | Failure], Job] = {}
    with ProcessPoolExecutor(workers, initializer=_follow_parent) as pool:
        try:
            with suppress(BrokenProcessPool):
                while waiting or running:
                    while waiting and len(running) < _JOBS_IN_FLIGHT_A_WORKER * workers:
                        # Submitting is what starts the workers.
                        with interrupts_held_back():
                            running[pool.submit(run_job, waiting[0])] = waiting[0]
                        waiting.popleft()
                    for future in wait(running, return_when=FIRST_COMPLETED).done:
                        outcome = future.result()
                        yield running.pop(future), outcome
        except BaseException:
            # Leaving the pool would otherwise wait for every job.
            for process in set(multiprocessing.active_children()) - others:
                process.terminate()
            raise
    return list(running.values())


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
