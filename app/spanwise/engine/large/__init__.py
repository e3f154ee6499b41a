"""The local search for large plans. docs/search.md describes the method."""
