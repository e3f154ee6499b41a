"""What has been done of a task, and when the rest goes on."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from spanwise.formats.planners.msproject import codes
from spanwise.formats.planners.xml_tree import Element
from spanwise.model import Calendar, Minutes, Progress


def has_progress(row: Element) -> bool:
    return bool(row.get("ActualStart") or row.get("ActualFinish") or row.number("PercentComplete"))


def read_progress(
    row: Element, duration: int, assignments: Sequence[Element], calendar: Calendar, day: int
) -> Progress[Minutes] | None:
    """None if it has no start date. `day` is the minutes in one."""
    finish = row.stamp("ActualFinish")
    start = row.stamp("ActualStart") or row.stamp("Start") or (None if duration else finish)
    if start is None or finish is not None:
        return Progress(start, finish) if start else None
    length, left = (codes.read_length(row, t, day) for t in ("ActualDuration", "RemainingDuration"))
    if not length and left is not None and left < duration:
        length = duration - left
    done = round(length or Fraction(duration * row.number("PercentComplete"), 100))
    resume = max(row.stamp("Resume") or start, start)
    # Files give the part done to the second, and the two are rounded apart.
    if done and abs((worked := calendar.minutes_between(start, resume)) - done) == 1:
        done = worked
    for later, minutes in _later_assignments(assignments, resume, duration, day):
        # The task ends with its last assignment, so its own remaining work is taken to end then.
        earlier = max(duration - done - minutes, 0)
        since_start = calendar.minutes_between(calendar.stamp_after(0), later) - earlier
        resume = max(resume, calendar.stamp_after(since_start))
    return Progress(start, done=Minutes(done), resume=resume if resume > start else None)


def _later_assignments(
    assignments: Sequence[Element], resume: int, duration: int, day: int
) -> Iterator[tuple[Minutes, int]]:
    """When each started one that waits past `resume` goes on, and for how many minutes."""
    for each in assignments:
        later = each.stamp("Resume")
        if not later or later <= resume or not each.get("ActualStart") or each.get("ActualFinish"):
            continue
        work, left = (codes.read_length(each, tag, day) for tag in ("Work", "RemainingWork"))
        if work and left:
            # A material's amount says nothing of time, but the share left of it does.
            whole = duration if each.flag("FixedMaterial") else work / (each.number("Units") or 1)
            yield later, round(min(whole, Fraction(duration)) * left / work)
