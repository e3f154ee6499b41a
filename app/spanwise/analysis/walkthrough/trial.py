"""One try of a rule: its order of tasks, the schedule built from that, and the passes of FBI."""

from collections.abc import Sequence
from dataclasses import dataclass

from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import fbi_passes


@dataclass(frozen=True, slots=True)
class Trial:
    priorities: Sequence[object]
    order: list[int]
    built: list[int]
    passes: list[list[int]]
    improved: list[int]


def try_rule(decoder: Decoder, priorities: Sequence[object]) -> Trial | None:
    """None if some task fits nowhere."""
    order = decoder.network.problem.list_by(priorities)
    built = decoder.serial(order)
    if built is None:
        return None
    rounds = [(list(starts), list(best)) for starts, best in fbi_passes(decoder, built)]
    improved = rounds[-1][1] if rounds else built
    return Trial(priorities, order, built, [starts for starts, _ in rounds], improved)
