"""Anytime improvement. docs/search.md describes the method."""

from spanwise.search.evolution import search

__all__ = ["search"]
