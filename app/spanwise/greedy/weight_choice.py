"""Which weightings `rk-res` tries: the paper's three, more or fewer, or the user's own."""

from collections.abc import Iterable, Sequence
from math import isfinite
from numbers import Integral, Real
from random import Random
from typing import Any, NamedTuple

from spanwise.errors import InputError
from spanwise.greedy.ranking import Weights, rank_resources, weightings

GivenWeights = Sequence[float] | Sequence[Sequence[float]]

PAPER_COUNT = 3
MOST_WEIGHTINGS = 10_000
_MOST_WEIGHT = 1e9
_LEAST_RANDOM_WEIGHT = 0.2


class WeightChoice(NamedTuple):
    """`given` weightings are listed scarcest resource first, and replace all others."""

    how_many: int = PAPER_COUNT
    given: tuple[Weights, ...] = ()
    seed: int = 0

    def weightings(self, leftovers: Sequence[int]) -> tuple[Weights, ...]:
        """Each in resource order. A larger number begins with the weightings of a smaller one."""
        if self.given:
            return tuple(_in_resource_order(each, leftovers) for each in self.given)
        random = project_random(self.seed, leftovers)
        drawn = (
            _in_resource_order(random_weights(random, len(leftovers)), leftovers)
            for _ in range(self.how_many - PAPER_COUNT)
        )
        return (*weightings(leftovers)[: self.how_many], *drawn)


def choose_weights(
    method: object, how_many: int | None, weights: GivenWeights | None, seed: int = 0
) -> WeightChoice:
    """The choice that the arguments `weightings` and `weights` make, if they are valid."""
    if how_many is None and weights is None:
        return WeightChoice()
    if method != "rk-res":
        raise InputError('weights and weightings are for the method "rk-res": choose it too.')
    if weights is not None:
        if how_many is not None:
            raise InputError("give either the weights or the number of weightings, not both.")
        return WeightChoice(given=_valid_weightings(weights))
    if not isinstance(how_many, Integral) or not 1 <= how_many <= MOST_WEIGHTINGS:
        raise InputError(
            f"the number of weightings must be from 1 to {MOST_WEIGHTINGS:,}, not {how_many}."
        )
    return WeightChoice(int(how_many), seed=seed)


def project_random(seed: int, leftovers: Sequence[int]) -> Random:
    """Draws that differ between projects, so that a set's mean does not rest on one lucky draw."""
    return Random(seed * 2**64 + int(abs(sum(leftovers))))


def random_weights(random: Random, count: int) -> Weights:
    """Each uniform from 0.2 to 1, to two decimals so that it can be typed in again."""
    return tuple(round(random.uniform(_LEAST_RANDOM_WEIGHT, 1), 2) for _ in range(count))


def _valid_weightings(weights: Any) -> tuple[Weights, ...]:
    def is_list(value: object) -> bool:
        return isinstance(value, Iterable) and not isinstance(value, str)

    listed = list(weights) if is_list(weights) else []
    if not listed:
        raise InputError("the weights must be a list of numbers, such as 1, 0.8, 0.6, 0.4.")
    several = [list(each) for each in listed] if all(map(is_list, listed)) else [listed]
    for weight in (weight for each in several for weight in each):
        if not (
            isinstance(weight, Real) and isfinite(weight) and 0 <= float(weight) <= _MOST_WEIGHT
        ):
            raise InputError(
                f"a weight must be a number from 0 to {_MOST_WEIGHT:,.0f}, not {weight!r}."
            )
    return tuple(tuple(map(float, each)) for each in several)


def _in_resource_order(by_rank: Weights, leftovers: Sequence[int]) -> Weights:
    if len(by_rank) != len(leftovers):
        raise InputError(
            "give one weight for each renewable resource, scarcest first: "
            f"this project needs {len(leftovers)}, not {len(by_rank)}."
        )
    weight_of = dict(zip(rank_resources(leftovers), by_rank, strict=True))
    return tuple(weight_of[resource] for resource in range(len(leftovers)))
