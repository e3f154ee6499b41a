"""Forward-backward improvement: slide every task right, then left, until nothing is gained."""

from collections.abc import Iterator, Sequence

from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.network import Network


def cost(network: Network, starts: Sequence[int]) -> tuple[int, int]:
    """Total time past deadlines, then the makespan: less is better."""
    finishes = network.finishes(starts)
    deadlines = network.problem.deadlines.items()
    return sum(max(0, finishes[task] - due) for task, due in deadlines), max(finishes, default=0)


def justify(decoder: Decoder, starts: Sequence[int], backward: bool) -> list[int] | None:
    """One pass: tasks move right in order of finish, or left in order of start."""
    network = decoder.network
    keys = [-finish for finish in network.finishes(starts)] if backward else starts
    order = network.problem.list_by(keys, backward)
    return decoder.serial(order, backward, network.makespan(starts))


def fbi_passes(decoder: Decoder, starts: list[int]) -> Iterator[tuple[list[int], list[int]]]:
    """After each pass, its own starts and the best forward schedule so far."""
    network = decoder.network
    while right := justify(decoder, starts, backward=True):
        yield right, starts
        left = justify(decoder, right, backward=False) or starts
        # Lags, deadlines and changing capacity can make a round worse; plain projects cannot.
        before, after = cost(network, starts), cost(network, left)
        if after <= before:
            starts = left
        yield left, starts
        if after >= before:
            return
