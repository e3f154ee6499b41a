"""Runs a program in the browser's WebAssembly, in wasmtime, or as the Python that it is."""

import os
import sys
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any, Protocol, TypeVar, TypeVarTuple, cast

from spanwise.wasm import faults, objects

Result = TypeVar("Result")
Arguments = TypeVarTuple("Arguments")


class Instance(objects.Machine, Protocol):
    """`call` raises `Fault` at a trap, and `trap_site` then says where."""

    def trap_site(self) -> int: ...


class Program:
    """Modules in the subset. `switch` names the environment variable that can say `python`."""

    def __init__(self, modules: Sequence[ModuleType], switch: str) -> None:
        self.modules, self._switch = modules, switch

    def translate(self) -> bytes:
        from spanwise.wasm.translator import translate

        return translate(self.modules)

    def sandbox(self) -> "Sandbox":
        compiled = os.environ.get(self._switch) != "python" and self._instantiate
        return Sandbox(self, compiled() if compiled else None)

    @cached_property
    def _instantiate(self) -> Callable[[], Instance] | None:
        host = "browser" if sys.platform == "emscripten" else "native"
        try:
            instantiate: Callable[[], Instance] = import_module(f"{__package__}.{host}").load(self)
            instantiate()
        except faults.SubsetError:
            raise
        except Exception as error:
            message = f"WebAssembly cannot run here ({error}), so solving is many times slower."
            warnings.warn(message, RuntimeWarning, stacklevel=1)
            return None
        return instantiate


class Sandbox:
    """One heap, which is freed as a whole with the last object that came from it."""

    def __init__(self, program: Program, instance: Instance | None) -> None:
        self._program, self._instance = program, instance
        self.compiled = instance is not None
        if instance:
            self.read, self.write = instance.read, instance.write

    def run(self, function: Callable[[*Arguments], Result], *arguments: *Arguments) -> Result:
        """Calls a function or a class of the program. What it gives acts as the real thing."""
        if not self.compiled:
            return function(*arguments)
        machine, kind = cast(objects.Machine, self), cast(Any, function)
        if not (fields := objects.field_layout(kind)):
            return cast(Result, objects.call(machine, function, *arguments))
        made = objects.View(machine, kind, self.call("allocate", len(fields)))
        objects.call(machine, kind.__init__, made, *arguments)
        return cast(Result, made)

    def call(self, name: str, *arguments: float) -> Any:
        assert self._instance
        try:
            return self._instance.call(name, *arguments)
        except faults.Fault as trap:
            site = self._instance.trap_site()
            module, line = self._program.modules[site >> 24].__name__, site >> 4 & 0xFFFFF
            place = f"{module}, line {line}" if line else name
            raise faults.Fault(f"{faults.CAUSES[site & 15]} in {place}") from trap
