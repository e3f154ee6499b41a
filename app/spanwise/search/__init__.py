"""Anytime improvement. docs/search.md describes the method."""
