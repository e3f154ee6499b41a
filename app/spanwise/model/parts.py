"""What a project is made of. All times are whole units counted from 0."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

LinkKind = Literal["FS", "SS", "FF", "SF"]
LINK_KINDS: tuple[LinkKind, ...] = ("FS", "SS", "FF", "SF")


@dataclass(frozen=True, slots=True)
class Mode:
    """One way to do a task, with a demand for each of the project's resources, in their order.

    A mode of zero duration is a milestone and uses no renewable resource, whatever it demands.
    """

    duration: int
    demands: Sequence[int] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "demands", tuple(self.demands))


@dataclass(frozen=True, slots=True)
class Task:
    """Work that starts at `release` or later, finishes by `deadline`, and is never interrupted.

    `group` names the summary rows above the task, outermost first. It does not affect solving.
    """

    id: str
    modes: Sequence[Mode]
    name: str = ""
    release: int = 0
    deadline: int | None = None
    group: Sequence[str] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "modes", tuple(self.modes))
        group = (self.group,) if isinstance(self.group, str) else tuple(self.group)
        object.__setattr__(self, "group", group)

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Link:
    """At least `lag` passes between two tasks' ends: "FS" is finish to start, and so on."""

    predecessor: str
    successor: str
    kind: LinkKind = "FS"
    lag: int = 0


@dataclass(frozen=True, slots=True)
class Period:
    """A capacity that replaces the usual one during [start, end)."""

    start: int
    end: int
    capacity: int


@dataclass(frozen=True, slots=True)
class Resource:
    """Renewable: `capacity` units at every time. Otherwise: a budget for the whole project."""

    name: str
    capacity: int
    renewable: bool = True
    periods: Sequence[Period] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "periods", tuple(self.periods))

    @property
    def peak_capacity(self) -> int:
        return max([self.capacity, *(period.capacity for period in self.periods)])

    def capacity_at(self, time: int) -> int:
        for period in self.periods:
            if period.start <= time < period.end:
                return period.capacity
        return self.capacity
