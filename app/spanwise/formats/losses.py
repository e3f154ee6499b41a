"""What a format cannot hold of a project, as the model's fields declare it."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any

from spanwise.errors import InputError
from spanwise.formats.reading import listing
from spanwise.model import Project
from spanwise.model.fields import Declared, Kind, fields_of, parts_in

_MOST_NAMED = 7


def require_held(project: Project, format: str, others: Iterable[str] = ()) -> None:
    """Refuses a project with rules that the format cannot hold, or with these `others`."""
    lost = list(_losses([project], format))
    if rules := [*others, *dict.fromkeys(each.what for each in lost if not each.label)]:
        instead = ".json or .csv" if all("csv" in each.held_by for each in lost) else ".json"
        raise InputError(
            f".{format} cannot hold {listing(rules, _MOST_NAMED)}. Write {instead} instead."
        )


def warn_of_labels(project: Project, format: str, others: Iterable[str] = ()) -> None:
    """Says what is left out that changes no schedule."""
    lost = (each.what for each in _losses([project], format))
    if labels := list(dict.fromkeys([*others, *lost])):
        warnings.warn(f".{format} has no place for {listing(labels, _MOST_NAMED)}.", stacklevel=4)


def _losses(parts: Sequence[Any], format: str) -> Iterator[Declared]:
    """The parts are all of one class."""
    for field in fields_of(type(parts[0])) if parts else ():
        values = map(attrgetter(field.name), parts)
        if format not in field.declared.held_by:
            if any(value != field.default for value in values):
                yield field.declared
        elif field.kind is Kind.PARTS:
            yield from _losses([each for value in values for each in parts_in(value)], format)
