"""One row of TASK as a task: its duration, calendar, constraints, progress and priority."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from spanwise.formats.planners.primavera.calendars import WorkClock
from spanwise.formats.planners.primavera.projects import P6Project
from spanwise.formats.planners.primavera.tables import Row
from spanwise.formats.reading import quoted
from spanwise.model import Minutes, Progress

START_MILESTONE, FINISH_MILESTONE = "TT_Mile", "TT_FinMile"
RESOURCE_DEPENDENT, LEVEL_OF_EFFORT, WBS_SUMMARY = "TT_Rsrc", "TT_LOE", "TT_WBS"

PRIORITIES = {"PT_Top": 900, "PT_High": 700, "PT_Normal": 500, "PT_Low": 300, "PT_Lowest": 100}

AS_LATE_AS_POSSIBLE = "CS_ALAP"
# Only the mandatory ones win over links. The others' latest dates move nothing in P6: an activity
# that misses one gets negative float, which is what a deadline says here.
_ON_START = {
    "CS_MSO": ("release", "deadline"),
    "CS_MSOA": ("release",),
    "CS_MSOB": ("deadline",),
    "CS_MANDSTART": ("start_on",),
}
_ON_FINISH = {
    "CS_MEO": ("finish_from", "deadline"),
    "CS_MEOA": ("finish_from",),
    "CS_MEOB": ("deadline",),
    "CS_MANDFIN": ("finish_on",),
}
_CONSTRAINTS = (("cstr_type", "cstr_date"), ("cstr_type2", "cstr_date2"))


@dataclass(eq=False)
class Activity:
    """Lags run on its `calendar`. It works on that too, unless its resources' decide."""

    row: Row
    project: P6Project
    id: str
    groups: tuple[str, ...]
    calendar: WorkClock
    works_on: WorkClock
    assignments: Sequence[Row]
    # In minutes.
    remaining: int = 0
    duration: int = 0
    progress: Progress[Minutes] | None = None
    # Its task's own dates, by the name of the field.
    dates: dict[str, Any] = field(default_factory=dict)

    @property
    def type(self) -> str:
        return self.row.get("task_type")

    @property
    def label(self) -> str:
        return quoted(self.row.text("task_name") or self.id)

    @property
    def is_finished(self) -> bool:
        return self.progress is not None and self.progress.finish is not None

    @property
    def is_as_late_as_possible(self) -> bool:
        return any(self.row.get(kind) == AS_LATE_AS_POSSIBLE for kind, _ in _CONSTRAINTS)

    def hold_until(self, name: str, time: Minutes) -> None:
        """Adds an earliest date, of which the latest counts."""
        self.dates[name] = max(time, self.dates.get(name, time))


def remaining_minutes(row: Row) -> int:
    """P6 schedules the remaining duration, even of an activity that has not started."""
    if row.get("task_type") in (START_MILESTONE, FINISH_MILESTONE):
        return 0
    name = "remain_drtn_hr_cnt" if row.get("remain_drtn_hr_cnt") else "target_drtn_hr_cnt"
    minutes = row.minutes(name)
    if minutes is None or minutes < 0:
        raise row.refusal(name, "a number of hours")
    return minutes


def read_progress(activity: Activity, open_from: Minutes) -> None:
    """Sets its progress, and its duration: the work that is behind it, and what remains."""
    row, clock = activity.row, activity.works_on
    start, finish = row.stamp("act_start_date"), row.stamp("act_end_date")
    activity.duration = activity.remaining
    if (start := start or finish) is None:
        return
    if activity.type in (START_MILESTONE, FINISH_MILESTONE):
        start = finish = start if activity.type == START_MILESTONE else finish or start
    if activity.type == LEVEL_OF_EFFORT and finish is None:
        # Its length comes from its links, so it has work left whatever its duration says.
        activity.remaining = activity.duration = activity.remaining or 60
    if finish is None and not activity.remaining:
        finish = max(start, clock.finish(open_from))
    if finish is not None:
        # P6 lets an activity start at 08:00 and finish on that day at 00:00.
        finish = max(start, finish)
        activity.progress, activity.remaining = Progress(start, finish), 0
        activity.duration = clock.between(start, finish) or finish - start
        return
    suspended, resumed = row.stamp("suspend_date"), row.stamp("resume_date")
    done = max(clock.between(start, min(suspended or open_from, open_from)), 0)
    if suspended and resumed and suspended < resumed < open_from:
        done += clock.between(resumed, open_from)
    resume = max(clock.start(max(open_from, resumed or open_from)), start)
    activity.progress = Progress(start, done=Minutes(done), resume=resume)
    activity.duration += done


def read_constraints(activity: Activity) -> None:
    row, clock, dates = activity.row, activity.works_on, activity.dates
    for kind_field, date_field in _CONSTRAINTS:
        kind, time = row.get(kind_field), row.stamp(date_field)
        if kind not in (*_ON_START, *_ON_FINISH, AS_LATE_AS_POSSIBLE, ""):
            raise row.refusal(kind_field, "one of P6's constraints, such as CS_MSOA")
        if time is None or activity.is_finished or (activity.progress and kind in _ON_START):
            continue
        at_start = kind in _ON_START if activity.duration else activity.type != FINISH_MILESTONE
        time = clock.start(time) if at_start else clock.finish(time)
        for name in _ON_START.get(kind) or _ON_FINISH.get(kind, ()):
            if name == "deadline":
                due = clock.finish(time, activity.duration) if at_start else time
                due = due if activity.duration else time
                dates[name] = min(due, dates.get(name, due))
            else:
                activity.hold_until(name, time)


def stored_dates(
    activity: Activity, start_field: str, finish_field: str
) -> tuple[Minutes, Minutes] | None:
    """Its actual dates, or else those that P6 worked out and keeps in these fields."""
    progress, row = activity.progress, activity.row
    start = progress.start if progress else row.stamp(start_field)
    finish = (progress.finish if progress else None) or row.stamp(finish_field)
    if not activity.duration:
        start = finish = (finish or start) if activity.type == FINISH_MILESTONE else start
    return (start, finish) if start and finish and start <= finish else None
