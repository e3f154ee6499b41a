"""Two rules of P6 that the model lacks, for links between activities on different calendars.

- If a link asks for a finish within an activity's time off, the activity may end just before that.
  Here it would work on after it, so the link is restated on its successor's calendar.
- A start milestone waits for its calendar's working time, and so does what follows it. Here it
  would not, so it gets that time as its release.

Both are applied only where they change the dates as drawn.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from spanwise.formats.assembly import Dates, Draft
from spanwise.formats.planners.primavera.activities import START_MILESTONE, Activity
from spanwise.formats.planners.primavera.calendars import WorkClock
from spanwise.formats.planners.primavera.relationships import Relationship
from spanwise.formats.reading import Reading
from spanwise.model import LinkKind, Minutes

# Each change moves the dates from which later ones are worked out.
_MOST_REDRAWINGS = 12


def fit_to_time_off(
    draft: Draft[Minutes],
    relationships: Sequence[Relationship],
    usual: WorkClock,
    stored: Dates,
    reading: Reading,
) -> None:
    """`relationships` are the draft's links. Without `stored` dates, it is drawn to get them."""
    finishes = {n: each for n, each in enumerate(relationships) if _may_end_in_time_off(each)}
    milestones = _StartMilestones(relationships)
    if not finishes and not milestones.followers:
        return
    plain_tasks = draft.tasks
    restated, releases = dict[int, Relationship](), dict[Activity, Minutes]()
    for _ in range(1 if stored else _MOST_REDRAWINGS):
        dates, earlier = stored or draft.drawn_dates(), (restated, releases)
        restated = {n: _restated(e, dates, draft.minutes_per_day) for n, e in finishes.items()}
        releases = dict(milestones.releases(dates))
        if (restated, releases) == earlier:
            break
        for position, each in restated.items():
            draft.links[position] = each.link(usual)
        by_id = {milestone.id: time for milestone, time in releases.items()}
        draft.tasks = [
            replace(task, release=max(task.release, by_id[task.id])) if task.id in by_id else task
            for task in plain_tasks
        ]
    for position, each in restated.items():
        if each != finishes[position]:
            reading.note(
                "These links ask for a finish in time off. To keep P6's dates, their lags were "
                "restated in their successors' working time",
                f"{each.first.label} → {each.second.label}",
            )
    for milestone in releases:
        reading.note(
            "These start milestones wait for working time. To keep P6's dates, they were given "
            "that time as their earliest",
            milestone.label,
        )


class _StartMilestones:
    """Those that are followed by work on another calendar."""

    def __init__(self, relationships: Sequence[Relationship]) -> None:
        self.followers: defaultdict[Activity, set[WorkClock]] = defaultdict(set)
        self._into: defaultdict[Activity, list[Relationship]] = defaultdict(list)
        for each in relationships:
            first, second = each.first, each.second
            if first.calendar is not second.works_on and first.type == START_MILESTONE:
                self.followers[first].add(second.works_on)
            if second.type == START_MILESTONE and each.drives and not second.progress:
                self._into[second].append(each)

    def releases(self, dates: Dates) -> Iterator[tuple[Activity, Minutes]]:
        for milestone, clocks in self.followers.items():
            dues = [each.due(dates) for each in self._into[milestone] if each.first.id in dates]
            if ready := max(dues, default=None):
                start = milestone.calendar.start(ready)
                if any(clock.between(ready, start) for clock in clocks):
                    yield milestone, start


def _may_end_in_time_off(each: Relationship) -> bool:
    if each.kind[1] == "S" or not each.second.remaining or not each.drives:
        return False
    return (each.clock if each.lag else each.first.works_on) is not each.second.works_on


def _restated(each: Relationship, dates: Dates, minutes_per_day: int) -> Relationship:
    if each.first.id not in dates or each.second.id not in dates:
        return each
    due, own = each.due(dates), each.second.works_on
    # Before it is restated, the task ends one unit late, which is a day at most.
    if own.finish(due) == due or own.between(due, dates[each.second.id][1]) > minutes_per_day:
        return each
    if lag := own.between(each.since(dates), due):
        return each._replace(lag=lag, clock=own)
    # A lag of 0 runs on no calendar, so the start is tied instead, unless that is a fact.
    kind: LinkKind = "FS" if each.kind == "FF" else "SS"
    tied = each._replace(kind=kind, lag=-each.second.remaining, clock=own)
    return each if each.second.progress else tied
