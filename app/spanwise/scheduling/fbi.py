"""Forward-backward improvement: slide every task right, then left, until nothing is gained."""

from collections.abc import Iterator, Sequence

from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.incumbent import total_lateness
from spanwise.scheduling.network import Network


def cost(network: Network, starts: Sequence[int]) -> tuple[int, int]:
    """Total time past deadlines, then the makespan: less is better."""
    finishes = network.problem.finishes(starts, network.modes)
    return total_lateness(network.problem, starts, finishes), max(finishes, default=0)


def fbi_passes(decoder: Decoder, starts: list[int]) -> Iterator[tuple[list[int], list[int]]]:
    """After each pass, its own starts and the best forward schedule so far."""
    before = cost(decoder.network, starts)
    while right := decoder.justify(starts, backward=True):
        yield right, starts
        left = decoder.justify(right, backward=False) or starts
        # Lags, deadlines and changing capacity can make a round worse; plain projects cannot.
        after = cost(decoder.network, left)
        if after <= before:
            starts = left
        yield left, starts
        if after >= before:
            return
        before = after
