"""Objects and lists in WebAssembly's memory, used from Python as if they were Python's own."""

from array import array
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import Any, Protocol, get_args

from spanwise.wasm.layout import ALLOCATOR, FREE, WORD, field_layout

_LOW_HALF = 2**32 - 1


class Heap(Protocol):
    def read(self, address: int, count: int) -> "array[int]": ...
    def write(self, address: int, words: Iterable[int]) -> None: ...
    def enter(self, place: int, *words: int) -> int: ...
    def call(self, function: Any, *arguments: Any, **keywords: Any) -> Any: ...


def to_words(heap: Heap, pairs: Iterable[tuple[Any, Any]]) -> list[int]:
    """A word for each type and value. Python's lists and objects are copied in, and stay there."""
    copier = _Copier(heap)
    words = [copier.word(kind, value) for kind, value in pairs]
    if copier.copies:
        heap.enter(ALLOCATOR, len(copier.copies))
        heap.write(copier.origin, copier.copies)
    return words


class _Copier:
    def __init__(self, heap: Heap) -> None:
        self.heap, self.copies, self.origin, self.references = heap, array("q"), 0, dict[int, int]()

    def word(self, kind: Any, value: Any) -> int:
        if kind is int or kind is bool:
            return bool(value) if kind is bool else value
        if kind is float:
            return array("q", array("d", [value]).tobytes())[0]
        if id(value) in self.references:
            return self.references[id(value)]
        if isinstance(value, View):
            if value._heap is not self.heap or value._kind != kind:
                raise TypeError(f"expected {kind} of the same sandbox")
            return int(value._reference)
        if fields := field_layout(kind):
            items, size = [getattr(value, name) for name in fields], 0
            for place, inner in _places_of_other_than_ints(kind):
                items[place] = self.word(inner, items[place])
        else:
            inner, size = kind.__args__[0], len(value)
            items = value if inner is int else [self.word(inner, item) for item in value]
        self.origin = self.origin or self.heap.read(FREE, 1)[0]
        self.references[id(value)] = size << 32 | self.origin + WORD * len(self.copies)
        self.copies.extend(items)
        return self.references[id(value)]


@cache
def _places_of_other_than_ints(kind: Any) -> list[tuple[int, Any]]:
    kinds = [each for each, _ in field_layout(kind).values()]
    return [(place, each) for place, each in enumerate(kinds) if each not in (int, bool)]


def from_word(heap: Heap, kind: Any, word: int) -> Any:
    if kind is int or kind is type(None):
        return word if kind is int else None
    if kind is bool:
        return bool(word & _LOW_HALF)
    if kind is float:
        return array("d", array("q", [word]).tobytes())[0]
    return View(heap, kind, word & _LOW_HALF) if field_layout(kind) else ListView(heap, kind, word)


class View:
    """An object's fields, to read and to write, and its methods."""

    def __init__(self, heap: Heap, kind: Any, reference: int) -> None:
        vars(self).update(_heap=heap, _kind=kind, _reference=reference)

    def __getattr__(self, name: str) -> Any:
        if name not in field_layout(self._kind):
            return partial(self._heap.call, getattr(self._kind, name), self)
        kind, offset = field_layout(self._kind)[name]
        return from_word(self._heap, kind, self._heap.read(self._reference + offset, 1)[0])

    def __setattr__(self, name: str, value: Any) -> None:
        kind, offset = field_layout(self._kind)[name]
        self._heap.write(self._reference + offset, to_words(self._heap, [(kind, value)]))


class ListView(View):
    """A list's items and slices. One slice costs about as much as one item."""

    def __len__(self) -> int:
        return int(self._reference >> 32)

    def __iter__(self) -> Any:
        return iter(self[:])

    def __getitem__(self, part: int | slice) -> Any:
        (kind,), (address, count) = get_args(self._kind), self._span(part)
        words = self._heap.read(address, count).tolist()
        items = words if kind is int else [from_word(self._heap, kind, word) for word in words]
        return items if isinstance(part, slice) else items[0]

    def __setitem__(self, part: int | slice, value: Any) -> None:
        (kind,), (address, count) = get_args(self._kind), self._span(part)
        items: Sequence[Any] = list(value) if isinstance(part, slice) else [value]
        if len(items) != count:
            raise ValueError("a list keeps its length")
        words = items if kind is int else to_words(self._heap, ((kind, item) for item in items))
        self._heap.write(address, words)

    def _span(self, part: int | slice) -> tuple[int, int]:
        chosen = range(len(self))[part]
        span = chosen if isinstance(chosen, range) else range(chosen, chosen + 1)
        if span.step != 1:
            raise ValueError("a slice takes no step")
        return (self._reference & _LOW_HALF) + WORD * span.start, len(span)
