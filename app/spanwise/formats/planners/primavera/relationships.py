"""Relationships between activities: the calendars of lags, and work that began out of sequence."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from spanwise import limits
from spanwise.formats.assembly import Dates
from spanwise.formats.planners.primavera.activities import LEVEL_OF_EFFORT, Activity
from spanwise.formats.planners.primavera.calendars import Calendars, WorkClock
from spanwise.formats.planners.primavera.tables import Row
from spanwise.formats.reading import Reading
from spanwise.model import LINK_KINDS, Link, LinkKind, Minutes
from spanwise.model.parts import LagCalendar
from spanwise.model.validation import require_count

_KINDS = {f"{prefix}{kind}": kind for kind in LINK_KINDS for prefix in ("PR_", "")}
_JOINING: dict[str, LinkKind] = {kind: kind for kind in LINK_KINDS}


class Relationship(NamedTuple):
    """`clock` is None for a lag that counts all time, and where there is no lag."""

    first: Activity
    second: Activity
    kind: LinkKind
    lag: int
    clock: WorkClock | None
    line: int
    enforced: bool = True

    @property
    def drives(self) -> bool:
        return self.enforced and LEVEL_OF_EFFORT not in (self.first.type, self.second.type)

    def since(self, dates: Dates) -> Minutes:
        """When its lag begins."""
        start, finish = dates[self.first.id]
        return Minutes(finish if self.kind[0] == "F" else start)

    def due(self, dates: Dates) -> Minutes:
        return _after_lag(self.since(dates), self.lag, self.clock)

    def link(self, usual: WorkClock) -> Link[Minutes]:
        """`usual` is the project's calendar."""
        whose: LagCalendar = "successor"
        if self.clock not in (None, self.second.works_on):
            whose = "project" if self.clock is usual is not self.first.works_on else "predecessor"
        return Link(
            self.first.id,
            self.second.id,
            self.kind,
            Minutes(self.lag),
            elapsed=bool(self.lag) and self.clock is None,
            lag_calendar=whose,
            enforced=self.enforced,
        )


class Relationships:
    """`activities` are those that are read, and `rows` all in the file, both by task_id."""

    def __init__(
        self,
        activities: Mapping[str, Activity],
        rows: Mapping[str, Row],
        calendars: Calendars,
        reading: Reading,
    ) -> None:
        self._activities, self._rows = activities, rows
        self._calendars, self._reading = calendars, reading
        self._into: defaultdict[Activity, list[Relationship]] = defaultdict(list)

    def read(self, row: Row) -> None:
        if (second := self._activities.get(row.get("task_id"))) is None:
            return
        # Older versions number the kinds, as in PR_FS1.
        if (kind := _KINDS.get(row.get("pred_type").rstrip("1"))) is None:
            raise row.refusal("pred_type", "PR_FS, PR_SS, PR_FF or PR_SF")
        lag, key = row.minutes("lag_hr_cnt") or 0, row.get("pred_task_id")
        if first := self._activities.get(key):
            clock = self._lag_clock(first.calendar, second) if lag else None
            self._into[second].append(Relationship(first, second, kind, lag, clock, row.line))
        elif key not in self._rows or self._rows[key].get("proj_id") != second.row.get("proj_id"):
            self._hold_by_outside(self._rows.get(key), second, kind, lag)

    def is_led(self, activity: Activity) -> bool:
        """Whether it cannot start before some other work of its project that is yet to start."""
        return any(
            each.kind[1] == "S"
            and each.lag >= 0
            and each.first.project is activity.project
            and not each.first.progress
            and each.first.type != LEVEL_OF_EFFORT
            for each in self._into.get(activity, ())
        )

    def all(self) -> list[Relationship]:
        found = []
        for activity, relationships in self._into.items():
            if activity.project.options.flag("sched_progress_override"):
                found += [
                    each._replace(enforced=not activity.progress or each.first.is_finished)
                    for each in relationships
                ]
                continue
            found += relationships
            for each in self._retained(activity):
                self._reading.note(
                    "Work began out of sequence. As the file retains its logic, links were added "
                    "by which the remaining work of these tasks waits",
                    activity.label,
                )
                found.append(each)
            require_count(len(found), limits.MAX_LINKS, "links")
        return found

    def _retained(self, activity: Activity) -> Iterator[Relationship]:
        """P6's retained logic: remaining work waits for all unfinished work before it."""
        if activity.is_finished or activity.type == LEVEL_OF_EFFORT:
            return
        seen = {activity}
        for direct in self._into[activity]:
            for each in self._unfinished_behind(direct, seen):
                if each.first.type == LEVEL_OF_EFFORT:
                    continue
                kind = _JOINING[each.kind[0] + direct.kind[1]]
                if activity.progress and kind[1] == "S":
                    # Its start is a fact, so the link goes to its finish, past the work left.
                    kind, lag = _JOINING[f"{kind[0]}F"], each.lag + activity.remaining
                    yield each._replace(
                        second=activity, kind=kind, lag=lag, clock=activity.works_on
                    )
                elif each is not direct:
                    yield each._replace(second=activity, kind=kind)

    def _unfinished_behind(self, last: Relationship, seen: set[Activity]) -> list[Relationship]:
        """Those still to be met that lead to this one through finished work alone, or itself."""
        found, waiting = [], [last]
        while waiting:
            each = waiting.pop()
            if not each.first.is_finished:
                is_met = each.kind[0] == "S" and each.first.progress
                found += [] if is_met or each.first is last.second else [each]
            elif each.first not in seen:
                seen.add(each.first)
                waiting += self._into.get(each.first, ())
        return found

    def _lag_clock(self, predecessors: WorkClock, second: Activity) -> WorkClock | None:
        match second.project.lag_calendar:
            case "rcal_Successor":
                return second.calendar
            case "rcal_24Hour":
                return None
            case "rcal_ProjDefault":
                return self._calendars.clock(second.project.row.get("clndr_id"))
            case _:
                return predecessors

    def _hold_by_outside(self, row: Row | None, second: Activity, kind: LinkKind, lag: int) -> None:
        """As in P6, a project that is not open stays on its dates."""
        if second.is_finished or second.project.ignores_other_projects:
            return
        end = "end" if kind[0] == "F" else "start"
        time = row.stamp(f"act_{end}_date") or row.stamp(f"early_{end}_date") if row else None
        if row and time and not (second.progress and kind[1] == "S"):
            clock = self._lag_clock(self._calendars.clock(row.get("clndr_id")), second)
            time = _after_lag(time, lag, clock)
            second.hold_until("release" if kind[1] == "S" else "finish_from", time)
            self._reading.note("Links from other projects became dates", second.label)
        else:
            note = "Links from activities outside the project were ignored"
            self._reading.note(note, second.label)


def _after_lag(time: Minutes, lag: int, clock: WorkClock | None) -> Minutes:
    return clock.finish(time, lag) if clock and lag else Minutes(time + lag)
