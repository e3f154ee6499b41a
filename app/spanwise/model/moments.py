"""Schedules in real terms: as stamps and as dates, and from one project's axis to another's."""

from datetime import datetime

from spanwise.model.axis import Axis
from spanwise.model.conversion import Conversion
from spanwise.model.measures import Minutes, Units
from spanwise.model.milestones import morning_milestones
from spanwise.model.project import Project
from spanwise.model.schedule import Placement, Schedule
from spanwise.model.stamps import has_date, moment


def to_stamps(project: Project, schedule: Schedule[Units]) -> Schedule[Minutes]:
    """The schedule with a stamp for each time."""
    axis, morning = project.axis, morning_milestones(project, schedule)
    rows = []
    for row in schedule.tasks:
        if row.start == row.finish:
            start = finish = (axis.start_of if row.id in morning else axis.finish_of)(row.start)
        else:
            start, finish = axis.start_of(row.start), axis.finish_of(row.finish)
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
    if not all(has_date(row.start) and has_date(row.finish) for row in rows):
        return None
    return [(moment(row.start), moment(row.finish)) for row in rows]
