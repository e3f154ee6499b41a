"""Objects and lists in WebAssembly's memory, used from Python as if they were Python's own."""

from array import array
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, Protocol, get_args, get_origin, get_type_hints

from spanwise.wasm.binary import WORD

type_hints: Callable[[Any], dict[str, Any]] = cache(get_type_hints)
_LOW_HALF = 2**32 - 1


class Machine(Protocol):
    """A running module."""

    def call(self, name: str, *arguments: float) -> Any: ...
    def read(self, address: int, size: int) -> bytes: ...
    def write(self, address: int, data: bytes) -> None: ...


@cache
def field_layout(kind: Any) -> dict[str, tuple[Any, int]]:
    """Each field's type and offset; nothing for what is no class of the subset."""
    fields = type_hints(kind) if type(kind) is type else {}
    return {name: (each, WORD * n) for n, (name, each) in enumerate(fields.items())}


def is_storable(kind: Any) -> bool:
    if get_origin(kind) is list:
        return is_storable(get_args(kind)[0])
    return kind in (int, bool, float) or bool(field_layout(kind))


def export_name(function: Any) -> str:
    return f"{function.__module__}.{function.__qualname__}"


def call(machine: Machine, function: Any, *arguments: Any) -> Any:
    """Lists and objects of Python's are copied in, and stay there: pass them once, not often."""
    kinds = type_hints(function)
    names = function.__code__.co_varnames[: function.__code__.co_argcount]
    pairs = zip(names, arguments, strict=True)
    values = [_argument(machine, kinds.get(name, type(each)), each) for name, each in pairs]
    return _view(machine, kinds["return"], machine.call(export_name(function), *values))


def _argument(machine: Machine, kind: Any, value: Any) -> float:
    if kind in (int, bool, float) or isinstance(value, View):
        return float(value) if kind is float else int(value)
    words = array("q")
    origin, copied = machine.call("allocate", 0), dict[int, int]()

    def word(kind: Any, value: Any) -> int:
        if kind is float:
            return int.from_bytes(array("d", [value]), "little", signed=True)
        if kind is int or kind is bool or isinstance(value, View):
            return int(value)
        if id(value) not in copied:
            if isinstance(value, list):
                (inner,) = get_args(kind)
                items = value if inner is int else [word(inner, item) for item in value]
            else:
                items = [word(t, getattr(value, n)) for n, (t, _) in field_layout(kind).items()]
            length = len(items) << 32 if isinstance(value, list) else 0
            copied[id(value)] = length | origin + WORD * len(words)
            words.extend(items)
        return copied[id(value)]

    reference = word(kind, value)
    machine.write(machine.call("allocate", len(words)), words.tobytes())
    return reference


def _view(machine: Machine, kind: Any, value: Any) -> Any:
    if kind is bool:
        return bool(value & _LOW_HALF)
    if get_origin(kind) is list:
        return View(machine, kind, value)
    return View(machine, kind, value & _LOW_HALF) if field_layout(kind) else value


class View:
    """An object's fields and methods, or a whole list as `items[:]`, to read and to write."""

    def __init__(self, machine: Machine, kind: Any, reference: int) -> None:
        vars(self).update(_machine=machine, _kind=kind, _reference=reference)

    def __int__(self) -> int:
        return int(self._reference)

    def __getattr__(self, name: str) -> Any:
        if name not in field_layout(self._kind):
            return partial(call, self._machine, getattr(self._kind, name), self)
        kind, offset = field_layout(self._kind)[name]
        return self._load(kind, self._reference + offset, 1)[0]

    def __setattr__(self, name: str, value: float) -> None:
        kind, offset = field_layout(self._kind)[name]
        self._store(kind, self._reference + offset, [value])

    def __getitem__(self, part: slice) -> list[Any]:
        address, length = self._reference & _LOW_HALF, self._reference >> 32
        return self._load(get_args(self._kind)[0], address, length)[part]

    def __setitem__(self, part: slice, values: Sequence[float]) -> None:
        if part != slice(None) or len(values) != self._reference >> 32:
            raise ValueError("a list is written whole, and keeps its length")
        self._store(get_args(self._kind)[0], self._reference & _LOW_HALF, values)

    def _load(self, kind: Any, address: int, count: int) -> list[Any]:
        data = self._machine.read(address, WORD * count)
        words = array("d" if kind is float else "q", data).tolist()
        return words if kind in (int, float) else [_view(self._machine, kind, w) for w in words]

    def _store(self, kind: Any, address: int, values: Sequence[Any]) -> None:
        self._machine.write(address, array("d" if kind is float else "q", values).tobytes())
