"""Lower bounds and proofs."""

from spanwise.scheduling.incumbent import Incumbent, Strand


def prove(incumbent: Incumbent) -> Strand:
    yield from ()


def proof_share(incumbent: Incumbent) -> float:
    """The share of `auto`'s effort that proving should have had so far."""
    return 0.1
