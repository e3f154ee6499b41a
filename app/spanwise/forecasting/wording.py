"""A forecast's times and chances as people read them."""

from collections.abc import Mapping
from math import ceil

from spanwise.forecasting.sampling import rounded
from spanwise.model import Minutes, Project, moment
from spanwise.model.clock import worked
from spanwise.model.stamps import has_date
from spanwise.model.timing import Timing
from spanwise.model.words import day_text, has_real_time, time_text

# If most runs end within so many days of each other, the time of day says something.
_DAYS_TOLD_BY_THE_HOUR = 2
# Nobody plans in hundredths of a day.
_FINEST = 0.1


class Words:
    """`error` is that of the finish, in units."""

    def __init__(self, project: Project, percentiles: Mapping[int, float], error: float) -> None:
        self._project, self._error, self._p80 = project, error, percentiles[80]
        self._minutes = Timing(project.timing.calendars, 1)
        spread = (percentiles[90] - percentiles[10]) * project.unit / project.minutes_per_day
        self._by_the_hour = spread < _DAYS_TOLD_BY_THE_HOUR
        self._in_days = has_real_time(project) or any(task.name for task in project.tasks)

    def stamp(self, time: float) -> Minutes:
        return self._minutes.axis.finish_of(round(time * self._project.unit))

    def time(self, time: float) -> str:
        """A finish: "3 Jun 2027", or without dates "34.5 days", or "34.5" for research."""
        if self._project.calendar is None:
            return self._length(time, self._error)
        if self._by_the_hour or not has_date(at := self.stamp(time)):
            return time_text(self._project, ceil(time), finish=True)
        return day_text(moment(at - (time > 0)).date())

    def by(self, time: float) -> str:
        word = "by" if self._project.calendar else "within" if self._in_days else "by time"
        return f"{word} {self.time(time)}"

    def before_p80(self, units: float, error: float) -> str:
        """A length in the project's working time, though the axis may count other time too."""
        unit = self._project.unit
        span = round((self._p80 - units) * unit), round(self._p80 * unit)
        working = worked(self._minutes.usual_clock, *span) / unit
        return self._length(working or units, error)

    def saving(self, units: float, error: float) -> str:
        return self.before_p80(units, error) if units > error else "nothing measurable"

    def _length(self, units: float, error: float) -> str:
        if not self._in_days:
            return f"{rounded(units, error):.12g}"
        minutes, day = units * self._project.unit, self._project.minutes_per_day
        name, size = (
            ("day", day) if minutes >= day / 2 else ("hour", 60) if minutes >= 60 else ("minute", 1)
        )
        count = rounded(minutes / size, max(error * self._project.unit / size, _FINEST))
        return f"{count:.12g} {name}{'s' * (count != 1)}"


def summary(words: Words, percentiles: Mapping[int, float], is_certain: bool) -> str:
    if is_certain:
        return f"Every run finishes {words.by(percentiles[50])}."
    usually, mostly = words.by(percentiles[50]), words.by(percentiles[80])
    return f"Half the time you finish {usually}; four times in five {mostly}."


def chance_text(share: float) -> str:
    """No number of runs shows that something is certain."""
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else f"{share:.0%}"
