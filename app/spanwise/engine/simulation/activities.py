"""A plan as a simulation sees it. Times are minutes along the axis, and modes are chosen."""

from dataclasses import dataclass

from spanwise.engine.building import Lists
from spanwise.engine.clock import Clock

NOBODY = -1
# What a task is doing. One that has `WORKED` waits only for a link to let it finish.
WAITING, WORKING, WORKED, FINISHED = 0, 1, 2, 3
# What a link does. One that `REACHES_BACK`, as a lead or a link to a finish does, may ask its
# successor to start before the time that it counts from is known.
DELAYS_START, REACHES_BACK, DELAYS_FINISH, ONLY_CHECKED = 0, 1, 2, 3


@dataclass(eq=False)
class Demand:
    """The task does not take the resource before the task `behind` has started."""

    resource: int
    amount: int
    behind: int


@dataclass(eq=False)
class Tie:
    """A link: at least `lag` is worked on `clock` between an end of `first` and one of `second`."""

    first: int
    second: int
    from_finish: bool
    to_finish: bool
    lag: int
    clock: Clock
    role: int


@dataclass(eq=False)
class Activity:
    """A task, with its state in the current run from `state` on.

    `awaited` counts the links that its start waits for, and `bounds` are those that may delay its
    finish. Its `start` is NEVER until it has one. It last waited for an end of the task `cause`,
    through the resource `cause_resource`.
    """

    number: int
    planned: int
    planned_start: int
    release: int
    earliest_finish: int
    latest_start: int
    latest_finish: int
    clock: Clock
    demands: list[Demand]
    from_start: list[Tie]
    from_finish: list[Tie]
    bounds: list[Tie]
    awaited: int = 0
    rank: int = 0
    state: int = 0
    links_left: int = 0
    work: int = 0
    ready: int = 0
    start: int = 0
    finish: int = 0
    next_in_line: int = 0
    cause: int = 0
    cause_is_finish: bool = False
    cause_resource: int = 0

    def start_for(self, tie: Tie, since: int, work: int) -> int:
        """The earliest start that keeps the link, if it counts from `since`."""
        time = tie.clock.after(since, tie.lag)
        return self.clock.least_before(time, work) if tie.to_finish else time

    def blame(self, cause: int, is_finish: bool, resource: int) -> None:
        self.cause, self.cause_is_finish, self.cause_resource = cause, is_finish, resource


def ties_from(fields: list[int], clocks: list[Clock]) -> list[Tie]:
    """Seven numbers for each, in the order of its fields."""
    return [_tie(fields, 7 * number, clocks) for number in range(len(fields) // 7)]


def _tie(fields: list[int], at: int, clocks: list[Clock]) -> Tie:
    ends, clock = fields[at + 2] == 1, clocks[fields[at + 5]]
    return Tie(
        fields[at], fields[at + 1], ends, fields[at + 3] == 1, fields[at + 4], clock, fields[at + 6]
    )


def activities_from(
    fields: list[int], demands: Lists, ties: list[Tie], tied: Lists, clocks: list[Clock]
) -> list[Activity]:
    """Each task has seven `fields`, from `planned` to `clock`, and three lists of ties in `tied`.

    Its `demands` are a resource and an amount in turn.
    """
    activities = [
        Activity(
            task,
            fields[7 * task],
            fields[7 * task + 1],
            fields[7 * task + 2],
            fields[7 * task + 3],
            fields[7 * task + 4],
            fields[7 * task + 5],
            clocks[fields[7 * task + 6]],
            _demands(demands.at(task)),
            _picked(ties, tied.at(3 * task)),
            _picked(ties, tied.at(3 * task + 1)),
            _picked(ties, tied.at(3 * task + 2)),
        )
        for task in range(len(demands.ends))
    ]
    for tie in ties:
        activities[tie.second].awaited += int(tie.role == DELAYS_START or tie.role == REACHES_BACK)
    return activities


def _demands(pairs: list[int]) -> list[Demand]:
    return [Demand(pairs[2 * n], pairs[2 * n + 1], NOBODY) for n in range(len(pairs) >> 1)]


def _picked(ties: list[Tie], numbers: list[int]) -> list[Tie]:
    return [ties[numbers[place]] for place in range(len(numbers))]
