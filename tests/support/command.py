"""The `spanwise` command, in this process or in one of its own."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import pytest

from spanwise.cli import main

ROOT = Path(__file__).parents[2]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT / "app")}

PLAN = """id,name,duration,predecessors,Crew,Crane
capacity,,,,4,1
A,Dig,3,,2,0
B,Pour,2,A,3,1
C,=1+1,4,A,1,1
D,Cure check,1,B FS+2,1,0
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def spanwise_command(capsys, tmp_path, monkeypatch):
    """Runs in an empty folder that holds plan.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / ".cache"))
    Path("plan.csv").write_text(PLAN)

    def run(*arguments):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as end:
            status = end.code
        return Outcome(status, *capsys.readouterr())

    return run


def start_command(*arguments):
    return start_python("-m", "spanwise", *arguments)


def start_python(*arguments):
    """As a terminal would start it: in a process group of its own, and heeding Ctrl-C."""
    command = [sys.executable, *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A suite that runs in the background ignores Ctrl-C, and would pass that on to its children.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        return subprocess.Popen(command, env=ENVIRONMENT, start_new_session=True, **pipes)
    finally:
        signal.signal(signal.SIGINT, before)


needs_ctrl_c = pytest.mark.skipif(
    sys.platform == "win32", reason="Windows sends Ctrl-C only to a whole console, tests included"
)


def press_ctrl_c(process):
    os.killpg(process.pid, signal.SIGINT)


def kill_with_children(process):
    if process.poll() is not None:
        return
    parent = psutil.Process(process.pid)
    for each in [parent, *parent.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            each.kill()
