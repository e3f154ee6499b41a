"""A schedule's times as table cells: dates if it has them, and numbers if not."""

from datetime import datetime, time, timedelta

from spanwise.model import Project, Schedule, dates
from spanwise.model.words import duration_text, has_real_time


def time_cells(project: Project, schedule: Schedule) -> list[tuple[str | int, str | int]]:
    """Each placement's start and finish. The time of day shows if any task needs it."""
    spans = dates(project, schedule)
    if spans is None:
        plain = project.calendar is not None or not has_real_time(project)
        return [
            (start, finish)
            if plain
            else (duration_text(project, start), duration_text(project, finish))
            for *_, start, finish in schedule.tasks
        ]
    by_the_hour = not all(_fills_its_days(project, *span) for span in spans)
    return [
        (_cell(start, False, by_the_hour), _cell(finish, finish > start, by_the_hour))
        for start, finish in spans
    ]


def _fills_its_days(project: Project, start: datetime, finish: datetime) -> bool:
    def is_edge(when: datetime) -> bool:
        shifts = project.hours_on(when.date())
        minute = 60 * when.hour + when.minute
        return not shifts or not shifts[0][0] < minute < shifts[-1][1]

    return project.unit >= project.minutes_per_day or (is_edge(start) and is_edge(finish))


def _cell(when: datetime, ends_work: bool, by_the_hour: bool) -> str:
    day, clock = when.date(), f"{when:%H:%M}"
    if ends_work and when.time() == time.min:
        day, clock = day - timedelta(1), "24:00"
    return f"{day} {clock}" if by_the_hour else str(day)
