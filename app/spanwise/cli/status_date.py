"""`--status-date`: re-plan what is left of a project from a day on."""

from argparse import ArgumentParser, ArgumentTypeError
from datetime import datetime

from spanwise.formats import Document
from spanwise.model import carry, moment, with_status_date


def add_status_date(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--status-date",
        type=_when,
        metavar="DATE",
        help="re-plan: no unfinished work before this day, such as 2027-03-15, or time",
    )


def replanned(document: Document, when: datetime | int | None) -> Document:
    """A number counts working days from the project's start, as it does in a table."""
    if when is None:
        return document
    old = document.project
    if isinstance(when, int):
        minutes = when * old.minutes_per_day
        when = moment(old.calendar.stamp_after(minutes)) if old.calendar else minutes // old.unit
    new = with_status_date(old, when)
    schedule = document.schedule and carry(document.schedule, old, new)
    return document._replace(project=new, schedule=schedule)


def _when(text: str) -> datetime | int:
    try:
        is_number = text.isdecimal() and len(text) < len("20270315")
        return int(text) if is_number else datetime.fromisoformat(text).replace(tzinfo=None)
    except ValueError:
        raise ArgumentTypeError(f"write {text!r} as 2027-03-15 or 2027-03-15T13:00") from None
