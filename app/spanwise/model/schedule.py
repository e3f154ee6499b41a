"""When and how each task is done. Only the checker says whether that is allowed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Placement(NamedTuple):
    """A task occupies [start, finish). Modes count from 1."""

    id: str
    mode: int
    start: int
    finish: int


@dataclass(frozen=True, slots=True)
class Schedule:
    """The solver lists placements in the project's task order; other sources may not."""

    tasks: Sequence[Placement]

    def __post_init__(self) -> None:
        object.__setattr__(self, "tasks", tuple(self.tasks))

    @property
    def makespan(self) -> int:
        return max((placement.finish for placement in self.tasks), default=0)

    def to_list(self) -> list[dict[str, object]]:
        return [placement._asdict() for placement in self.tasks]
