"""The evolutionary search over activity lists. docs/search.md describes the method."""
