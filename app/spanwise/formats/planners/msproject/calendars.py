"""A file's working days, and its resources' changing availability."""

from datetime import date, datetime, timedelta
from math import floor

from spanwise.errors import InputError
from spanwise.formats.planners.msproject.tree import Element
from spanwise.formats.reading import Reading, located, quoted
from spanwise.model import Calendar, Period, Resource

_LONGEST_EXCEPTION_DAYS, _MOST_HOLIDAYS = 3660, 50_000
# MS Project writes dates in 1984 and from 2049 for "always".
_FOREVER_YEAR = 2049


def time_of(moment: datetime, calendar: Calendar) -> int:
    """The nearer end of its working day."""
    return (calendar.time_after if moment.hour > 12 else calendar.time_before)(moment.date())


def read_calendar(root: Element, reading: Reading) -> Calendar | None:
    starts = [task.moment("Start") for task in root.all("Tasks", "Task")]
    first = root.moment("StartDate") or min(filter(None, starts), default=None)
    if first is None:
        return None
    calendars = list(root.all("Calendars", "Calendar"))
    chosen = [each for each in calendars if each.get("UID") == root.get("CalendarUID")] or calendars
    if not chosen:
        return Calendar(first.date())
    working = dict.fromkeys(range(1, 6), True)
    for day in chosen[0].all("WeekDays", "WeekDay"):
        # MS Project counts weekdays from Sunday.
        if 1 <= (kind := int(day.number("DayType"))) <= 7:
            working[kind - 1 or 7] = day.flag("DayWorking")
    for other in calendars:
        if other is not chosen[0] and next(other.all("Exceptions", "Exception"), None):
            reading.note(
                "Exceptions in other calendars than the project's were ignored",
                quoted(other.get("Name")),
            )
    with located(line=chosen[0].line):
        weekdays = [day for day, works in working.items() if works]
        return Calendar(first.date(), weekdays, _holidays(chosen[0], reading))


def read_resource(
    element: Element, name: str, calendar: Calendar | None, reading: Reading
) -> Resource:
    def units(each: Element, tag: str) -> int:
        if (amount := each.number(tag, 1)).denominator > 1:
            reading.note("Capacities were rounded down, to at least 1", quoted(name))
        return max(floor(amount), 1) if amount > 0 else floor(amount)

    spans = list(element.all("AvailabilityPeriods", "AvailabilityPeriod"))
    if not spans or not calendar:
        return Resource(name, units(element, "MaxUnits"))
    # Outside its periods of availability, MS Project has none of a resource.
    periods: list[Period] = []
    usual = covered = 0
    for span in sorted(spans, key=lambda each: each.moment("AvailableFrom") or datetime.min):
        begins, ends = span.moment("AvailableFrom"), span.moment("AvailableTo")
        start = max(time_of(begins, calendar) if begins else 0, covered)
        if start > covered:
            periods.append(Period(covered, start, 0))
        if not ends or ends.year >= _FOREVER_YEAR:
            usual = units(span, "AvailableUnits")
            break
        covered = max(time_of(ends, calendar), start)
        if covered > start:
            periods.append(Period(start, covered, units(span, "AvailableUnits")))
    return Resource(name, usual, periods=[each for each in periods if each.capacity != usual])


def _holidays(calendar: Element, reading: Reading) -> list[date]:
    exceptions = list(calendar.all("Exceptions", "Exception"))
    # Older files list exceptions among the weekdays; newer ones list them in both places.
    older = (day for day in calendar.all("WeekDays", "WeekDay") if day.get("DayType") == "0")
    days: list[date] = []
    for each in (*exceptions, *older):
        first, last = each.moment("TimePeriod", "FromDate"), each.moment("TimePeriod", "ToDate")
        if not first or not last:
            continue
        length = (last.date() - first.date()).days + 1
        recurs = each.get("Type") not in ("", "1") or each.number("Period", 1) > 1
        if each.flag("DayWorking") or (recurs and length > 1) or length > _LONGEST_EXCEPTION_DAYS:
            reading.note(
                "Recurring holidays and extra working days were ignored", str(first.date())
            )
        else:
            days += [first.date() + timedelta(step) for step in range(length)]
        if len(days) > _MOST_HOLIDAYS:
            raise InputError(f"more than {_MOST_HOLIDAYS:,} holidays are too many.")
    return days
