"""What keeps each task of a schedule from starting sooner."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

from spanwise.analysis.usage import Steps, capacity_steps, usage_steps, value_at
from spanwise.model import Amount, Link, Mode, Resource, Schedule
from spanwise.model.amounts import exact
from spanwise.model.clock import after
from spanwise.model.time_off import time_off_within
from spanwise.model.words import amount_text, duration_text, lag_text, listing, moment_text
from spanwise.scheduling.network import Network
from spanwise.scheduling.reasons import own_date_text, own_earliest_finish

Cause = Literal[
    "start", "release", "link", "resource", "capacity", "calendar", "progress", "late", "free"
]


class Wait(NamedTuple):
    """`ready` is when this wait is over. Time off can put the start later still."""

    cause: Cause
    reason: str
    ready: int
    tasks: tuple[int, ...] = ()


class Waits:
    """`schedule` is in the project's order. `starts` are those of the work that is left."""

    def __init__(
        self, network: Network, schedule: Schedule, starts: Sequence[int], slacks: Sequence[int]
    ) -> None:
        project = network.problem.project
        self._project, self._network, self._rows = project, network, schedule.tasks
        self._starts, self._slacks = starts, slacks
        self._links_in: list[list[Link]] = [[] for _ in starts]
        self._limits_out: list[list[Link]] = [[] for _ in starts]
        for link in project.links:
            second = project.positions[link.successor]
            if project.binds(link):
                self._links_in[second].append(link)
                if link.max_lag is not None:
                    self._limits_out[project.positions[link.predecessor]].append(link)
        # By resource and time.
        self._freed: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
        for task in reversed(network.problem.order):
            for start, end in project.booked_spans(self._rows[task]):
                for k, _ in self._mode(task).needs if start < end else ():
                    self._freed[k, end].append(task)
        self._usage = usage_steps(project, schedule)
        self._capacity = list(map(capacity_steps, project.resources))

    def of(self, j: int) -> Wait:
        task, start = self._project.tasks[j], self._starts[j]
        if task.has_passed(finish=True):
            return Wait("progress", own_date_text(self._project, task), start)
        if task.level_of_effort:
            return Wait("link", "is a level of effort, and lasts as long as its links say", start)
        # The last time before its start at which the task could have begun.
        sooner = self._network.latest_start(j, False, start - 1)
        wait = (
            self._for_dates(j, sooner)
            or self._for_links(j, sooner)
            or self._for_resource(j, sooner)
        )
        if wait:
            return self._with_time_off(j, wait)
        if j in self._network.problem.as_late_as_possible:
            return Wait("late", "is set to be as late as possible", start)
        return Wait("free", "waits for nothing and could start earlier", start)

    def _for_dates(self, j: int, sooner: int) -> Wait | None:
        project, task = self._project, self._project.tasks[j]
        own = project.earliest_start(task)
        if sooner < own:
            if text := own_date_text(project, task):
                return Wait("progress" if task.progress else "release", text, own)
            return Wait("start", "starts with the project", own)
        finish, words = own_earliest_finish(project, task)
        if self._network.finish(j, sooner) < finish:
            return Wait("release", words, self._starts[j])
        return None

    def _for_links(self, j: int, sooner: int) -> Wait | None:
        project, start = self._project, self._starts[j]
        too_soon = {"S": sooner, "F": self._network.finish(j, sooner)}
        tight = []
        for link in self._links_in[j]:
            other = project.positions[link.predecessor]
            since, lag = self._end(other, link.kind[0]), project.lag(link)
            allowed = after(project.lag_clock(link), since, lag) if lag else since
            if too_soon[link.kind[1]] < allowed:
                tight.append((other, link, allowed if link.kind[1] == "S" else start))
        if tight:
            tight.sort(key=lambda each: self._slacks[each[0]])
            names = [
                project.tasks[other].label
                + ("" if link.is_plain else f" ({lag_text(project, link)})")
                for other, link, _ in tight
            ]
            others, ready = tuple(each[0] for each in tight), max(each[2] for each in tight)
            return Wait("link", f"waits for {listing(names)}", ready, others)
        for link in self._limits_out[j]:
            other, most = project.positions[link.successor], link.max_lag or 0
            allowed = after(project.lag_clock(link), self._end(other, link.kind[1]), -most)
            if too_soon[link.kind[0]] < allowed and not project.tasks[j].has_passed(
                link.kind[0] == "F"
            ):
                gap, label = duration_text(project, most, link.elapsed), project.tasks[other].label
                return Wait("link", f"may be at most {gap} ahead of {label}", start, (other,))
        return None

    def _for_resource(self, j: int, sooner: int) -> Wait | None:
        """Starting sooner adds load only from then until the start, so look there."""
        mode, waits = self._mode(j), []
        for k, demand in mode.needs if mode.duration else ():
            if (resource := self._project.resources[k]).renewable:
                span = sooner, self._starts[j]
                until = _short_until(self._usage[k], self._capacity[k], demand, *span)
                waits += [self._for_shortage(j, k, resource, until)] if until else []
        return max(waits, key=lambda wait: wait.ready, default=None)

    def _for_shortage(self, j: int, k: int, resource: Resource, until: int) -> Wait:
        project, available = self._project, resource.capacity_at(until - 1)
        end = f"until {moment_text(project, until, True)}"
        users = self._freed[k, until]
        if users and self._mode(j).demand(k) <= available:
            users = sorted(users, key=self._slacks.__getitem__)
            labels = listing([project.tasks[other].label for other in users])
            reason = f"waits for {resource.name}, used by {labels} {end}"
            return Wait("resource", reason, until, tuple(users))
        state = f"limited to {amount_text(available)}"
        if project.calendar and not available:
            state = "not available"
        return Wait("capacity", f"waits for {resource.name}, {state} {end}", until)

    def _with_time_off(self, j: int, wait: Wait) -> Wait:
        project, start = self._project, self._starts[j]
        if project.calendar is None:
            return wait
        axis, task, mode = project.axis, project.tasks[j], self._mode(j)
        # A date of its own says nothing of the days off before it.
        since = axis.finish_of if wait.cause in ("link", "resource", "capacity") else axis.start_of
        begins, ends = axis.start_of(start), axis.finish_of(self._rows[j].finish)
        if off := time_off_within(project, task, mode, since(wait.ready), begins):
            reason = f"{wait.reason}, and then waits for the end of {listing(off)}"
            if wait.cause == "start":
                reason = f"waits for the end of {listing(off)}"
            elif reason.startswith("waits"):
                reason = reason.replace("and then waits for", "and then for")
            wait = wait._replace(cause=wait.cause if wait.tasks else "calendar", reason=reason)
        if off := time_off_within(project, task, mode, begins, ends):
            wait = wait._replace(reason=f"{wait.reason}; pauses for {listing(off)}")
        return wait

    def _mode(self, j: int) -> Mode:
        return self._project.tasks[j].modes[self._rows[j].mode - 1]

    def _end(self, j: int, which: str) -> int:
        return self._rows[j].finish if which == "F" else self._rows[j].start


def _short_until(usage: Steps, capacity: Steps, demand: Amount, start: int, end: int) -> int:
    """When the last time in [start, end) with too little to spare is over; 0 if there is none."""
    edges = {end}
    for steps in (usage, capacity):
        first = bisect_right(steps, start, key=lambda step: step[0])
        last = bisect_left(steps, end, key=lambda step: step[0])
        edges.update(time for time, _ in steps[first:last])
    for edge in sorted(edges, reverse=True):
        if exact(value_at(usage, edge - 1)) + demand > exact(value_at(capacity, edge - 1)):
            return edge
    return 0
