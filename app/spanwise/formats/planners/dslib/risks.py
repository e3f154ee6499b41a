"""The sheet Risk Analysis: each activity's range."""

from fractions import Fraction
from math import log

from spanwise.errors import InputError
from spanwise.formats.planners.dslib.sheets import records
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.text.amounts import parse_number
from spanwise.formats.text.workbook import Grid
from spanwise.limits import MAX_TIME
from spanwise.model import Minutes, Task
from spanwise.model.ranges import Range

_TITLES = ("optimistic", "most probable", "pessimistic")


class Risks:
    def __init__(self, sheet: Grid | None, minutes_per_day: int, reading: Reading) -> None:
        rows = records(sheet, "id", *_TITLES) or []
        self._rows = {row.get("id"): row for row in reversed(rows) if any(map(row.get, _TITLES))}
        self._minutes_per_day, self._reading = minutes_per_day, reading

    def added_to(self, task: Task[Minutes]) -> Task[Minutes]:
        """The figures are percentages, or hours if the row says "absolute". Some workbooks have
        days unmarked, so the unit is the one that brings the likely figure nearest the duration."""
        row, planned = self._rows.get(task.id), task.modes[0].duration
        if row is None or not planned:
            return task
        try:
            figures = [
                float(min(parse_number(row.get(title), title), Fraction(MAX_TIME)))
                for title in _TITLES
            ]
        except InputError:
            figures = []
        if not figures or not 0 <= figures[0] <= figures[1] <= figures[2] or not figures[1]:
            self._reading.note(
                "Ranges that are unreadable or out of order were ignored", quoted(task.label)
            )
            return task
        units = {"percent": planned / 100, "hours": 60.0, "days": float(self._minutes_per_day)}
        name = min(units, key=lambda name: abs(log(figures[1] * units[name] / planned)))
        if "absolute" in row.get("description").casefold():
            name = "hours"
        elif name != "percent":
            self._reading.note(
                f"Ranges that are no percentages were read as {name}", quoted(task.label)
            )
        least, likely, most = (min(round(e * units[name]), MAX_TIME) for e in figures)
        return Range(least, None if likely == planned else likely, most).put_on(task)
