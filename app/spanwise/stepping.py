"""Long work is a generator, which its caller steps."""

from collections.abc import Callable, Generator
from typing import TypeVar

Step = TypeVar("Step")
Value = TypeVar("Value")


def completed(
    steps: Generator[Step, None, Value], on_step: Callable[[Step], object] = lambda _: None
) -> Value:
    """Steps it to its end, and gives its result."""
    while True:
        try:
            step = next(steps)
        except StopIteration as end:
            value: Value = end.value
            return value
        on_step(step)
