"""A forecast as the sentences and tables that the command line and the page both show."""

from typing import NamedTuple

from spanwise.forecasting.findings import Forecast, Outlook, Remedy
from spanwise.forecasting.sampling import chance_error
from spanwise.forecasting.wording import chance_text
from spanwise.model.words import counted, date_text

_HALF, _MOSTLY = "Half the time", "Four in five"
_FEWEST_TELLING_RUNS = 100


class Table(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]


def plan_sentence(forecast: Forecast) -> str:
    chance = chance_text(forecast.chance_by(forecast.makespan))
    return (
        f"The chance of finishing as planned, {forecast.words.by(forecast.makespan)}, is {chance}."
    )


def sampling_sentence(forecast: Forecast) -> str:
    error = forecast.error(80)
    sure = f"From {counted(forecast.runs, 'run')} with seed {forecast.seed}."
    if forecast.runs < _FEWEST_TELLING_RUNS:
        return f"{sure} These are too few to rely on."
    if forecast.minutes[0] == forecast.minutes[-1]:
        return sure
    points = max(round(100 * chance_error(forecast.runs)), 1)
    return (
        f"{sure} Other draws could move P80, the finish of four in five, by about "
        f"{forecast.words.before_p80(error, error)}, and a chance by {points}%."
    )


def tables(forecast: Forecast) -> list[Table]:
    """Those that have rows. The dates least likely to hold come first."""
    project, words = forecast.project, forecast.words

    def outlook(name: str, due: str, each: Outlook) -> tuple[str, ...]:
        times = (words.time(each.percentiles[percent]) for percent in (50, 80))
        return name, due, chance_text(each.on_time or 0), *times

    def deadline(each: Outlook) -> tuple[str, ...]:
        task = project.task(each.name)
        limit = min((e for e in project.limits(task) if e.latest), key=lambda e: e.time)
        due = date_text(project, task, limit.field) if project.calendar else words.time(limit.time)
        return outlook(task.label, due if limit.at_finish else f"start {due}", each)

    def remedy(name: str, each: Remedy) -> tuple[str, ...]:
        return name, chance_text(each.critical), words.saving(each.saves, each.error)

    dated = [each for each in forecast.tasks if each.on_time is not None]
    found = [
        Table(
            "Deadlines",
            ("Task", "Due", "Chance", _HALF, _MOSTLY),
            list(map(deadline, sorted(dated, key=lambda each: each.on_time or 0))),
        ),
        Table(
            "Projects and phases",
            ("Name", "Planned", "Chance", _HALF, _MOSTLY),
            [outlook(each.name, words.time(each.planned), each) for each in forecast.projects],
        ),
        Table(
            "Tasks to make sure of",
            ("Task", "Holds up the finish", "If sure, P80 gains"),
            [remedy(project.task(each.name).label, each) for each in forecast.surer_tasks],
        ),
        Table(
            "Who is waited for",
            ("Resource", "Holds up the finish", "With one more, P80 gains"),
            [remedy(each.name, each) for each in forecast.more_resources],
        ),
    ]
    return [table for table in found if table.rows]
