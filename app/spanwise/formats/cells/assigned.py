"""Who does a task: `Painter 50%, Crane`, `Painter or Joiner`, MS Project's `Dev[200%]`."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from unicodedata import normalize

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.reading import quoted
from spanwise.formats.text.amounts import parse_number
from spanwise.formats.text.words import any_of, is_nothing
from spanwise.model import Amount, share
from spanwise.model.validation import require_count

Use = tuple[str, Amount]

_QUOTED = r'"(?:[^"]|"")*"'
_NUMBER = r"\d+(?:[.,]\d+)?"
_SPELLINGS = (
    rf"(?P<name>{_QUOTED})\s*[\[(x×]?\s*(?P<amount>{_NUMBER}\s*%?)?\s*[\])]?",
    r"(?P<name>[^\[\]]+?)\s*\[\s*(?P<amount>[^\[\]]*?)\s*\]",
    rf"(?P<name>.+?)\s*\(\s*(?P<amount>{_NUMBER}\s*%?)\s*\)",
    rf"(?P<name>.+?)(?:\s*[:=×*]\s*|\s+x\s?)(?P<amount>{_NUMBER}\s*%?)",
    rf"(?P<name>.+?)\s+(?P<amount>{_NUMBER}\s*%)",
    rf"(?P<amount>{_NUMBER}\s*%?)(?:\s*[x×*]\s+|\s*×|\s+)(?P<name>[^\W\d].*)",
)
_LONGEST_USE = 300


def name_key(name: str) -> str:
    """Equal for names that differ only in case, spacing or Unicode spelling."""
    plain = name if name.isascii() else normalize("NFKC", name)
    return " ".join(plain.casefold().split())


def parse_amount(text: str, what: str = "the amount") -> Amount:
    """Such as 2, 0.5, 1/2 or 50%."""
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    if fraction := re.fullmatch(r"(\d{1,4})/([1-9]\d{0,3})", text):
        return share(Fraction(int(fraction[1]), int(fraction[2])))
    if text.endswith("%"):
        return share(parse_number(text[:-1].strip(), what, text) / 100)
    return share(parse_number(text, what))


def format_amount(amount: Amount) -> str:
    if amount.denominator == 1:
        return str(amount)
    return f"{Decimal(amount.numerator * 100) / amount.denominator:f}%"


class AssignedReader:
    """A name among `known` comes back in that spelling, and is never taken apart. `on_material` is
    told of names with a quantity such as `Sand[5 t]`, which are otherwise refused.
    """

    def __init__(
        self, known: Collection[str], on_material: Callable[[str], None] | None = None
    ) -> None:
        self._known = {name_key(name): name for name in known} | {name: name for name in known}
        self._on_material = on_material

    def groups(self, text: str) -> list[list[Use]]:
        """One for each resource that the task needs, of the alternatives that could fill it."""
        require_count(len(text), 100 * limits.MAX_RESOURCES, "characters of resource names")
        if is_nothing(text) and not self._spelling(text):
            return []
        if text not in self._known and all(map(self._is_plain, names := text.split(" or "))):
            return [[(self._known[name], 1) for name in names]]
        # Where semicolons split a list, a comma is part of a name or a number.
        between = r"[;\n]" if _split(text, ";")[1:] else r"[;\n]|,(?!\d+\s*%)"
        groups = []
        for part in self._parts(text, between):
            for needed in self._parts(part, r"\s[&+]\s|\sand\s"):
                uses = [self._use(each) for each in self._parts(needed, rf"\s(?:{any_of('or')})\s")]
                groups.append([use for use in uses if use])
        return [group for group in groups if group]

    def _is_plain(self, name: str) -> bool:
        return name in self._known and name.isalnum()

    def _spelling(self, name: str) -> str | None:
        return self._known.get(name) or self._known.get(name_key(name))

    def _parts(self, text: str, between: str) -> list[str]:
        whole = not text.startswith('"') and self._spelling(text)
        return [text] if whole else _split(text, between)

    def _use(self, text: str) -> Use | None:
        if not text.startswith('"') and (name := self._spelling(text)):
            return name, 1
        require_count(len(text), _LONGEST_USE, "characters for one resource")
        found = next((m for each in _SPELLINGS if (m := re.fullmatch(each, text, re.S))), None)
        if not found and re.search(r"[\[\]]", text):
            raise InputError(f"write the resource {quoted(text)} as Name, Name 50% or Name x2.")
        name, amount = (found["name"], found["amount"] or "1") if found else (text, "1")
        if re.fullmatch(_QUOTED, name):
            name = name[1:-1].replace('""', '"')
        if self._on_material and re.search(r"[^\d.,%\s]", amount):
            self._on_material(name)
            return None
        spelling = self._spelling(name) or normalize("NFC", name)
        return spelling, parse_amount(amount, f"for {quoted(name)}, the amount")


def format_assigned(groups: Iterable[Sequence[Use]]) -> str:
    return ", ".join(" or ".join(_format_use(*use) for use in group) for group in groups)


def _format_use(name: str, amount: Amount) -> str:
    marks = rf"(?i)[^\w .'’/@#-]|^\W|\W$|^\d|\s(and|{any_of('or')}|x\s?\d+)(\s|$)"
    if re.search(marks, name) or is_nothing(name):
        name = '"' + name.replace('"', '""') + '"'
    if amount == 1:
        return name
    return f"{name} {'x' * (amount.denominator == 1)}{format_amount(amount)}"


def _split(text: str, between: str) -> list[str]:
    """Split outside quotation marks and brackets."""
    parts, start = [], 0
    for found in re.finditer(rf"{_QUOTED}|\[[^\[\]]*\]|\([^()]*\)|(?P<mark>{between})", text, re.I):
        if found["mark"]:
            parts.append(text[start : found.start()])
            start = found.end()
    return [part.strip() for part in (*parts, text[start:]) if part.strip()]
