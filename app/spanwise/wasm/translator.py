"""Translates whole modules. Their constants and imports are read from the imported modules."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass
from inspect import getsource
from types import ModuleType
from typing import Any, get_args, get_origin

from spanwise.wasm import binary as op
from spanwise.wasm import faults, layout
from spanwise.wasm.binary import Function, i32, i64, number, value_type
from spanwise.wasm.layout import ARGUMENTS, WORD, field_layout, type_hints
from spanwise.wasm.statements import Definition, Statements

_PAGE_BITS, _MOST_BYTES = 16, 2**31


def translate(modules: Sequence[ModuleType]) -> bytes:
    """Raises `SubsetError` at the first thing that is outside the subset."""
    definitions: dict[Any, Definition] = {}
    for file_number, module in enumerate(modules):
        checker = Statements({})
        checker.namespace = vars(module)
        for owner, tree in _functions(ast.parse(getsource(module)).body, module, checker):
            function = getattr(owner, tree.name)
            definitions[function] = Definition(len(definitions) + 1, file_number, tree)
    functions = [_allocator(), *(_function(each, definitions) for each in definitions)]
    return op.module([*functions, _entrance(functions)])


def _functions(
    statements: list[ast.stmt], owner: Any, checker: Statements
) -> Iterator[tuple[Any, ast.FunctionDef]]:
    in_class = isinstance(owner, type)
    for node in statements:
        match node:
            case ast.FunctionDef(name, ast.arguments([], names, None, _, _, None), _, []):
                kinds = type_hints(getattr(owner, name))
                wanted = {each.arg for each in names[in_class:] + node.args.kwonlyargs} | {"return"}
                if wanted - set(kinds) or not all(
                    map(is_storable, {*kinds.values()} - {type(None)})
                ):
                    checker.refuse(node, f"`{name}` needs annotations with the subset's types")
                yield owner, node
            case ast.ClassDef(name, [], [], body, decorators) if not in_class:
                made = getattr(owner, name)
                stored = {
                    each.attr
                    for method in body
                    if isinstance(method, ast.FunctionDef) and method.name == "__init__"
                    for each in ast.walk(method)
                    if isinstance(each, ast.Attribute) and isinstance(each.ctx, ast.Store)
                }
                if len(decorators) != is_dataclass(made) or not field_layout(made):
                    checker.refuse(node, "a class has annotated fields, and at most `@dataclass`")
                for field, (kind, _) in field_layout(made).items():
                    if not is_storable(kind) or not (decorators or field in stored):
                        checker.refuse(node, f"`{field}` needs a type of the subset and a value")
                yield from _functions(body, made, checker)
            case ast.Expr(ast.Constant()) | ast.AnnAssign():
                pass
            case ast.Assign() | ast.ImportFrom() if not in_class:
                pass
            case _:
                checker.refuse(node)


def is_storable(kind: Any) -> bool:
    if get_origin(kind) is list:
        return is_storable(get_args(kind)[0])
    return kind in (int, bool, float) or bool(field_layout(kind))


def _function(function: Any, definitions: dict[Any, Definition]) -> Function:
    writer, (_, file_number, tree) = Statements(definitions), definitions[function]
    kinds = layout.parameter_kinds(function)
    variables = {name: (kind, writer.new_local(kind)) for name, kind in kinds.items()}
    code, result = writer.body(function, variables), value_type(type_hints(function)["return"])
    parameters, others = writer.locals[: len(kinds)], writer.locals[len(kinds) :]
    return Function(layout.source_place(file_number, tree.lineno), parameters, result, others, code)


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
