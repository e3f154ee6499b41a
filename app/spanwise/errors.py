"""The one error that bad input raises, and the words for running out of memory."""

from collections.abc import Iterable

OUT_OF_MEMORY = "There is too little memory to go on."


class InputError(ValueError):
    """Input that cannot be used, with its cause and place.

    `source` and `line` point into a file. `task`, `link` and `resource` are positions in the
    project's lists and `field` names the attribute, so that a reader can turn them into a line
    and an editor into a cell.
    """

    def __init__(
        self,
        cause: str,
        *,
        source: str | None = None,
        line: int | None = None,
        task: int | None = None,
        link: int | None = None,
        resource: int | None = None,
        field: str | None = None,
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.source = source
        self.line = line
        self.task = task
        self.link = link
        self.resource = resource
        self.field = field

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        place = " ".join(part for part in (self.source, line) if part)
        return f"{place}: {self.cause}" if place else self.cause

    def to_dict(self) -> dict[str, object]:
        return {"message": str(self), **vars(self)}


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence to append to an error about a mistyped word, or nothing."""
    from difflib import get_close_matches

    matches = get_close_matches(word[:100], [each for each in known if len(each) <= 100], n=1)
    return f' Did you mean "{matches[0]}"?' if matches else ""
