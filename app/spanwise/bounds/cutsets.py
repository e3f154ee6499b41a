"""Branch and bound for classic projects, after Demeulemeester and Herroelen.

Time moves from finish to finish. At each, every eligible task starts; where they do not all fit,
each largest set that does is a branch, and the rest wait, even if they were already running.
"""

from collections.abc import Generator, Iterator

from spanwise.bounds.energy import Energy
from spanwise.bounds.windows import Windows

_WORK_A_STEP = 1500

# (time, started tasks as a mask, running tasks' finishes, waiting tasks, work not yet started)
_State = tuple[int, int, dict[int, int], list[int], int]


class CutsetSearch:
    """Looks for a schedule within a horizon. With `backward`, time and links are mirrored."""

    def __init__(self, energy: Energy, backward: bool, memory: int) -> None:
        """`memory` is the most dead ends to remember."""
        core, self._memory = energy.core, memory
        self._energy, self._core, self._backward = energy, core, backward
        after, before = (core.backward, core.forward) if backward else (core.forward, core.backward)
        self._successors = [sorted({other for other, _ in arcs}) for arcs in after]
        self._predecessors = [sum(1 << other for other in {j for j, _ in arcs}) for arcs in before]
        self._works = [w * d for w, d in zip(energy.weights, core.durations, strict=True)]
        # Dead ends by their started tasks, with times counted back from the horizon, which keeps
        # them true under any other horizon.
        self._dead_ends: dict[int, list[tuple[int, list[tuple[int, int]]]]] = {}
        self._remembered = self._work = 0

    def run(self, windows: Windows) -> Generator[int, None, list[int] | None]:
        """Start times, or None if there is no schedule."""
        core = self._core
        horizon, _, tails = windows.mirrored() if self._backward else windows
        latest = [horizon - tail - d for tail, d in zip(tails, core.durations, strict=True)]
        first = [task for task in range(core.size) if not self._predecessors[task]]
        root: _State = 0, 0, {}, first, sum(self._works)
        starts = [0] * core.size
        stack = [(root, self._branches(root, horizon, latest, starts))]
        while stack:
            if self._work >= _WORK_A_STEP:
                yield self._work
                self._work = 0
            child = next(stack[-1][1], False)
            if child is False:
                self._remember(stack.pop()[0], horizon)
            elif isinstance(child, tuple):
                if not child[2] and not child[3]:
                    finishes = (s + d for s, d in zip(starts, core.durations, strict=True))
                    return [child[0] - f for f in finishes] if self._backward else starts
                stack.append((child, self._branches(child, horizon, latest, starts)))
        return None

    def _branches(
        self, state: _State, horizon: int, latest: list[int], starts: list[int]
    ) -> Iterator[_State | None]:
        """The states at the next finish that survive the bounds; None is a pause."""
        time, started, running, waiting, unstarted = state
        core, energy, works = self._core, self._energy, self._works
        durations, weights, guards = core.durations, energy.weights, energy.guards
        predecessors, waiting = self._predecessors, list(waiting)
        busy = sum(1 << task for task in running)
        # Milestones pass at once, and may free further tasks.
        for task in waiting:
            if not durations[task]:
                starts[task], started = time, started | 1 << task
                done = started & ~busy
                waiting += [j for j in self._successors[task] if not predecessors[j] & ~done]
        tasks = [*running, *(task for task in waiting if durations[task])]
        if not tasks:
            yield time, started, {}, [], 0
            return
        tasks.sort(key=latest.__getitem__)
        done = started & ~busy
        unstarted += sum(works[task] for task in running)
        finish_of = {task: running.get(task, time + durations[task]) for task in tasks}
        soonest = min(finish_of.values())

        for chosen in self._largest_sets(tasks, [latest[task] < soonest for task in tasks]):
            if chosen is None:
                yield None
                continue
            self._work += 4 + len(tasks) // 2
            now = min([finish_of[task] for task in chosen])
            delayed = [task for task in tasks if task not in chosen]
            if delayed and latest[delayed[0]] < now:
                continue
            still, finished, mask, left, owed = {}, done, done, unstarted, 0
            for task in chosen:
                mask |= 1 << task
                left -= works[task]
                if (finish := finish_of[task]) > now:
                    still[task] = finish
                    owed += weights[task] * (finish - now)
                else:
                    finished |= 1 << task
            if (guards + energy.supply * (horizon - now) - left - owed) & guards != guards:
                continue
            if self._is_dominated(mask, horizon, now, still):
                continue
            freed = {j for task in chosen if task not in still for j in self._successors[task]}
            freed_in_order = [j for j in sorted(freed) if not predecessors[j] & ~finished]
            if now > horizon or any(latest[task] < now for task in freed_in_order):
                continue
            for task in chosen:
                starts[task] = finish_of[task] - durations[task]
            self._work += 25
            yield now, mask, still, delayed + freed_in_order, left

    def _largest_sets(self, tasks: list[int], urgent: list[bool]) -> Iterator[list[int] | None]:
        """Sets that fit, hold every urgent task, and leave no room for another; None is a pause."""
        guards = self._core.packing.guards
        needs = [self._core.needs[task] for task in tasks]
        rest = [0] * (len(tasks) + 1)
        for place in reversed(range(len(tasks))):
            rest[place] = rest[place + 1] + needs[place]
        stack: list[tuple[int, int, list[int], list[int]]] = [(0, self._core.free, [], [])]
        while stack:
            first, free, chosen, skipped = stack.pop()
            self._work += 2 + (len(tasks) - first) // 2
            for place in range(first, len(tasks)):
                need = needs[place]
                if (free - need) & guards == guards:
                    # Skipping a task that fits is of use only if later ones can crowd it out.
                    if not urgent[place] and (free - rest[place]) & guards != guards and need:
                        stack.append((place + 1, free, chosen[:], [*skipped, need]))
                    free -= need
                    chosen.append(tasks[place])
                elif urgent[place]:
                    break
            else:
                if not any((free - need) & guards == guards for need in skipped):
                    yield chosen
                    continue
            if self._work >= _WORK_A_STEP:
                yield None

    def _is_dominated(self, started: int, horizon: int, time: int, running: dict[int, int]) -> bool:
        """Whether the same tasks, with at least as much time left after each, led nowhere."""
        for room, rooms in self._dead_ends.get(started, ()):
            if room >= horizon - time:
                for task, after in rooms:
                    if after < horizon - running.get(task, time):
                        break
                else:
                    return True
        return False

    def _remember(self, state: _State, horizon: int) -> None:
        time, started, running, _, _ = state
        if self._remembered == self._memory:
            self._dead_ends.clear()
            self._remembered = 0
        self._remembered += 1
        rooms = [(task, horizon - finish) for task, finish in running.items()]
        self._dead_ends.setdefault(started, []).insert(0, (horizon - time, rooms))
