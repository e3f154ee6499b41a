"""The shortest schedule of a small table, by exhaustive search.

Once each task has its option, moving tasks later until no rule is broken gives the earliest
schedule that the rules allow. If that overloads a resource, then in any feasible schedule one of
the tasks involved waits for another, or for the capacity to change. Each such way is tried.
"""

from bisect import bisect_left
from itertools import permutations, product

from tools.oracle.calendars import DAY, Minutes
from tools.oracle.rules import (
    Rule,
    Schedule,
    first_overload,
    is_finished,
    overspent,
    place,
    rules_of,
)
from tools.oracle.table import Option, Table

# The search finds no schedule that ends later, so it may miss a fault, but never makes one up.
HORIZON = 63 * DAY


def finish_of(schedule: Schedule) -> int:
    return max(placed.finish for placed in schedule.values())


def shortest_schedule(table: Table, unit: int = 1, by: int = HORIZON) -> Schedule | None:
    """If one ends by that time. Work may begin after any whole number of units of the axis."""
    best, rules = None, rules_of(table)
    for chosen in product(*(task.options for task in table.tasks.values())):
        options = dict(zip(table.tasks, chosen, strict=True))
        if not overspent(table, options):
            best = _Search(table, options, unit, by, best).shortest(rules)
    return best


class _Search:
    def __init__(
        self, table: Table, options: dict[str, Option], unit: int, by: int, best: Schedule | None
    ) -> None:
        self._table, self._options, self._best = table, options, best
        self._by = by
        self._starts = {
            task: table.axis.on_grid(option.minutes.listed[: option.minutes.before(HORIZON)], unit)
            for task, option in options.items()
        }

    def shortest(self, rules: list[Rule]) -> Schedule | None:
        """Of the best so far and all schedules with these options."""
        schedule = {}
        for name, task in self._table.tasks.items():
            if not len(self._starts[name]) and not is_finished(task):
                return self._best
            first = 0 if is_finished(task) else int(self._starts[name][0])
            schedule[name] = place(task, self._options[name], first)
        self._branch(schedule, rules)
        return self._best

    def _branch(self, earlier: Schedule, rules: list[Rule]) -> None:
        table, schedule = self._table, self._earliest(earlier, rules)
        if schedule is None:
            return
        if overload := first_overload(table, schedule):
            for first, second in permutations(overload.tasks, 2):
                self._branch(schedule, [*rules, _waits_for_task(table.axis, second, first)])
            for task in overload.tasks:
                self._branch(schedule, [*rules, _waits_until(table.axis, task, overload.until)])
        else:
            self._best = schedule

    def _earliest(self, schedule: Schedule, rules: list[Rule]) -> Schedule | None:
        """None if the rules allow nothing shorter than the best so far."""
        time = self._table.axis.before
        latest = time(finish_of(self._best)) - 1 if self._best else time(self._by)
        while time(finish_of(schedule)) <= latest:
            broken = [rule for rule in rules if not rule.holds(schedule)]
            if not broken:
                return schedule
            if any(rule.limit for rule in broken) or not (moved := self._mend(schedule, broken[0])):
                break
            schedule = moved
        return None

    def _mend(self, schedule: Schedule, rule: Rule) -> Schedule | None:
        """Moves the rule's task to the first start at which the rule holds."""
        task, starts = self._table.tasks[rule.task], self._starts[rule.task]

        def moved(index: int) -> Schedule:
            return {**schedule, task.id: place(task, self._options[task.id], int(starts[index]))}

        index = bisect_left(range(len(starts)), True, key=lambda each: rule.holds(moved(each)))
        return moved(index) if index < len(starts) else None


def _waits_for_task(axis: Minutes, task: str, other: str) -> Rule:
    def holds(schedule: Schedule) -> bool:
        return axis.between(schedule[other].finish, schedule[task].resumes) >= 0

    return Rule(f"{task} waits for {other}", task, holds)


def _waits_until(axis: Minutes, task: str, moment: int) -> Rule:
    def holds(schedule: Schedule) -> bool:
        return axis.between(moment, schedule[task].resumes) >= 0

    return Rule(f"{task} waits for capacity", task, holds)
