"""What solving returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from spanwise.model import Placement, Project, Schedule

if TYPE_CHECKING:
    import numpy as np
    from matplotlib.figure import Figure
    from numpy.typing import NDArray

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True, slots=True)
class Scarcity:
    """A resource's leftover in the cumulative relaxation, and its three weights."""

    resource: str
    leftover: int
    weights: tuple[float, ...]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """The best schedule found and how good it is.

    With the status `unknown` or `infeasible`, `schedule` is None or the closest one found: it
    breaks deadlines only, and `late` says which tasks by how much.
    """

    project: Project
    status: Status
    schedule: Schedule | None
    lower_bound: int
    bound_reason: str
    critical_path: int
    late: Mapping[str, int]
    scarcity: tuple[Scarcity, ...]
    method: str
    found_by: str | None
    schedules: int
    seconds: float

    @property
    def feasible(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def makespan(self) -> int | None:
        return self.schedule.makespan if self.schedule else None

    @property
    def gap(self) -> float | None:
        """How far above optimal the makespan can be, in percent of the lower bound."""
        if self.makespan is None or not self.feasible:
            return None
        return 100 * (self.makespan - self.lower_bound) / max(self.lower_bound, 1)

    @property
    def tasks(self) -> tuple[Placement, ...]:
        return tuple(self.schedule.tasks) if self.schedule else ()

    def starts(self) -> "NDArray[np.int64]":
        """Start times, in the project's task order."""
        from spanwise.arrays import start_array

        return start_array(self._schedule())

    def usage(self) -> "NDArray[np.int64]":
        """A row for each resource and a column for each time unit."""
        from spanwise.arrays import usage_array

        return usage_array(self.project, self._schedule())

    def plot(self) -> "Figure":
        """A Gantt chart above the resource usage. Needs the `plot` extra."""
        from spanwise.charts.figure import plot_schedule

        return plot_schedule(self.project, self._schedule())

    def to_dict(self) -> dict[str, object]:
        """What `spanwise solve --json` prints."""
        return {
            "status": self.status,
            "makespan": self.makespan,
            "lower_bound": self.lower_bound,
            "bound_reason": self.bound_reason,
            "critical_path": self.critical_path,
            "gap": self.gap,
            "method": self.method,
            "found_by": self.found_by,
            "schedules": self.schedules,
            "seconds": round(self.seconds, 3),
            "scarcity": [
                {"resource": each.resource, "leftover": each.leftover, "weights": [*each.weights]}
                for each in self.scarcity
            ],
            "late": [{"id": id_, "by": amount} for id_, amount in self.late.items()],
            "tasks": self.schedule.to_list() if self.schedule else [],
        }

    def __repr__(self) -> str:
        return f"<Result {self.status}: makespan {self.makespan}, lower bound {self.lower_bound}>"

    def _schedule(self) -> Schedule:
        if self.schedule is None:
            raise ValueError(f"there is no schedule: the status is {self.status}.")
        return self.schedule
