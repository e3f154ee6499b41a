"""What is declared of a field, beside its type and default. docs/extending.md has the recipe.

Conversion between minutes and units, validation, the project file, links, table columns, the
page's cells and each writer's refusals all read these declarations.
"""

from collections.abc import Iterator
from dataclasses import MISSING, dataclass, fields
from enum import Enum
from functools import cache
from typing import Annotated, Any, NamedTuple, get_args, get_origin

# Who can hold a field, beside the project file and links, which hold all.
TABLES = ("csv", "xlsx")
PLANS = (*TABLES, "xml")
ALL_FORMATS = (*PLANS, "sm", "mm", "rcp", "sch")


class Kind(Enum):
    START = "start"  # A time at which work begins.
    FINISH = "finish"  # A time at which work ends.
    LENGTH = "length"
    MINUTES = "minutes"  # A length that stays in minutes, and so has no say in a project's unit.
    AMOUNT = "amount"
    NUMBER = "number"
    FLAG = "flag"
    TEXT = "text"
    PARTS = "parts"  # One part or a list of them, with declared fields of their own.
    OTHER = "other"


TIMES = (Kind.START, Kind.FINISH)


@dataclass(frozen=True)
class Declared:
    """A field that is not declared counts as a rule that only the project file and links hold.

    - `what`: its values in a message, such as "deadlines".
    - `held_by`: the formats whose writers keep it. The others refuse a project that uses it, or
      only warn if it is a `label`, which changes no schedule.
    - `title`: gives a task's field a column in tables and a cell in the page.
    - `earliest`, `latest`: how a task's date limits the end that it speaks of.
    - `allowed`: the values that a number or a text may have.
    """

    kind: Kind
    what: str = ""
    held_by: tuple[str, ...] = ()
    title: str = ""
    label: bool = False
    earliest: bool = False
    latest: bool = False
    allowed: range | tuple[str | None, ...] | None = None


class Field(NamedTuple):
    """`default` is `MISSING` where a value is required."""

    name: str
    type: Any
    default: Any
    declared: Declared

    @property
    def kind(self) -> Kind:
        return self.declared.kind


def fields_of(part: type, *kinds: Kind) -> tuple[Field, ...]:
    """A dataclass's fields, or those of some kinds."""
    return _fields_of(part, *(kind.value for kind in kinds))


@cache
def _fields_of(part: type, *kinds: str) -> tuple[Field, ...]:
    found = []
    for each in fields(part):
        held_by = ALL_FORMATS if each.default is MISSING else ()
        kind, declared = each.type, Declared(Kind.OTHER, f'"{each.name}"', held_by)
        if get_origin(kind) is Annotated:
            kind, declared = get_args(kind)
        found.append(Field(each.name, kind, each.default, declared))
    return tuple(each for each in found if not kinds or each.kind.value in kinds)


def parts_in(value: Any) -> Iterator[Any]:
    """The parts that a field of the kind `PARTS` holds."""
    if value is not None:
        yield from value if isinstance(value, list | tuple) else [value]
