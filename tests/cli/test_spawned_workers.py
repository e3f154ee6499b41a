import json
import pickle
from pathlib import Path

import pytest

import spanwise
from tests.support.command import ROOT, kill_with_children, needs_ctrl_c, start_python

pytestmark = needs_ctrl_c

PIPE_BYTES = 65_536
# Only a hang takes this long.
PATIENCE_SECONDS = 200


@pytest.fixture
def interrupted(tmp_path, monkeypatch):
    """Runs a command on a project that is too large to be handed to a worker in one write."""
    monkeypatch.chdir(tmp_path)
    project = spanwise.generate(1000, resource_strength=0.1)
    assert len(pickle.dumps(project)) > PIPE_BYTES
    spanwise.write(project, "large.sm")

    def run(command, *arguments):
        options = "--workers", 2, "--time-limit", 10 * PATIENCE_SECONDS, *arguments
        process = start_python(ROOT / "tests/support/spawning.py", command, "large.sm", *options)
        try:
            out, err = process.communicate(timeout=PATIENCE_SECONDS)
        finally:
            kill_with_children(process)
        assert Path("pressed").exists() and "Traceback" not in err
        return process.returncode, out

    return run


def test_ctrl_c_as_a_searcher_starts_gives_the_best_so_far(interrupted):
    status, out = interrupted("solve", "--json")
    assert (status, json.loads(out)["status"]) == (0, "feasible")


def test_ctrl_c_as_a_benchmarks_workers_start_ends_it_quietly(interrupted):
    status, _ = interrupted("bench", "--method", "search", "--seeds", "0-3", "-o", "rows.csv")
    assert status == 130
