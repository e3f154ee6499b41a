"""The package does its main job when installed away from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.support.command import PLAN, ROOT


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_solves(tmp_path, source):
    copy, site = tmp_path / "copy", tmp_path / "site"
    shutil.copytree(ROOT / "app", copy / "app", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, copy)
        (requirement,) = tmp_path.glob("*.whl")
    else:
        author = "-c", "user.name=Test", "-c", "user.email=test@example.org"
        for command in (["init"], ["add", "."], [*author, "commit", "--message", "Copy"]):
            run("git", *command, cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    options = "--no-deps", "--no-build-isolation", "--target", site
    run(sys.executable, "-m", "pip", "install", *options, requirement)
    copy.rename(tmp_path / "gone")

    (tmp_path / "plan.csv").write_text(PLAN)
    # -S keeps the development environment, and so the checkout, off the path.
    # On Windows the script is spanwise.exe, which Python runs as the zip file that it also is.
    (script,) = (site / "bin").glob("spanwise*")
    command = sys.executable, "-S", script, "solve", "plan.csv", "--json"
    out = run(*command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})
    assert json.loads(out)["makespan"] == 9
