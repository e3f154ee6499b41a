"""Translated code does what Python does, up to the state in which it fails."""

import operator
import traceback
from collections import Counter
from itertools import product

import pytest

from spanwise.wasm import Fault
from tests.support.subset import RandomProgram, load

CAUSES = {
    IndexError: "an index out of range",
    ZeroDivisionError: "a division by zero",
    ValueError: "a value out of range",
    AssertionError: "a failed assertion",
}
EDGES = [0, 1, 2, 3, 7, 62, 63, 64, 65, 2**31 - 1, 2**31, 2**32, 3037000499, 3037000500, 2**62]
EDGES = sorted({*EDGES, *(-each for each in EDGES), 2**63 - 1, -(2**63)})


def outcome(call, *arguments):
    try:
        return call(*arguments)
    except Fault as fault:
        return str(fault)
    except tuple(CAUSES) as error:
        frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
        return f"{CAUSES[type(error)]} in {frame.f_globals['__name__']}, line {line}"


def contents(state):
    cells = [(cell.value, cell.weight.hex(), cell.marked) for cell in state.cells]
    return state.trace, state.items[:], [row[:] for row in state.rows], cells


@pytest.mark.parametrize("seed", range(6))
def test_random_programs_agree(tmp_path, seed):
    module, program = load(tmp_path, RandomProgram(seed, functions=40).source)
    sandbox, endings = program.sandbox(), Counter()
    assert sandbox.compiled
    for number, (a, b) in product(range(40), [(0, 0), (7, -2), (-7, 2), (-900, -13), (5, 64)]):
        function = getattr(module, f"f{number}")
        plain, translated = module.State(a + number), sandbox.run(module.State, a + number)
        expected = outcome(function, plain, a, b, b / 4)
        assert outcome(sandbox.run, function, translated, a, b, b / 4) == expected
        assert contents(translated) == contents(plain)
        endings[type(expected)] += 1
    assert endings[int] > 60 and endings[str] > 10


@pytest.mark.parametrize(
    ("sign", "plain"),
    [
        ("*", operator.mul),
        ("//", operator.floordiv),
        ("%", operator.mod),
        ("<<", lambda a, b: a << min(b, 200)),
        (">>", operator.rshift),
    ],
)
def test_results_are_exact_or_a_fault(tmp_path, sign, plain):
    source = f"def f(a: int, b: int) -> int: return a {sign} b\n"
    source += "".join(f"def g{n}(a: int) -> int: return a {sign} {b}\n" for n, b in literals())
    module, program = load(tmp_path, source)
    sandbox = program.sandbox()
    calls = [(module.f, (a, b), b) for a, b in product(EDGES, EDGES)]
    calls += [(getattr(module, f"g{n}"), (a,), b) for a in EDGES for n, b in literals()]
    for function, arguments, b in calls:
        expected = outcome(plain, arguments[0], b)
        if isinstance(expected, int) and -(2**63) <= expected < 2**63:
            assert sandbox.run(function, *arguments) == expected
        else:
            with pytest.raises(Fault):
                sandbox.run(function, *arguments)


def literals():
    return enumerate(EDGES[1:])


def test_every_index_is_checked(tmp_path):
    module, program = load(tmp_path, "def f(a: list[int], i: int) -> int: return a[i]")
    sandbox = program.sandbox()
    for items, index in product(([], [4], [4, 5, 6]), [*EDGES, -4, 2**32 + 1]):
        # A negative index is out of range too.
        expected = outcome(module.f, items, index if index >= 0 else len(items))
        assert outcome(sandbox.run, module.f, items, index) == expected


@pytest.mark.parametrize("value", [float("nan"), float("inf"), 2.0**63, -1e300])
def test_a_float_too_large_for_an_integer_is_a_fault(tmp_path, value):
    module, program = load(tmp_path, "def f(x: float) -> int:\n    return int(x)")
    with pytest.raises(Fault, match=r"too large for 64 bits in .*, line 2"):
        program.sandbox().run(module.f, value)


def test_a_variable_set_on_every_path_is_accepted(tmp_path):
    source = """
    def f(a: int) -> int:
        if a < 0:
            return -1
        else:
            b = 1
        while True:
            c = a + b
            if c > 5:
                break
            b += 1
        while True:
            if c % 4 == 0:
                return c
            c += 1
    """
    module, program = load(tmp_path, source)
    assert [program.sandbox().run(module.f, a) for a in (-3, 0, 9)] == [-1, 8, 12]
