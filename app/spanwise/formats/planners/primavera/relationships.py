"""P6's relationships as links: their lags' calendars, and work that began out of sequence."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from spanwise.formats.assembly import Draft
from spanwise.formats.planners.primavera.activities import LEVEL_OF_EFFORT, Activity
from spanwise.formats.planners.primavera.calendars import Calendars, WorkClock
from spanwise.formats.planners.primavera.tables import Row
from spanwise.formats.reading import Reading, located
from spanwise.model import LINK_KINDS, Link, LinkKind

_KINDS = {f"{prefix}{kind}": kind for kind in LINK_KINDS for prefix in ("PR_", "")}
_JOINING: dict[str, LinkKind] = {kind: kind for kind in LINK_KINDS}


class _Relationship(NamedTuple):
    """`clock` is None for a lag that counts all time."""

    first: Activity
    second: Activity
    kind: LinkKind
    lag: int
    clock: WorkClock | None
    line: int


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
        self._into: defaultdict[Activity, list[_Relationship]] = defaultdict(list)

    def read(self, row: Row) -> None:
        if (second := self._activities.get(row.get("task_id"))) is None:
            return
        # Older versions number the kinds, as in PR_FS1.
        if (kind := _KINDS.get(row.get("pred_type").rstrip("1"))) is None:
            raise row.refusal("pred_type", "PR_FS, PR_SS, PR_FF or PR_SF")
        lag, key = row.minutes("lag_hr_cnt") or 0, row.get("pred_task_id")
        if first := self._activities.get(key):
            clock = self._lag_clock(first.calendar, second) if lag else None
            self._into[second].append(_Relationship(first, second, kind, lag, clock, row.line))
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

    def add_to(self, draft: Draft) -> None:
        for activity, relationships in self._into.items():
            overrides = activity.project.options.flag("sched_progress_override")
            for each in relationships:
                link = _link(each)
                if overrides and activity.progress and not each.first.is_finished:
                    link = replace(link, enforced=False)
                with located(line=each.line):
                    draft.add_links([link], each.line)
            for each in () if overrides else self._retained(activity):
                self._reading.note(
                    "Work began out of sequence. As the file retains its logic, links were added "
                    "by which the remaining work of these tasks waits",
                    activity.label,
                )
                with located(line=each.line):
                    draft.add_links([_link(each)], each.line)

    def _retained(self, activity: Activity) -> Iterator[_Relationship]:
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

    def _unfinished_behind(self, last: _Relationship, seen: set[Activity]) -> list[_Relationship]:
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
        match second.project.options.get("sched_calendar_on_relationship_lag"):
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
        if second.is_finished or second.project.options.get("sched_outer_depend_type") == "SD_None":
            return
        end = "end" if kind[0] == "F" else "start"
        time = row and (row.stamp(f"act_{end}_date") or row.stamp(f"early_{end}_date"))
        if row and time and not (second.progress and kind[1] == "S"):
            clock = self._lag_clock(self._calendars.clock(row.get("clndr_id")), second)
            time = clock.finish(time, lag) if clock and lag else time + lag
            second.hold_until("release" if kind[1] == "S" else "finish_from", time)
            self._reading.note("Links from other projects became dates", second.label)
        else:
            note = "Links from activities outside the project were ignored"
            self._reading.note(note, second.label)


def _link(each: _Relationship) -> Link:
    elapsed = bool(each.lag) and each.clock is None
    return Link(each.first.id, each.second.id, each.kind, each.lag, elapsed=elapsed)
