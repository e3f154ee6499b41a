"""Dates for worked examples, in March 2027, which begins on a Monday."""

from datetime import date, datetime

from spanwise import Calendar, Mode, Plan, Project, SpecialDays, Task, WorkingTime
from spanwise.model import stamp

CALENDAR = Calendar(date(2027, 3, 1))
HOUR, WORKDAY = 60, 480


def march(day):
    return date(2027, 3, day)


def at(day, hour=0, minute=0):
    """A stamp. Hour 24 is the day's end."""
    return stamp(datetime(2027, 3, day)) + hour * HOUR + minute


def leave(first, last=None, name=""):
    return WorkingTime(exceptions=[SpecialDays(march(first), march(last or first), name)])


def dated(tasks, resources=(), links=(), **fields):
    """A project in working days, or in thirds of a day if anything is elapsed."""
    return Project(tasks, resources, links, calendar=CALENDAR, **fields)


def planned(minutes, **fields):
    """The project of a plan with one task."""
    return Plan([Task("a", [Mode(minutes)], **fields)], calendar=CALENDAR).project()
