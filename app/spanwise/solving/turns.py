"""Shares one worker's time among strands of work."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter

from spanwise.scheduling.incumbent import Strand


@dataclass(eq=False)
class _Turn:
    strand: Strand
    share: Callable[[], float]
    closing: Callable[[], bool]
    due: float = 0.0


class Turns:
    """Stride scheduling: a step puts its strand's next turn off by its cost over its share.

    Shares may change at any time. A strand with none sleeps, and saves up nothing meanwhile.
    """

    def __init__(self) -> None:
        self._turns: list[_Turn] = []

    def add(
        self,
        strand: Strand,
        share: Callable[[], float],
        closing: Callable[[], bool] = lambda: False,
    ) -> None:
        """While it is `closing`, a strand goes on after the budget of schedules is used up."""
        self._turns.append(_Turn(strand, share, closing))

    def any_awake(self) -> bool:
        return any(turn.share() for turn in self._turns)

    def step(self, by_clock: bool, only_closing: bool) -> bool:
        """False if no strand is awake.

        Effort is the time taken, or else the work that a strand counts, which is repeatable.
        """
        shares = [
            (each, each.share()) for each in self._turns if not only_closing or each.closing()
        ]
        awake = [(each, share) for each, share in shares if share]
        if not awake:
            return False
        turn, share = min(awake, key=lambda each: each[0].due)
        for other, _ in shares:
            other.due = max(other.due, turn.due)
        began = perf_counter()
        if (work := next(turn.strand, None)) is None:
            self._turns.remove(turn)
        else:
            turn.due += ((perf_counter() - began) * 1e6 if by_clock else work) / share
        return True
