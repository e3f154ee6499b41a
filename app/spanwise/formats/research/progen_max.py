"""RCPSP/max in ProGen/max's `.sch` format: least distances between starts, which may form cycles.

After the counts come a row of successors and bracketed lags for each task, a row of duration and
demands for each mode, and the capacities. Task 0 is the project's start.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft, require_modes
from spanwise.formats.reading import Document, Reading, located, quoted
from spanwise.formats.research.number_rows import filled_lines, require_mode_count, whole_numbers
from spanwise.model import LINK_KINDS, Link, Mode, Resource, Task, Units
from spanwise.model.validation import require_count


class _Lines:
    def __init__(self, text: str) -> None:
        comments = ("#", "%", "//")
        self.rest: Iterator[tuple[int, str]] = (
            each for each in filled_lines(text) if not each[1].startswith(comments)
        )
        self.line = 1

    def take(self, what: str) -> str:
        self.line, text = next(self.rest, (self.line, ""))
        if not text:
            raise InputError(f"the file ends before {what}. Is it cut off?", line=self.line)
        return text

    def numbers(self, what: str) -> list[int]:
        return whole_numbers(self.take(what), self.line)


class _Node(NamedTuple):
    """A task's row of the network. Each successor has one lag for each pair of modes."""

    number: int
    mode_count: int
    successors: list[int]
    lags: list[list[int]]
    line: int


def read_progen_max(text: str, reading: Reading) -> Document:
    lines = _Lines(text)
    size, renewable, budgets = _read_counts(lines)
    require_count(text.count("["), limits.MAX_LINKS, "links")
    nodes = [_read_node(lines, f"the successors of task {position}") for position in range(size)]
    require_modes(sum(node.mode_count for node in nodes), renewable + budgets)

    draft, modes = Draft(), {}
    # Lags back to the start are deadlines, which bind only if the start stays at time 0.
    anchored = any(nodes[0].number in node.successors for node in nodes)
    for node in nodes:
        line, modes[node.number] = _read_modes(lines, node, renewable + budgets)
        stays = anchored and node is nodes[0] and not modes[node.number][0].duration
        draft.add_task(
            Task(str(node.number), modes[node.number], deadline=Units(0) if stays else None), line
        )
    _read_resources(lines, renewable, budgets, draft)
    if more := next(lines.rest, None):
        raise InputError("the capacities should end the file, but more follows.", line=more[0])
    for node in nodes:
        pairs = zip(node.successors, node.lags, strict=True)
        draft.add_links([_link(node, *pair, modes) for pair in pairs], node.line)
    return reading.document(draft.build(reading), None, "sch")


def _read_counts(lines: _Lines) -> tuple[int, int, int]:
    """The numbers of tasks with both dummies, of renewable resources, and of budgets."""
    text = lines.take("its counts")
    if not text.split()[0].isdecimal():
        text = lines.take("its counts")  # The first line was a title.
    counts = whole_numbers(text, lines.line)
    with located(line=lines.line):
        if not 2 <= len(counts) <= 5 or min(counts) < 0:
            raise InputError(
                "an RCPSP/max file begins with its numbers of tasks and of resources, "
                f"not {quoted(text)}."
            )
        real_tasks, renewable, budgets, doubly, *_ = *counts, 0, 0
        if doubly:
            raise InputError(
                "doubly constrained resources are not supported. "
                "Write each as one renewable and one nonrenewable resource."
            )
        require_count(real_tasks + 2, limits.MAX_TASKS, "tasks")
        require_count(renewable + budgets, limits.MAX_RESOURCES, "resources")
    return real_tasks + 2, renewable, budgets


def _read_node(lines: _Lines, what: str) -> _Node:
    head, bracket, tail = lines.take(what).partition("[")
    line, numbers = lines.line, whole_numbers(head, lines.line)
    if len(numbers) < 3:
        raise InputError("expected a task, its modes and its count of successors.", line=line)
    number, mode_count, count, *successors = numbers
    require_mode_count(f"task {number}", mode_count, line)
    *groups, rest = (bracket + tail).split("]", len(successors) + 1)
    if rest.strip() or not all(re.match(r"\s*\[", group) for group in groups):
        raise InputError(f"each lag of task {number} should stand in [brackets].", line=line)
    if not count == len(successors) == len(groups):
        raise InputError(
            f"task {number} counts {count} successors, "
            f"but lists {len(successors)} with {len(groups)} lags.",
            line=line,
        )
    lags = [whole_numbers(group.partition("[")[2], line) for group in groups]
    return _Node(number, mode_count, successors, lags, line)


def _read_modes(lines: _Lines, node: _Node, resource_count: int) -> tuple[int, list[Mode]]:
    modes, first_line = [], 0
    for mode in range(1, node.mode_count + 1):
        what = f"mode {mode} of task {node.number}"
        numbers = lines.numbers(f"the duration of {what}")
        first_line = first_line or lines.line
        # Only a task's first row needs its number.
        if mode > 1 and len(numbers) == resource_count + 2:
            numbers.insert(0, node.number)
        if numbers[:2] != [node.number, mode] or len(numbers) != resource_count + 3:
            raise InputError(
                f"expected {what}: those two numbers, a duration and {resource_count} demands.",
                line=lines.line,
            )
        modes.append(Mode(Units(numbers[2]), numbers[3:]))
    return first_line, modes


def _read_resources(lines: _Lines, renewable: int, budgets: int, draft: Draft) -> None:
    names = [f"R{n + 1}" for n in range(renewable)] + [f"N{n + 1}" for n in range(budgets)]
    capacities = lines.numbers("the capacities") if names else []
    if len(capacities) != len(names):
        raise InputError(
            f"expected {len(names)} capacities, but found {len(capacities)}.", line=lines.line
        )
    for name, capacity in zip(names, capacities, strict=True):
        draft.add_resource(Resource(name, capacity, name[0] == "R"), lines.line)


def _link(node: _Node, successor: int, lags: Sequence[int], modes: dict[int, list[Mode]]) -> Link:
    """Lags that vary with the modes must be one lag between a start or finish of each task."""
    ends = str(node.number), str(successor)
    if len(set(lags)) == 1 or successor not in modes:
        return Link(*ends, "SS", Units(lags[0] if lags else 0))
    pairs = list(product(modes[node.number], modes[successor]))
    if len(lags) != len(pairs):
        raise InputError(
            f"task {node.number} should have {len(pairs)} lags to task {successor}, "
            f"one for each pair of modes, but has {len(lags)}.",
            line=node.line,
        )
    for kind in LINK_KINDS:
        between_ends = {
            lag - (kind[0] == "F") * first.duration + (kind[1] == "F") * second.duration
            for lag, (first, second) in zip(lags, pairs, strict=True)
        }
        if len(between_ends) == 1:
            return Link(*ends, kind, Units(between_ends.pop()))
    raise InputError(
        f"the lag from task {node.number} to task {successor} depends on their modes by more "
        "than their durations, which is not supported.",
        line=node.line,
    )
