"""The table's own dates beside those that follow from our reading of it."""

from collections.abc import Mapping
from datetime import date

from spanwise.formats.reading import listing, quoted
from spanwise.formats.table.own_dates import days_waited
from spanwise.formats.table.rows import Table
from spanwise.formats.text.dates import last_day
from spanwise.model import Project, dates
from spanwise.model.words import duration_text
from spanwise.scheduling.drawn import as_drawn

_VERBS = "starts", "finishes"


def compare_dates(project: Project, table: Table) -> None:
    """Only days are compared: a table seldom shows its working hours."""
    spans = zip(project.tasks, dates(project, as_drawn(project)) or (), strict=False)
    ours = {task.id: (begins.date(), last_day(begins, ends)) for task, (begins, ends) in spans}
    rows = {row.id: row for row in table.rows if row.id in ours and any(row.span)}
    # For each task that differs, the first of its ends that does.
    differing = {e: 1 for e, row in rows.items() if row.span.last not in (None, ours[e][1])}
    differing = {id_: 1 for id_ in differing if rows[id_].span.finish != ours[id_][1]}
    differing |= {e: 0 for e, row in rows.items() if row.span.first not in (None, ours[e][0])}
    if not differing:
        return
    # One wrong date moves all that follow it, so the first is one that follows no other.
    moved = {link.successor for link in project.links if link.predecessor in differing}
    first, *others = sorted(differing, key=lambda e: (e in moved, ours[e], project.positions[e]))
    end, names = differing[first], listing([quoted(rows[id_].label) for id_ in others])
    theirs = rows[first].span.finish if end else rows[first].span.first
    table.reading.note(
        f"Before levelling, {len(differing):,} of {len(rows):,} tasks "
        f"{'have' if others else 'has'} other dates here than in the table. "
        f"The first is {quoted(rows[first].label)}, which {_VERBS[end]} on {ours[first][end]} here "
        f"and on {theirs} in the table. As we read it, "
        f"{_reason(project, first, end, ours)}{names and '. The others: '}{names}"
    )
    for link in (e for e in project.links if e.successor in differing and e.predecessor in rows):
        before, after = rows[link.predecessor], rows[link.successor]
        is_early = (days_waited(table, before, after, link.kind) or 0) < -(link.kind == "FS")
        if is_early and link.enforced and project.lag(link) >= 0:
            note = "The table's dates do not fit these links as we read them, and the links won"
            table.reading.note(note, f"{quoted(before.label)} → {quoted(after.label)}")


def _reason(project: Project, id_: str, end: int, ours: Mapping[str, tuple[date, date]]) -> str:
    """Why we have it where we do. The fault may well be ours."""
    if end and not (task := project.task(id_)).is_milestone:
        length = duration_text(project, task.modes[0].duration, task.elapsed)
        return f"it takes {length}, with no days off but those of its calendar"
    if earlier := [link.predecessor for link in project.links if link.successor == id_]:
        last = max(earlier, key=lambda each: ours[each][1])
        return f"it follows {quoted(project.task(last).label)}, which finishes on {ours[last][1]}"
    return "it follows no task, and starts on the first working day that its dates allow"
