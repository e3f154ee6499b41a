"""Weights under which several linear limits on the modes, added up, are hardest to keep.

The best weights are the duals of the linear programme that lets tasks mix their modes. They are
approached by multiplicative updates. Any weights give a valid sum, so rounding does no harm.
"""

from math import sqrt

_FIRST_STEP = 2.0


def hardest_weights(shares: list[list[list[float]]], rounds: int) -> list[float]:
    """`shares[task][mode][row]` is the share of that row's limit that the mode takes."""
    rows = len(shares[0][0])
    weights, best, most = [1.0 / rows] * rows, [0.0] * rows, -1.0
    used = [0.0] * rows
    for done in range(rounds):
        load = _cheapest_choice(shares, weights, used)
        total, step = 0.0, _FIRST_STEP / sqrt(1.0 + done)
        for row in range(rows):
            best[row] = weights[row] if load > most else best[row]
            excess = (used[row] - load) / max(load, 1e-9)
            weights[row] = max(weights[row] * (1.0 + min(max(step * excess, -0.5), 1.0)), 1e-7)
            total += weights[row]
        most = max(most, load)
        for row in range(rows):
            weights[row] /= total
    return best


def _cheapest_choice(
    shares: list[list[list[float]]], weights: list[float], used: list[float]
) -> float:
    """The weighted total when each task takes its cheapest mode, and in `used` each row's own."""
    total = 0.0
    for row in range(len(used)):
        used[row] = 0.0
    for modes in shares:
        cheapest, least = modes[0], -1.0
        for mode in modes:
            price = 0.0
            for row in range(len(used)):
                price += weights[row] * mode[row]
            if least < 0.0 or price < least:
                cheapest, least = mode, price
        total += least
        for row in range(len(used)):
            used[row] += cheapest[row]
    return total
