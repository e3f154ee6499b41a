"""Commands under a limit on address space, as `ulimit -v` and batch systems set it."""

import sys

import pytest

import spanwise
from tests.support.command import start_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")

WITHIN_A_GIGABYTE = """
import os, resource, sys
os.environ.pop("SPANWISE_ENGINE", None)
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from spanwise.cli import main
from spanwise.engine.program import ENGINE
assert ENGINE.load(), "the engine is not compiled"
{prepare}
sys.exit(main(sys.argv[1:]))
"""
# Every search then asks for a population that no heap within the limit can hold.
HUGE_POPULATION = """
from spanwise.search import evolution
evolution._ROOM_A_PARENT = 150_000
"""
NO_ROOM_FOR_A_HEAP = """
import mmap
ENGINE.idle.clear()
in_use = int(open("/proc/self/statm").read().split()[0]) * mmap.PAGESIZE
ballast = mmap.mmap(-1, 10**9 - in_use - 20 * 2**20)
"""
COMMANDS = [
    "solve {folder}/a.sm",
    "solve {folder}/a.sm --workers 2",
    "what-if {folder}/a.sm",
    "explain {folder}/a.sm",
    "bench {folder} --method search --method rk-res --workers 2",
]


@pytest.fixture
def limited(tmp_path):
    for seed, name in enumerate("ab"):
        project = spanwise.generate(60, seed=seed, resource_strength=0.1)
        spanwise.write(project, tmp_path / f"{name}.sm")

    def run(command, prepare=""):
        arguments = [word.format(folder=tmp_path) for word in command.split()]
        script = WITHIN_A_GIGABYTE.format(prepare=prepare)
        process = start_python("-c", script, *arguments, "--schedules", 300)
        return *process.communicate(), process.returncode

    return run


@pytest.mark.parametrize("command", COMMANDS)
def test_the_compiled_engine_runs_within_a_gigabyte(limited, command):
    out, err, status = limited(command)
    assert (err, status) == ("", 0) and out


@pytest.mark.parametrize("command", COMMANDS)
def test_running_out_of_memory_is_said_in_words(limited, command):
    out, err, _ = limited(command, HUGE_POPULATION)
    assert "too little memory" in err and "Traceback" not in err
    assert "Makespan" in out or not command.startswith("solve")


def test_so_is_having_no_room_to_begin(limited):
    _, err, _ = limited(COMMANDS[0], NO_ROOM_FOR_A_HEAP)
    assert "There is too little memory to go on." in err and "Traceback" not in err
