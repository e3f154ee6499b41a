"""Mutants of the code that claims rest on, made by Cosmic Ray's operators, in a seeded order."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.operators.provider import OperatorProvider

PACKAGE = Path("app", "spanwise")
_MUTATED = ("checker.py", "model/*.py", "scheduling/*.py", "bounds/*.py", "engine/learning/*.py")
_PROVIDER = OperatorProvider()
# Two of the operators need to be told which variables to change.
_OPERATORS = {name: _PROVIDER[name]() for name in _PROVIDER if not _PROVIDER[name].arguments()}
# Asking every operator about every other node too would take many seconds.
_CHANGEABLE = {
    *("operator", "keyword", "number", "comparison", "factor", "not_test", "test", "decorator"),
    *("if_stmt", "while_stmt", "for_stmt", "assert_stmt", "except_clause"),
}
_PUNCTUATION = tuple("()[]{}.,:=")


class Mutant(NamedTuple):
    """`place` says what it changes without a line number, so that it outlasts edits elsewhere.

    `node` counts through the module's syntax tree, and `variant` through the operator's changes.
    """

    module: str
    place: str
    operator: str
    variant: int
    node: int

    @property
    def id(self) -> str:
        return _digest(self.place, self.operator, self.variant)[:8]

    def applied_to(self, source: str) -> str:
        tree = get_ast(source)
        node = list(ast_nodes(tree))[self.node]
        siblings, changed = (
            node.parent.children,
            _OPERATORS[self.operator].mutate(node, self.variant),
        )
        position = next(n for n, each in enumerate(siblings) if each is node)
        siblings[position : position + 1] = [changed] if changed else []
        return str(tree.get_code())


def all_mutants(root: Path) -> list[Mutant]:
    paths = [path for pattern in _MUTATED for path in sorted((root / PACKAGE).glob(pattern))]
    return [
        mutant
        for path in paths
        for mutant in mutants_of(
            path.relative_to(root / PACKAGE).as_posix(), path.read_text("utf-8")
        )
    ]


def in_seeded_order(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """One for each place. Otherwise the eleven crude swaps of each `+` would fill a sample."""
    by_place = defaultdict(list)
    for mutant in mutants:
        by_place[mutant.place].append(mutant)
    places = sorted(by_place, key=lambda place: _digest(seed, place))
    return [min(by_place[place], key=lambda each: _digest(seed, each.id)) for place in places]


def mutants_of(module: str, source: str) -> Iterator[Mutant]:
    lines, seen = source.splitlines(), Counter[str]()
    places: dict[Any, str] = {}
    for number, node in enumerate(ast_nodes(get_ast(source))):
        if node.type not in _CHANGEABLE or node in _PUNCTUATION or _is_a_type(node):
            continue
        for name, operator in _OPERATORS.items():
            for variant, span in enumerate(operator.mutation_positions(node)):
                if span not in places:
                    text = f"{module} {_scope(node)} {lines[span[0][0] - 1].strip()}"
                    seen[text] += 1
                    places[span] = f"{text} {seen[text]}"
                yield Mutant(module, places[span], name, variant, number)


def _is_a_type(node: Any) -> bool:
    """Whether it is part of an annotation. A call within one, which declares a field, does run."""
    while parent := node.parent:
        if parent.type == "trailer" and parent.children[0] == "(":
            return False
        if parent.type in ("tfpdef", "annassign", "funcdef"):
            return node.get_previous_sibling() in (":", "->") and node.type != "suite"
        node = parent
    return False


def _scope(node: Any) -> str:
    outer = node.search_ancestor("funcdef", "classdef")
    return f"{_scope(outer)}.{outer.name.value}" if outer else ""


def _digest(*parts: object) -> str:
    return sha256(repr(parts).encode()).hexdigest()
