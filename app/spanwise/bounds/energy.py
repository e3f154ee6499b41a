"""Energy: the work that must fall in an interval cannot exceed the capacity times its length."""

from collections import defaultdict
from collections.abc import Generator, Sequence

from spanwise.bounds.core import Core
from spanwise.bounds.redundant import Machine
from spanwise.bounds.windows import Windows
from spanwise.scheduling.packing import Packing

_MOST_VISITS = 12_000


class Energy:
    """All the machines' weights in one integer a task, with room for sums over `horizon`."""

    def __init__(self, core: Core, machines: Sequence[Machine], horizon: int) -> None:
        self.core, self.machines = core, machines
        room = 2 * (core.size + 2) * (horizon + 1)
        self._packing = packing = Packing([room * (each.capacity + 1) for each in machines])
        self.guards = packing.guards
        self.supply = packing.need([each.capacity for each in machines])
        columns = zip(*(each.weights for each in machines), strict=True)
        self.weights = [packing.need(column) for column in columns] or [0] * core.size
        self._blockers = [
            (
                start,
                end,
                packing.need([0 if m.resource is None else missing[m.resource] for m in machines]),
            )
            for start, end, missing in core.blockers
        ]

    def overloaded(self, windows: Windows) -> Generator[int, None, Machine | None]:
        """A machine that some interval overloads, if one is found."""
        horizon, heads, tails = windows
        rows = [
            (head + duration, horizon - tail - duration, duration, weight)
            for head, tail, duration, weight in zip(
                heads, tails, self.core.durations, self.weights, strict=True
            )
            if weight and duration
        ]
        for start, end, weight in self._blockers:
            if start < (finish := min(end or horizon, horizon)):
                rows.append((finish, start, finish - start, weight))
        begins = sorted({row[0] - row[2] for row in rows})
        # On large projects, early beginnings are tried densely and later ones sparsely.
        count = max(_MOST_VISITS // (len(rows) + 1), 4)
        if len(begins) > count:
            begins = sorted({begins[n * n * len(begins) // count**2] for n in range(count)})
        guards = self.guards
        for begin in begins:
            # From its latest start, a task does the part that it cannot have done before `begin`.
            changes: defaultdict[int, int] = defaultdict(int)
            for finish, latest, duration, weight in rows:
                if finish > begin:
                    start = latest if latest > begin else begin
                    changes[start] += weight
                    changes[start + min(duration, finish - begin)] -= weight
            spare, rate, previous = guards, self.supply, begin
            for time in sorted(changes):
                spare += rate * (time - previous)
                if short := ~spare & guards:
                    return self.machines[(guards & (short & -short) - 1).bit_count()]
                rate, previous = rate - changes[time], time
            yield len(rows)
        return None
