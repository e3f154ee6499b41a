"""Look-ups in the vocabulary."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from unicodedata import normalize

from spanwise.formats.text.vocabulary import VOCABULARY

# What stands for a workbook's formula that has never been worked out.
NO_RESULT = "#NO RESULT"

_LONGEST_WORD = 80


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """Without case, accents, spaces or punctuation."""
    plain = normalize("NFD", text[:_LONGEST_WORD].casefold())
    return "".join(c for c in plain if c.isalnum() or c in "#№%✓✔")


def spellings(meaning: str) -> Iterator[tuple[str, int, str]]:
    """Each spelling with its place in its list, and its language or tool."""
    for source, words in VOCABULARY.items():
        if meaning in words:
            for rank, word in enumerate(words[meaning].split(", ")):
                yield word, rank, source


@cache
def words_for(meaning: str) -> frozenset[str]:
    return frozenset(folded(word) for word, _, _ in spellings(meaning) if word[-1] != "*") - {""}


def means(text: str, meaning: str) -> bool:
    return folded(text) in words_for(meaning)


def is_dash(text: str) -> bool:
    return bool(text) and not text.strip("-–—−")


def is_nothing(text: str) -> bool:
    """Empty, a dash, or a word such as n/a."""
    return not text or is_dash(text) or text.casefold() in _nothing()


def is_error_value(text: str) -> bool:
    """Such as a spreadsheet's #REF! or #DIV/0!, or Smartsheet's #INVALID REF."""
    return text[:1] == "#" and bool(re.fullmatch(r"#(REF|NO RESULT|INVALID .*|[A-Z/0]+[!?])", text))


@cache
def _nothing() -> frozenset[str]:
    return frozenset(word for word, _, _ in spellings("nothing"))


@cache
def any_of(meaning: str) -> str:
    """A pattern for the spellings as they are written, longest first."""
    words = {word for word, _, _ in spellings(meaning)}
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))


@cache
def _numbered(meaning: str) -> dict[str, list[int]]:
    numbers: dict[str, list[int]] = {}
    for names, rank, _ in spellings(meaning):
        for name in names.split("/"):
            numbers.setdefault(folded(name), []).append(rank + 1)
    return numbers


def month_named(word: str) -> int | None:
    months, plain = _numbered("months"), folded(word)
    found = months.get(plain[:4]) or months.get(plain[:3])
    return found[0] if found else None


def rank_of_priority(word: str) -> int | None:
    """The most urgent is 1."""
    return next(iter(_numbered("priorities").get(folded(word), ())), None)


def weekdays_named(word: str) -> list[int]:
    """Monday is 1. Languages share abbreviations, so there may be several; English is first."""
    return _numbered("weekdays").get(folded(word), [])
