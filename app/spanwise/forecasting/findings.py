"""What a forecast returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from spanwise.forecasting import wording
from spanwise.forecasting.sampling import (
    chance_error,
    mean_error,
    percentile,
    percentile_error,
    rounded,
)
from spanwise.model import Project, Schedule, moment
from spanwise.model.stamps import has_date
from spanwise.model.words import has_real_time, unit_text

PERCENTILES = (5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95)
TASK_PERCENTILES = (10, 50, 80, 90)


class Outlook(NamedTuple):
    """When a task or a top-level group finishes: in the plan, and by percentile.

    `on_time` is the chance that a task keeps its latest dates, or None if it has none, and that a
    group finishes as planned. `critical` is the chance that a task holds up the finish.
    """

    name: str
    planned: int
    percentiles: Mapping[int, float]
    on_time: float | None
    critical: float


class Remedy(NamedTuple):
    """A task that is made sure, by its id, or a resource with one more unit.

    `critical` is the chance that it holds up the finish as things are. P80 then comes `saves`
    sooner, give or take `error`.
    """

    name: str
    critical: float
    saves: float
    error: float


@dataclass(frozen=True, kw_only=True, repr=False)
class Forecast:
    """How a plan turned out in many runs. Times are in the project's units, with fractions.

    - `project`, `schedule`: the plan that was played.
    - `estimates`, `seed`: how the durations were drawn.
    - `policy`: the rule for who goes first that did best on pilot runs.
    - `minutes`: each run's finish in minutes along the axis, least first.
    - `tasks`, `projects`: for each task, and each top-level group, its `name`, `planned` finish,
      `percentiles` of its finish, and its chances of being `on_time` and `critical`.
    - `surer_tasks`, `more_resources`: for those that most often hold up the finish, the `name`, the
      chance of being `critical`, and what making it sure, or one more unit, `saves` at P80.
    - `notes`: what was assumed and what is left out, in sentences.
    """

    project: Project
    schedule: Schedule
    estimates: str
    seed: int
    policy: str
    minutes: tuple[int, ...]
    tasks: tuple[Outlook, ...]
    projects: tuple[Outlook, ...]
    surer_tasks: tuple[Remedy, ...]
    more_resources: tuple[Remedy, ...]
    notes: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<Forecast: {self.summary}>"

    @property
    def makespan(self) -> int:
        """The plan's own finish."""
        return self.schedule.makespan

    @property
    def runs(self) -> int:
        """How often the plan was played, beside the pilot runs."""
        return len(self.minutes)

    @property
    def mean(self) -> float:
        """The mean finish."""
        return sum(self.minutes) / self.runs / self.project.unit

    @cached_property
    def percentiles(self) -> dict[int, float]:
        """The time by which 5%, 10%, 20% and so on up to 90% and 95% of the runs had finished."""
        return {p: percentile(self.minutes, p) / self.project.unit for p in PERCENTILES}

    @property
    def summary(self) -> str:
        """P50 and P80 in one sentence."""
        return wording.summary(self.words, self.percentiles, self.minutes[0] == self.minutes[-1])

    @cached_property
    def words(self) -> wording.Words:
        """Writes its times for people, no finer than they are known."""
        return wording.Words(self.project, self.percentiles, self.error(80))

    def chance_by(self, time: float) -> float:
        """The share of the runs that had finished by this time."""
        return sum(each <= time * self.project.unit for each in self.minutes) / self.runs

    def error(self, percent: int) -> float:
        """A percentile's sampling error: half of its 95% confidence interval."""
        return percentile_error(self.minutes, percent) / self.project.unit

    def date_of(self, time: float) -> datetime | None:
        """When work that ends at this time ends; None without a calendar."""
        at = self.words.stamp(time)
        return moment(at) if self.project.calendar and has_date(at) else None

    def to_dict(self) -> dict[str, Any]:
        """As `spanwise forecast --json` prints it. Each figure is rounded to suit its error."""
        errors = {str(p): self.error(p) for p in PERCENTILES}
        errors["mean"] = mean_error(self.minutes) / self.project.unit
        percentiles = {str(p): rounded(t, errors[str(p)]) for p, t in self.percentiles.items()}
        errors["chance"] = chance_error(self.runs)
        return {
            "summary": self.summary,
            "makespan": self.makespan,
            **({"unit": unit_text(self.project)} if has_real_time(self.project) else {}),
            "mean": rounded(self.mean, errors["mean"]),
            "percentiles": percentiles,
            **self._dated("finish_at", self.makespan),
            **self._dated("mean_at", self.mean),
            **self._dated("percentiles_at", self.percentiles),
            "on_time": self._chance(self.chance_by(self.makespan)),
            "errors": {key: float(f"{error:.2g}") for key, error in errors.items()},
            **{key: getattr(self, key) for key in ("runs", "seed", "estimates", "policy")},
            "projects": [self._outlook("name", each) for each in self.projects],
            "tasks": [self._outlook("id", each) for each in self.tasks],
            "surer_tasks": [self._remedy("id", each) for each in self.surer_tasks],
            "more_resources": [self._remedy("name", each) for each in self.more_resources],
            "notes": list(self.notes),
        }

    def _chance(self, share: float) -> float:
        return rounded(share, chance_error(self.runs))

    def _dated(self, key: str, times: float | Mapping[int, float]) -> dict[str, object]:
        def text(time: float) -> str | None:
            return at.isoformat() if (at := self.date_of(time)) else None

        if self.project.calendar is None:
            return {}
        if isinstance(times, Mapping):
            return {key: {str(percent): text(time) for percent, time in times.items()}}
        return {key: text(times)}

    def _outlook(self, key: str, outlook: Outlook) -> dict[str, object]:
        name, planned, times, on_time, critical = outlook
        # To about a hundredth of its spread, which is as well as its runs know it.
        error = (times[90] - times[10]) * chance_error(self.runs)
        return {
            key: name,
            "finish": planned,
            "percentiles": {str(percent): rounded(time, error) for percent, time in times.items()},
            **self._dated("percentiles_at", times),
            **({} if on_time is None else {"on_time": self._chance(on_time)}),
            **({"critical": self._chance(critical)} if key == "id" else {}),
        }

    def _remedy(self, key: str, remedy: Remedy) -> dict[str, object]:
        return {
            key: remedy.name,
            "critical": self._chance(remedy.critical),
            "saves": rounded(remedy.saves, remedy.error),
            "error": float(f"{remedy.error:.2g}"),
        }
