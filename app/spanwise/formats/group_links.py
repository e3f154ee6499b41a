"""Links from and to summary rows, as links between their tasks.

A summary starts with its first task and finishes with its last. So a link from its finish, or to
its start, binds all its tasks; one from its start, or to its finish, binds the task that is first,
or last, as drawn.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from spanwise import limits
from spanwise.formats.assembly import BROKEN_LINKS_NOTE, Dates, Draft
from spanwise.formats.reading import Reading, located, quoted
from spanwise.model import Link, Minutes, Mode, Task
from spanwise.model.validation import require_count

# Past so many added links, groups are joined through milestones, and not task by task.
_MOST_ADDED_LINKS = 20_000
# Resolving one link can change which task of another group comes first.
_MOST_PASSES = 8


@dataclass
class Group:
    """A summary row and the ids of the tasks below it.

    `manual_summaries` are those in it, itself included, and `held_by_hand` the tasks below them.
    """

    summary: Task[Minutes]
    line: int
    members: list[str] = field(default_factory=list)
    manual_summaries: list[Task[Minutes]] = field(default_factory=list)
    held_by_hand: set[str] = field(default_factory=set)


def add_group_links(
    draft: Draft[Minutes],
    groups: Mapping[str, Group],
    links: Sequence[tuple[Link[Minutes], int]],
    reading: Reading,
) -> None:
    usable = _outside_own_groups(groups, links, reading)
    if sum(_pairs(link, groups) - 1 for link, _ in usable) > _MOST_ADDED_LINKS:
        usable = _through_milestones(draft, groups, usable, reading)
    _Expansion(draft, groups, usable).add(reading)


def _outside_own_groups(
    groups: Mapping[str, Group], links: Sequence[tuple[Link[Minutes], int]], reading: Reading
) -> list[tuple[Link[Minutes], int]]:
    members = {id_: set(group.members) for id_, group in groups.items()}

    def holds(outer: str, inner: str) -> bool:
        return (groups[inner].members[0] if inner in groups else inner) in members.get(outer, ())

    usable = []
    for link, line in links:
        if holds(link.predecessor, link.successor) or holds(link.successor, link.predecessor):
            reading.note("A link between a group and its own task was ignored", f"line {line}")
        else:
            usable.append((link, line))
    return usable


def _pairs(link: Link[Minutes], groups: Mapping[str, Group]) -> int:
    first, second = groups.get(link.predecessor), groups.get(link.successor)
    firsts = len(first.members) if first and link.kind[0] == "F" else 1
    return firsts * (len(second.members) if second and link.kind[1] == "S" else 1)


def _through_milestones(
    draft: Draft[Minutes],
    groups: Mapping[str, Group],
    links: Sequence[tuple[Link[Minutes], int]],
    reading: Reading,
) -> list[tuple[Link[Minutes], int]]:
    """The same rules with a milestone at each linked group's start or finish."""
    rerouted, added = list[tuple[Link[Minutes], int]](), set()

    def milestone(id_: str, end: str) -> str:
        group = groups.get(id_)
        if group is None or group.manual_summaries or len(group.members) == 1:
            return id_
        own = f"{id_} ({end})"
        if own not in added:
            added.add(own)
            label, idle = group.summary.label, Mode(Minutes(0), [0] * len(draft.resources))
            draft.add_task(Task(own, [idle], f"{label} ({end})"), group.line)
            rerouted.append((Link(id_, own) if end == "finish" else Link(own, id_), group.line))
            note = "Milestones were added to carry the links between large groups"
            reading.note(note, quoted(label))
        return own

    for link, line in links:
        if not link.percent and link.max_lag is None:
            first, second = link.predecessor, link.successor
            link = replace(
                link,
                predecessor=milestone(first, "finish") if link.kind[0] == "F" else first,
                successor=milestone(second, "start") if link.kind[1] == "S" else second,
            )
        rerouted.append((link, line))
    return rerouted


class _Expansion:
    """Links are drawn without what depends on dates, and then again until nothing changes."""

    def __init__(
        self,
        draft: Draft[Minutes],
        groups: Mapping[str, Group],
        links: Sequence[tuple[Link[Minutes], int]],
    ) -> None:
        self._draft, self._groups, self._links = draft, groups, links
        self._positions = {task.id: position for position, task in enumerate(draft.tasks)}
        self._dates: Dates = {}
        self._needs_dates = False
        # By position in the draft: links that a manual summary may override, and their origins.
        self._on_trial: dict[int, Link[Minutes]] = {}

    def add(self, reading: Reading) -> None:
        draft, count = self._draft, 0
        for link, line in self._links:
            count += _pairs(link, self._groups)
            with located(line=line):
                require_count(count, limits.MAX_LINKS, "links")
            self._follow_manual_summaries(link)
        self._expand()
        for _ in range(_MOST_PASSES if self._needs_dates else 0):
            before, self._dates = draft.links, draft.drawn_dates()
            self._expand()
            if draft.links == before:
                break
        if self._on_trial:
            self._enforce_those_that_hold(reading)

    def _expand(self) -> None:
        draft = self._draft
        draft.links, draft.link_lines, self._on_trial = [], [], {}
        for link, line in self._links:
            first, second = self._groups.get(link.predecessor), self._groups.get(link.successor)
            pairs = list(self._between_tasks(link)) if first or second else [link]
            for position, pair in enumerate(pairs):
                if pair.enforced and (
                    (first and first.summary.manual)
                    or (second and pair.successor in second.held_by_hand)
                ):
                    self._on_trial[len(draft.links) + position] = link
                    pairs[position] = replace(pair, enforced=False)
            draft.links += pairs
            draft.link_lines += [line] * len(pairs)

    def _between_tasks(self, link: Link[Minutes]) -> Iterator[Link[Minutes]]:
        from_finish, to_finish = link.kind[0] == "F", link.kind[1] == "F"
        firsts, seconds = self._members(link.predecessor), self._members(link.successor)
        # A maximum lag holds between the groups' very ends.
        first = self._extreme(firsts, from_finish, not from_finish or link.max_lag is not None)
        second = self._extreme(seconds, to_finish, to_finish or link.max_lag is not None)
        if link.percent and link.predecessor in self._groups:
            share = Fraction(link.percent * self._length(self._groups[link.predecessor]), 100)
            link = replace(link, lag=Minutes(link.lag + round(share)), percent=0)
        for a in firsts if from_finish else first:
            for b in second if to_finish else seconds:
                most = link.max_lag if [a] == first and [b] == second else None
                yield replace(link, predecessor=a, successor=b, max_lag=most)

    def _members(self, id_: str) -> list[str]:
        return self._groups[id_].members if id_ in self._groups else [id_]

    def _extreme(self, members: list[str], finish: bool, needed: bool) -> list[str]:
        """The task that finishes last, or starts first; none until the dates are known."""
        if len(members) == 1 or not needed:
            return members[:1]
        self._needs_dates = True
        if not self._dates:
            return []
        if finish:
            return [max(reversed(members), key=lambda id_: self._dates[id_][1])]
        return [min(members, key=lambda id_: self._dates[id_][0])]

    def _length(self, group: Group) -> int:
        if group.summary.manual:
            return group.summary.modes[0].duration
        self._needs_dates = True
        if not self._dates:
            return 0
        starts, finishes = zip(*(self._dates[id_] for id_ in group.members), strict=True)
        return self._draft.work_between(min(starts), max(finishes))

    def _follow_manual_summaries(self, link: Link[Minutes]) -> None:
        """What follows a manual summary waits for the date that it was drawn to."""
        group, draft = self._groups.get(link.predecessor), self._draft
        if not group or not link.enforced or not group.manual_summaries:
            return
        if link.kind[0] == "F":
            since = max(each.finish_on or 0 for each in group.manual_summaries)
        else:
            since = group.summary.release * group.summary.manual
        second = self._groups.get(link.successor)
        if not since or (second and link.kind[1] == "F"):
            return
        lag = link.lag + round(Fraction(link.percent * group.summary.modes[0].duration, 100))
        time = Minutes(since + lag)
        if lag and not link.elapsed and draft.real_terms and draft.calendar:
            worked = draft.work_between(draft.calendar.stamp_after(0), since)
            time = draft.calendar.stamp_after(worked + lag, end=True)
        for id_ in self._members(link.successor):
            if id_ not in self._positions or (second and id_ in second.held_by_hand):
                continue
            task = draft.tasks[self._positions[id_]]
            if link.kind[1] == "F":
                task = replace(task, finish_from=max(task.finish_from or time, time))
            else:
                task = replace(task, release=max(task.release, time))
            if not task.manual:
                draft.tasks[self._positions[id_]] = task

    def _enforce_those_that_hold(self, reading: Reading) -> None:
        from spanwise.scheduling.drawn import as_drawn, is_broken

        draft = self._draft
        project = draft.unlimited()
        rows = as_drawn(project).tasks
        for position, origin in self._on_trial.items():
            if is_broken(project, project.links[position], rows):
                first, second = map(self._label, (origin.predecessor, origin.successor))
                reading.note(BROKEN_LINKS_NOTE, f"{first} → {second}")
            else:
                draft.links[position] = replace(draft.links[position], enforced=True)

    def _label(self, id_: str) -> str:
        group = self._groups.get(id_)
        return quoted((group.summary if group else self._draft.tasks[self._positions[id_]]).label)
