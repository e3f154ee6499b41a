"""Numbers and lengths of time as people write them."""

import re
from fractions import Fraction

from spanwise.errors import InputError
from spanwise.formats.reading import quoted

NOTHING = ("", "-", "–", "—", "n/a", "na", "none", "null", "nan", "#n/a")

# In working days, with MS Project's usual 8 hours a day, 5 days a week and 20 days a month.
_UNITS = (
    (r"|d|dys?|days?|t|tage?|j|jrs?|jours?|d[ií]as?|g|giorn[oi]|д|дн|день|дня|дней", Fraction(1)),
    (r"w|wks?|weeks?|wochen?|sem|semaines?|semanas?|н|нед|недел[ьия]", Fraction(5)),
    (r"h|hrs?|hours?|std|stunden?|heures?|horas?|ч|час(а|ов)?", Fraction(1, 8)),
    (r"m|mins?|minutes?|мин", Fraction(1, 480)),
    (r"mos?|mons?|months?|monate?|mois|mes(es)?|мес", Fraction(20)),
)
_GROUPED = r"[1-9]\d{0,2}(?P<mark>[ ,.'’])\d{3}((?P=mark)\d{3})*"


class Numeral(str):
    """The text of a workbook's number, in which a point is certainly a decimal one."""


def tidy(text: str) -> str:
    """Without what copying from pages and word processors adds."""
    if isinstance(text, Numeral):
        return text
    if not text.isascii():
        text = re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", text)
        text = re.sub("[\xa0\u2007\u2009\u202f]", " ", text)
    return text.strip()


def parse_number(text: str, what: str, cell: str = "") -> Fraction:
    """Takes a decimal point or comma, and refuses to guess at 1,000. Messages quote the `cell`."""
    if text.isascii() and text.isdigit() and len(text) < 19:
        return Fraction(int(text))
    if isinstance(text, Numeral):
        return Fraction(text)
    sign, digits = re.fullmatch(r"(?s)([-−–+]?)\s*(.*)", text).groups()  # type: ignore[union-attr]
    if grouped := re.fullmatch(rf"(?P<whole>{_GROUPED})(?P<rest>(?!(?P=mark))[.,]\d+)?", digits):
        if grouped["mark"] in ",." and len(digits) <= 7 and not grouped["rest"]:
            raise InputError(
                f"{what} {quoted(cell or text)} could have a decimal or a thousands separator. "
                "Write it without one."
            )
        digits = grouped["whole"].replace(grouped["mark"], "") + (grouped["rest"] or "")
    if not re.fullmatch(r"(\d{1,18}([.,]\d{0,18})?|[.,]\d{1,18})([eE][-+]?\d{1,2})?", digits):
        fault = "is too large" if digits.isdecimal() else "is not a number"
        raise InputError(f"{what} {quoted(cell or text)} {fault}.")
    value = Fraction(digits.replace(",", "."))
    return -value if sign and sign != "+" else value


def parse_days(text: str, what: str) -> Fraction:
    """Such as `3`, `2 wks` or `4 hrs?`. Elapsed units count as working ones."""
    number, unit = _split_unit(text)
    if number and (days := unit_days(unit)):
        return parse_number(number, what) * days
    if not text:
        raise InputError(f"{what} is missing.")
    raise InputError(f"{what} {quoted(text)} is not a length of time, such as 3, 3 days or 2 wks.")


def unit_days(unit: str) -> Fraction | None:
    return next((days for name, days in _UNITS if re.fullmatch(f"e?({name})", unit)), None)


def is_elapsed(text: str) -> bool:
    return _split_unit(text)[1].startswith("e")


def _split_unit(text: str) -> tuple[str, str]:
    plain = text[:60].rstrip("?. ").lower()
    unit = re.search(r"[^\W\d]*$", plain)
    assert unit is not None
    return plain[: unit.start()].strip(), unit[0]
