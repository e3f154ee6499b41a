"""Why each task starts when it does, and the chain of waits that drives the finish."""

from collections.abc import Generator
from dataclasses import dataclass

from spanwise.analysis.slack import slack_of_each
from spanwise.analysis.waits import Cause, Waits
from spanwise.model import Clock, Project, Schedule
from spanwise.model.clock import worked
from spanwise.model.words import duration_text, span_text
from spanwise.scheduling.drawn import as_drawn
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.stepping import completed


@dataclass(frozen=True, slots=True)
class Explanation:
    """The task can slip by any amount up to `slack` without delaying the finish or missing a date.

    `moved` is how much later it starts than it would with unlimited resources. Both are in units
    of the axis; their texts give the task's own working time.
    """

    id: str
    cause: Cause
    reason: str
    waits_for: tuple[str, ...]
    slack: int
    moved: int
    slack_text: str
    moved_text: str


@dataclass(frozen=True, slots=True)
class Analysis:
    tasks: tuple[Explanation, ...]
    chain: tuple[str, ...]


def explain(project: Project, schedule: Schedule) -> Analysis:
    """For a schedule that the checker passes, deadlines aside."""
    return completed(explain_in_steps(project, schedule))


def explain_in_steps(project: Project, schedule: Schedule) -> Generator[None, None, Analysis]:
    """As `explain`, with pauses in which the page's worker can take an edit."""
    rows = sorted(schedule.tasks, key=lambda row: project.positions[row.id])
    problem = Problem(project)
    yield
    starts, modes = problem.starts_and_modes(schedule)
    network = Network(problem, modes)
    yield
    slack = slack_of_each(network, starts)
    yield
    drawn, _ = problem.starts_and_modes(as_drawn(project, [row.mode for row in rows]))
    yield
    waits = Waits(network, Schedule(rows), starts, slack)
    found, explanations = [], []
    for j, (row, start) in enumerate(zip(rows, starts, strict=True)):
        yield
        found.append(wait := waits.of(j))
        moved, clock = max(start - drawn[j], 0), network.clocks[j]
        explanations.append(
            Explanation(
                id=row.id,
                cause=wait.cause,
                reason=wait.reason,
                waits_for=tuple(rows[other].id for other in wait.tasks),
                slack=slack[j],
                moved=moved,
                slack_text=_working_text(project, clock, start, start + slack[j]),
                moved_text=_working_text(project, clock, start - moved, start),
            )
        )
    chain: dict[int, None] = {}
    makespan = schedule.makespan
    work = [j for j in reversed(problem.order) if not project.tasks[j].level_of_effort]
    candidates = [task for task in work if rows[task].finish == makespan]
    while (task := next((each for each in candidates if each not in chain), None)) is not None:
        chain[task] = None
        candidates = list(found[task].tasks)
    return Analysis(tuple(explanations), tuple(rows[task].id for task in reversed(chain)))


def _working_text(project: Project, clock: Clock | None, start: int, end: int) -> str:
    if clock is None:
        return span_text(project, start, end)
    return duration_text(project, worked(clock, start, end))
