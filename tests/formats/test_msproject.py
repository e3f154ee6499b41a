import json
import shutil
import subprocess
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

import spanwise
from spanwise import Calendar, InputError, Link, Resource
from spanwise.formats import dump
from tests.formats.samples import MS_PROJECT_XML, opened
from tests.support.command import ROOT
from tests.support.projects import random_project


def test_a_file_from_ms_project():
    project, _, notes, _ = opened(MS_PROJECT_XML)
    assert [(t.id, t.group, t.modes[0], t.release, t.deadline) for t in project.tasks] == [
        ("2", ("Ground",), spanwise.Mode(3, [0]), 5, None),
        ("3", (), spanwise.Mode(2, [2]), 0, 15),
    ]
    assert (project.links, project.resources) == (
        (Link("2", "3", "FS", 2),),
        (Resource("Crew", 3),),
    )
    assert (project.name, project.calendar) == ("Site", Calendar(date(2027, 3, 1)))
    assert notes == (
        'Materials and costs were ignored: "Sand".',
        'Durations were rounded up to whole days: "Dig".',
    )


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (MS_PROJECT_XML.replace("<PredecessorUID>5", "<PredecessorUID>9"), 11, "no task"),
        (MS_PROJECT_XML.replace("<Units>2", "<Units>4"), 9, "capacity is 3"),
        (MS_PROJECT_XML.partition("</Tasks>")[0], 12, "cut off"),
        ("<project><tasks/></project>", 1, "not MS Project"),
    ],
    ids=range(4),
)
def test_bad_xml_gets_its_line_and_cause(text, line, words):
    with pytest.raises(InputError, match=words) as caught:
        opened(text)
    assert caught.value.line == line


@pytest.mark.skipif(not shutil.which("java"), reason="MPXJ needs Java")
def test_mpxj_reads_the_export_and_recalculating_keeps_the_levelled_dates(tmp_path):
    calendar = Calendar(date(2027, 3, 1), [1, 2, 3, 4, 6], [date(2027, 3, 9)])
    projects = [
        spanwise.read(ROOT / "static" / "examples" / f"{n}.csv") for n in ("house", "release")
    ]
    projects += [
        replace(random_project(seed, 8, ["lags", "releases"]), calendar=calendar)
        for seed in range(8)
    ]
    expected = {}
    for number, project in enumerate(projects):
        schedule, path = spanwise.solve(project, schedules=300).schedule, tmp_path / f"{number}.xml"
        path.write_bytes(dump(project, "xml", schedule))
        expected[str(path)] = [
            [task.label, *map(str, project.calendar.span(row.start, row.finish))]
            for task, row in zip(project.tasks, schedule.tasks, strict=True)
            if row.finish > row.start
        ]
    # In a process of its own, since a JVM takes over signals and cannot be forked.
    command = sys.executable, Path(__file__).with_name("recalculate_with_mpxj.py"), *expected
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert json.loads(printed.splitlines()[-1]) == expected
