"""Durations drawn at random. Arithmetic alone is used, so every platform draws the same."""

from dataclasses import dataclass
from math import sqrt

from spanwise.engine.random import Random

TRIANGULAR, UNIFORM, EXPONENTIAL, BETA, LOG_NORMAL = 0, 1, 2, 3, 4

_LOG_OF_2, _ROOT_OF_2 = 0.6931471805599453, 1.4142135623730951
_THIRD, _FIFTH, _SEVENTH, _NINTH = 1 / 3, 1 / 5, 1 / 7, 1 / 9
_SQUARINGS = 8


@dataclass(eq=False)
class SharedFactor:
    """A factor on all of a run's durations. Its logarithm is normal on each side of `centre`."""

    centre: float
    spread_below: float
    spread_above: float


@dataclass(eq=False)
class Spreads:
    """Task j takes `lows[j]`, and `widths[j]` times a number from the distribution `family`.

    Its `shapes` are a triangle's peak, the deviation of a log-normal's logarithm, or with
    `second_shapes` a beta's two parameters.
    """

    family: int
    lows: list[float]
    widths: list[float]
    shapes: list[float]
    second_shapes: list[float]
    shared: SharedFactor

    def draw(self, random: Random, durations: list[int]) -> None:
        """Work never shrinks to nothing."""
        shared, deviations = self.shared, normal(random)
        spread = shared.spread_above if deviations > 0.0 else shared.spread_below
        factor = exp(shared.centre + spread * deviations)
        for task in range(len(durations)):
            low, width = self.lows[task], self.widths[task]
            if width > 0.0:
                durations[task] = max(
                    int(factor * (low + width * self._one(random, task)) + 0.5), 1
                )
            else:
                durations[task] = int(low + 0.5)

    def _one(self, random: Random, task: int) -> float:
        if self.family == UNIFORM:
            return random.fraction()
        if self.family == EXPONENTIAL:
            return -log(1.0 - random.fraction())
        shape = self.shapes[task]
        if self.family == LOG_NORMAL:
            return exp(shape * normal(random))
        if self.family == BETA:
            first = gamma(random, shape)
            return first / (first + gamma(random, self.second_shapes[task]))
        share = random.fraction()
        return sqrt(share * shape) if share < shape else 1.0 - sqrt((1.0 - share) * (1.0 - shape))


def normal(random: Random) -> float:
    """Marsaglia's polar method."""
    while True:
        x, y = 2.0 * random.fraction() - 1.0, 2.0 * random.fraction() - 1.0
        square = x * x + y * y
        if 0.0 < square < 1.0:
            return x * sqrt(-2.0 * log(square) / square)


def gamma(random: Random, shape: float) -> float:
    """Marsaglia and Tsang's method."""
    if shape < 1.0:
        return gamma(random, shape + 1.0) * exp(log(1.0 - random.fraction()) / shape)
    scale = shape - _THIRD
    while True:
        x = normal(random)
        root = 1.0 + x / sqrt(9.0 * scale)
        if root > 0.0:
            cube = root * root * root
            if log(1.0 - random.fraction()) < 0.5 * x * x + scale * (1.0 - cube + log(cube)):
                return scale * cube


def log(x: float) -> float:
    """To nine places: by doubling or halving to near 1, and then the series of 2 artanh."""
    doublings = 0
    while x * _ROOT_OF_2 < 1.0:
        x, doublings = 2.0 * x, doublings - 1
    while x > _ROOT_OF_2:
        x, doublings = 0.5 * x, doublings + 1
    z = (x - 1.0) / (x + 1.0)
    s = z * z
    series = 1.0 + s * (_THIRD + s * (_FIFTH + s * (_SEVENTH + s * _NINTH)))
    return doublings * _LOG_OF_2 + 2.0 * z * series


def exp(x: float) -> float:
    """Taylor's series of a small part of x, squared again and again."""
    y = x / (1 << _SQUARINGS)
    power = 1.0 + y * (1.0 + y * 0.5 * (1.0 + y * _THIRD * (1.0 + y * 0.25)))
    for _ in range(_SQUARINGS):
        power *= power
    return power
