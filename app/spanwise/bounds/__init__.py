"""Lower bounds and proofs. docs/bounds.md describes the techniques."""
