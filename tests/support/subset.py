"""Programs in the subset that `spanwise.wasm` translates: from text, and seeded random ones."""

import sys
from importlib.util import module_from_spec, spec_from_file_location
from itertools import count
from random import Random
from textwrap import dedent

from spanwise.engine import arrays, random
from spanwise.engine.program import ENGINE
from spanwise.wasm import Fault, Program

_numbers = count()

PRELUDE = """
from dataclasses import dataclass
from math import sqrt

LIMIT = 1001

@dataclass(eq=False)
class Cell:
    value: int
    weight: float
    marked: bool = False

class State:
    trace: int
    items: list[int]
    rows: list[list[int]]
    cells: list[Cell]

    def __init__(self, seed: int) -> None:
        self.trace = seed
        self.items = [seed * n % 23 - 11 for n in range(6)]
        self.rows = [[seed] * 4] * 2 if seed & 1 else [[n] * 4 for n in range(2)]
        self.cells = [Cell(n - seed, 0.5 * n) for n in range(3)]

    def note(self, value: int) -> int:
        self.trace = small(self.trace * 31 + value)
        self.items[value % 6] = self.trace
        return self.trace

def small(value: int) -> int:
    return value % (2 * LIMIT) - LIMIT

def mix(first: int, second: int = 3, *, third: int = -1) -> int:
    first -= third
    return small(first * 3 + second)

def depth(value: int) -> int:
    return 0 if value == 0 else 1 + depth(abs(value) // 3)
"""


def load(folder, source):
    """The source as an imported module, and the program of that one module."""
    name = f"subset_sample_{next(_numbers)}"
    (path := folder / f"{name}.py").write_text(dedent(source))
    spec = spec_from_file_location(name, path)
    sys.modules[name] = module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module, Program([module.__name__], switch="SUBSET_SAMPLE")


def first_draw_and_fault():
    """For a worker process: whether the engine is compiled, computes, and survives a trap."""
    sandbox = ENGINE.sandbox()
    draw = sandbox.run(random.Random, 2).below(99)
    try:
        sandbox.run(arrays.PriorityQueue, 0).pop()
    except Fault:
        return sandbox.compiled, draw, True
    return sandbox.compiled, draw, False


class RandomProgram:
    """Functions f0, f1, ... of (s, a, b, x), each of which may call earlier ones. Stored numbers
    are small and expressions shallow, so that nothing outgrows 64 bits."""

    def __init__(self, seed, functions):
        self.rng, self.known, lines = Random(seed), 0, [PRELUDE]
        for self.known in range(functions):
            lines += [f"def f{self.known}(s: State, a: int, b: int, x: float) -> int:"]
            lines += self.block(self.rng.choice([0, 0, 2, 3]), in_loop=False)
            lines += [f"    return small({self.integer(2)})"]
        self.source = "\n".join(lines) + "\n"

    def fill(self, depth, *patterns):
        """One pattern, with an integer, boolean, float or place for each $i, $b, $f or $p."""
        makers = {"i": self.integer, "b": self.boolean, "f": self.real, "p": self.place}
        first, *parts = self.rng.choice(patterns).split("$")
        return first + "".join(makers[part[0]](depth - 1) + part[1:] for part in parts)

    def place(self, depth):
        if depth <= 0:
            return self.fill(0, "a", "b", "s.trace", "s.items[5]", "s.items[a % 6]")
        return self.fill(
            depth, "s.items[$i % 6]", "s.items[$i % 25 // 4]", "s.cells[$i % 3].value",
            "s.rows[$i & 1][-($i % -4)]", "a", "b",
        )  # fmt: skip

    def integer(self, depth):
        if depth <= 0:
            return self.fill(0, "$p", "$p", "s.note(b)", f"({self.rng.randint(-9, 9)})")
        earlier = f"f{self.rng.randrange(min(self.known, 6))}" if self.known else ""
        return self.fill(
            depth, "($i + $i)", "($i - $i)", "small($i * $i)", "($i // $i)", "($i % $i)",
            "($i >> $i % 70)", "($i >> $i % 20 - 1)", "($i << $i % 5)", "($i & $i)", "($i | $i)",
            "($i ^ $i)", "(-$i)", "(~$i)", "abs($i)", "min($i, $i)", "max($i, $i)", "int($b)",
            "($i if $b else $i)", "(a - 1 if $b else s.trace)", "$p", "s.note($i)", "depth($i)",
            "($i).bit_length()", "($i).bit_count()", "int(min(max($f, -99.5), 99.5))",
            "mix($i)", "mix(second=$i, first=$i)", "mix($i, third=$i, second=$i)",
            "len([$i] * ($i % 5 - 1))", "[$i + a for a in range(3)][$i % 3]",
            "Cell(weight=$f, value=$i).value",
            f"{earlier}(s, small($i), small($i), 0.25)" if earlier and self.known > 5 else "$i",
        )  # fmt: skip

    def boolean(self, depth):
        if depth <= 0:
            return self.fill(0, "(a < b)", "s.cells[0].marked", "(s.note(a) > 0)", "True")
        return self.fill(
            depth, "($b and $b)", "($b or $b or $b)", "(not $b)", "(not $i)", "($i < $i <= $i)",
            "(not ($i and $b or $i))",
            "($i == $i)", "($i != $i)", "($i >= $i > $i)", "($f <= $f)", "($f > $f)", "($b != $b)",
            "(s.cells[$i % 3] is s.cells[1])", "(s.cells[$i % 3] is not s.cells[1])",
        )  # fmt: skip

    def real(self, depth):
        if depth <= 0:
            return self.fill(0, "x", "s.cells[1].weight", "(-0.75)", "float(s.note(a))")
        return self.fill(
            depth, "($f + $f)", "($i - $f)", "($f * $i)", "($f / $f)", "($i / $f)", "(-$f)",
            "sqrt(abs($f))", "sqrt($f + 900.0)", "min($f, $f)", "max($f, $f)", "($f if $b else x)",
        )  # fmt: skip

    def block(self, depth, in_loop):
        count = self.rng.randint(1, 1 + depth)
        return [f"    {line}" for _ in range(count) for line in self.statement(depth, in_loop)]

    def statement(self, depth, in_loop):
        kind, name = self.rng.randrange(8) if depth else None, f"n{depth}"
        if kind == 0:
            branches = self.block(depth - 1, in_loop), self.block(depth - 1, in_loop)
            return [self.fill(3, "if $b:", "if $i:"), *branches[0], "else:", *branches[1]]
        if kind in (1, 2):
            source = self.fill(
                2, "range($i % 4)", "range($i % 3, $i % 5)", "range($i % 3, $i % -3, -1)", "s.items"
            )
            head = [f"for {name} in {source}:", f"    {name} += 1", f"    s.note({name})"]
            return head + self.block(depth - 1, in_loop=True)
        if kind == 3:
            head = [f"{name} = 0", self.fill(2, f"while {name} < 3 and $b:", "while True:")]
            head += [f"    {name} += 1", f"    if {name} > 3: break"]
            return head + self.block(depth - 1, in_loop=True)
        jumps = ("if $b: break", "if $b: continue") * 2 if in_loop else ()
        line = self.fill(
            3, "$p = small($i)", "$p += small($i) % 3", "$p ^= small($i)", "$p //= $i | 1",
            "$p, $p = small($i), small($i)", "a, b = b, a", "x = min(max($f, -9.0), 9.0)",
            "s.cells[$i % 3].marked = $b", "s.cells[1].weight *= 0.5", "s.note($i)",
            "s.cells[$i % 3] = s.cells[$i % 3]", "if $b and $b: return small($i)",
            "assert $b or $b or $b", *jumps,
        )  # fmt: skip
        return [line]
