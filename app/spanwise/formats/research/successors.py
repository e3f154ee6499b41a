"""Lists of successors, which are counted before a link is made of any."""

from collections.abc import Sequence

from spanwise import limits
from spanwise.formats.assembly import Draft
from spanwise.formats.reading import located
from spanwise.model import Link
from spanwise.model.validation import require_count


class Successors:
    def __init__(self) -> None:
        self._lists: list[tuple[int, Sequence[int], int]] = []
        self._count = 0

    def add(self, task: int, successors: Sequence[int], line: int) -> None:
        self._count += len(successors)
        with located(line=line):
            require_count(self._count, limits.MAX_LINKS, "links")
        self._lists.append((task, successors, line))

    def link(self, draft: Draft) -> None:
        for task, successors, line in self._lists:
            first = str(task)
            draft.add_links([Link(first, str(successor)) for successor in successors], line)
