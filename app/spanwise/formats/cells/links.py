"""Predecessors in a cell: `B FS+2`, MS Project's `14SS-1 day`, GanttProject's `3-FS=P2D`."""

import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import ceil

from spanwise.errors import InputError, suggestion
from spanwise.formats.reading import quoted
from spanwise.formats.text.amounts import NOTHING, parse_days, parse_number, unit_days
from spanwise.model import Link, LinkKind

# With MS Project's German, French, Spanish and Russian names.
_SPELLINGS: dict[LinkKind, str] = {
    "FS": "FS EA FD FC ОН",
    "SS": "SS AA DD CC НН",
    "FF": "FF EE ОО",
    "SF": "SF AE DF CF НО",
}
_KINDS = {name: kind for kind, names in _SPELLINGS.items() for name in names.split()}
_SUFFIX = re.compile(
    rf"(?i)[\s:(-]*(?P<kind>{'|'.join(_KINDS)})?\s*"
    r"(?:[=>]P(?P<period>-?\d+)D|(?P<lag>[-+−–]\s*\d[^+)]*))?\)?"
)
_QUOTED = r'"((?:[^"]|"")*)"'
_LONGEST_SUFFIX = 30


class LinkReader:
    """Finds tasks by id, then by id in any letter case, then by a name that only one has."""

    def __init__(
        self,
        names: Mapping[str, str],
        duration_of: Callable[[str], int],
        on_rounding: Callable[[str], None] = lambda _: None,
    ) -> None:
        self._names, self._duration_of, self._on_rounding = names, duration_of, on_rounding
        self._loose: dict[str, str | None] = {}
        for labels in (names.values(), names):
            found: dict[str, str | None] = {}
            for id_, label in zip(names, labels, strict=True):
                found[_loosely(label)] = None if _loosely(label) in found else id_
            self._loose |= found
        self._loose.pop("", None)

    def links(self, text: str, task: str, verb: str = "follows") -> list[Link]:
        """Links from the tasks that the cell names to `task`."""
        if text in self._names and not text.startswith('"'):
            return [Link(text, task)]
        if text.lower() in NOTHING:
            return []
        if text[0] + text[-1] in ("[]", "{}"):
            text = text[1:-1]
        # A comma between a lag's digits and its unit is a decimal one.
        text = re.sub(
            rf"{_QUOTED}|(?P<whole>[-+]\d+),(?P<rest>\d+ ?(?P<unit>[^\W\d]+))",
            lambda m: f"{m['whole']}.{m['rest']}" if m["unit"] and unit_days(m["unit"]) else m[0],
            text,
        )
        links = []
        for part in re.finditer(rf"(?:\s*{_QUOTED})?[^,;\n]*", text):
            if token := part[0].strip():
                found = [link] if (link := self._link(token, task)) else []
                spaced = [] if found else [self._link(word, task) for word in token.split()]
                if not all(spaced):
                    name = re.sub(
                        rf"(?i)[\s-]*({'|'.join(_SPELLINGS)})([-+=>].*)?$", "", token[:200]
                    )
                    hint = suggestion(name, [*self._names, *self._names.values()])
                    subject = quoted(self._names.get(task) or task)
                    raise InputError(
                        f"task {subject} {verb} {quoted(name or token)}, which is no task.{hint}"
                    )
                links += found + [each for each in spaced if each]
        return links

    def _link(self, token: str, task: str) -> Link | None:
        if inside := re.match(_QUOTED, token):
            splits = [(inside[1].replace('""', '"'), token[inside.end() :])]
        else:
            ends = range(len(token), max(len(token) - _LONGEST_SUFFIX, 0), -1)
            splits = [(token[:end], token[end:]) for end in ends]
        for label, rest in splits:
            other = label if label in self._names else self._loose.get(_loosely(label))
            suffix = _SUFFIX.fullmatch(rest) if other is not None else None
            if other is None or suffix is None:
                continue
            lag = suffix["period"] or suffix["lag"] or ""
            # Without a kind, `1-3` is more likely a range or a slip than a negative lag.
            if rest and not suffix["kind"] and not lag.startswith("+"):
                continue
            kind = _KINDS[(suffix["kind"] or "FS").upper()]
            return Link(other, task, kind, self._lag(lag.strip(), other, token))
        return None

    def _lag(self, text: str, other: str, token: str) -> int:
        days = Fraction(0)
        if text.endswith("%"):
            days = parse_number(text.rstrip("e% "), "the lag") * self._duration_of(other) / 100
        elif text:
            days = parse_days(text, "the lag")
        if days.denominator > 1:
            self._on_rounding(token)
        return ceil(days)


def _loosely(label: str) -> str:
    """Data tools write the id 2 as 2.0 in a column that has gaps."""
    return label.casefold().removesuffix(".0")


def format_links(links: Iterable[Link]) -> str:
    """The predecessors' cell, which `LinkReader` reads back."""
    parts = []
    for link in links:
        name = link.predecessor
        if not re.fullmatch(r"\w[\w.-]*", name):
            name = '"' + name.replace('"', '""') + '"'
        suffix = link.kind + (f"{link.lag:+}" if link.lag else "")
        parts.append(name if suffix == "FS" else f"{name} {suffix}")
    return ", ".join(parts)
