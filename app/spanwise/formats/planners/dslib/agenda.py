"""The sheet `Agenda`: working hours, working days and holidays, side by side."""

import re
from datetime import date
from itertools import islice

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.text.dates import WEEKDAYS, evident_order, parse_date
from spanwise.formats.text.workbook import Grid
from spanwise.model import STANDARD_DAY, Shifts
from spanwise.model.working_time import merged_shifts

_HOUR = r"([01]?[0-9]|2[0-3])[:.]00\s*[-–].*"
_YES = ("yes", "y", "true", "1", "x")


class Agenda:
    def __init__(self, sheet: Grid | None, reading: Reading) -> None:
        hours: dict[int, bool] = {}
        days: dict[int, bool] = {}
        holidays: list[str] = []
        column = None
        for row in islice(sheet.rows, limits.MAX_EXCEPTIONS) if sheet else ():
            cells = [cell.strip() for cell in row.cells]
            if column is not None and column < len(cells) and cells[column]:
                holidays.append(cells[column])
            for position, (cell, answer) in enumerate(zip(cells, [*cells[1:], ""], strict=False)):
                if hour := re.fullmatch(_HOUR, cell):
                    hours[int(hour[1])] = answer.lower() in _YES
                elif cell.lower().endswith("day") and cell[:3].title() in WEEKDAYS:
                    days[WEEKDAYS.index(cell[:3].title()) + 1] = answer.lower() in _YES
                elif column is None and cell.lower().startswith("holidays"):
                    column = position
        shifts = merged_shifts((60 * n, 60 * n + 60) for n, works in hours.items() if works)
        weekdays = [number for number, works in days.items() if works]
        if not shifts or not weekdays:
            reading.note("The agenda gives no working time, so an office's usual week was assumed")
        self.hours: Shifts = shifts or STANDARD_DAY
        self.weekdays = weekdays or [1, 2, 3, 4, 5]
        self.holidays = _dates(holidays, reading)

    @property
    def minutes_per_day(self) -> int:
        return sum(end - start for start, end in self.hours)

    @property
    def week(self) -> tuple[Shifts, ...]:
        return tuple(self.hours if number in self.weekdays else () for number in range(1, 8))


def _dates(cells: list[str], reading: Reading) -> list[date]:
    order, days = reading.options.date_order or evident_order(cells) or "dmy", []
    for cell in cells:
        try:
            days.append(parse_date(cell, order))
        except InputError:
            reading.note("Holidays that are no dates were ignored", quoted(cell))
    return days
