"""The two measures of time, which the type checker keeps apart.

A `Plan` counts minutes: lengths as such, and times as stamps. A `Project` counts whole units along
its axis. Both are made of the same parts, which are generic in their `Time`.
"""

from typing import TYPE_CHECKING, NewType, TypeVar

Minutes = NewType("Minutes", int)
Units = NewType("Units", int)

if TYPE_CHECKING:
    # Python 3.11 has no defaults for type variables, and only the checker needs one.
    import typing_extensions

    Time = typing_extensions.TypeVar("Time", bound=int, covariant=True, default=Units)
else:
    Time = TypeVar("Time", bound=int, covariant=True)
