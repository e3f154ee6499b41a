"""Priority 1000 means that levelling leaves a task where it is.

MS Project leaves an overload between such tasks standing. A schedule here has none, so a task that
would overload a resource whatever the others do is left free to move later.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from dataclasses import replace

from spanwise.formats.assembly import Dates, Draft
from spanwise.formats.capacities import by_resource
from spanwise.formats.reading import Reading, quoted
from spanwise.model import Amount, Minutes, Resource, Task

Span = tuple[Minutes, Minutes]


class _Room:
    """What is left of a resource between each two of some times."""

    def __init__(self, resource: Resource[Minutes], spans: Iterable[Span]) -> None:
        periods = [(each.start, each.end) for each in resource.periods]
        self._times = sorted({time for span in (*spans, *periods) for time in span})
        self._left = [resource.capacity] * len(self._times)
        self._most = resource.peak_capacity
        for each in resource.periods:
            steps = self._steps((each.start, each.end))
            self._left[steps] = [each.capacity] * (steps.stop - steps.start)

    def has(self, amount: Amount, span: Span) -> bool:
        """A task that asks for more than there ever is takes all of it."""
        return all(left >= min(amount, self._most) for left in self._left[self._steps(span)])

    def take(self, amount: Amount, span: Span) -> None:
        steps = self._steps(span)
        self._left[steps] = [left - amount for left in self._left[steps]]

    def _steps(self, span: Span) -> slice:
        return slice(bisect_left(self._times, span[0]), bisect_left(self._times, span[1]))


def fix_where_drawn(
    draft: Draft[Minutes], ids: Collection[str], saved: Dates, reading: Reading
) -> None:
    """A task's `saved` dates, if it has any, count as where it is drawn."""
    if not ids:
        return
    dates = draft.drawn_dates() | saved
    settled = {t.id: span for t in draft.tasks if (span := _settled_span(t, dates[t.id], draft))}
    spans = {id_: dates[id_] for id_ in ids} | settled
    positions = {task.id: position for position, task in enumerate(draft.tasks)}
    uses = {id_: dict(draft.tasks[positions[id_]].modes[0].needs) for id_ in spans}
    given = by_resource(reading.options.capacities or {}, draft.resources)
    rooms = [
        _Room(
            replace(each, capacity=given.get(each.name, each.capacity)),
            (span for id_, span in spans.items() if k in uses[id_]),
        )
        for k, each in enumerate(draft.resources)
    ]
    for id_ in sorted(spans, key=lambda id_: (id_ not in settled, spans[id_], positions[id_])):
        task, span = draft.tasks[positions[id_]], spans[id_]
        if id_ in settled or all(rooms[k].has(demand, span) for k, demand in uses[id_].items()):
            for k, demand in uses[id_].items():
                rooms[k].take(demand, span)
            task = task if id_ in settled else replace(task, start_on=span[0])
        else:
            task = replace(task, release=span[0])
            reading.note(
                "These tasks have priority 1000, but their people are taken by finished or fixed "
                "work, so they may move later",
                quoted(task.label),
            )
        draft.tasks[positions[id_]] = task


def _settled_span(task: Task[Minutes], drawn: Span, draft: Draft[Minutes]) -> Span | None:
    """The time for which facts or a fixed date hold its resources."""
    progress, calendar = task.progress, draft.calendar
    if progress is None or calendar is None:
        return drawn if task.start_on is not None or task.finish_on is not None else None
    if progress.finish is not None:
        return progress.start, progress.finish
    worked = calendar.minutes_between(calendar.stamp_after(0), progress.start) + progress.done
    end = max(calendar.stamp_after(worked, end=True), progress.start)
    return progress.start, min(end, progress.resume or end)
