"""One run of a plan: time moves from event to event, and a policy says who goes first.

Invariant: whether a task starts now depends on planned durations and on what has happened by now.
"""

from dataclasses import dataclass

from spanwise.engine.arrays import NEVER, PriorityQueue, fill
from spanwise.engine.simulation.activities import (
    DELAYS_START,
    FINISHED,
    NOBODY,
    ONLY_CHECKED,
    REACHES_BACK,
    WAITING,
    WORKED,
    WORKING,
    Activity,
    Tie,
)

_WORD_SHIFT, _WORD_MASK = 5, 31


@dataclass(eq=False)
class Changes:
    """From `times[i]` on, `resources[i]` has `capacities[i]`. The last time is NEVER."""

    times: list[int]
    resources: list[int]
    capacities: list[int]


class Simulation:
    """Tasks are numbered so that each comes after its predecessors, and have one event at most.

    A task that cannot start stands in one of the `lines`: a resource's, or after those, that of the
    task which it may not overtake. `offers` has a bit for the rank of each task that is to be tried
    now. `extras` are added to the capacities. A run `is_unbroken` if nothing was interrupted.
    """

    tasks: list[Activity]
    changes: Changes
    by_rank: list[Activity]
    events: PriorityQueue
    capacities: list[int]
    extras: list[int]
    free: list[int]
    lines: list[int]
    offers: list[int]
    first_offer: int
    last_offer: int
    now: int
    unfinished: int
    last: int
    is_unbroken: bool
    is_rehearsal: bool
    held: int

    def __init__(self, tasks: list[Activity], changes: Changes, resources: int) -> None:
        size = len(tasks)
        self.tasks, self.changes, self.events = tasks, changes, PriorityQueue(size)
        self.by_rank = [tasks[task] for task in range(size)]
        self.capacities, self.extras, self.free = [0] * resources, [0] * resources, [0] * resources
        self.lines, self.offers = [NOBODY] * (resources + size), [0] * ((size >> _WORD_SHIFT) + 1)
        self.first_offer, self.last_offer, self.now, self.unfinished, self.last = size, 0, 0, 0, 0
        self.is_unbroken, self.is_rehearsal, self.held = True, False, 0

    def follow(self, order: list[int], behind: list[int]) -> None:
        """Sets the policy. `behind` goes through all demands, task by task."""
        place = 0
        for task in self.tasks:
            self.by_rank[task.number] = self.tasks[order[task.number]]
            self.by_rank[task.number].rank = task.number
            for demand in task.demands:
                demand.behind = behind[place]
                place += 1

    def rehearse(self) -> int:
        """Plays the planned durations. A task that the plan starts later than it must is `held` to
        that start from then on. Gives their number."""
        self.is_rehearsal = True
        self.play([self.tasks[task].planned for task in range(len(self.tasks))])
        self.is_rehearsal = False
        return self.held

    def play(self, durations: list[int]) -> int:
        """Gives the time at which the `last` task finishes."""
        self._reset(durations)
        events, times, change = self.events, self.changes.times, 0
        while self.unfinished:
            now = min(events.keys[0], times[change]) if events.count else times[change]
            assert now < NEVER
            self.now = now
            while events.count and events.keys[0] == now:
                task = self.tasks[events.pop()]
                if task.state == WAITING:
                    self._offer(task)
                else:
                    self._end(task)
            while times[change] == now:
                self._change_capacity(change)
                change += 1
            self._try_offers()
        return self.now

    def keeps_checked_ties(self, ties: list[Tie]) -> bool:
        """Whether the last run happened to keep the links that are not enforced."""
        for tie in ties:
            if tie.role == ONLY_CHECKED:
                first, second = self.tasks[tie.first], self.tasks[tie.second]
                least = tie.clock.after(first.finish if tie.from_finish else first.start, tie.lag)
                if (second.finish if tie.to_finish else second.start) < least:
                    return False
        return True

    def _reset(self, durations: list[int]) -> None:
        fill(self.capacities, 0)
        fill(self.free, 0)
        self.unfinished, self.is_unbroken = len(self.tasks), True
        for task in self.tasks:
            task.state, task.links_left, task.work = WAITING, task.awaited, durations[task.number]
            task.start, task.cause, task.cause_resource = NEVER, NOBODY, NOBODY
            task.ready = task.release
            if task.earliest_finish:
                expected = task.clock.least_before(task.earliest_finish, task.planned)
                task.ready = max(task.ready, expected)
            if not task.awaited:
                self.events.push(task.ready, task.number)

    def _offer(self, task: Activity) -> None:
        """A task that needs nobody goes at once, so that what follows a milestone has its turn."""
        if not len(task.demands):
            self._try(task)
            return
        word = task.rank >> _WORD_SHIFT
        self.offers[word] |= 1 << (task.rank & _WORD_MASK)
        self.first_offer, self.last_offer = min(self.first_offer, word), max(self.last_offer, word)

    def _try_offers(self) -> None:
        offers = self.offers
        while self.first_offer <= self.last_offer:
            word = self.first_offer
            if offers[word]:
                lowest = offers[word] & -offers[word]
                offers[word] ^= lowest
                self._try(self.by_rank[(word << _WORD_SHIFT) + lowest.bit_length() - 1])
            else:
                self.first_offer += 1
        self.first_offer, self.last_offer = len(offers), 0

    def _try(self, task: Activity) -> None:
        free, now = self.free, self.now
        for demand in task.demands:
            line = demand.resource
            if demand.behind != NOBODY and self.tasks[demand.behind].start == NEVER:
                line = len(free) + demand.behind
            elif free[line] >= demand.amount:
                continue
            task.next_in_line, task.cause_resource = self.lines[line], demand.resource
            self.lines[line] = task.number
            return
        start = task.clock.next_working(now) if task.clock.has_pauses else now
        if self.is_rehearsal and start < task.planned_start:
            start = task.planned_start
            task.release, self.held = start, self.held + 1
        if start > now:
            self.events.push(start, task.number)
        else:
            self._begin(task)

    def _begin(self, task: Activity) -> None:
        for demand in task.demands:
            self.free[demand.resource] -= demand.amount
        task.state, task.finish = WORKING, task.clock.after(self.now, task.work)
        if task.earliest_finish:
            self._count_work_from(task, task.clock.least_before(task.earliest_finish, task.work))
        if len(task.bounds):
            self._keep_bounds(task)
        self.events.push(task.finish, task.number)
        if task.start == NEVER:
            task.start = self.now
            self._call(len(self.free) + task.number, task.number, False)
            for tie in task.from_start:
                self._pass_on(task, tie)

    def _end(self, task: Activity) -> None:
        is_known = self._keep_bounds(task) if len(task.bounds) else True
        if task.finish > self.now:
            self.events.push(task.finish, task.number)
            return
        if task.state == WORKING:
            self._give_back(task)
        if not is_known:
            task.state, task.links_left, self.is_unbroken = WORKED, 1, False
            return
        task.state, task.finish, self.last = FINISHED, self.now, task.number
        self.unfinished -= 1
        for tie in task.from_finish:
            self._pass_on(task, tie)

    def _give_back(self, task: Activity) -> None:
        for demand in task.demands:
            self.free[demand.resource] += demand.amount
            self._call(demand.resource, task.number, True)

    def _call(self, line: int, cause: int, is_finish: bool) -> None:
        """All who stand in the line try again."""
        number = self.lines[line]
        self.lines[line] = NOBODY
        while number != NOBODY:
            task = self.tasks[number]
            task.cause, task.cause_is_finish, number = cause, is_finish, task.next_in_line
            self._offer(task)

    def _pass_on(self, first: Activity, tie: Tie) -> None:
        """Tells the successor that `first` has just started, or finished."""
        task, now = self.tasks[tie.second], self.now
        if tie.role == DELAYS_START:
            ready = tie.clock.after(now, tie.lag) if tie.lag else now
        elif tie.role == REACHES_BACK and first.state == WORKING:
            ready = self._expected_start(first, tie, task)
        else:
            if task.state == WORKED and task.links_left:
                task.links_left = 0
                self.events.push(now, task.number)
            return
        if ready >= task.ready:
            task.ready = ready
            task.blame(first.number, tie.from_finish, NOBODY)
        task.links_left -= 1
        if task.links_left == 0 and task.ready > now:
            self.events.push(task.ready, task.number)
        elif task.links_left == 0 and len(task.demands):
            self._offer(task)
        elif task.links_left == 0:
            self.events.push(now, task.number)

    def _expected_start(self, first: Activity, tie: Tie, task: Activity) -> int:
        """By planned durations, unless the predecessor is seen to finish before then."""
        if not tie.from_finish:
            return task.start_for(tie, self.now, task.planned)
        expected = task.start_for(tie, first.clock.after(self.now, first.planned), task.planned)
        if expected < first.finish:
            return expected
        return max(first.finish, task.start_for(tie, first.finish, task.planned))

    def _keep_bounds(self, task: Activity) -> bool:
        """A task that was started too soon for a link stalls. False if one has no time yet."""
        is_known = True
        for tie in task.bounds:
            first = self.tasks[tie.first]
            is_unfinished = first.state == WAITING or first.state == WORKED
            if is_unfinished if tie.from_finish else first.start == NEVER:
                is_known = False
                continue
            since = first.finish if tie.from_finish else first.start
            if self._count_work_from(task, task.start_for(tie, since, task.work)):
                task.blame(first.number, tie.from_finish, NOBODY)
        return is_known

    def _count_work_from(self, task: Activity, time: int) -> bool:
        """Whether that makes it finish later."""
        before = task.finish
        task.finish = max(before, task.clock.after(time, task.work))
        return task.finish > before

    def _change_capacity(self, change: int) -> None:
        """If too little is left, the tasks of the last ranks are set aside."""
        resource, capacity = self.changes.resources[change], self.changes.capacities[change]
        capacity += self.extras[resource] if capacity else 0
        self.free[resource] += capacity - self.capacities[resource]
        self.capacities[resource] = capacity
        rank = len(self.tasks)
        while self.free[resource] < 0:
            rank -= 1
            task = self.by_rank[rank]
            for demand in task.demands:
                if demand.resource == resource and task.state == WORKING:
                    self._set_aside(task)
        self._call(resource, NOBODY, False)

    def _set_aside(self, task: Activity) -> None:
        """It keeps the work that it has done, and waits for its resources again."""
        table = task.clock.table
        task.work = max(min(task.work, table.worked(task.finish) - table.worked(self.now)), 1)
        task.state, self.is_unbroken = WAITING, False
        self.events.remove(task.number)
        self._give_back(task)
        self._offer(task)
