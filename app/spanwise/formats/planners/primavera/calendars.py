"""P6's calendars, and arithmetic on their working time."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.planners.primavera.tables import Row, by_id
from spanwise.formats.reading import Reading, located, quoted
from spanwise.model import STANDARD_DAY, Minutes, Shifts, SpecialDays, Week, WorkingTime
from spanwise.model.axis import Axis
from spanwise.model.combination import all_of
from spanwise.model.stamps import DAY, LAST_DAY
from spanwise.model.validation import require_count

_STANDARD_WEEK: Week = (STANDARD_DAY,) * 5 + ((), ())
# P6 numbers days as spreadsheets do.
DAY_ZERO = date(1899, 12, 30).toordinal()
# An entry is "(0||name(key|value|key|value)(entries))".
_ENTRY_OR_END = re.compile(r"\(\d+\|\|([^()]*)\(([^()]*)\)\(|\)\)")
_TIME = re.compile(r"(\d\d?):(\d\d)(?::\d\d)?(?:([AP])M)?", re.IGNORECASE)


@dataclass
class _Entry:
    name: str
    values: dict[str, str]
    entries: list["_Entry"] = field(default_factory=list)


class WorkClock:
    """One calendar, stated whole. Times are stamps, and lengths are minutes."""

    def __init__(self, working: WorkingTime, origin: int) -> None:
        self.working = working
        self._axis = Axis(origin // DAY, 1, all_of([working]))

    @property
    def weekly_minutes(self) -> int:
        return sum(end - start for day in self.working.week or () for start, end in day)

    def between(self, first: Minutes, last: Minutes) -> int:
        return self._axis.minutes_at(last) - self._axis.minutes_at(first)

    def finish(self, time: Minutes, minutes: int = 0) -> Minutes:
        """When so much work from `time` ends. With none, when work last ended."""
        return self._axis.stamp_when(self._axis.minutes_at(time) + minutes)

    def start(self, time: Minutes) -> Minutes:
        """When work next begins."""
        return Minutes(self.finish(time, 1) - 1)


class Calendars:
    """A file's calendars, read when first used. Those with the same hours share one clock."""

    def __init__(self, rows: list[Row], origin: int, reading: Reading) -> None:
        self._rows, self._origin, self._reading = by_id(rows, "clndr_id"), origin, reading
        self.default_id = next((i for i, row in self._rows.items() if row.flag("default_flag")), "")
        self._by_id: dict[str, WorkClock] = {}
        self._by_hours: dict[WorkingTime, WorkClock] = {}
        self._exceptions = 0

    def __contains__(self, id_: str) -> bool:
        return id_ in self._rows

    def clock(self, id_: str) -> WorkClock:
        if id_ not in self._by_id:
            row = self._rows.get(id_)
            with located(line=row.line if row else None):
                self._by_id[id_] = self._shared(self._working_time(row))
        return self._by_id[id_]

    def with_days_off(self, clock: WorkClock, others: list[WorkClock]) -> WorkClock:
        """The calendar without the days on which any of the others is off."""
        own = clock.working.exceptions
        off = [e for other in others for e in other.working.exceptions if e.is_time_off]
        added = dict.fromkeys(each for each in off if each not in own)
        return self._shared(replace(clock.working, exceptions=[*added, *own]))

    def minutes_per_day(self, id_: str) -> int:
        """What "1 day" means: what the calendar says, or else its longest day."""
        row, week = self._rows.get(id_), self.clock(id_).working.week or ()
        stated = (row and row.minutes("day_hr_cnt")) or 0
        return stated if 0 < stated <= DAY else max(sum(b - a for a, b in day) for day in week)

    def _shared(self, working: WorkingTime) -> WorkClock:
        hours = replace(working, name="")
        if hours not in self._by_hours:
            self._exceptions += len(working.exceptions)
            require_count(self._exceptions, limits.MAX_EXCEPTIONS, "exceptions in calendars")
            self._by_hours[hours] = WorkClock(working, self._origin)
        return self._by_hours[hours]

    def _working_time(self, row: Row | None) -> WorkingTime:
        """A calendar has its base's exceptions below its own, and its week if it states none."""
        name = row.text("clndr_name") if row else ""
        week: Week | None = None
        days: dict[int, Shifts] = {}
        seen: list[Row] = []
        while row is not None and row not in seen:
            require_count(len(seen), limits.MAX_GROUP_LEVELS, "levels of base calendars")
            seen.append(row)
            lists = _lists(row)
            week = week or _week(lists.get("DaysOfWeek", []), row)
            days = dict(_exceptions(lists.get("Exceptions", []), row)) | days
            row = self._rows.get(row.get("base_clndr_id") or "none")
        if week is None:
            self._reading.note(
                "A calendar that gives no working week was read as Monday to Friday, "
                "08:00 to 12:00 and 13:00 to 17:00",
                quoted(name) if name else None,
            )
        return WorkingTime(week or _STANDARD_WEEK, _special_days(days), name, False)


def _lists(row: Row) -> dict[str, list[_Entry]]:
    """The entries under each name, at whatever depth: programs nest them in different ways."""
    lists: dict[str, list[_Entry]] = {}
    text = re.sub(r"[\s\x7f]+", "", row.get("clndr_data"))
    opened, end = [_Entry("", {})], 0
    for found in _ENTRY_OR_END.finditer(text):
        if found.start() != end or (found[1] is None and len(opened) == 1):
            break
        end = found.end()
        if found[1] is None:
            opened.pop()
        else:
            words = found[2].split("|")
            entry = _Entry(found[1], dict(zip(words[::2], words[1::2], strict=False)))
            opened[-1].entries.append(entry)
            opened.append(entry)
            lists.setdefault(entry.name, entry.entries)
    # Brackets too many or too few at the very end lose nothing.
    if text[end:].strip("()"):
        raise _damaged(row, f"near {quoted(text[end : end + 30])}")
    return lists


def _week(entries: list[_Entry], row: Row) -> Week | None:
    days = {day.name: _shifts(day, row) for day in entries}
    # Day 1 is Sunday.
    week = tuple(days.get(number, ()) for number in "2345671")
    return week if any(week) else None


def _exceptions(entries: list[_Entry], row: Row) -> Iterator[tuple[int, Shifts]]:
    for each in entries:
        number = each.values.get("d", "")
        if not re.fullmatch(r"-?[0-9]{1,7}", number) or not 0 < int(number) + DAY_ZERO < LAST_DAY:
            raise _damaged(row, f"{quoted(number)} is no day's number")
        yield int(number) + DAY_ZERO, _shifts(each, row)


def _shifts(day: _Entry, row: Row) -> Shifts:
    shifts = []
    for each in day.entries:
        if not (each.values.get("s") and each.values.get("f")):
            continue
        start, end = (_minute(each.values[key], row) for key in "sf")
        # A day ends at 00:00, and a night's shift belongs to both ends of its day.
        shifts += [(start, end)] if start < end else [(start, DAY), (0, end)]
    return tuple((start, end) for start, end in shifts if start < end)


def _minute(text: str, row: Row) -> int:
    if not (found := _TIME.fullmatch(text)):
        raise _damaged(row, f"{quoted(text)} is no time of day")
    hour = int(found[1]) % 12 + 12 * (found[3].upper() == "P") if found[3] else int(found[1])
    # P6's XML gives a shift's last minute, such as 11:59, for its end.
    return hour * 60 + int(found[2]) + (found[2] in ("29", "59"))


def _special_days(days: dict[int, Shifts]) -> list[SpecialDays]:
    """Days in a row with the same hours are one span."""
    spans: list[tuple[int, int, Shifts]] = []
    for day, hours in sorted(days.items()):
        continues = spans and spans[-1][1:] == (day - 1, hours)
        spans.append((spans.pop()[0] if continues else day, day, hours))
    return [SpecialDays(date.fromordinal(a), date.fromordinal(b), hours=h) for a, b, h in spans]


def _damaged(row: Row, fault: str) -> InputError:
    name = quoted(row.text("clndr_name") or row.get("clndr_id"))
    return InputError(f"the calendar {name} is damaged: {fault}.", line=row.line)
