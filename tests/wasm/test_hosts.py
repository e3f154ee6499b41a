"""Crossing the border, faults, the cache of machine code, and running without WebAssembly."""

import gc
import multiprocessing
import sys
import warnings
from pathlib import Path

import pytest

from spanwise.engine.program import ENGINE
from spanwise.engine.random import Random
from spanwise.wasm import Fault, Program
from tests.support.subset import PRELUDE, first_draw_and_fault, load

SOURCE = f"""{PRELUDE}
def same(cells: list[Cell], other: Cell) -> bool:
    return cells[0] is cells[1] and cells[1] is other

def filled(count: int) -> list[int]:
    return [7] * count

def endless(a: int) -> int:
    return endless(a) + 1
"""


@pytest.fixture
def sample(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user"))
    return load(tmp_path, SOURCE)


def translations(module):
    """Starts as a new process would, and counts how often that translates."""
    program, calls = Program([module.__name__], switch="SUBSET_SAMPLE"), []
    translate = program.translate
    program.translate = lambda: calls.append(1) or translate()
    sandbox = program.sandbox()
    assert sandbox.compiled and sandbox.run(module.mix, 1) == module.mix(1)
    return len(calls)


@pytest.mark.parametrize("switch", ["", "python"])
def test_objects_act_the_same_compiled_or_not(sample, monkeypatch, switch):
    monkeypatch.setenv("SUBSET_SAMPLE", switch)
    module, program = sample
    sandbox = program.sandbox()
    assert sandbox.compiled == (switch != "python")
    state, cell = sandbox.run(module.State, seed=2), sandbox.run(module.Cell, -(2**63), 0.1)
    assert (cell.value, cell.weight, cell.marked) == (-(2**63), 0.1, False)
    state.items[1:3], state.items[-1], state.cells[0], cell.marked = [8, 9], 2**63 - 1, cell, True
    assert [*state.items] == [-11, 8, 9, -5, -3, 2**63 - 1] and state.items[4:2] == []
    assert state.cells[0].marked and len(state.rows[1]) == 4
    state.rows = [[], [5]]
    assert [row[:] for row in state.rows] == [[], [5]]
    assert state.note(value=1) == state.trace
    assert sandbox.run(module.mix, 1, third=2) == module.mix(1, third=2)
    shared = module.Cell(1, 1.0)
    assert sandbox.run(module.same, [shared, shared], shared)
    assert not sandbox.run(module.same, [shared, shared], cell)


def test_what_does_not_fit_is_not_passed(sample):
    module, program = sample
    sandbox = program.sandbox()
    state, foreign = sandbox.run(module.State, 1), program.sandbox().run(module.Cell, 1, 1.0)
    with pytest.raises(OverflowError):
        sandbox.run(module.small, 2**63)
    with pytest.raises(TypeError):
        sandbox.run(module.small, 0.5)
    with pytest.raises(TypeError, match="same sandbox"):
        state.cells[0] = foreign
    with pytest.raises(ValueError, match="keeps its length"):
        state.items[:] = [1]
    with pytest.raises(IndexError):
        state.items[6] = 1


def test_objects_outlive_faults_and_growth(sample):
    module, program = sample
    sandbox = program.sandbox()
    first = sandbox.run(module.filled, 3)
    assert sandbox.run(module.filled, 10**6)[-2:] == [7, 7]
    for count in (2**28, 2**61, 2**63 - 1):
        with pytest.raises(Fault, match="too little memory"):
            sandbox.run(module.filled, count)
    with pytest.raises(Fault, match="a trap"):
        sandbox.run(module.endless, 1)
    assert first[:] == sandbox.run(module.filled, 3)[:] == [7, 7, 7]


def test_a_heap_is_reused_only_once_its_objects_are_gone(sample):
    module, program = sample
    kept = program.sandbox().run(module.Cell, 5, 0.5)
    for _ in range(50):
        program.sandbox().run(module.filled, 10**5)
    assert kept.value == 5
    (instance,) = program.idle
    assert instance.size < 3 * 8 * 10**5


def test_a_heap_freed_with_cyclic_garbage_is_fit_for_reuse(sample):
    module, program = sample
    cycle = [program.sandbox()]
    cycle.append(cycle)
    del cycle
    gc.collect()
    assert program.idle
    assert program.sandbox().run(module.filled, 2)[:] == [7, 7]


def test_machine_code_is_kept_until_the_source_changes(sample):
    module, _ = sample
    assert [translations(module), translations(module)] == [1, 0]
    Path(module.__file__).write_text(SOURCE + "\n# Changed.\n")
    assert [translations(module), translations(module)] == [1, 0]


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda b: b[:-100], lambda b: b[:5000] + bytes([b[5000] ^ 1]) + b[5001:]],
)
def test_a_damaged_cache_is_made_again(sample, tmp_path, damage):
    translations(sample[0])
    (cache,) = tmp_path.rglob("*.cwasm")
    cache.write_bytes(damage(cache.read_bytes()))
    assert [translations(sample[0]), translations(sample[0])] == [1, 0]


@pytest.mark.parametrize(("blocked", "again"), [(["__pycache__"], 0), (["__pycache__", "user"], 1)])
def test_a_cache_that_cannot_be_written_is_done_without(sample, tmp_path, blocked, again):
    # A file in a folder's place stops even the superuser.
    for name in blocked:
        if (tmp_path / name).exists():
            (tmp_path / name).rename(tmp_path / "aside")
        (tmp_path / name).touch()
    assert [translations(sample[0]), translations(sample[0])] == [1, again]


def test_without_webassembly_the_source_runs_with_one_warning(sample, monkeypatch):
    monkeypatch.delitem(sys.modules, "spanwise.wasm.native", raising=False)
    monkeypatch.setitem(sys.modules, "wasmtime", None)
    module, program = sample
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert [program.sandbox().run(module.depth, 9) for _ in range(2)] == [3, 3]
    (warning,) = caught
    assert "WebAssembly cannot run here" in str(warning.message)


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_worker_processes_run_the_engine(method, monkeypatch):
    monkeypatch.delenv("SPANWISE_ENGINE", raising=False)
    parents = ENGINE.sandbox().run(Random, 1)
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply_async(first_draw_and_fault).get(120) == (True, Random(2).below(99), True)
    assert parents.state == Random(1).state
