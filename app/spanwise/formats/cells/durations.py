"""Lengths of time as people write them: `3`, `2 wks`, `2d 4h`, `1/2 day`, `28 edays`."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple
from unicodedata import normalize

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.cells.ranges import without_range
from spanwise.formats.reading import quoted
from spanwise.formats.text.amounts import parse_number
from spanwise.formats.text.dates import MINUTES_A_DAY
from spanwise.formats.text.words import folded, means, words_for
from spanwise.model import Minutes
from spanwise.model.validation import require_count

STANDARD_DAY_MINUTES = 480

# MS Project's usual week and month, in working days and in elapsed ones.
_DAYS = {"day": (1, 1), "weeks": (5, 7), "month": (20, 30)}
_MINUTES = {"minute": 1, "hour": 60}
_NUMBER = r"(?:\d+ )?\d+/\d+|[\d.,](?:[\d.,'’]| (?=\d{3}\b))*(?:[eE][-+]?\d+)?"
_PART = re.compile(rf"({_NUMBER})\s*((?:[^\W\d]|[-. ])*)[,+ ]*")
_ISO = r"(?i)P(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:0+S)?)?"
_RANGE = r"(?i)\d+(?:[.,]\d+)?\s*(?:-|–|to)\s*(\d+(?:[.,]\d+)?\D*)"
_SHORT = re.compile(r"\+?([0-9]{1,9}) ?([a-z]+)")
_LONGEST = 60


class Length(NamedTuple):
    """`elapsed` minutes pass on the wall clock, others only in working time."""

    minutes: Minutes
    elapsed: bool = False


class Unit(NamedTuple):
    name: str
    elapsed: bool = False

    def minutes(self, minutes_per_day: int) -> int:
        if self.name in _MINUTES:
            return _MINUTES[self.name]
        working, elapsed = _DAYS[self.name]
        return elapsed * MINUTES_A_DAY if self.elapsed else working * minutes_per_day


DAYS = Unit("day")


def parse_duration(
    text: str,
    minutes_per_day: int = STANDARD_DAY_MINUTES,
    what: str = "the duration",
    bare: Unit = DAYS,
    note: Callable[[str], None] = lambda _: None,
) -> Length:
    """A number with no unit counts in `bare`. `note` is told what had to be assumed."""
    if text.isascii() and text.isdigit() and len(text) < 19:
        return Length(Minutes(int(text) * bare.minutes(minutes_per_day)), bare.elapsed)
    if (short := _SHORT.fullmatch(text)) and (unit := unit_named(short[2])):
        return Length(Minutes(int(short[1]) * unit.minutes(minutes_per_day)), unit.elapsed)
    if not text:
        raise InputError(f"{what} is missing.")
    plain = _plain(text)
    if longer := re.fullmatch(_RANGE, plain):
        note("Of a range of durations, the longer was taken")
        plain = longer[1]
    sign = -1 if plain.startswith(("-", "−", "–")) else 1
    parts = _parts(plain.lstrip("-−–+ "), bare) if len(text) <= _LONGEST else []
    if not parts:
        raise InputError(
            f"{what} {quoted(text)} is not a length of time, such as 3, 3 days or 2d 4h."
        )
    minutes = Fraction(0)
    for number, unit in parts:
        # A workbook's cell knows that it is a number, so 1.125 is not in doubt.
        amount = _number(text if number == text else number, text, what)
        minutes += amount * unit.minutes(minutes_per_day)
    if minutes.denominator > 1:
        note("Lengths of time were rounded to whole minutes")
    is_elapsed = any(unit.elapsed for _, unit in parts)
    return Length(Minutes(sign * max(round(minutes), minutes > 0)), is_elapsed)


def parse_durations(
    text: str, minutes_per_day: int = STANDARD_DAY_MINUTES, what: str = "the duration"
) -> list[Length]:
    """One for each mode."""
    return [parse_duration(part, minutes_per_day, what) for part in split_modes(text)]


def split_modes(text: str) -> list[str]:
    """Bars split modes. So do slashes, unless they make a fraction such as 1/2."""
    if "|" not in text and "/" not in text:
        return [text]
    slashes = "|" not in text and not is_fraction(text) and re.match(r"\d.*/\s*\d", text)
    parts = text.split("/" if slashes else "|")
    require_count(len(parts), limits.MAX_MODES, "modes")
    return [part.strip() for part in parts]


def is_fraction(text: str) -> bool:
    found = re.fullmatch(r"(\d+ )?(\d{1,3})/(\d{1,3})(\s*[^\W\d][^/]*)?", text)
    return found is not None and bool(found[1] or found[4] or 0 < int(found[2]) < int(found[3]))


def is_duration(text: str) -> bool:
    try:
        return bool(parse_durations(without_range(text)))
    except InputError:
        return False


def format_duration(
    minutes: int, minutes_per_day: int = STANDARD_DAY_MINUTES, elapsed: bool = False
) -> str:
    """Whole working days are a bare number."""
    days, rest = divmod(abs(minutes), MINUTES_A_DAY if elapsed else minutes_per_day)
    sign, mark = "-" * (minutes < 0), "e" * elapsed
    if not rest:
        return f"{sign}{days}{'ed' * elapsed}"
    parts = zip((days, *divmod(rest, 60)), "dhm", strict=True)
    return sign + " ".join(f"{amount}{mark}{unit}" for amount, unit in parts if amount)


@lru_cache(maxsize=256)
def unit_named(text: str) -> Unit | None:
    """Such as `hrs`, `working days` or `edays`."""
    if unit := _units().get(folded(text)):
        return unit
    words = [word for word in text.split() if not means(word, "working")]
    return _units().get(folded("".join(words)))


@cache
def _units() -> dict[str, Unit]:
    plain = {word: name for name in (*_MINUTES, *_DAYS) for word in words_for(name)}
    marked = {
        spelling: Unit(name, elapsed=True)
        for word, name in plain.items()
        for mark in sorted(words_for("elapsed"))
        for spelling in _marked(word, mark)
    }
    return marked | {word: Unit(name) for word, name in plain.items()}


def _marked(word: str, mark: str) -> list[str]:
    """A letter for "elapsed" stands before or after the unit, as the language has it."""
    if len(mark) > 1 or mark == "e":
        return [mark + word, word + mark]
    return [word + mark] if mark in "td" else [mark + word]


def _plain(text: str) -> str:
    """Without marks of an estimate, and with ½ as 1/2."""
    spaced = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text[:_LONGEST])
    plain = re.sub("[¼-¾⅐-⅞]", lambda sign: normalize("NFKC", sign[0]), spaced)
    return plain.replace("⁄", "/").replace("(s)", "").strip("~≈?* ").removesuffix(".")


def _parts(plain: str, bare: Unit) -> list[tuple[str, Unit]]:
    """Numbers with their units, or nothing if the text is no length of time."""
    if clock := re.fullmatch(r"(\d+):([0-5]\d)(:00)?", plain):
        return [(clock[1], Unit("hour")), (clock[2], Unit("minute"))]
    if iso := re.fullmatch(_ISO, plain):
        units = map(Unit, ("weeks", "day", "hour", "minute"))
        return [(n, unit) for n, unit in zip(iso.groups(), units, strict=True) if n]
    found = _PART.findall(plain)
    if _PART.sub("", plain):
        return []
    parts: list[tuple[str, Unit]] = []
    for number, name in found:
        after_hours = bool(parts) and parts[-1][1].name == "hour"
        unnamed = bare if len(found) == 1 else Unit("minute") if after_hours else None
        if (unit := unit_named(name) if name.strip() else unnamed) is None:
            return []
        parts.append((number, unit))
    return parts


def _number(number: str, text: str, what: str) -> Fraction:
    if fraction := re.fullmatch(r"(?:(\d+) )?(\d+)/(\d+)", number):
        if not int(fraction[3]):
            raise InputError(f"{what} {quoted(text)} divides by zero.")
        return int(fraction[1] or 0) + Fraction(int(fraction[2]), int(fraction[3]))
    return parse_number(number, what, text)
