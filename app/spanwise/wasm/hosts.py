"""Runs a program in the browser's WebAssembly, in wasmtime, or as the Python that it is."""

import os
import sys
import warnings
import weakref
from array import array
from collections.abc import Callable, Iterable, Sequence
from dataclasses import is_dataclass
from functools import cached_property
from importlib import import_module
from inspect import signature
from typing import Any, ParamSpec, TypeVar

from spanwise.wasm import faults, layout
from spanwise.wasm.objects import View, from_word, to_words

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")
# A browser frees an instance only when it next collects garbage, so a few small ones are reused.
_MOST_IDLE, _MOST_IDLE_BYTES = 4, 64 * 2**20


class Program:
    """Modules in the subset, by name: only those in use are imported, unless all are translated.

    `switch` names the environment variable that can say `python`.
    """

    def __init__(self, modules: Sequence[str], switch: str) -> None:
        self.modules, self._switch = modules, switch
        self.idle: list[Any] = []

    def translate(self) -> bytes:
        from spanwise.wasm.translator import translate

        return translate([import_module(name) for name in self.modules])

    def load(self) -> bool:
        """Whether it runs compiled. The first call does the compiling."""
        return os.environ.get(self._switch) != "python" and self._instantiate is not None

    def sandbox(self) -> "Sandbox":
        if not self.load() or not self._instantiate:
            return Sandbox(self, None)
        try:
            return Sandbox(self, self.idle.pop())
        except IndexError:
            return Sandbox(self, self._instantiate())

    def reuse(self, instance: Any) -> None:
        if len(self.idle) < _MOST_IDLE and instance.size <= _MOST_IDLE_BYTES:
            self.idle.append(instance)

    @cached_property
    def _instantiate(self) -> Callable[[], Any] | None:
        host = "browser" if sys.platform == "emscripten" else "native"
        try:
            instantiate: Callable[[], Any] = import_module(f"{__package__}.{host}").load(self)
            self.idle.append(instantiate())
        except faults.SubsetError:
            raise
        except Exception as error:
            message = f"WebAssembly cannot run here ({error}), so solving is many times slower."
            warnings.warn(message, RuntimeWarning, stacklevel=1)
            return None
        return instantiate


class Sandbox:
    """One heap, which is freed as a whole with the last object that came from it."""

    def __init__(self, program: Program, instance: Any) -> None:
        self._program, self._instance, self.compiled = program, instance, instance is not None
        if self.compiled:
            self.write(layout.FREE, [layout.HEAP])
            # Unlike `__del__`, this keeps the instance from being finalized in a cycle of garbage.
            weakref.finalize(self, program.reuse, instance)

    def run(
        self, function: Callable[Arguments, Result], *args: Arguments.args, **kw: Arguments.kwargs
    ) -> Result:
        """Calls a function or a class of the program. What it gives acts as the real thing."""
        if not self.compiled:
            return function(*args, **kw)
        kind: Any = function
        if is_dataclass(function):
            made: Any = View(self, kind, *to_words(self, [(kind, kind(*args, **kw))]))
        elif fields := layout.field_layout(kind):
            made = View(self, kind, self.enter(layout.ALLOCATOR, len(fields)) % 2**32)
            self.call(kind.__init__, made, *args, **kw)
        else:
            made = self.call(function, *args, **kw)
        result: Result = made
        return result

    def call(self, function: Any, *arguments: Any, **keywords: Any) -> Any:
        kinds = layout.parameter_kinds(function)
        if keywords or len(arguments) != function.__code__.co_argcount or function.__kwdefaults__:
            bound = signature(function).bind(*arguments, **keywords)
            bound.apply_defaults()
            arguments = tuple(bound.arguments.values())
        module_number = self._program.modules.index(function.__module__)
        place = layout.source_place(module_number, function.__code__.co_firstlineno)
        result = self.enter(place, *to_words(self, zip(kinds.values(), arguments, strict=True)))
        return from_word(self, layout.type_hints(function)["return"], result)

    def enter(self, place: int, *words: int) -> int:
        self.write(layout.PLACE, (place, *words))
        try:
            self._instance.enter()
        except faults.Fault as trap:
            (place,) = self.read(layout.PLACE, 1)
            name, line = self._program.modules[place >> 32], place >> 8 & 0xFFFFFF
            where = f" in {name}, line {line}" if line else ""
            cause = place & 0xFF
            kind = faults.OutOfMemory if cause == faults.MEMORY else faults.Fault
            raise kind(faults.CAUSES[cause] + where) from trap
        return self.read(layout.ARGUMENTS, 1)[0]

    def read(self, address: int, count: int) -> "array[int]":
        return array("q", self._instance.read(address, layout.WORD * count))

    def write(self, address: int, words: Iterable[int]) -> None:
        self._instance.write(address, array("q", words).tobytes())
