import json
import shutil
import subprocess
import sys
from dataclasses import replace
from datetime import date
from fractions import Fraction
from pathlib import Path

import pytest

import spanwise
from spanwise import Calendar, InputError, Link, Resource
from spanwise.formats import dump
from spanwise.formats.planners import mpxj
from spanwise.model import ALL_DAY, Progress, SpecialDays, WorkingTime, dates
from spanwise.scheduling.drawn import as_drawn
from tests.formats.planners.files import RECURRENCES, recurring
from tests.formats.samples import opened
from tests.support.command import ROOT
from tests.support.projects import random_project, task


def java_runs():
    """macOS has a `java` command even without Java."""
    java = shutil.which("java")
    return bool(java) and not subprocess.run([java, "-version"], capture_output=True).returncode


needs_java = pytest.mark.skipif(not java_runs(), reason="MPXJ needs Java")

OTHER_TOOLS = [
    (b"\xd0\xcf\x11\xe0" + bytes(600), r"\.mpp"),
    ("MPX,Microsoft Project for Windows,4.0,ANSI\n", "MPX"),
    ('<project mrproject-version="2"><tasks/></project>', "Planner"),
]


@needs_java
def test_a_file_that_mpxj_cannot_read_is_refused():
    with pytest.raises(InputError, match=r"could not be read.*XML Format"):
        opened(OTHER_TOOLS[0][0])


@pytest.mark.parametrize(("content", "name"), OTHER_TOOLS, ids=range(3))
@pytest.mark.parametrize(
    ("lack", "remedy"),
    [("extra", '"mpxj" extra'), ("java", "install Java"), ("page", "command line")],
)
def test_without_mpxj_the_message_says_what_to_do(content, name, lack, remedy, monkeypatch):
    if lack == "extra":
        monkeypatch.setattr(mpxj, "find_spec", lambda _: None)
    elif lack == "java":
        monkeypatch.setenv("PATH", "")
        monkeypatch.delenv("JAVA_HOME", raising=False)
    else:
        monkeypatch.setattr(sys, "platform", "emscripten")
    with pytest.raises(InputError, match=f"{name}.*{remedy}.*XML"):
        opened(content)


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
def test_a_java_command_without_java_counts_as_none(tmp_path, monkeypatch):
    stub = tmp_path / "java"
    stub.write_text("#!/bin/sh\necho 'Unable to locate a Java Runtime.' >&2\nexit 1\n")
    stub.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    assert not java_runs()
    with pytest.raises(InputError, match="install a current Java"):
        opened(OTHER_TOOLS[0][0])


def levelled_site():
    """In hours: leave, a share, a task's own week, elapsed time, progress and a manual task."""
    leave = WorkingTime(exceptions=[SpecialDays(date(2027, 3, 3), date(2027, 3, 4), "Away")])
    shutdown = SpecialDays(
        date(2027, 3, 15), date(2027, 3, 19), week=((), (), None, None, None, None, None)
    )
    plan = spanwise.model.Plan(
        [
            task(
                "done",
                480,
                0,
                progress=Progress(spanwise.model.stamp(date(2027, 3, 1)) + 480, done=480),
            ),
            task("leave", 1560, Fraction(1, 2)),
            task("pump", 2160, 0, calendar=WorkingTime((ALL_DAY,) * 7)),
            task("dry", 5760, 0, elapsed=True),
            task("late", 1200, 1),
            task(
                "booked", 480, 0, manual=True, release=spanwise.model.stamp(date(2027, 3, 9)) + 480
            ),
        ],
        [Resource("Ann", 1, calendar=leave)],
        [
            Link("done", "leave"),
            Link("leave", "pump", "SS", percent=50),
            Link("pump", "dry"),
            Link("dry", "late", lag=1440, elapsed=True),
        ],
        calendar=Calendar(date(2027, 3, 1), exceptions=[shutdown]),
    )
    project = plan.project()
    tasks = [replace(each, release=250) if each.id == "late" else each for each in project.tasks]
    return project, as_drawn(replace(project, tasks=tasks))


@needs_java
def test_mpxj_reads_the_export_and_recalculating_keeps_the_levelled_dates(tmp_path):
    calendar = Calendar(date(2027, 3, 1), [1, 2, 3, 4, 6], [date(2027, 3, 9)])
    projects = [
        spanwise.read(ROOT / "static" / "examples" / f"{n}.csv") for n in ("house", "release")
    ]
    projects += [
        replace(random_project(seed, 8, ["lags", "releases"]), calendar=calendar)
        for seed in range(8)
    ]
    levelled = [(each, spanwise.solve(each, schedules=50).schedule) for each in projects]
    expected = {}
    for project, schedule in [*levelled, levelled_site()]:
        (path := tmp_path / f"{len(expected)}.xml").write_bytes(dump(project, "xml", schedule))
        expected[str(path)] = (
            "tasks",
            [
                [each.label, *(when.isoformat(timespec="minutes") for when in span)]
                for each, span in zip(project.tasks, dates(project, schedule), strict=True)
                if not each.is_milestone
            ],
        )
    for fields, days_off in RECURRENCES:
        project = opened(recurring(fields)).project
        (path := tmp_path / f"{len(expected)}.xml").write_bytes(
            dump(project, "xml", as_drawn(project))
        )
        expected[str(path)] = "days off", days_off
    # In a process of its own, since a JVM takes over signals and cannot be forked.
    command = sys.executable, Path(__file__).with_name("recalculate_with_mpxj.py"), *expected
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    found = json.loads(printed.splitlines()[-1])
    for path, (kind, values) in expected.items():
        assert found[path][kind] == values
