"""The host outside the browser: wasmtime, with its machine code kept between runs."""

import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import wasmtime

from spanwise.wasm.faults import Fault
from spanwise.wasm.hosts import Program


def load(program: Program) -> Callable[[], "Instance"]:
    engine = wasmtime.Engine()
    home = Path(program.modules[0].__file__ or "")
    sources = [*sorted(Path(__file__).parent.glob("*.py"))]
    sources += [Path(module.__file__ or "") for module in program.modules]
    stamp = _checksum(b"".join(source.read_bytes() for source in sources))
    # Beside Python's own bytecode, or with the user's caches if that place is read-only.
    user_cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    name = f"{home.stem}-{_checksum(bytes(home)).hex()}.cwasm"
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
        with suppress(OSError):
            place.parent.mkdir(parents=True, exist_ok=True)
            draft = place.with_suffix(f".{os.getpid()}")
            draft.write_bytes(stamp + _checksum(code) + code)
            draft.replace(place)
            break
    return partial(Instance, engine, module)


def _checksum(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(4)


class Instance:
    def __init__(self, engine: wasmtime.Engine, module: wasmtime.Module) -> None:
        self._store = wasmtime.Store(engine)
        self._exports: Any = wasmtime.Instance(self._store, module, []).exports(self._store)

    def call(self, name: str, *arguments: float) -> Any:
        try:
            return self._exports[name](self._store, *arguments)
        except wasmtime.Trap as trap:
            raise Fault from trap

    def read(self, address: int, size: int) -> bytes:
        return bytes(self._exports["memory"].read(self._store, address, address + size))

    def write(self, address: int, data: bytes) -> None:
        if data:
            self._exports["memory"].write(self._store, bytearray(data), address)

    def trap_site(self) -> int:
        return int(self._exports["site"].value(self._store))
