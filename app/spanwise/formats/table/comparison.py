"""The table's own dates beside those that follow from our reading of it."""

from collections.abc import Mapping
from datetime import date

from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.own_dates import Span
from spanwise.formats.text.dates import last_day
from spanwise.model import Link, Project, dates, stamp
from spanwise.scheduling.drawn import as_drawn


def compare_dates(project: Project, spans: Mapping[str, Span], reading: Reading) -> None:
    """`spans` are by task id. Only days are compared: a table seldom shows its working hours."""
    drawn = dates(project, as_drawn(project))
    if drawn is None:
        return
    ours: dict[str, tuple[date, date]] = {}
    for task, (begins, ends) in zip(project.tasks, drawn, strict=True):
        ours[task.id] = begins.date(), last_day(begins, ends)
    theirs = {id_: span for id_, span in spans.items() if id_ in ours and span.first}
    differing = {id_ for id_, span in theirs.items() if _differs(project, id_, span, ours[id_])}
    for link in project.links:
        if link.successor in differing and (fault := _contradiction(project, link, theirs)):
            note = (
                "The table's own dates contradict its links as we read them (the links were kept)"
            )
            reading.note(note, fault)
    if not differing:
        return
    # One wrong date moves all that follow it, so the first is one that follows no other.
    moved = {link.successor for link in project.links if link.predecessor in differing}
    first = min(differing - moved or differing, key=lambda id_: (ours[id_], project.positions[id_]))
    span, (start, finish), count = theirs[first], ours[first], len(differing)
    assert span.first is not None
    if span.first == start:
        told = f"finishes on {finish} here and on {span.last} in the table"
        cause = "its duration does not match its dates, or the table has other days off"
    else:
        told = f"starts on {start} here and on {span.first} in the table"
        cause = "the table has it earlier than its links allow"
        if span.first > start:
            cause = "no link holds it that late, so it was moved, or a link or a holiday is missing"
    reading.note(
        f"Before levelling, {count:,} of {len(theirs):,} tasks {'has' if count == 1 else 'have'} "
        f"other dates here than in the table. The first is {quoted(project.task(first).label)}, "
        f"which {told}. The likely cause: {cause}"
    )


def _differs(project: Project, id_: str, span: Span, ours: tuple[date, date]) -> bool:
    assert span.first is not None and project.calendar is not None
    if project.task(id_).is_milestone:
        # Programs draw it on either side of the night.
        early, late = sorted((span.first, ours[0]))
        return project.calendar.minutes_between(stamp(early, end=True), stamp(late)) > 0
    if span.first != ours[0]:
        return True
    if span.last is None or span.last == ours[1]:
        return False
    ends = stamp(ours[1], end=True), stamp(span.last, end=True)
    return project.calendar.minutes_between(*ends) != 0


def _contradiction(project: Project, link: Link, theirs: Mapping[str, Span]) -> str | None:
    first, second = theirs.get(link.predecessor), theirs.get(link.successor)
    if not first or not second or not link.enforced or project.lag(link) < 0:
        return None
    from_finish, to_finish = link.kind[0] == "F", link.kind[1] == "F"
    since, until = (
        first.last if from_finish else first.first,
        second.last if to_finish else second.first,
    )
    if not since or not until or (since - until).days <= (link.kind == "SF"):
        return None
    before, after = (
        quoted(project.task(each).label) for each in (link.predecessor, link.successor)
    )
    verbs = [("starts", "finishes")[is_end] for is_end in (to_finish, from_finish)]
    return f"{after} {verbs[0]} on {until}, before {before} {verbs[1]} on {since}"
