"""A change of calendar, and what it does to times that were meant as dates."""

from dataclasses import replace

from spanwise.model import Calendar, Period, Project


def with_calendar(project: Project, calendar: Calendar | None) -> Project:
    """Times keep their dates when working days change, and move along with the start date."""
    old = project.calendar
    if old is None or calendar is None or calendar.start != old.start:
        return replace(project, calendar=calendar)

    def begin(time: int) -> int:
        return time and calendar.time_before(old.day(time))

    def end(time: int) -> int:
        return time and calendar.time_after(old.day(time - 1))

    tasks = [
        replace(task, release=begin(task.release), deadline=task.deadline and end(task.deadline))
        for task in project.tasks
    ]
    resources = []
    for resource in project.resources:
        moved = (Period(begin(p.start), end(p.end), p.capacity) for p in resource.periods)
        # A period left with no working day in it has no effect.
        resources.append(replace(resource, periods=[p for p in moved if p.end > p.start]))
    return replace(project, tasks=tasks, resources=resources, calendar=calendar)
