"""Which calendars each task and lag keeps to, and the axis that they span together."""

from collections.abc import Sequence
from operator import itemgetter

from spanwise.errors import InputError
from spanwise.model.axis import Axis, axis_of
from spanwise.model.calendar import Calendar
from spanwise.model.clock import Clock
from spanwise.model.combination import ALWAYS, Combination, all_of, any_of, grain, within
from spanwise.model.parts import Link, Mode, Resource, Task
from spanwise.model.working_time import WorkingTime

_position_of = itemgetter(0)


class Calendars:
    """A project's calendars, each stated whole. They do not depend on its unit."""

    def __init__(
        self,
        calendar: Calendar | None,
        tasks: Sequence[Task[int]],
        resources: Sequence[Resource[int]],
        links: Sequence[Link[int]],
        wall_clock: bool,
    ) -> None:
        self.origin = calendar.start.toordinal() if calendar else 0
        self.usual = calendar.working_time if calendar else next(iter(ALWAYS.calendars))
        self._whole: dict[WorkingTime | None, WorkingTime] = {None: self.usual}
        # Equal calendars become one object, which is quick to compare.
        distinct = {self.usual: self.usual}
        elapsed = False
        special: dict[str, list[tuple[int, WorkingTime | None, bool]]] = {
            "resource": [(n, e.calendar, False) for n, e in enumerate(resources) if e.calendar],
            "task": [
                (n, e.calendar, e.elapsed) for n, e in enumerate(tasks) if e.calendar or e.elapsed
            ],
            "link": [(n, None, True) for n, e in enumerate(links) if e.elapsed],
        }
        for kind, parts in special.items():
            for position, own, is_elapsed in parts:
                elapsed |= is_elapsed
                _require_usable(own, calendar, kind, position)
                if own and own not in self._whole:
                    whole = own.over(self.usual)
                    self._whole[own] = distinct.setdefault(whole, whole)
        self._narrower = {e for e in distinct if e is not self.usual and within(e, self.usual)}
        self.frame = ALWAYS if wall_clock or elapsed else any_of(distinct.keys() - self._narrower)
        self.all_alike = len(distinct) == 1 and self.frame == all_of(distinct)
        # The most minutes that a unit can have; 0 if any number will do.
        self.grain = grain([*distinct, *self.frame.calendars]) if calendar else 0
        self._of_resources = [self._whole[e.calendar] if e.renewable else None for e in resources]

    def axis(self, unit: int) -> Axis:
        return axis_of(self.origin, unit, self.frame)

    def whole(self, calendar: WorkingTime | None) -> WorkingTime:
        return self._whole[calendar]

    def of_mode(self, task: Task[int], mode: Mode[int]) -> Combination:
        if task.elapsed or not mode.duration or self.all_alike:
            return self.frame
        own = [self._whole[task.calendar]] if task.calendar else []
        if not task.ignores_resource_calendars:
            theirs = self._of_resources
            own += [each for k, _ in mode.needs if k < len(theirs) and (each := theirs[k])]
        if not self._narrower.isdisjoint(own):
            # The project's calendar then adds nothing, and fewer clocks are needed without it.
            own = [each for each in own if each is not self.usual]
        return all_of(own or [self.usual])


class Timing:
    """The clocks of a project's tasks and lags, on its axis."""

    def __init__(self, calendars: Calendars, unit: int) -> None:
        self.calendars = calendars
        self.axis = calendars.axis(unit)
        self.usual_clock = self.own_clock(None)
        self._works: dict[Combination, bool] = {calendars.frame: True}
        self._crews: dict[tuple[object, ...], tuple[bool, Clock | None]] = {}

    def can_work(self, task: Task[int], mode: Mode[int]) -> bool:
        """Whether the mode's calendars have working time in common."""
        return self.calendars.all_alike or self._crew(task, mode)[0]

    def keeps_working(self, working: Combination) -> bool:
        if working not in self._works:
            self._works[working] = working.keeps_working()
        return self._works[working]

    def clock(self, task: Task[int], mode: Mode[int]) -> Clock | None:
        return None if self.calendars.all_alike else self._crew(task, mode)[1]

    def _crew(self, task: Task[int], mode: Mode[int]) -> tuple[bool, Clock | None]:
        if task.elapsed or not mode.duration:
            return True, None
        people = () if task.ignores_resource_calendars else map(_position_of, mode.needs)
        if (crew := self._crews.get(key := (task.calendar, *people))) is None:
            works = self.keeps_working(working := self.calendars.of_mode(task, mode))
            crew = self._crews[key] = works, self.axis.clock(working) if works else None
        return crew

    def own_clock(self, calendar: WorkingTime | None) -> Clock | None:
        """The clock of one calendar alone, or of the project's."""
        return self.calendar_clock(self.calendars.whole(calendar))

    def calendar_clock(self, whole: WorkingTime) -> Clock | None:
        return self.axis.clock(all_of([whole]))

    def lag_clock(self, link: Link, predecessor: Task, successor: Task) -> Clock | None:
        if link.elapsed:
            return None
        whose = predecessor if link.lag_calendar == "predecessor" else successor
        if whose.calendar and link.lag_calendar != "project":
            return self.own_clock(whose.calendar)
        return self.usual_clock


def _require_usable(own: object, calendar: Calendar | None, kind: str, position: int) -> None:
    if own is not None and not isinstance(own, WorkingTime):
        cause = f"the calendar of a {kind} must be a WorkingTime."
    elif calendar is None:
        what = "elapsed time" if own is None else f"the calendar of a {kind}"
        cause = f"{what} needs dates. Give the project a start date."
    else:
        return
    error = InputError(cause, field="links" if kind == "link" else "calendar")
    setattr(error, kind, position)
    raise error
