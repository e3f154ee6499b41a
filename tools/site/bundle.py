"""The build's Python half. It runs in Pyodide, whose bytecode and solver the page will use."""

import ast
import json
import marshal
import pkgutil
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import spanwise
from spanwise.engine.program import ENGINE
from spanwise.formats.native.project_json import project_to_dict
from spanwise.service.values import from_result
from spanwise.wasm.browser import PREBUILT

_EXAMPLE_SCHEDULES = 3000
_EIGHT_UNITS_WITHOUT_A_LINE = b"\xff"
# PyScript's own module imports these as it starts.
_PYSCRIPT_IMPORTS = ("asyncio", "base64", "html", "pyodide.code", "pyodide.ffi.wrappers")
# The page gets the engine ready translated.
_NOT_FOR_THE_PAGE = re.compile(
    r"spanwise/(cli/|wasm/(binary|expressions|native|statements|translator)\.)"
)
# Debuggers, test tools, mail, servers and processes: leaving them out pays for the bytecode.
_NOT_SHIPPED = re.compile(
    r"(_pyrepl|bdb|cProfile|curses|dbm|doctest|ftplib|http/server|imaplib|logging/(config|handlers)"
    r"|mailbox|multiprocessing|optparse|pdb|pickletools|poplib|profile|pstats|pydoc|smtplib|sqlite3"
    r"|socketserver|tabnanny|trace|unittest|venv|wave|wsgiref|xmlrpc)[/.]"
)


def package_bytecode(package: str, target: str) -> None:
    root = Path(package)
    files = {str(file.relative_to(root.parent)): file for file in sorted(root.rglob("*.py"))}
    shipped = [name for name in files if not _NOT_FOR_THE_PAGE.match(name)]
    members = [
        _compiled(name, _without_annotations(name, files[name].read_bytes())) for name in shipped
    ]
    _write_zip(target, [*members, (f"spanwise/engine/{PREBUILT}", ENGINE.translate())])


def standard_library(source: str, target: str) -> None:
    """Pyodide ships source, and compiles it at every start. All of it as bytecode would be too
    large a download, so only the modules that a first solve imports are compiled."""
    for name in _PYSCRIPT_IMPORTS:
        import_module(name)
    for module in pkgutil.iter_modules(import_module("spanwise.service").__path__):
        with suppress(ModuleNotFoundError):
            import_module(f"spanwise.service.{module.name}")
    used = {str(getattr(m, "__file__", "")).partition(".zip/")[2] for m in sys.modules.values()}
    with ZipFile(source) as archive:
        names = [name for name in archive.namelist() if not _NOT_SHIPPED.match(name)]
        members = [(name, archive.read(name)) for name in names]
    _write_zip(target, (_compiled(*each) if each[0] in used else each for each in members))


def solved_example(path: str) -> str:
    if not ENGINE.sandbox().compiled:
        raise RuntimeError("the engine does not run as WebAssembly")
    project = spanwise.read(path)
    result = spanwise.solve(project, schedules=_EXAMPLE_SCHEDULES)
    if not result.feasible:
        raise ValueError(f"the example {path} got no feasible schedule")
    # Without the time taken, the same sources build the same site.
    solved = from_result(result) | {"seconds": 0}
    return json.dumps(
        {"project": project_to_dict(project), "result": solved}, separators=(",", ":")
    )


def library_sets(folder: str, target: str) -> str:
    """An archive for each folder that holds files, with the nearest `bounds.csv` at or above it."""
    root = Path(folder)
    sets: list[dict[str, object]] = []
    files = [f for f in sorted(root.rglob("[!.]*")) if f.is_file() and f.suffix != ".md"]
    files = [f for f in files if not any(p.startswith(".") for p in f.relative_to(root).parts)]
    for parent in sorted({file.parent for file in files}):
        members = [file for file in files if file.parent == parent and file.name != "bounds.csv"]
        above = (each / "bounds.csv" for each in (parent, *parent.parents))
        bounds = [file for file in above if file.is_relative_to(root) and file.is_file()][:1]
        if members:
            name = f"set-{len(sets) + 1}.zip"
            _write_zip(f"{target}/{name}", ((f.name, f.read_bytes()) for f in members + bounds))
            title = parent.relative_to(root).as_posix() if parent != root else "Instances"
            sets.append({"title": title, "file": name, "count": len(members)})
    return json.dumps(sets)


def _without_annotations(name: str, source: bytes) -> ast.Module:
    """Each annotated function carries a second one for them. Only the engine's are ever read."""
    tree = ast.parse(source)
    for node in ast.walk(tree) if not name.startswith("spanwise/engine/") else ():
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return tree


def _without_line_numbers(code: CodeType) -> CodeType:
    """They are a quarter of the download, and the page shows no tracebacks."""
    nowhere = _EIGHT_UNITS_WITHOUT_A_LINE * (len(code.co_code) // 16 + 1)
    inner = (_without_line_numbers(c) if isinstance(c, CodeType) else c for c in code.co_consts)
    return code.replace(co_consts=tuple(inner), co_linetable=nowhere)


def _compiled(name: str, source: bytes | ast.Module) -> tuple[str, bytes]:
    unchecked_hash_header = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
    # Pyodide reads its own docstrings as it starts; all others are dropped.
    level = 0 if name.lstrip("_").startswith("pyodide") else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=level)
    if name.startswith("spanwise/"):
        code = _without_line_numbers(code)
    return f"{name}c", unchecked_hash_header + marshal.dumps(code)


def _write_zip(target: str, members: Iterable[tuple[str, bytes]]) -> None:
    with ZipFile(target, "w") as archive:
        for name, data in members:
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED, 9)
