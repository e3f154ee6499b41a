"""Translates whole modules. Their constants and imports are read from the imported modules."""

import ast
from collections.abc import Sequence
from inspect import getsource
from types import ModuleType, NoneType
from typing import Any, get_args, get_origin

from spanwise.wasm import binary as op
from spanwise.wasm import faults, layout
from spanwise.wasm.binary import Function, i32, i64, number
from spanwise.wasm.layout import ARGUMENTS, WORD, field_layout, parameter_kinds, type_hints
from spanwise.wasm.statements import Definition, Statements

_PAGE_BITS, _MOST_BYTES = 16, 2**31
_DECORATORS: list[list[str]] = [[], ["dataclass"], ["dataclass(eq=False)"]]


def translate(modules: Sequence[ModuleType]) -> bytes:
    """Raises `SubsetError` at the first thing that is outside the subset."""
    definitions: dict[Any, Definition] = {}
    importable = {"dataclasses", "math", *(module.__name__ for module in modules)}
    for file_number, module in enumerate(modules):
        reader = _Declarations(definitions)
        reader.namespace, reader.file_number = vars(module), file_number
        for node in ast.parse(getsource(module)).body:
            try:
                reader.declare(node, importable)
            except NameError as error:
                reader.refuse(node, str(error))
    functions = [_allocator(), *(Statements(definitions).whole(each) for each in definitions)]
    return op.module([*functions, _entrance(functions)])


class _Declarations(Statements):
    """Checks what stands outside functions' bodies, and collects the functions."""

    def declare(self, node: ast.stmt, importable: set[str]) -> None:
        match node:
            case ast.ClassDef(name, [], []) if isinstance(self.namespace[name], type):
                self._class(node, self.namespace[name])
            case ast.ImportFrom(module) if module in importable:
                pass
            case ast.Assign([ast.Name() | ast.Tuple()]) | ast.AnnAssign(ast.Name()):
                pass
            case _:
                self._function(node, self.namespace, [])

    def _class(self, node: ast.ClassDef, made: type) -> None:
        decorators, fields = [*map(ast.unparse, node.decorator_list)], field_layout(made)
        if decorators not in _DECORATORS or not fields:
            self.refuse(node, "a class has annotated fields, and at most `@dataclass(eq=False)`")
        if not decorators and "__init__" not in vars(made):
            self.refuse(node, "a class needs `__init__` or `@dataclass`")
        for member in node.body:
            match member:
                case ast.AnnAssign(ast.Name(name)) if name in fields and name != "self":
                    if not _is_storable(fields[name][0]):
                        self.refuse(member, f"`{name}` needs a type of the subset")
                    if any(isinstance(each, ast.Call) for each in ast.walk(member)):
                        self.refuse(member, "a field's default is a constant")
                case ast.FunctionDef("__init__") if not decorators:
                    self._function(member, vars(made), [f"self.{name}" for name in fields])
                case ast.FunctionDef(name) if name.startswith("__") or name in fields:
                    self.refuse(member, f"a method cannot be named `{name}`")
                case _:
                    self._function(member, vars(made), [])

    def _function(self, node: ast.stmt, owner: Any, fields: list[str]) -> None:
        match node:
            case ast.Expr(ast.Constant()):
                return
            case ast.FunctionDef(name, ast.arguments([], _, None, _, _, None), _, []):
                function = owner[name]
            case _:
                self.refuse(node)
        if getattr(getattr(function, "__code__", None), "co_firstlineno", 0) != node.lineno:
            self.refuse(node, f"`{name}` is defined twice")
        hints, names = type_hints(function), [*parameter_kinds(function)]
        if owner is not self.namespace and (names[:1] != ["self"] or "self" in hints):
            self.refuse(node, "a method's first parameter is a plain `self`")
        kinds = [hints.get(each) for each in names[owner is not self.namespace :]]
        kinds += [] if hints.get("return") is NoneType else [hints.get("return")]
        if not all(map(_is_storable, kinds)):
            self.refuse(node, f"`{name}` needs annotations with the subset's types")
        parts = [each for each in ast.walk(node) if isinstance(each, ast.expr)]
        stored = [n.id for n in parts if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
        index, assigned = len(self.definitions) + 1, frozenset(stored + fields)
        self.definitions[function] = Definition(index, self.file_number, node, None, assigned)


def _is_storable(kind: Any) -> bool:
    if get_origin(kind) is list:
        return len(get_args(kind)) == 1 and _is_storable(get_args(kind)[0])
    return kind in (int, bool, float) or bool(field_layout(kind))


def _allocator() -> Function:
    """Gives the address of so many new words. Nothing is freed until the whole heap is."""
    words, free = op.GET + number(0), op.load(layout.FREE)
    fail = op.IF + op.VOID + op.store(layout.PLACE, i64(faults.MEMORY)) + op.UNREACHABLE + op.END
    code = words + i64(_MOST_BYTES) + free + op.SUB + i64(3) + op.SHR + op.GE + fail
    code += free + op.WRAP + op.store(layout.FREE, free + words + i64(3) + op.SHL + op.ADD)
    missing = free + i64(_PAGE_BITS) + op.SHR + op.MEMORY_SIZE + op.EXTEND + op.SUB
    # Growing is slow, so take sixteen pages more than are missing.
    grow = missing + i64(16) + op.ADD + op.WRAP + op.MEMORY_GROW + i32(-1) + op.I32_EQ
    code += missing + i64(0) + op.GE + op.IF + op.VOID + grow + fail + op.END
    return Function(layout.ALLOCATOR, [op.I64], op.I32, [], code)


def _entrance(functions: Sequence[Function]) -> Function:
    """Calls the function that memory names. Hosts are slow at passing arguments themselves."""
    code = b""
    for index, (place, parameters, result, _, _) in enumerate(functions):
        call = b"".join(op.load(ARGUMENTS + WORD * n, kind) for n, kind in enumerate(parameters))
        call += op.CALL + number(index)
        code += op.load(layout.PLACE) + i64(place) + op.EQ + op.IF + op.VOID
        code += call if result == op.VOID else op.store(ARGUMENTS, call, result)
        code += op.RETURN + op.END
    return Function(-1, [], op.VOID, [], code + op.UNREACHABLE)
