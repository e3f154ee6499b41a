"""Numbers as people write them."""

import re
from fractions import Fraction
from unicodedata import normalize

from spanwise.errors import InputError
from spanwise.formats.reading import quoted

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
        if re.fullmatch("[０-９．，％／\\s]+", text):
            text = normalize("NFKC", text)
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


def parse_whole(text: str, what: str) -> int:
    number = parse_number(text, what)
    if number.denominator > 1:
        raise InputError(f"{what} {quoted(text)} is not a whole number.")
    return int(number)
