"""Whole numbers as a few letters each, which compress far better than JSON's."""

from collections.abc import Iterable
from itertools import pairwise

_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
_LONGEST_NUMBER = 10


def spell(numbers: Iterable[int]) -> str:
    """Five bits a letter, lowest first, with 32 added while more follow; the sign is bit 0."""
    letters = []
    for number in numbers:
        rest = 2 * abs(number) + (number < 0)
        while rest >= 32:
            rest, digit = divmod(rest, 32)
            letters.append(_DIGITS[32 + digit])
        letters.append(_DIGITS[rest])
    return "".join(letters)


def numbers_in(letters: str) -> list[int]:
    numbers, value, place = [], 0, 0
    for digit in map(_DIGITS.index, letters):
        if place == _LONGEST_NUMBER:
            raise ValueError("a number is too long")
        value, place = value + (digit % 32 << 5 * place), place + 1
        if digit < 32:
            numbers.append(-(value // 2) if value % 2 else value // 2)
            value = place = 0
    return numbers


def spell_steps(numbers: Iterable[int]) -> str:
    """Each number less the one before it."""
    return spell(b - a for a, b in pairwise([0, *numbers]))
