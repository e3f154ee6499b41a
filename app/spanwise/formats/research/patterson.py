"""Patterson's format: counts, capacities, then each task's duration, demands and successors."""

from collections.abc import Iterator

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft
from spanwise.formats.reading import Document, Reading, located, quoted
from spanwise.formats.refusals import related_format
from spanwise.formats.research.number_rows import filled_lines, whole_numbers
from spanwise.formats.research.successors import Successors
from spanwise.model import Mode, Resource, Task, Units
from spanwise.model.validation import require_count


class _Records:
    """A record may wrap, but ends with its line: so a lost number cannot shift all that follows."""

    def __init__(self, lines: Iterator[tuple[int, str]], line: int) -> None:
        self._lines = lines
        self._numbers: list[int] = []
        self.line = line

    def take(self, count: int, what: str) -> list[int]:
        while len(self._numbers) < count:
            self.line, text = next(self._lines, (self.line, ""))
            if not text:
                raise InputError(f"the file ends before {what}. Is it cut off?", line=self.line)
            self._numbers += whole_numbers(text, self.line)
        taken, self._numbers = self._numbers[:count], self._numbers[count:]
        return taken

    @property
    def left_over(self) -> int:
        return len(self._numbers)


def read_patterson(text: str, reading: Reading) -> Document:
    lines = (each for each in filled_lines(text) if not each[1].startswith(("#", "%", "//")))
    line, first = next((each for each in lines if each[1].split()[0].isdecimal()), (1, ""))
    header = whole_numbers(first, line)
    with located(line=line):
        if not 2 <= len(header) <= 4 or header[0] < 1 or header[1] < 0:
            raise InputError(
                "a Patterson file begins with its numbers of tasks and of resources, "
                f"not {quoted(first)}."
            )
        require_count(header[0], limits.MAX_TASKS, "tasks")
        require_count(header[1], limits.MAX_RESOURCES, "resources")
    records = _Records(lines, line)
    draft = Draft()
    for number, capacity in enumerate(records.take(header[1], "the capacities"), 1):
        draft.add_resource(Resource(f"R{number}", capacity), records.line)
    if len(header) == 3 and 0 < records.left_over == header[2]:
        raise related_format("stocks", line)
    if records.left_over:
        found = header[1] + records.left_over
        raise InputError(f"expected {header[1]} capacities, but found {found}.", line=records.line)
    if len(header) > 2:
        reading.note("The bounds after the counts on the first line were ignored")
    links = Successors()
    for number in range(1, header[0] + 1):
        _read_task(records, number, header[0], draft, links)
    links.link(draft)
    _refuse_more(lines, header[0])
    return reading.document(draft.build(reading), None, "rcp")


def _read_task(records: _Records, number: int, total: int, draft: Draft, links: Successors) -> None:
    what = f"task {number} of the {total} that it counts"
    [duration] = records.take(1, what)
    line = records.line
    *demands, count = records.take(len(draft.resources) + 1, f"the demands of {what}")
    if not 0 <= count <= limits.MAX_TASKS:
        raise InputError(f"task {number} cannot have {count:,} successors.", line=line)
    successors = records.take(count, f"the successors of {what}")
    if records.left_over:
        raise InputError(
            f"the row of task {number} does not match its counts: expected a duration, "
            f"{len(demands)} demands, the number of successors ({count}) and just that many.",
            line=line,
        )
    draft.add_task(Task(str(number), [Mode(Units(duration), demands)]), line)
    links.add(number, successors, line)


def _refuse_more(lines: Iterator[tuple[int, str]], total: int) -> None:
    for line, text in lines:
        words = text.split(None, 3)
        if len(words) == 3 and all(word.replace(".", "", 1).isdecimal() for word in words):
            following = next(lines, (0, ""))[1]
            if "." in text or following.isdecimal():
                raise related_format("aslib", line)
        raise InputError(f"the first line counts {total} tasks, but more follows.", line=line)
