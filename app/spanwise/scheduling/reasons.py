"""Why a project cannot finish sooner even with unlimited resources, in words."""

from spanwise.model import Project, Task
from spanwise.model.clock import after, next_working
from spanwise.model.time_off import time_off_within
from spanwise.model.words import length_text, listing, moment_text, on, rule_text
from spanwise.scheduling.network import Earliest, earliest_in_any_modes
from spanwise.scheduling.problem import Problem


def critical_path_reason(problem: Problem) -> str:
    """A sentence on the critical path that names the date it starts from, and time off on it."""
    project = problem.project
    earliest = earliest_in_any_modes(problem)
    finish = max(earliest.finishes, default=0)
    if not earliest.settled:
        return "Its maximum lags keep pushing tasks later, so they may never all hold."
    chain, ready = _critical_chain(problem, earliest) if finish else ([], [])
    held = _date_holding(problem, earliest, chain[-1]) if chain else ""
    if held:
        what = "it cannot finish" if len(chain) == 1 else "the tasks linked to it cannot finish"
        first, end = project.tasks[chain[-1]], moment_text(project, finish, True)
        reason = f'"{first.label}" {held}' + (
            "." if first.has_passed(finish=True) else f", so {what} before {end}."
        )
    else:
        reason = f"The longest chain of linked tasks takes {length_text(project, finish)}."
    time_off: dict[str, None] = {}
    for j, since in zip(chain[::-1], ready[::-1], strict=True):
        task, span = project.tasks[j], (since, earliest.finishes[j])
        if project.calendar and len(problem.durations[j]) == 1 and not task.has_passed(True):
            mode = task.modes[problem.mode_numbers[j][0] - 1]
            stamps = project.axis.finish_of(span[0]), project.axis.finish_of(span[1])
            time_off |= dict.fromkeys(time_off_within(project, task, mode, *stamps))
    return f"{reason} That allows for {listing(list(time_off))}." if time_off else reason


def own_date_text(project: Project, task: Task) -> str:
    """What sets the task's earliest start, if that is anything but the project's start."""
    time, progress = project.earliest_start(task), task.progress
    when = moment_text(project, time)
    if progress and progress.finish is not None:
        return f"finished {on(project)} {moment_text(project, progress.finish, True)}"
    if progress:
        started = f"started {on(project)} {moment_text(project, progress.start)}"
        if time == project.done_until(task):
            return started
        since = f"the status date, {when}" if time == project.status_date else when
        return f"{started} and goes on from {since}"
    if time == task.start_on:
        return rule_text(project, task, "start_on")
    if time == task.release and task.manual:
        return f"is placed by hand {on(project)} {when}"
    if time == project.start:
        return ""
    if time == task.release:
        return rule_text(project, task, "release")
    return f"may not start before the status date, {when}"


def own_earliest_finish(project: Project, task: Task) -> tuple[int, str]:
    """The earliest finish that the task's own dates allow, and the words for it if any do."""
    limits = [each for each in project.limits(task) if each.at_finish and not each.latest]
    last = max(limits, key=lambda limit: limit.time, default=None)
    return (last.time, rule_text(project, task, last.field)) if last else (0, "")


def _date_holding(problem: Problem, earliest: Earliest, j: int) -> str:
    project, task = problem.project, problem.project.tasks[j]
    own = project.earliest_start(task)
    if any(next_working(clock, own) >= earliest.starts[j] for clock in problem.clocks[j]):
        return own_date_text(project, task)
    finish, words = own_earliest_finish(project, task)
    if finish >= problem.finish_releases.get(j, 1):
        return words
    return "follows work that has been done" if problem.fixed else ""


def _critical_chain(problem: Problem, earliest: Earliest) -> tuple[list[int], list[int]]:
    """From the last task back to the first, and the time from which each could have started."""
    starts, finishes, _ = earliest
    chain, ready = [finishes.index(max(finishes))], []
    while True:
        j = chain[-1]
        ready.append(problem.releases[j])
        for other, from_finish, to_finish, lag, clock, _ in problem.arcs_in[j]:
            time = after(clock, (finishes if from_finish else starts)[other], lag)
            if to_finish:
                binds = after(problem.clocks[j][0], finishes[j] - 1, 0) < time
            else:
                binds = any(next_working(each, time) >= starts[j] for each in problem.clocks[j])
            if binds and time > problem.releases[j]:
                ready[-1] = starts[j] if to_finish else time
                chain.append(other)
                break
        else:
            return chain, ready
