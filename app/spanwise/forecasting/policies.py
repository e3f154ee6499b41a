"""Rules for who goes first when tasks compete, and the choice of one on pilot runs."""

from collections.abc import Generator, Sequence
from math import sqrt
from random import Random
from typing import Any, NamedTuple

from spanwise.engine.arrays import NEVER
from spanwise.engine.simulation.activities import NOBODY
from spanwise.forecasting.player import Player

# The search moves each priority by this share of the plan's length, and keeps this share of that.
_NUDGE, _STEP, _RUNS_A_NUDGE = 0.05, 0.07, 16


class Policy(NamedTuple):
    """At each event, tasks start if they fit, least priority first.

    With `firmness`, a task first lets the last one start that, in the plan, has done at least that
    share of its work on the same resource by then. So at 0 nobody overtakes.
    """

    name: str
    description: str
    priorities: Sequence[float]
    firmness: float | None = None


def plan_order(player: Player) -> Policy:
    words = "Everyone takes their tasks in the plan's order, and waits if the next is not ready."
    return Policy("plan-order", words, player.starts, 0)


def candidates(player: Player) -> list[Policy]:
    """The first is the plan's order, which does best while durations are fairly sure."""
    starts, urgencies = player.starts, _latest_middles(player)
    stretch = max(player.finishes) / max(max(urgencies) - min(urgencies), 1)
    blend = [(start + stretch * due) / 2 for start, due in zip(starts, urgencies, strict=True)]
    loosely = "Everyone keeps the plan's order, but tasks that it overlaps may change places."
    freely = "Whoever is free takes the ready task that "
    return [
        plan_order(player),
        Policy("plan-order-loosely", loosely, starts, 0.5),
        Policy("plan-sequence", loosely, starts, 1),
        Policy("earliest-planned", f"{freely}the plan has first.", starts),
        Policy("most-urgent", f"{freely}has least time to spare.", urgencies),
        Policy("planned-and-urgent", f"{freely}is both early in the plan and urgent.", blend),
    ]


def follow(player: Player, policy: Policy) -> None:
    """Work that has begun comes first, whatever the policy."""
    order = sorted(range(player.size), key=policy.priorities.__getitem__)
    if player.problem.project.has_progress:
        order.sort(key=lambda number: not ((task := player.tasks[number]) and task.progress))
    player.simulation.follow(order, _behind(player, policy.firmness))


def score(player: Player, trial: Any, policy: Policy, seed: int, runs: int) -> float:
    """The mean finish, plus the mean lateness of what has a date to keep."""
    follow(player, policy)
    trial.restart(seed, NOBODY)
    trial.play(runs)
    return float(sum(trial.makespans[:runs]) + trial.lateness / max(player.dated, 1)) / runs


def searched(
    player: Player, trial: Any, policy: Policy, random: Random, runs: int
) -> Generator[float, None, Policy]:
    """Spall's simultaneous perturbation: nudges all priorities one way and then the other on the
    same draws, and moves them towards the better side."""
    priorities, nudge, squares = policy.priorities, _NUDGE * max(player.finishes), 0.0
    for step in range(1, runs // (2 * _RUNS_A_NUDGE) + 1):
        nudges = [nudge if random.getrandbits(1) else -nudge for _ in priorities]
        seed = random.getrandbits(60)
        sides = (policy._replace(priorities=_moved(priorities, nudges, by)) for by in (1, -1))
        up, down = (score(player, trial, side, seed, _RUNS_A_NUDGE) for side in sides)
        squares += (up - down) * (up - down)
        if squares:
            priorities = _moved(priorities, nudges, _STEP * (down - up) / sqrt(squares / step))
        yield 0.0
    words = "Whatever fits starts, in the order of a list that was searched for."
    return Policy("searched-list", words, priorities)


def _moved(priorities: Sequence[float], nudges: list[float], by: float) -> list[float]:
    return [priority + by * nudge for priority, nudge in zip(priorities, nudges, strict=True)]


def _latest_middles(player: Player) -> list[float]:
    """When each task is half done if it goes as late as links and dates allow, people aside."""
    end, starts, finishes = max(player.finishes), player.starts, player.finishes
    latest = [
        min(end, finish // player.unit) if finish < NEVER else end for _, finish in player.latest
    ]
    for first, second, from_finish, to_finish, lag, *_ in reversed(player.arcs):
        time = latest[second] - (not to_finish) * (finishes[second] - starts[second]) - lag
        time += (not from_finish) * (finishes[first] - starts[first])
        latest[first] = min(latest[first], time)
    return [finish - work / 2 for finish, work in zip(latest, player.work, strict=True)]


def _behind(player: Player, firmness: float | None) -> list[int]:
    """For each task's each need, the task that it may not overtake. It is earlier in the plan."""
    if firmness is None:
        return [NOBODY] * sum(map(len, player.needs))
    queues: dict[int, list[int]] = {}
    behind: list[list[int]] = [[] for _ in player.needs]
    starts, work = player.starts, player.work
    for number in sorted(range(player.size), key=starts.__getitem__):
        for resource, _ in player.needs[number]:
            queue = queues.setdefault(resource, [])
            place = len(queue) - 1
            while place >= 0 and starts[(j := queue[place])] + firmness * work[j] > starts[number]:
                place -= 1
            behind[number].append(queue[place] if place >= 0 else NOBODY)
            queue.append(number)
    return [ahead for each in behind for ahead in each]
