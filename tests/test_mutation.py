"""The command that tries mutants: tools/mutation."""

import subprocess
import sys

import pytest

from tests.support.command import ROOT
from tools.mutation.mutants import in_seeded_order, mutants_of

SOURCE = """
def overlap(first: int | None, second: int) -> int | bool:
    limit: Annotated[int | None, Declared(latest=True)] = second
    return first < limit
"""


def changed_lines(source):
    mutated = (each.applied_to(source) for each in mutants_of("a.py", source))
    return {
        line.strip() for each in mutated for line in {*each.split("\n")} - {*source.split("\n")}
    }


def test_all_that_runs_is_mutated_and_no_type():
    assert changed_lines(SOURCE) == {
        "limit: Annotated[int | None, Declared(latest=False)] = second",
        *(f"return first {each} limit" for each in ("<=", ">", ">=", "==", "!=", "is", "is not")),
    }


def test_a_sample_outlasts_edits_elsewhere_and_differs_by_seed():
    def sample(source, seed):
        ordered = in_seeded_order(list(mutants_of("a.py", source)), seed)
        return [each.id for each in ordered if "overlap" in each.place]

    assert sample(SOURCE, 1) == sample(f"first = 1 < 2\n{SOURCE}", 1) != sample(SOURCE, 2)


TRIAL = """
import sys
from pathlib import Path
from tools.mutation import scratch

scratch._SECONDS_A_TEST = 1
copy = scratch.Scratch(*map(Path, sys.argv[1:]))
for source in ("value = 2", "value = 1 * 1", "while True: pass"):
    with copy.changed("__init__.py", source):
        print(copy.first_failure(["tests/test_it.py"]))
print(copy.first_failure(["tests/test_it.py"]))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it forks, and limits memory")
def test_a_failure_and_a_hang_kill_a_mutant_in_the_copy(tmp_path):
    for name, text in {
        "app/spanwise/__init__.py": "value = 1",
        "tests/test_it.py": "import spanwise\ndef test_it(): assert spanwise.value == 1",
        "tools/__init__.py": "",
        "pyproject.toml": "",
    }.items():
        (path := tmp_path / "root" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    command = [sys.executable, "-c", TRIAL, tmp_path / "root", tmp_path / "copy"]
    printed = subprocess.check_output(command, cwd=ROOT, text=True)
    assert printed.split() == ["tests/test_it.py", "None", "tests/test_it.py", "None"]
