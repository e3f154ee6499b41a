"""Goncharov's method: relax, rank the resources, build by a priority rule."""
