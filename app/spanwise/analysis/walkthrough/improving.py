"""Forward-backward improvement, a pass a step, and the rule's result."""

from collections.abc import Iterator
from itertools import pairwise

from spanwise.analysis.walkthrough.steps import Figures, Step, bars_of, label
from spanwise.analysis.walkthrough.trial import Trial
from spanwise.greedy.rules import Facts
from spanwise.scheduling.fbi import cost
from spanwise.scheduling.network import Network


def improving_steps(facts: Facts, trial: Trial) -> Iterator[Step]:
    network = facts.network
    length = built = network.makespan(trial.built)
    for number, (before, after) in enumerate(pairwise([trial.built, *trial.passes])):
        backward = number % 2 == 0
        if backward:
            caption = "Slide every task as far right as it fits, the last to finish first."
            note = f"Nothing may finish after {length}. This is forward-backward improvement (FBI)."
        else:
            previous, length = length, network.makespan(after)
            gain = f"{previous} becomes {length}" if length < previous else "nothing is gained"
            caption = f"Slide every task back left, the first to start first: {gain}."
            note = "The rounds go on until one gains nothing."
        notes = [note, "Of two tasks with the same time, the one listed first moves first."]
        figures = _moves(network, before, after, backward)
        yield Step("Improve", caption, notes, figures, bars=bars_of(network, after))

    lateness, last = cost(network, trial.improved)
    caption = f"The rule's answer is {last}"
    caption += f", improved from {built}." if last < built else "."
    bound = None if lateness or network.problem.multi_mode else facts.relaxation.length
    if lateness:
        note = "It misses deadlines, of which the paper's rules know nothing."
    elif bound is None:
        note = "Other ways to do the tasks may be shorter."
    elif bound < last:
        note = f"The relaxation says at least {bound}, so the shortest is from {bound} to {last}."
    else:
        note = f"The relaxation says at least {bound}, so no schedule is shorter."
    bars = bars_of(network, trial.improved)
    rows = [[label(network.problem, task), str(start), str(finish)] for task, start, finish in bars]
    figures = Figures(["Task", "Start", "Finish"], rows)
    yield Step("Result", caption, [note], figures, bars=bars, lower_bound=bound)


def _moves(network: Network, before: list[int], after: list[int], backward: bool) -> Figures:
    old, new = (network.finishes(each) if backward else each for each in (before, after))
    order = network.problem.list_by([-time for time in old] if backward else old, backward)
    rows = [[label(network.problem, task), str(old[task]), str(new[task])] for task in order]
    return Figures(["In order", "Finish" if backward else "Start", "Moves to"], rows)
