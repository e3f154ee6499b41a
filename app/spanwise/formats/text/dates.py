"""Dates in their usual spellings. Where day and month could be swapped, the user is asked."""

import re
from collections.abc import Iterable
from datetime import date

from spanwise.errors import InputError
from spanwise.formats.reading import DateOrder, Question, quoted

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")

_MONTHS = (
    "jan|ene|gen|янв",
    "feb|f[ée]v|фев",
    "m[aä]r|mrz|мар",
    "apr|avr|abr|апр",
    "ma[yig]|ма[йя]",
    "jun|juin|giu|июн",
    "jul|juil|lug|июл",
    "aug|ao[uû]|ago|авг",
    "se[pt]|сен",
    "o[ckt]t|окт",
    "nov|ноя",
    "de[cz]|déc|dic|дек",
)
_CLOCK = r"(?i)[T\s,]*\d{1,2}:\d\d(:\d\d([.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|[-+]\d\d:?\d\d)?\s*$"


def parse_date(text: str, order: DateOrder | None = None) -> date:
    readings = _readings(text)
    if not readings:
        raise InputError(f"{quoted(text)} is not a date. Write it as 2027-03-08.")
    if len({*readings.values()}) == 1:
        if order and order not in readings:
            raise InputError(f"{quoted(text)} has day and month the other way round than the rest.")
        return next(iter(readings.values()))
    if order:
        return readings[order]
    spelled = {key: f"{day.day} {day:%B %Y}" for key, day in readings.items()}
    raise Question(
        f"{quoted(text)} could be {spelled['dmy']} or {spelled['mdy']}.",
        "date_order",
        [{"value": key, "label": label} for key, label in spelled.items()],
    )


def is_date(text: str) -> bool:
    return bool(_readings(text))


def evident_order(texts: Iterable[str]) -> DateOrder | None:
    """The order that the first date with only one reading shows."""
    return next((key for each in map(_readings, texts) if len(each) == 1 for key in each), None)


def _readings(text: str) -> dict[DateOrder, date]:
    """The date under each order that makes sense of it."""
    if not 6 <= len(text) <= 60:
        return {}
    plain = re.sub(_CLOCK, "", text).lower()
    if re.fullmatch(r"(19|20)\d{6}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    numbers, words = re.findall(r"[0-9]+", plain), re.findall(r"[^\W\d]{3,}", plain)
    months = [m for word in words for m, name in enumerate(_MONTHS, 1) if re.match(name, word)]
    if len(numbers) == 2 and months:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        options = dict.fromkeys(("dmy", "mdy"), (year, str(months[-1]), day))
    elif len(numbers) != 3:
        return {}
    elif len(numbers[0]) == 4:
        options = dict.fromkeys(("dmy", "mdy"), (numbers[0], numbers[1], numbers[2]))
    else:
        first, second, year = numbers
        options = {"dmy": (year, second, first), "mdy": (year, first, second)}
        # Nobody puts the month first between dots.
        if f"{first}.{second}." in plain.replace(" ", ""):
            options["mdy"] = options["dmy"]
    weekday = next((n for n, name in enumerate(WEEKDAYS) if plain.startswith(name.lower())), None)
    found = {order: _date(*parts) for order, parts in options.items()}
    valid: dict[DateOrder, date] = {o: d for o in ("dmy", "mdy") if (d := found[o])}
    return {order: day for order, day in valid.items() if day.weekday() == weekday} or valid


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    try:
        return date(int(year) + 2000 * (len(year) == 2), int(month), int(day))
    except ValueError:
        return None
