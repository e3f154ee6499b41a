"""What a project is made of. All times are whole units counted from 0."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from operator import attrgetter
from typing import Literal

from spanwise.model.amounts import Amount, all_exact, exact
from spanwise.model.working_time import WorkingTime

LinkKind = Literal["FS", "SS", "FF", "SF"]
LINK_KINDS: tuple[LinkKind, ...] = ("FS", "SS", "FF", "SF")

# A task's optional times, by the end of the task that each speaks of.
START_DATES = ("start_on", "start_by")
FINISH_DATES = ("finish_on", "finish_from", "finish_by", "deadline")
_own_dates = attrgetter(*START_DATES, *FINISH_DATES)
_NO_DATES = (None,) * len(START_DATES + FINISH_DATES)


@dataclass(frozen=True, slots=True)
class Mode:
    """One way to do a task, with a demand for each of the project's resources, in their order.

    `duration` is working time. A mode of zero duration is a milestone and uses no renewable
    resource, whatever it demands. A demand may be a share, such as 0.5.
    """

    duration: int
    demands: Sequence[Amount] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "demands", all_exact(self.demands))


@dataclass(frozen=True, slots=True)
class Progress:
    """What has happened to a task. It is never moved, and never breaks a rule.

    Until the task has a `finish`, `done` is the working time behind it in its `mode`, counted from
    1. The rest follows in one piece: after the part done, and not before `resume`.
    """

    start: int
    finish: int | None = None
    done: int = 0
    resume: int | None = None
    mode: int = 1


@dataclass(frozen=True, slots=True)
class Task:
    """A piece of work. It pauses only for time off.

    - `id`: any text that no other task has. Links and schedules refer to it.
    - `modes`: the ways to do it, of which the solver picks one. Most tasks have just one.
    - `release`, `finish_from`: it starts, or finishes, no earlier.
    - `start_by`, `finish_by`, `deadline`: it starts, or finishes, no later.
    - `start_on`, `finish_on`: it starts, or finishes, just then.
    - `group`: the phases above it, outermost first. They do not affect solving.
    - `calendar`: it works when this and its resources' calendars all do, and on the project's
      calendar if it has neither. With `ignores_resource_calendars`, theirs do not count.
    - `elapsed`: it runs day and night.
    - `manual`: it was drawn at its `release`, and levelling only moves it later.
    - `as_late_as_possible`: it goes as late as it can without delaying the finish.
    - `progress`: what has happened to it so far.
    - `shown_at`: whether a milestone's own date is where work starts or where it finishes, if the
      kind of date does not say.
    """

    id: str
    modes: Sequence[Mode]
    name: str = ""
    release: int = 0
    deadline: int | None = None
    group: Sequence[str] = ()
    _: KW_ONLY
    calendar: WorkingTime | None = None
    ignores_resource_calendars: bool = False
    elapsed: bool = False
    start_on: int | None = None
    finish_on: int | None = None
    start_by: int | None = None
    finish_by: int | None = None
    finish_from: int | None = None
    manual: bool = False
    as_late_as_possible: bool = False
    progress: Progress | None = None
    shown_at: Literal["start", "finish"] | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "modes", tuple(self.modes))
        group = (self.group,) if isinstance(self.group, str) else tuple(self.group)
        object.__setattr__(self, "group", group)

    @property
    def label(self) -> str:
        """Its name, or its id if it has none."""
        return self.name or self.id

    @property
    def is_milestone(self) -> bool:
        """Whether it takes no time in any mode."""
        return not any(mode.duration for mode in self.modes)

    @property
    def has_dates(self) -> bool:
        """Whether it has any date but its release."""
        return bool(_own_dates(self) != _NO_DATES)

    @property
    def percent_complete(self) -> float:
        """How much of its duration is done, from 0 to 100."""
        if self.progress is None:
            return 0
        if self.progress.finish is not None:
            return 100
        return 100 * self.progress.done / self.modes[self.progress.mode - 1].duration

    def has_passed(self, finish: bool) -> bool:
        """Whether its start, or its finish, is a fact already."""
        return self.progress is not None and (not finish or self.progress.finish is not None)


@dataclass(frozen=True, slots=True)
class Link:
    """A rule that one task, the successor, waits for another. Both are given by id.

    - `kind`: the two ends that it joins, the predecessor's first. `"FS"` is finish to start, and
      the others are `"SS"`, `"FF"` and `"SF"`.
    - `lag`: the least time between the two ends. It may be negative.
    - `max_lag`: the most time between them.
    - `percent`: adds this percentage of the predecessor's duration to `lag`.
    - `elapsed`: the lags count all time. Otherwise they are working time on the successor's own
      calendar, or else the project's.
    - `enforced`: if false, the link is kept but not obeyed.
    """

    predecessor: str
    successor: str
    kind: LinkKind = "FS"
    lag: int = 0
    _: KW_ONLY
    max_lag: int | None = None
    percent: Amount = 0
    elapsed: bool = False
    enforced: bool = True

    def __post_init__(self) -> None:
        if type(self.percent) is not int:
            object.__setattr__(self, "percent", exact(self.percent))

    @property
    def is_plain(self) -> bool:
        """Finish to start, with no lag of any kind."""
        return self.kind == "FS" and not self.lag and not self.percent and self.max_lag is None

    def least_lag(self, predecessor: Task) -> int:
        if not self.percent:
            return self.lag
        mode = predecessor.progress.mode if predecessor.progress else 1
        return self.lag + round(Fraction(self.percent * predecessor.modes[mode - 1].duration, 100))


@dataclass(frozen=True, slots=True)
class Period:
    """A capacity that replaces the usual one during [start, end). It pauses no task."""

    start: int
    end: int
    capacity: Amount

    def __post_init__(self) -> None:
        object.__setattr__(self, "capacity", exact(self.capacity))


@dataclass(frozen=True, slots=True)
class Resource:
    """People, machines or money that tasks compete for.

    - `capacity`: if it is `renewable`, as people are, how many units there are at every time.
      Otherwise it is a budget for the whole project.
    - `periods`: spans of time with another capacity.
    - `calendar`: when it works. Its tasks pause at other times. With none it keeps to the
      project's.
    """

    name: str
    capacity: Amount
    renewable: bool = True
    periods: Sequence[Period] = ()
    _: KW_ONLY
    calendar: WorkingTime | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "capacity", exact(self.capacity))
        object.__setattr__(self, "periods", tuple(self.periods))

    @property
    def peak_capacity(self) -> Amount:
        return max([self.capacity, *(period.capacity for period in self.periods)])

    def capacity_at(self, time: int) -> Amount:
        """Its capacity at a time, with its periods taken into account."""
        for period in self.periods:
            if period.start <= time < period.end:
                return period.capacity
        return self.capacity
