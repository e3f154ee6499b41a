"""The paper's four algorithms and `greedy`, each a best-of over a list of attempts."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Literal, NamedTuple

from spanwise.greedy import rules, scarcity
from spanwise.greedy.relaxation import pack
from spanwise.greedy.rules import Facts, Rule
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import fbi_passes
from spanwise.scheduling.incumbent import Incumbent, Strand

_WORK_PER_TASK = 2
_TASKS_PACKED_A_STEP, _TASKS_ALWAYS_PACKED = 20, 150


class Attempt(NamedTuple):
    name: str
    rule: Rule
    scheme: Literal["serial", "parallel"] = "serial"
    backward: bool = False
    needs_estimate: bool = False

    def __str__(self) -> str:
        return f"{self.name}, {self.scheme}, {'backward' if self.backward else 'forward'}"


def _ranked(count: int) -> list[Attempt]:
    return [Attempt(f"ranked resources {i + 1}", rules.ranked_resources(i)) for i in range(count)]


_RANKED = _ranked(3)

PAPER_ATTEMPTS = {
    "rk-res": _RANKED,
    "res": [Attempt("total demand", rules.plain_resources)],
    "net": [Attempt("most successors", rules.most_successors, needs_estimate=True)],
    "time": [Attempt("estimated start", rules.estimated_start, needs_estimate=True)],
}

# The rules that heed deadlines best come first, since a time limit may cut the list short. No rule
# here needs the estimate schedule, whose packing is quadratic in the number of tasks.
GREEDY_ATTEMPTS = [
    attempt._replace(scheme=scheme)
    for attempt in (
        Attempt("latest start", rules.latest_start),
        Attempt("latest start", rules.earliest_finish_last, backward=True),
        Attempt("latest finish", rules.latest_finish),
        Attempt("latest finish", rules.earliest_start_last, backward=True),
        *_RANKED,
        *(attempt._replace(backward=True) for attempt in _RANKED),
        *(
            Attempt(
                f"latest start and scarce demand {number}",
                scarcity.scarce_latest_start(pull, backward),
                backward=backward,
            )
            for number, pull in enumerate(scarcity.PULLS, start=1)
            for backward in (False, True)
        ),
    )
    for scheme in ("serial", "parallel")
]


def attempts_of(method: str, facts: Facts) -> list[Attempt]:
    """What one of the paper's methods, or `greedy`, keeps the best of."""
    if method == "rk-res":
        return _ranked(len(facts.weightings))
    return PAPER_ATTEMPTS.get(method, GREEDY_ATTEMPTS)


def construct(
    incumbent: Incumbent, facts: Facts, attempts: Sequence[Attempt], fbi: bool = True
) -> Strand:
    """Offer every attempt's schedule, one pass a step."""
    decoder = Decoder(facts.network)
    if any(attempt.needs_estimate for attempt in attempts):
        yield from _estimate_in_time(incumbent, facts)
    for attempt in attempts:
        offered = None
        for starts, improved in _passes(decoder, facts, attempt, fbi):
            incumbent.passes += 1
            if starts is not None and starts is not offered:
                offered = starts
                name = f"{attempt}, FBI" if improved else str(attempt)
                incumbent.offer(starts, facts.network.modes, name)
            yield _WORK_PER_TASK * incumbent.problem.size


def _estimate_in_time(incumbent: Incumbent, facts: Facts) -> Strand:
    """Packing takes seconds on thousands of tasks. When time is up, the rest stay unpacked."""
    facts.estimate = list(facts.relaxation.latest)
    for count, _ in enumerate(pack(facts.network, facts.estimate), start=1):
        if count % _TASKS_PACKED_A_STEP == 0:
            yield _WORK_PER_TASK * count
        if count > _TASKS_ALWAYS_PACKED and incumbent.is_out_of_time():
            return


def _passes(
    decoder: Decoder, facts: Facts, attempt: Attempt, fbi: bool
) -> Iterator[tuple[list[int] | None, bool]]:
    """After each pass, the attempt's schedule if it has one, and whether FBI has worked on it."""
    problem, backward = facts.network.problem, attempt.backward
    priorities, horizon = attempt.rule(facts), facts.relaxation.length
    if attempt.scheme == "serial":
        starts = decoder.serial(problem.list_by(priorities, backward), backward, horizon)
    else:
        starts = decoder.parallel(priorities, backward, horizon)
    if backward and starts is not None:
        yield None, False
        starts = decoder.justify(starts, backward=False)
    rounds = fbi_passes(decoder, starts) if fbi and starts is not None else ()
    yield from chain([(starts, False)], ((best, True) for _, best in rounds))
