"""Many runs, and what is counted in them."""

from spanwise.engine.arrays import Sorter, fill
from spanwise.engine.random import Random
from spanwise.engine.simulation.activities import NOBODY, Tie
from spanwise.engine.simulation.draws import Spreads
from spanwise.engine.simulation.runs import Simulation


class Trial:
    """Runs whose draws follow from the seed alone, so that two trials can have the same.

    The task `sure` takes its planned time. `lateness` adds up the time past all latest finishes.
    """

    simulation: Simulation
    spreads: Spreads
    random: Random
    durations: list[int]
    makespans: list[int]
    runs: int
    sure: int
    lateness: float

    def __init__(self, simulation: Simulation, spreads: Spreads, most_runs: int) -> None:
        self.simulation, self.spreads, self.random = simulation, spreads, Random(0)
        self.durations, self.makespans = [0] * len(simulation.tasks), [0] * most_runs
        self.runs, self.sure, self.lateness = 0, NOBODY, 0.0

    def restart(self, seed: int, sure: int) -> None:
        self.random, self.runs, self.sure, self.lateness = Random(seed), 0, sure, 0.0

    def play(self, runs: int) -> None:
        tasks = self.simulation.tasks
        for _ in range(runs):
            self.spreads.draw(self.random, self.durations)
            if self.sure != NOBODY:
                self.durations[self.sure] = tasks[self.sure].planned
            self.makespans[self.runs] = self.simulation.play(self.durations)
            self.runs += 1
            for task in tasks:
                if task.finish > task.latest_finish:
                    self.lateness += float(task.finish - task.latest_finish)


class Tally:
    """Counts the runs in which each task was `on_time`, and in which it, or a wait for a resource,
    lay on the chain that decided the finish. Each task's `finishes` in the first runs are kept."""

    trial: Trial
    ties: list[Tie]
    kept_runs: int
    finishes: list[int]
    on_time: list[int]
    critical_tasks: list[int]
    critical_resources: list[int]
    broken_runs: int
    runs_keeping_ties: int
    visited: list[int]
    waited: list[int]

    def __init__(self, trial: Trial, ties: list[Tie], kept_runs: int) -> None:
        size, resources = len(trial.durations), len(trial.simulation.free)
        self.trial, self.ties, self.kept_runs = trial, ties, kept_runs
        self.finishes, self.on_time = [0] * (size * kept_runs), [0] * size
        self.critical_tasks, self.critical_resources = [0] * size, [0] * resources
        self.broken_runs, self.runs_keeping_ties = 0, 0
        self.visited, self.waited = [0] * size, [0] * resources

    def play(self, runs: int) -> None:
        trial = self.trial
        for _ in range(runs):
            first, is_kept = trial.runs * len(self.on_time), trial.runs < self.kept_runs
            trial.play(1)
            for task in trial.simulation.tasks:
                is_late = task.start > task.latest_start or task.finish > task.latest_finish
                self.on_time[task.number] += int(not is_late)
                if is_kept:
                    self.finishes[first + task.number] = task.finish
            self.broken_runs += int(not trial.simulation.is_unbroken)
            self.runs_keeping_ties += int(trial.simulation.keeps_checked_ties(self.ties))
            self._trace_back()

    def finishes_at(self, places: list[int]) -> list[int]:
        """For each task in turn, those of its finishes that have these places in order."""
        size, count = len(self.on_time), self.kept_runs
        found, keys, runs, sorter = (
            [0] * (size * len(places)),
            [0] * count,
            [0] * count,
            Sorter(count),
        )
        for task in range(size):
            for run in range(count):
                keys[run], runs[run] = self.finishes[run * size + task], run
            sorter.sort(runs, count, keys)
            for number in range(len(places)):
                found[task * len(places) + number] = keys[runs[places[number]]]
        return found

    def _trace_back(self) -> None:
        """A task whose start alone was waited for is passed through, and not counted."""
        simulation, run = self.trial.simulation, self.trial.runs
        number, is_finish = simulation.last, True
        fill(self.waited, 0)
        while number != NOBODY and self.visited[number] != run:
            task = simulation.tasks[number]
            self.visited[number] = run
            self.critical_tasks[number] += int(is_finish)
            if task.cause_resource != NOBODY and not self.waited[task.cause_resource]:
                self.waited[task.cause_resource] = 1
                self.critical_resources[task.cause_resource] += 1
            number, is_finish = task.cause, task.cause_is_finish
