"""Lazy clause generation: an exact search that learns a nogood from each dead end.

Read `trail` and `variables` first, then `solver`. docs/bounds.md describes the method.
"""
