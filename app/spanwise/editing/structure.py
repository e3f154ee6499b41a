"""Linking tasks, deleting them, and turning one into a phase."""

from dataclasses import replace
from typing import cast

from spanwise.editing.draft import Draft, listed
from spanwise.errors import InputError
from spanwise.model import Link, LinkKind, Minutes
from spanwise.model.words import counted

# A milestone between two large sets of tasks stands for too many links to write out.
_MOST_JOINS = 500


def link(draft: Draft, predecessor: str, successor: str, link_kind: str = "FS") -> None:
    first, second = draft.task(predecessor), draft.task(successor)
    ends = predecessor, successor, link_kind
    if any((each.predecessor, each.successor, each.kind) == ends for each in draft.links):
        raise InputError(f'"{second.label}" follows "{first.label}" already.')
    draft.links.append(Link(predecessor, successor, cast(LinkKind, link_kind)))


def remove_tasks(draft: Draft, ids: list[str]) -> None:
    """What followed them from finish to start now follows what they followed."""
    labels = {task.id: task.label for task in draft.tasks.values()}
    gone = {id_ for id_ in ids if draft.tasks.pop(id_, None)}
    if not gone:
        return
    cut = [each for each in draft.links if (each.predecessor in gone) != (each.successor in gone)]
    joins = _joins(draft.links, gone)
    draft.links = [each for each in draft.links if not {each.predecessor, each.successor} & gone]
    present = {(each.predecessor, each.successor) for each in draft.links if each.kind == "FS"}
    draft.links += [Link(*pair) for pair in joins if pair not in present]

    draft.notes.append(f"Deleted {listed(labels[id_] for id_ in ids if id_ in gone)}.")
    if joins:
        before, after = ([labels[pair[side]] for pair in joins] for side in (0, 1))
        verb = "follows" if len({pair[1] for pair in joins}) == 1 else "follow"
        draft.notes.append(f"{listed(after)} now {verb} {listed(before)}.")
    firsts, seconds = ({pair[side] for pair in joins} for side in (0, 1))
    lost = [
        each
        for each in cut
        if not _is_joinable(each) or not (each.predecessor in firsts or each.successor in seconds)
    ]
    if lost:
        others = (labels[e.successor if e.predecessor in gone else e.predecessor] for e in lost)
        draft.notes.append(f"{counted(len(lost), 'link')} went, with {listed(others)}.")
    if lags := [each for each in cut if each not in lost and not each.is_plain]:
        draft.notes.append(f"{counted(len(lags), 'lag')} went.")


def make_phase(draft: Draft, heading: str, members: list[str]) -> None:
    """The task `heading` becomes the phase of `members`, which take over its links and deadline."""
    head = draft.task(heading)
    if head.progress:
        raise InputError(f'"{head.label}" has begun, so it cannot become a phase.')
    inside, depth = set(members), len(head.group)
    for task in map(draft.task, members):
        group = (*head.group, head.label, *task.group[depth:])
        deadline = head.deadline if task.deadline is None else task.deadline
        release = max(task.release, head.release)
        draft.tasks[task.id] = replace(task, group=group, deadline=deadline, release=release)
    del draft.tasks[heading]
    links = []
    for each in draft.links:
        if heading not in (each.predecessor, each.successor):
            links.append(each)
        elif each.successor == heading and each.predecessor not in inside:
            links += [replace(each, successor=id_) for id_ in members]
        elif each.predecessor == heading and each.successor not in inside:
            links += [replace(each, predecessor=id_) for id_ in members]
    draft.links = list(dict.fromkeys(links))
    people = " Its own people went." * any(mode.needs for mode in head.modes)
    draft.notes.append(f'"{head.label}" is now a phase, and lasts as long as its tasks.{people}')


def _is_joinable(link: Link[Minutes]) -> bool:
    return link.kind == "FS" and link.enforced and link.lag >= 0 and link.percent >= 0


def _joins(links: list[Link[Minutes]], gone: set[str]) -> list[tuple[str, str]]:
    """The pairs of remaining tasks between which a chain of links runs through `gone` alone."""
    following: dict[str, list[str]] = {}
    for each in filter(_is_joinable, links):
        following.setdefault(each.predecessor, []).append(each.successor)
    joins = []
    for first, successors in following.items():
        if first in gone:
            continue
        seen = dict.fromkeys(id_ for id_ in successors if id_ in gone)
        frontier = list(seen)
        while frontier:
            for id_ in following.get(frontier.pop(), ()):
                if id_ not in seen:
                    seen[id_] = None
                    frontier += [id_] * (id_ in gone)
        joins += [(first, id_) for id_ in seen if id_ not in gone and id_ != first]
        if len(joins) > _MOST_JOINS:
            return []
    return joins
