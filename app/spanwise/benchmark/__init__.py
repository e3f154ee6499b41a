"""Runs over sets of instances, and the tables made from them."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from spanwise.benchmark.study import benchmark

__all__ = ["benchmark"]


def __getattr__(name: str) -> object:
    # The page uses this package's rows and summaries, and has no multiprocessing.
    if name != "benchmark":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from spanwise.benchmark.study import benchmark

    return benchmark
