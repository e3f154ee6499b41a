"""The host under Pyodide: the WebAssembly of the browser that runs Python itself."""

import pkgutil
from collections.abc import Callable
from functools import partial
from typing import Any

import js
from pyodide.ffi import JsException, to_js

from spanwise.wasm.faults import Fault
from spanwise.wasm.hosts import Program

# A build may leave the translated module under this name, beside the program's first module.
PREBUILT = "program.wasm"


def load(program: Program) -> Callable[[], "Instance"]:
    try:
        code = pkgutil.get_data(program.modules[0], PREBUILT)
    except OSError:
        code = None
    return partial(Instance, js.WebAssembly.Module.new(to_js(code or program.translate())))


class Instance:
    def __init__(self, module: Any) -> None:
        exports = js.WebAssembly.Instance.new(module).exports
        self._enter, self._memory = exports.enter, exports.memory
        self._map_memory()

    def enter(self) -> None:
        try:
            self._enter()
        except JsException as trap:
            raise Fault from trap
        finally:
            # Growing the memory empties every array over it.
            if not len(self._bytes):
                self._map_memory()

    def read(self, address: int, size: int) -> Any:
        return self._part(address, address + size).to_bytes()

    def write(self, address: int, data: bytes) -> None:
        self._part(address, address + len(data)).assign(data)

    def _map_memory(self) -> None:
        self._bytes = js.Uint8Array.new(self._memory.buffer)
        self._part, self.size = self._bytes.subarray, len(self._bytes)
