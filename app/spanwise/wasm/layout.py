"""Where things are in memory, which both the translator and the hosts must know.

Fields and list items take eight bytes each. An object is its address. A list never changes its
length, so it is one word too: the length in the high half, and the address in the low half.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, get_type_hints

WORD = 8
# Memory begins with the address of its free part. Then come the place in the source, which names
# the function to call and afterwards where it trapped, and the call's arguments or its result.
FREE, PLACE, ARGUMENTS, HEAP = 0, WORD, 2 * WORD, 1024 * WORD
# The place of the allocator, which has no source.
ALLOCATOR = 0

type_hints: Callable[[Any], dict[str, Any]] = cache(get_type_hints)


@cache
def field_layout(kind: Any) -> dict[str, tuple[Any, int]]:
    """Each field's type and offset; nothing for what is no class of the subset."""
    fields = type_hints(kind) if type(kind) is type else {}
    return {name: (each, WORD * n) for n, (name, each) in enumerate(fields.items())}


@cache
def parameter_kinds(function: Any) -> dict[str, Any]:
    code, hints = function.__code__, type_hints(function)
    owner = function.__globals__[function.__qualname__.partition(".")[0]]
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    return {name: hints.get(name, owner) for name in names}


def source_place(module_number: int, line: int, cause: int = 0) -> int:
    return module_number << 32 | line << 8 | cause
