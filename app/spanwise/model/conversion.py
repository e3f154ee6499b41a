"""The one list of the model's times and lengths, for turning them from one measure to another."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from spanwise.model.parts import FINISH_DATES, START_DATES, Link, Mode, Period, Resource, Task
from spanwise.model.schedule import Schedule


class Conversion(NamedTuple):
    """What becomes of a length, of a time at which work starts, and of one at which it ends."""

    length: Callable[[int], int]
    start: Callable[[int], int]
    finish: Callable[[int], int]

    def task(self, task: Task) -> Task:
        changes: dict[str, Any] = {
            "modes": [Mode(_of(self.length, mode.duration), mode.demands) for mode in task.modes],
            # A release of 0 is no release, but a manual task is always drawn somewhere.
            "release": _of(self.start, task.release) if task.release or task.manual else 0,
        }
        for fields, convert in ((START_DATES, self.start), (FINISH_DATES, self.finish)):
            changes |= {field: _of(convert, getattr(task, field)) for field in fields}
        if progress := task.progress:
            instant = progress.start == progress.finish
            changes["progress"] = replace(
                progress,
                start=_of(self.finish if instant else self.start, progress.start),
                finish=_of(self.finish, progress.finish),
                done=_of(self.length, progress.done),
                resume=_of(self.start, progress.resume),
            )
        return replace(task, **changes)

    def link(self, link: Link) -> Link:
        if not link.lag and not link.max_lag:
            return link
        return replace(link, lag=_of(self.length, link.lag), max_lag=_of(self.length, link.max_lag))

    def resource(self, resource: Resource) -> Resource:
        periods = []
        for old in resource.periods:
            new = Period(_of(self.start, old.start), _of(self.finish, old.end), old.capacity)
            # One that holds no time of the axis goes; one that never held any is an error.
            if new.start != new.end or old.start >= old.end:
                periods.append(new)
        return replace(resource, periods=periods)

    def schedule(self, schedule: Schedule) -> Schedule:
        return Schedule(
            [
                row._replace(start=_of(self.start, row.start), finish=_of(self.finish, row.finish))
                for row in schedule.tasks
            ]
        )


def _of(convert: Callable[[int], int], value: Any) -> Any:
    """None stays, and so does a value of the wrong type, for validation to name."""
    return convert(value) if type(value) is int else value
