"""The host outside the browser: wasmtime, with its machine code kept between runs."""

import atexit
import os
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import wasmtime

from spanwise.wasm.faults import Fault, OutOfMemory
from spanwise.wasm.hosts import Program

_BYTES_RESERVED_FOR_GROWTH, _GUARD_BYTES = 32 * 2**20, 2**16

# What lives until Python exits would be finalized after wasmtime's bindings, and print errors.
atexit.register(setattr, wasmtime.Managed, "__del__", lambda _: None)  # type: ignore[attr-defined]


def load(program: Program) -> Callable[[], "Instance"]:
    limited = _address_space_is_limited()
    engine = _engine(limited)
    files = [Path(import_module(name).__file__ or "") for name in program.modules]
    home = files[0]
    sources = [*sorted(Path(__file__).parent.glob("*.py"))]
    sources += files
    stamp = _checksum(b"".join(source.read_bytes() for source in sources))
    # Beside Python's own bytecode, or with the user's caches if that place is read-only.
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    name = f"{home.stem}-{_checksum(bytes(home)).hex()}{'-limited' * limited}.cwasm"
    places = home.parent / "__pycache__" / name, user_cache / "spanwise" / name
    for place in places:
        # wasmtime refuses code of another version or processor, but would run damaged code.
        with suppress(OSError, wasmtime.WasmtimeError):
            kept = place.read_bytes()
            if kept[:8] == stamp + _checksum(kept[8:]):
                return partial(Instance, engine, wasmtime.Module.deserialize(engine, kept[8:]))
    module = wasmtime.Module(engine, program.translate())
    code = bytes(module.serialize())
    for place in places:
        # Another process may read this half written, but then the checksum fails.
        with suppress(OSError):
            place.parent.mkdir(parents=True, exist_ok=True)
            place.write_bytes(stamp + _checksum(code) + code)
            break
    return partial(Instance, engine, module)


def _address_space_is_limited() -> bool:
    """As `ulimit -v` and batch systems limit it."""
    if sys.platform == "win32":
        return False
    import resource

    return resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY


def _engine(limited: bool) -> wasmtime.Engine:
    config = wasmtime.Config()
    # The compiler's threads would not survive into a forked worker.
    config.parallel_compilation = False
    if limited:
        # By default each heap reserves all 4 GiB that an address can name, which spares the code
        # a check at each access. Here it reserves little more than it uses, and moves to grow.
        config.memory_reservation = 0
        config.memory_reservation_for_growth = _BYTES_RESERVED_FOR_GROWTH
        config.memory_guard_size = _GUARD_BYTES
        # The code is our own and has no secret to keep from itself, so plain checks will do.
        config.cranelift_flag_set("enable_heap_access_spectre_mitigation", "false")
    return wasmtime.Engine(config)


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4)


class Instance:
    def __init__(self, engine: wasmtime.Engine, module: wasmtime.Module) -> None:
        self._store = wasmtime.Store(engine)
        try:
            exports: Any = wasmtime.Instance(self._store, module, []).exports(self._store)
        except wasmtime.WasmtimeError as error:
            # The module imports nothing and runs nothing at its start, so only its heap can fail.
            raise OutOfMemory("too little memory for another heap") from error
        self._enter, self._memory, self.size = exports["enter"], exports["memory"], 0
        self._map_memory()

    def enter(self) -> None:
        try:
            self._enter(self._store)
        except wasmtime.Trap as trap:
            raise Fault from trap
        finally:
            self._map_memory()

    def read(self, address: int, size: int) -> bytes:
        return self._bytes[address : address + size].tobytes()

    def write(self, address: int, data: bytes) -> None:
        self._bytes[address : address + len(data)] = data

    def _map_memory(self) -> None:
        """Memory that has grown may have moved."""
        if (size := self._memory.data_len(self._store)) != self.size:
            self._bytes = memoryview(self._memory.get_buffer_ptr(self._store)).cast("B")
            self.size = size
