"""Schedules in real terms: as stamps and as dates, and from one project's axis to another's."""

from datetime import datetime
from functools import cache

from spanwise.model.axis import Axis
from spanwise.model.conversion import Conversion
from spanwise.model.measures import Minutes, Units
from spanwise.model.milestones import morning_milestones
from spanwise.model.project import Project
from spanwise.model.schedule import Placement, Schedule
from spanwise.model.stamps import has_date, moment


def to_stamps(project: Project, schedule: Schedule[Units]) -> Schedule[Minutes]:
    """The schedule with a stamp for each time."""
    morning = morning_milestones(project, schedule)
    start_of, finish_of = cache(project.axis.start_of), cache(project.axis.finish_of)
    rows = []
    for row in schedule.tasks:
        if row.start == row.finish:
            start = finish = (start_of if row.id in morning else finish_of)(row.start)
        else:
            start, finish = start_of(row.start), finish_of(row.finish)
        rows.append(Placement(row.id, row.mode, start, finish))
    return Schedule(rows)


def from_stamps(project: Project, stamped: Schedule[Minutes]) -> Schedule[Units]:
    """A schedule of stamps on the project's axis. A time within a unit is rounded down."""
    return from_stamps_on(project.axis, stamped)


def from_stamps_on(axis: Axis, stamped: Schedule[Minutes]) -> Schedule[Units]:
    return Conversion(axis.time_at, axis.time_at, axis.time_at).schedule(stamped)


def carry(schedule: Schedule, old: Project, new: Project) -> Schedule:
    """A schedule of `old` at the same moments on the axis of `new`. It is not checked."""
    if (old.calendar is None) == (new.calendar is None):
        return from_stamps(new, to_stamps(old, schedule))

    def rescaled(time: Units) -> Units:
        return Units(time * old.unit // new.unit)

    return Conversion(rescaled, rescaled, rescaled).schedule(schedule)


def dates(project: Project, schedule: Schedule) -> list[tuple[datetime, datetime]] | None:
    """Each placement's local start and finish; None without a calendar, or past the year 9999."""
    if project.calendar is None:
        return None
    rows = to_stamps(project, schedule).tasks
    stamps = {row.start for row in rows} | {row.finish for row in rows}
    if not all(map(has_date, stamps)):
        return None
    moments = {at: moment(at) for at in stamps}
    return [(moments[row.start], moments[row.finish]) for row in rows]
