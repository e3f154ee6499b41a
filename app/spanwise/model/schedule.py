"""When and how each task is done. Only the checker says whether that is allowed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple

from spanwise.model.measures import Time


class Placement(NamedTuple, Generic[Time]):
    """When and how one task is done. It occupies [start, finish), and modes count from 1."""

    id: str
    mode: int
    start: Time
    finish: Time


@dataclass(frozen=True, slots=True)
class Schedule(Generic[Time]):
    """A placement for each task. Only `check` says whether it keeps a project's rules.

    The solver lists placements in the project's task order; other sources may not.
    """

    tasks: Sequence[Placement[Time]]

    def __post_init__(self) -> None:
        object.__setattr__(self, "tasks", tuple(self.tasks))

    @property
    def makespan(self) -> int:
        """The time at which its last task finishes."""
        return max((placement.finish for placement in self.tasks), default=0)

    def to_list(self) -> list[dict[str, object]]:
        """Its placements as dictionaries, ready for JSON or a data frame."""
        return [{"id": i, "mode": m, "start": s, "finish": f} for i, m, s, f in self.tasks]
