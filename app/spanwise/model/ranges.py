"""A task's range: the least, the likeliest and the most that its first mode may take."""

from dataclasses import replace
from typing import NamedTuple

from spanwise.model.measures import Minutes, Time
from spanwise.model.parts import Task


class Range(NamedTuple):
    """In minutes. The names are those of the task's fields."""

    optimistic: int | None = None
    likely: int | None = None
    pessimistic: int | None = None

    @classmethod
    def of(cls, task: Task[int]) -> "Range":
        return cls(task.optimistic, task.likely, task.pessimistic)

    def put_on(self, task: Task[Time]) -> Task[Time]:
        least, likely, most = self
        return replace(task, optimistic=least, likely=likely, pessimistic=most)

    def filled(self, planned: int) -> tuple[int, int, int]:
        """With no likely duration, the planned one stands in. A missing end is the likely one."""
        least, likely, most = self
        likely = planned if likely is None else likely
        return likely if least is None else least, likely, likely if most is None else most

    def suits(self, planned: int) -> bool:
        """Whether it is in order. A milestone can have none."""
        least, likely, most = self.filled(planned)
        return least <= likely <= most and bool(planned or not most)

    def fault(self, planned: int) -> tuple[str, str]:
        """The field to blame if it does not suit, and why."""
        least, likely, _ = self.filled(planned)
        middle = "planned" if self.likely is None else "likely"
        if not planned:
            name = next(name for name, end in self._asdict().items() if end)
            return name, "there can be no range, since it takes no time"
        if least > likely:
            return "optimistic", f"the optimistic duration is longer than the {middle} one"
        return "pessimistic", f"the pessimistic duration is shorter than the {middle} one"


def with_range_moved(old: Task[Minutes], new: Task[Minutes]) -> Task[Minutes]:
    """The range moves by as much as the duration has. A milestone has none."""
    before, after = old.modes[0].duration, new.modes[0].duration
    if not old.has_range or before == after:
        return new
    moved = (None if end is None else max(end + after - before, 0) for end in Range.of(old))
    return (Range(*moved) if after else Range()).put_on(new)


def with_range_scaled(task: Task[Time], factor: float) -> Task[Time]:
    if not task.has_range:
        return task
    return Range(*(end and round(end * factor) for end in Range.of(task))).put_on(task)
