"""Instances and their best known makespans, gathered from files, folders and archives."""

from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from pathlib import Path, PurePath
from typing import NamedTuple

from spanwise.benchmark.naming import natural_key
from spanwise.errors import InputError
from spanwise.formats import BoundsTable, is_bounds_table, load, read_bytes, unpack

Paths = Iterable[str | PathLike[str]]
OnError = Callable[[InputError], None]

_LOCAL_TABLES = ("bounds.csv", "infeasible.txt")
_NOT_INSTANCES = (".md", ".py", ".pyc", ".pdf", ".journal")


class Instance(NamedTuple):
    file: str
    data: bytes
    best_known: int | None
    known_infeasible: bool = False


def gather(paths: Paths, bounds: Paths, on_error: OnError) -> list[Instance]:
    """A `bounds.csv` or `infeasible.txt` in a folder, or just above it, serves what is below it.

    Other tables, and those named outright, serve all. The best makespan in any of them counts.
    """
    given = [Path(path) for path in paths]
    for path in given:
        if not path.exists():
            raise InputError("there is no such file or folder.", source=str(path))
    files: dict[str, bytes] = {}
    tables: list[tuple[Path | None, BoundsTable]] = []
    named = [Path(path) for path in bounds]
    for path in dict.fromkeys([*named, *_files(given)]):
        try:
            for name, data in _members(path):
                if path not in named and not is_bounds_table(data, name):
                    files[name] = data
                elif isinstance(table := load(data, name), BoundsTable):
                    local = path.name in _LOCAL_TABLES and path not in given + named
                    tables.append((path.resolve().parent if local else None, table))
                else:
                    raise InputError("this is a project, not a table of bounds.", source=name)
        except InputError as error:
            if path in named:
                raise
            on_error(error)
    return [_instance(name, files[name], tables) for name in sorted(files, key=natural_key)]


def _files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        folder = path if path.is_dir() else path.parent
        for near in (folder, folder.resolve().parent):
            yield from (near / name for name in _LOCAL_TABLES if (near / name).is_file())
        if not path.is_dir():
            yield path
            continue
        for file in sorted(path.rglob("*")):
            hidden = any(part.startswith(".") for part in file.relative_to(path).parts)
            if file.is_file() and not hidden and file.suffix not in _NOT_INSTANCES:
                yield file


def _members(path: Path) -> Iterator[tuple[str, bytes]]:
    for name, data in unpack(read_bytes(path), path.name):
        yield (path if name == path.name else path / name.lstrip("/")).as_posix(), data


def _instance(file: str, data: bytes, tables: list[tuple[Path | None, BoundsTable]]) -> Instance:
    place = Path(file).resolve()
    found = [
        table.lookup(PurePath(file).name)
        for folder, table in tables
        if folder is None or place.is_relative_to(folder)
    ]
    best = min((each.upper for each in found if each and each.upper is not None), default=None)
    return Instance(file, data, best, best is None and any(e and e.infeasible for e in found))
