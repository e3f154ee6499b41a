"""Summary rows become groups, and what is said of a group applies to each of its tasks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import MAX_DEMANDS, Draft
from spanwise.formats.reading import Reading, located, quoted
from spanwise.model import Link, Task
from spanwise.model.validation import require_count

_MOST_LEVELS = 50


class Entry(NamedTuple):
    """A row of a planner's file. It is a summary if the next row's level is deeper."""

    task: Task
    level: int
    line: int


def add_outline(
    draft: Draft, entries: Sequence[Entry], links: Sequence[tuple[Link, int]], reading: Reading
) -> None:
    """`links` come with their lines."""
    require_count(
        sum(len(e.task.modes) for e in entries) * len(draft.resources), MAX_DEMANDS, "demands"
    )
    members: dict[str, list[str]] = {}
    above: list[Entry] = []
    seen: set[str] = set()
    for position, entry in enumerate(entries):
        task, level, line = entry
        if task.id in seen:
            raise InputError(
                f"the id {quoted(task.id)} is used twice. Give each task its own.", line=line
            )
        seen.add(task.id)
        above = [each for each in above if each.level < level]
        if position + 1 < len(entries) and entries[position + 1].level > level:
            with located(line=line):
                require_count(len(above) + 1, _MOST_LEVELS, "levels of groups")
            above.append(entry)
            members[task.id] = []
            if any(any(mode.demands) for mode in task.modes):
                reading.note("Resources given to a summary row were ignored", quoted(task.label))
            continue
        for each in above:
            members[each.task.id].append(task.id)
        draft.add_task(_within(task, [each.task for each in above]), line)

    for link, line in links:
        firsts = members.get(link.predecessor, [link.predecessor])
        seconds = members.get(link.successor, [link.successor])
        on_group = link.predecessor in members or link.successor in members
        if on_group and not set(firsts).isdisjoint(seconds):
            reading.note("A link between a group and its own task was ignored", f"line {line}")
            continue
        if (link.kind[0] == "S" and len(firsts) > 1) or (link.kind[1] == "F" and len(seconds) > 1):
            text = "Links from a group's start or to its finish now bind all its tasks"
            reading.note(text, f"line {line}")
        with located(line=line):
            require_count(len(draft.links) + len(firsts) * len(seconds), limits.MAX_LINKS, "links")
        draft.add_links([Link(a, b, link.kind, link.lag) for a in firsts for b in seconds], line)


def _within(task: Task, groups: list[Task]) -> Task:
    if not groups:
        return task
    deadlines = [each.deadline for each in (task, *groups) if each.deadline is not None]
    return replace(
        task,
        group=[*(each.label for each in groups), *task.group],
        release=max(each.release for each in (task, *groups)),
        deadline=min(deadlines, default=None),
    )
