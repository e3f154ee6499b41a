"""Lower bounds and proofs. docs/bounds.md says which technique is valid for which project."""

from spanwise.bounds.proving import proof_share, prove

__all__ = ["proof_share", "prove"]
