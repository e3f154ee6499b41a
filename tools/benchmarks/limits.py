"""What reading costs at each stated limit, beside a tenth of it, and what refusing more costs.

    python -m tools.benchmarks.limits [WORD ...]

Words pick the cases whose name has them all. Times are the processor's.
"""

import gc
import sys
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from itertools import islice
from time import process_time

from spanwise import InputError, limits
from spanwise.benchmark.tables import Table
from spanwise.formats import load_one

START = date(2027, 3, 1)


class Shape:
    """A project of any size, past the limits too, that can be spelled in each format."""

    def __init__(self, tasks: int, resources: int = 1, modes: int = 1, links: int = 0) -> None:
        self.tasks, self.resources, self.modes = range(1, tasks + 1), resources, modes
        pairs = ((a, a + gap) for gap in range(1, tasks) for a in range(1, tasks + 1 - gap))
        self.after: dict[int, list[int]] = {task: [] for task in self.tasks}
        self.before: dict[int, list[int]] = {task: [] for task in self.tasks}
        for first, second in islice(pairs, links or tasks - 1):
            self.after[first].append(second)
            self.before[second].append(first)
        self.ones = "1 " * resources

    def rcp(self) -> Iterable[str]:
        yield f"{len(self.tasks)} {self.resources}\n{self.ones}"
        yield from (f"1 {self.ones}{len(s)} {_words(s)}" for s in self.after.values())

    def mm(self) -> Iterable[str]:
        yield f"jobs (incl. dummies): {len(self.tasks)}\n- renewable: {self.resources}"
        yield "PRECEDENCE RELATIONS:"
        yield from (f"{j} {self.modes} {len(s)} {_words(s)}" for j, s in self.after.items())
        yield "REQUESTS/DURATIONS:"
        yield from (
            f"{j} {m + 1} {m + 1} {self.ones}" for j in self.tasks for m in range(self.modes)
        )
        yield f"RESOURCEAVAILABILITIES:\n{self.ones}"

    def sch(self) -> Iterable[str]:
        yield f"{len(self.tasks) - 2} {self.resources} 0 0"
        for j, after in self.after.items():
            yield f"{j} {self.modes} {len(after)} {_words(after)} {'[1] ' * len(after)}"
        yield from (
            f"{j} {m + 1} {m + 1} {self.ones}" for j in self.tasks for m in range(self.modes)
        )
        yield self.ones

    def dzn(self) -> Iterable[str]:
        size, row = len(self.tasks), "1," * len(self.tasks)
        yield f"n_res={self.resources}; rc=[{'1,' * self.resources}]; n_tasks={size}; d=[{row}];"
        yield f"rr=[|{'|'.join([row] * self.resources)}|];"
        yield f"suc=[{','.join('{' + _words(s, ',') + '}' for s in self.after.values())}];"

    def csv(self) -> Iterable[str]:
        yield f"id,duration,predecessors,{_words((f'R{k}' for k in range(self.resources)), ',')}"
        yield "capacity,," + ",1" * self.resources
        durations = _words(range(1, self.modes + 1), "|")
        for j, before in self.before.items():
            yield f"{j},{durations},{_words(before, ';')}" + ",1" * self.resources

    def xml(self) -> Iterable[str]:
        yield f"<Project><StartDate>{START}T08:00:00</StartDate><Tasks>"
        for j, before in self.before.items():
            links = (_tag("PredecessorLink", PredecessorUID=i) for i in before)
            yield _tag("Task", *links, UID=j, Duration="PT8H")
        yield "</Tasks><Resources>"
        yield from (_tag("Resource", UID=k + 1, Name=f"R{k}") for k in range(self.resources))
        yield "</Resources><Assignments>"
        for j in self.tasks:
            yield _tag("Assignment", TaskUID=j, ResourceUID=j % self.resources + 1)
        yield "</Assignments></Project>"

    def gan(self) -> Iterable[str]:
        yield "<project><tasks>"
        for j, after in self.after.items():
            links = "".join(f'<depend id="{i}"/>' for i in after)
            yield f'<task id="{j}" start="{START}" duration="1">{links}</task>'
        yield "</tasks><resources>"
        yield from (f'<resource id="{k}" name="R{k}"/>' for k in range(self.resources))
        yield "</resources></project>"


def with_periods(count: int) -> Iterable[str]:
    yield f"<Project><StartDate>{START}T08:00:00</StartDate>"
    yield _tag("Tasks", _tag("Task", UID=1, Duration="PT8H"))
    days = [START + timedelta(7 * (n // 5) + n % 5) for n in range(count)]
    spans = (
        _tag(
            "AvailabilityPeriod",
            AvailableFrom=f"{day}T00:00:00",
            AvailableTo=f"{day}T23:59:00",
            AvailableUnits=1 + n % 2,
        )
        for n, day in enumerate(days)
    )
    yield _tag("Resources", _tag("Resource", _tag("AvailabilityPeriods", *spans), UID=1))
    yield "</Project>"


def with_holidays(count: int) -> Iterable[str]:
    days = (f"{START + timedelta(2 * n + 1)}T00:00:00" for n in range(count))
    holidays = (_tag("Exception", _tag("TimePeriod", FromDate=day), DayWorking=0) for day in days)
    yield f"<Project><StartDate>{START}T08:00:00</StartDate>"
    yield _tag("Calendars", _tag("Calendar", _tag("Exceptions", *holidays), UID=1))
    yield _tag("Tasks", _tag("Task", UID=1, Duration="PT8H")) + "</Project>"


def _words(values: Iterable[object], mark: str = " ") -> str:
    return mark.join(map(str, values))


def _tag(name: str, *children: str, **fields: object) -> str:
    inner = "".join(f"<{key}>{value}</{key}>" for key, value in fields.items())
    return f"<{name}>{inner}{''.join(children)}</{name}>"


Spelling = Callable[[int], Iterable[str]]


def cases() -> Iterable[tuple[str, int, Spelling]]:
    everywhere = ("rcp", "mm", "sch", "dzn", "csv", "xml", "gan")
    with_modes = ("mm", "sch", "csv")
    shapes: list[tuple[str, int, Callable[[int], Shape], Iterable[str]]] = [
        ("tasks", limits.MAX_TASKS, Shape, everywhere),
        ("resources", limits.MAX_RESOURCES, lambda n: Shape(1000, n), everywhere),
        # As MS Project XML, so many would be past the limit on a file's size.
        ("links", limits.MAX_LINKS, lambda n: Shape(n // 100, links=n), set(everywhere) - {"xml"}),
        ("modes of a task", limits.MAX_MODES, lambda n: Shape(500, modes=n), with_modes),
        ("demands", limits.MAX_DEMANDS, lambda n: Shape(n // 5000, 500, 10), with_modes),
    ]
    for name, limit, shape, formats in shapes:
        for format in sorted(formats):
            yield f"{name}, {format}", limit, _spelling(shape, format)
    yield "periods, xml", limits.MAX_PERIODS, with_periods
    yield "exceptions, xml", limits.MAX_EXCEPTIONS, with_holidays


def _spelling(shape: Callable[[int], Shape], format: str) -> Spelling:
    return lambda size: getattr(shape(size), format)()


def seconds_to_read(lines: Iterable[str], refused: bool, repeats: int = 1) -> float:
    data, times = "\n".join([*lines, ""]).encode(), []
    for _ in range(repeats):
        gc.collect()
        began, error = process_time(), None
        try:
            load_one(data, "input")
        except InputError as raised:
            error = raised
        times.append(process_time() - began)
        assert (error is not None and "limit" in error.cause) if refused else error is None, error
    return min(times)


def main() -> None:
    rows = []
    for name, limit, spelled in cases():
        if all(word in name for word in sys.argv[1:]):
            tenth = seconds_to_read(spelled(limit // 10), refused=False, repeats=2)
            whole = seconds_to_read(spelled(limit), refused=False)
            past = seconds_to_read(spelled(limit + limit // 50), refused=True)
            rows.append([name, f"{whole:.2f}", f"{whole / tenth:.1f}", f"{past / whole:.2f}"])
            print(*rows[-1], sep="\t", file=sys.stderr)
    titles = ["Limit, format", "Seconds at the limit", "Times a tenth's", "Refusal, as a share"]
    print(Table("Limits", titles, rows).markdown())


if __name__ == "__main__":
    main()
