"""What a column's title says of its role, and whether a row of titles is a header."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from enum import IntEnum
from functools import cache, lru_cache
from typing import NamedTuple

from spanwise.formats.cells.durations import Unit, unit_named
from spanwise.formats.table.roles import FIELD_ROLES, LABELS, LINKS, RANGE, RESOURCE_PREFIX, ROLES
from spanwise.formats.text.words import folded, means, spellings

_BRACKETS = r"[(\[]([^)\]]*)[)\]]?"
_TIMING = {"duration", "likely", "work", "due", "start", "finish", "dates", *LINKS}
# Of a title's words, that for the role which stands earliest here decides: "Task start" is a start.
_BY_WORD = (
    *("predecessors", "successors", "start", "finish", "deadline", "due", "people", "duration"),
    *("work", "resources", "id", "name"),
)
_VITAL = ("predecessors", "successors", "dependencies", "deadline", "release", "duration")
_MOST_WORDS, _LAST_RANK = 5, 99


class Match(IntEnum):
    WHOLE = 0
    MISTYPED = 1
    WORD = 2


class Meaning(NamedTuple):
    """Of two with one role, the lesser has it. `source` is the title's language or tool."""

    match: Match
    rank: int
    role: str
    source: str = ""


@lru_cache(maxsize=4096)
def meaning_of(title: str) -> Meaning | None:
    title = title[:120]
    if title.casefold().startswith(RESOURCE_PREFIX):
        return Meaning(Match.WHOLE, 0, "demand")
    if custom := re.fullmatch(r"(?i)custom field \((.*)\)", title):
        inner = meaning_of(custom[1])
        return inner if inner and inner.match == Match.WHOLE else None
    bare = re.sub(_BRACKETS, " ", title)
    asides = re.findall(r"[^\W\d]+", " ".join(re.findall(_BRACKETS, title)))
    if whole := _whole_titles().get(folded(title)):
        return whole
    if whole := _whole_titles().get(folded(bare)):
        is_qualified = any(means(w, "qualifier") and not unit_named(w) for w in asides)
        return whole._replace(match=Match.WORD) if is_qualified else whole
    words = words_in(bare)
    if not words[1:] and (close := get_close_matches(folded(bare), _VITAL, 1, 0.85)):
        return _whole_titles()[close[0]]._replace(match=Match.MISTYPED)
    rest = [word for word in words if not (means(word, "duration") or unit_named(word))]
    if (end := _whole_titles().get(folded("".join(rest)))) and end.role in RANGE:
        # Such as "Optimistic time".
        return end
    if len(words) > _MOST_WORDS or any(means(word, "qualifier") for word in words):
        return None
    for role in _BY_WORD:
        for rank, stem in _stems(role):
            if any(_begins(folded(word), stem) for word in words):
                return Meaning(Match.WORD, rank, role)
    return None


def roles_in(titles: Sequence[str], at_worst: Match = Match.WORD) -> set[str]:
    found = (meaning_of(title) for title in titles if title)
    return {each.role for each in found if each and each.match <= at_worst} - {"ignore"}


def is_header(titles: Sequence[str], at_worst: Match = Match.WHOLE) -> bool:
    """Whether these could be the titles of a table of tasks."""
    roles = roles_in(titles, at_worst)
    if roles & {*LABELS, "summary"}:
        return bool(roles & _TIMING)
    if roles & {"group", "milestone"} and ("duration" in roles or roles >= {"start", "finish"}):
        return True
    return "duration" in roles and bool(roles & {*LINKS, "start"})


def unit_in(title: str) -> Unit | None:
    """That of `Duration (hours)` or `Weeks`."""
    words = words_in(title[:120])
    bracketed = re.findall(r"[^\W\d]+", " ".join(re.findall(_BRACKETS, title[:120])))
    candidates = [*bracketed, *(word for word in words if len(word) > 2)]
    return next((unit for unit in map(unit_named, candidates) if unit and not unit.elapsed), None)


@cache
def _whole_titles() -> dict[str, Meaning]:
    titles: dict[str, Meaning] = {}
    for role in (*list(ROLES)[1:], "coordinator", "trade", "ignore"):
        declared = [(ROLES[role], _LAST_RANK, "")] if role in FIELD_ROLES else []
        for title, rank, source in (*spellings(role), *declared):
            if not title.endswith("*"):
                titles.setdefault(folded(title), Meaning(Match.WHOLE, rank, role, source))
    return titles


@cache
def _stems(role: str) -> list[tuple[int, str]]:
    return [(rank, folded(word)) for word, rank, _ in spellings(role) if word.endswith("*")]


def words_in(title: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:120]))


def _begins(word: str, stem: str) -> bool:
    """A stem of a few letters, such as id or end, must be nearly the whole word."""
    return word.startswith(stem) and (len(stem) > 3 or word in (stem, f"{stem}s"))
