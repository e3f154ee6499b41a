"""Exact search for small projects with any feature: choose modes, then settle each conflict.

Where the earliest schedule overloads a resource, some two of the tasks involved must not overlap,
or one must keep clear of a period of lower capacity. Each way to ensure that is a branch, which
also rules out the branches before it.
"""

from collections.abc import Iterator
from itertools import permutations

from spanwise.bounds.core import Core
from spanwise.bounds.windows import Windows, narrow
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.problem import Problem

# (first, second, gap) says start[second] >= start[first] + gap; None stands for time 0.
_Rule = tuple[int | None, int | None, int]
_Clash = tuple[list[int], tuple[int, int | None] | None]


def exhaust(incumbent: Incumbent, options: list[list[int]], longest: int) -> Strand:
    """Offers every improvement; when it ends, there is no shorter feasible schedule."""
    problem = incumbent.problem
    stack = [options]
    while stack:
        narrowed = affordable(problem, stack.pop())
        yield 6 * problem.size
        if narrowed is None:
            continue
        horizon = _horizon(incumbent, longest)
        if _too_much_work(problem, narrowed, horizon):
            continue
        core = Core(problem, narrowed)
        windows = Windows.of(core, horizon)
        yield 12 * problem.size
        if not (yield from narrow(core, windows)):
            continue
        open_tasks = [task for task in problem.order if len(narrowed[task]) > 1]
        if not open_tasks:
            yield from _settle(incumbent, core, windows, [modes[0] for modes in narrowed])
            continue
        task = max(
            open_tasks,
            key=lambda j: windows.heads[j] + windows.tails[j] + max(problem.durations[j]),
        )
        for mode in sorted(narrowed[task], key=problem.durations[task].__getitem__, reverse=True):
            stack.append([*narrowed[:task], [mode], *narrowed[task + 1 :]])


def least_work(problem: Problem, options: list[list[int]], resource: int) -> int:
    rows = zip(problem.durations, problem.demands, options, strict=True)
    return sum(min(spans[m] * uses[m][resource] for m in modes) for spans, uses, modes in rows)


def _too_much_work(problem: Problem, options: list[list[int]], horizon: int) -> bool:
    capacities = enumerate(problem.capacities)
    return any(least_work(problem, options, k) > most * horizon for k, most in capacities)


def _horizon(incumbent: Incumbent, longest: int) -> int:
    return longest if incumbent.upper_bound is None else incumbent.upper_bound - 1


def affordable(problem: Problem, options: list[list[int]]) -> list[list[int]] | None:
    """Without the modes that would overspend even if all other tasks spent their least."""
    before = None
    # Narrowing for one budget can raise the least that is spent of another.
    while options != before:
        before = options
        for k, budget in enumerate(problem.budgets):
            rows = list(zip(problem.costs, options, strict=True))
            least = [min(costs[m][k] for m in modes) for costs, modes in rows]
            if (spare := budget - sum(least)) < 0:
                return None
            options = [
                [m for m in modes if costs[m][k] - low <= spare]
                for (costs, modes), low in zip(rows, least, strict=True)
            ]
    return options


def _settle(incumbent: Incumbent, core: Core, root: Windows, modes: list[int]) -> Strand:
    stack: list[Iterator[tuple[Windows, list[int]]]] = [iter([(root, [])])]
    while stack:
        node = next(stack[-1], None)
        if node is None:
            stack.pop()
            continue
        windows, changed = node
        # A better schedule found meanwhile shortens the horizon, which lengthens every tail.
        cut = windows.horizon - _horizon(incumbent, windows.horizon)
        for task in range(core.size if cut else 0):
            if windows.tails[task] < cut:
                windows.tails[task] = cut
                changed.append(task)
        if not (yield from narrow(core, windows, changed)):
            continue
        yield 4 * core.size
        if clash := _first_clash(core, windows.heads):
            stack.append(_branches(core, windows, clash))
        else:
            incumbent.offer(windows.heads, modes, "exact search")


def _first_clash(core: Core, starts: list[int]) -> _Clash | None:
    """Tasks that overload a resource together but not one fewer, and the blocker they meet."""
    tasks = [task for task, need in enumerate(core.needs) if need]
    for time in sorted({starts[task] for task in tasks} | {start for start, _, _ in core.blockers}):
        running = [j for j in tasks if starts[j] <= time < starts[j] + core.durations[j]]
        blocker = next((b for b in core.blockers if b[0] <= time < (b[1] or time + 1)), None)
        missing = blocker[2] if blocker else (0,) * len(core.capacities)
        free = core.free - core.packing.need(missing) - sum(core.needs[j] for j in running)
        if free & core.packing.guards == core.packing.guards:
            continue
        clashes: list[_Clash] = []
        for k, capacity in enumerate(core.capacities):
            used, chosen = 0, []
            for task in sorted(running, key=lambda j: -core.demands[j][k]):
                used += core.demands[task][k]
                chosen.append(task)
                if used + missing[k] > capacity:
                    clashes.append((chosen, blocker[:2] if blocker and used <= capacity else None))
                    break
        return min(clashes, key=lambda clash: len(clash[0]) + bool(clash[1]))
    return None


def _branches(core: Core, windows: Windows, clash: _Clash) -> Iterator[tuple[Windows, list[int]]]:
    """Each child's arcs stay in the core until the next child is asked for."""
    tasks, period = clash
    horizon, heads, tails = windows
    durations = core.durations
    rules: list[_Rule] = [(i, j, durations[i]) for i, j in permutations(tasks, 2)]
    if period:
        rules += [(task, None, durations[task] - period[0]) for task in tasks]
        rules += [(None, task, period[1]) for task in tasks if period[1] is not None]

    def slack(rule: _Rule) -> int:
        first, second, gap = rule
        latest = 0 if second is None else horizon - tails[second] - durations[second]
        return latest - gap - (0 if first is None else heads[first])

    imposed: list[_Rule] = []
    for rule in sorted(filter(lambda each: slack(each) >= 0, rules), key=slack, reverse=True):
        child, arcs = windows.copy(), []
        for first, second, gap in (*imposed, rule):
            if first is not None and second is not None:
                core.add_arc(first, second, gap)
                arcs.append((first, second))
            elif second is not None:
                child.heads[second] = max(child.heads[second], gap)
            elif first is not None:
                child.tails[first] = max(child.tails[first], horizon + gap - durations[first])
        yield child, list(tasks)
        for arc in reversed(arcs):
            core.drop_arc(*arc)
        imposed.append((rule[1], rule[0], 1 - rule[2]))
