"""Translates whole modules. Their constants and imports are read from the imported modules."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass
from inspect import getsource
from types import ModuleType
from typing import Any

from spanwise.wasm import binary as op
from spanwise.wasm import faults
from spanwise.wasm.binary import Function, i32, i64, number, value_type
from spanwise.wasm.objects import export_name, field_layout, is_storable, type_hints
from spanwise.wasm.statements import Definition, Statements

_PAGE_BITS, _MOST_BYTES = 16, 2**31


def translate(modules: Sequence[ModuleType]) -> bytes:
    """Raises `SubsetError` at the first thing that is outside the subset."""
    definitions: dict[Any, Definition] = {}
    owners: dict[Any, Any] = {}
    for file_number, module in enumerate(modules):
        checker = Statements({})
        checker.namespace = vars(module)
        for owner, tree in _functions(ast.parse(getsource(module)).body, module, checker):
            function = getattr(owner, tree.name)
            definitions[function] = Definition(len(definitions) + 1, file_number, tree)
            owners[function] = owner
    functions = [_function(each, owners[each], definitions) for each in definitions]
    return op.module([_allocator(), *functions])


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


def _function(function: Any, owner: Any, definitions: dict[Any, Definition]) -> Function:
    writer, arguments = Statements(definitions), definitions[function].tree.args
    kinds = [type_hints(function).get(each.arg, owner) for each in arguments.args]
    names = [each.arg for each in arguments.args + arguments.kwonlyargs]
    kinds += [type_hints(function)[name] for name in names[len(kinds) :]]
    variables = {n: (kind, writer.new_local(kind)) for n, kind in zip(names, kinds, strict=True)}
    code, result = writer.body(function, variables), value_type(type_hints(function)["return"])
    parameters, others = writer.locals[: len(names)], writer.locals[len(names) :]
    return Function(export_name(function), parameters, result, others, code)


def _allocator() -> Function:
    """Gives the address of so many new words. Nothing is freed until the whole heap is."""
    words, top = op.GET + number(0), op.GET_GLOBAL + op.HEAP_TOP
    fail = op.IF + op.VOID + i64(faults.MEMORY) + op.SET_GLOBAL + op.TRAP_SITE + op.UNREACHABLE
    code = words + i64(_MOST_BYTES) + top + op.SUB + i64(3) + op.SHR + op.GE + fail + op.END
    code += top + op.WRAP + top + words + i64(3) + op.SHL + op.ADD + op.SET_GLOBAL + op.HEAP_TOP
    missing = top + i64(_PAGE_BITS) + op.SHR + op.MEMORY_SIZE + op.EXTEND + op.SUB
    # Growing is slow, so take sixteen pages more than are missing.
    grow = missing + i64(16) + op.ADD + op.WRAP + op.MEMORY_GROW + i32(-1) + op.I32_EQ
    code += missing + i64(0) + op.GE + op.IF + op.VOID + grow + fail + op.END + op.END
    return Function("allocate", [op.I64], op.I32, [], code)
