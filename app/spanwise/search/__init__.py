"""Anytime improvement."""

from spanwise.greedy.construction import GREEDY_ATTEMPTS, construct
from spanwise.greedy.rules import Facts
from spanwise.scheduling.incumbent import Incumbent, Strand


def search(incumbent: Incumbent, facts: Facts, seed: int) -> Strand:
    yield from construct(incumbent, facts, GREEDY_ATTEMPTS)
