"""A duration with its range behind it: `3d (2-6)`, `4h (2h to 2d)`."""

import re
from collections.abc import Callable

from spanwise.errors import InputError
from spanwise.formats.reading import quoted
from spanwise.model.ranges import Range

_BRACKETS = re.compile(r"(.*?\S) ?[(\[] ?([\d.,½¼¾][^()\[\]]{0,130})[)\]]")
_BETWEEN_ENDS = re.compile(r"(?i)\s*(?:[-–—−…]|\.\.+|\bto\b)\s*")
_UNIT = re.compile(r"[^\W\d½¼¾][^\d|/,+]*")


def without_range(text: str) -> str:
    found = _split(text)
    return found[0] if found else text


def parse_range(text: str, planned: int, minutes_in: Callable[[str], int]) -> Range:
    """An end with no unit has that of the other end, or else the duration's."""
    if not (found := _split(text)):
        return Range()
    duration, ends = found
    named = next(filter(None, map(_UNIT.search, [*reversed(ends), duration])), None)
    unit = named[0].strip() if named else ""
    least, most = (minutes_in(end if _UNIT.search(end) else f"{end}{unit}") for end in ends)
    if not least <= planned <= most or (most and not planned):
        raise InputError(
            f"the range in {quoted(text)} must go from the least to the most, with a duration "
            "above 0 between them, as in 3d (2-6)."
        )
    return Range(least, None, most)


def _split(text: str) -> tuple[str, list[str]] | None:
    found = _BRACKETS.fullmatch(text) if text.endswith((")", "]")) else None
    ends = _BETWEEN_ENDS.split(found[2].strip()) if found else []
    return (found[1], ends) if found and len(ends) == 2 else None
