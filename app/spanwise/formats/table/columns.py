"""A table's columns, each with its role."""

from dataclasses import dataclass
from functools import cached_property

from spanwise.formats.table.blocks import Record
from spanwise.formats.table.roles import WHO
from spanwise.formats.table.titles import meaning_of
from spanwise.formats.text.vocabulary import TRACKERS
from spanwise.formats.text.words import is_nothing, means


@dataclass(frozen=True)
class Columns:
    """`doubts` says, for a column or for -1, the whole table, why the user must be asked."""

    line: int
    titles: list[str]
    roles: list[str]
    doubts: dict[int, str]
    notes: list[tuple[str, str]]

    @cached_property
    def places(self) -> dict[str, int]:
        """The first column of each role."""
        return {role: column for column, role in reversed(list(enumerate(self.roles)))}

    @cached_property
    def is_from_tracker(self) -> bool:
        return any(
            meaning and meaning.source in TRACKERS for meaning in map(meaning_of, self.titles)
        )

    def all(self, *roles: str) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role in roles]

    def has(self, *roles: str) -> bool:
        return any(role in self.places for role in roles)

    def cell(self, record: Record, role: str) -> str:
        return record[self.places.get(role)]

    def label(self, record: Record) -> str:
        """What to call a row in a message."""
        return self.cell(record, "name") or record.filled[0]

    def is_milestone(self, record: Record) -> bool:
        text = self.cell(record, "milestone")
        return means(text, "yes") or means(text, "milestone")

    def is_staffed(self, record: Record) -> bool:
        return any(record[n] != "0" and not is_nothing(record[n]) for n in self._staffing)

    @cached_property
    def _staffing(self) -> list[int]:
        return self.all(*WHO, "demand")

    def title(self, role: str) -> str:
        return self.titles[self.places[role]] if role in self.places else ""


def column_label(titles: list[str], column: int) -> str:
    """How the user can name a column: by its title, or by its number if that is not enough."""
    title = " ".join(titles[column].split())
    return title if title and titles.count(titles[column]) == 1 else f"#{column + 1}"
