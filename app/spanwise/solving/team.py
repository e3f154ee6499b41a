"""A run helped by searches in other processes, which exchange their best schedules."""

import multiprocessing
import signal
from collections.abc import Generator
from contextlib import suppress
from multiprocessing.queues import Queue
from queue import Empty
from time import perf_counter
from typing import NamedTuple

from spanwise.errors import InputError
from spanwise.model import Project, Schedule
from spanwise.solving.methods import ANYTIME_METHODS, DEFAULT_SECONDS
from spanwise.solving.run import Progress, Run

_EXCHANGE_SECONDS = 0.2


class _News(NamedTuple):
    passes: float
    schedule: Schedule | None
    last: bool = False


def team_steps(
    run: Run, workers: int, time_limit: float | None, schedules: int | None
) -> Generator[Progress, None, None]:
    """Like `run.steps`, with the budget of schedules split among the workers."""
    if workers < 1:
        raise InputError(f"the number of workers must be 1 or more, not {workers}.")
    helpers = min(workers, schedules or workers) - 1 if run.method in ANYTIME_METHODS else 0
    share = schedules // (helpers + 1) if schedules else None
    steps = run.steps(time_limit, schedules - helpers * share if schedules and share else schedules)
    if not helpers:
        yield from steps
        return
    unlimited = time_limit is None and schedules is None
    team = _Team(run, helpers, DEFAULT_SECONDS if unlimited else time_limit, share)
    try:
        due = 0.0
        for progress in steps:
            yield progress
            if progress.seconds >= due:
                due = progress.seconds + _EXCHANGE_SECONDS
                team.exchange()
        while share and team.working() and not run.finished:
            if perf_counter() >= run.incumbent.clock_limit:
                break
            team.exchange(wait=0.02)
            yield run.progress()
    finally:
        team.disband()


class _Team:
    def __init__(self, run: Run, helpers: int, seconds: float | None, share: int | None) -> None:
        self._run = run
        self._reports: Queue[_News] = multiprocessing.Queue()
        self._inboxes: list[Queue[Schedule]] = [multiprocessing.Queue() for _ in range(helpers)]
        self._sent = run.incumbent.best
        self._passes = 0.0
        self._unfinished = helpers
        self._processes = [
            multiprocessing.Process(
                target=_help,
                args=(run.project, run.seed + 7919 * number, seconds, share, inbox, self._reports),
                daemon=True,
            )
            for number, inbox in enumerate(self._inboxes, start=1)
        ]
        for process in self._processes:
            process.start()

    def working(self) -> bool:
        return self._unfinished > 0 and any(process.is_alive() for process in self._processes)

    def exchange(self, wait: float = 0) -> None:
        with suppress(Empty):
            while True:
                news = self._reports.get(timeout=wait)
                self._passes += news.passes
                self._unfinished -= news.last
                if news.schedule:
                    self._run.offer(news.schedule, "search")
        best = self._run.incumbent.best
        if best and best is not self._sent:
            self._sent = best
            for inbox in self._inboxes:
                inbox.put(best.schedule)

    def disband(self) -> None:
        self.exchange()
        self._run.incumbent.passes += self._passes
        for process, inbox in zip(self._processes, self._inboxes, strict=True):
            process.terminate()
            process.join()
            inbox.cancel_join_thread()


def _help(
    project: Project,
    seed: int,
    seconds: float | None,
    schedules: int | None,
    inbox: "Queue[Schedule]",
    reports: "Queue[_News]",
) -> None:
    # Ctrl-C reaches every process; the leading one reports the best and ends the rest.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    run, leader = Run(project, "search", seed=seed), multiprocessing.parent_process()
    incumbent = run.incumbent
    known, counted, due = incumbent.best, 0.0, 0.0
    for progress in run.steps(seconds, schedules):
        best = incumbent.best
        if best is known and progress.seconds < due:
            continue
        if leader and not leader.is_alive():
            reports.cancel_join_thread()
            return
        fresh = best.schedule if best and best is not known else None
        reports.put(_News(incumbent.passes - counted, fresh))
        with suppress(Empty):
            while True:
                run.offer(inbox.get_nowait(), "search")
        known, counted, due = incumbent.best, incumbent.passes, progress.seconds + _EXCHANGE_SECONDS
    reports.put(_News(incumbent.passes - counted, None, last=True))
