"""MPXJ's reader says what an XER file holds."""

import json
import subprocess
import sys
from collections import defaultdict
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

from spanwise.model import Plan, moment
from tests.formats.planners.test_mpxj import needs_java
from tests.formats.planners.xer import RICH
from tests.formats.samples import opened
from tests.support.shared_data import DATA

pytestmark = needs_java


@pytest.fixture(scope="module")
def oracle(tmp_path_factory):
    """What MPXJ finds in each file, real ones too if they are here, and its XML of the first."""
    folder = tmp_path_factory.mktemp("primavera")
    (folder / "rich.xer").write_text(RICH)
    paths = [folder / "rich.xer", *sorted((DATA / "plans" / "primavera").glob("*.xer"))]
    script, xml = Path(__file__).with_name("read_xer_with_mpxj.py"), folder / "rich.xml"
    run = subprocess.run([sys.executable, script, xml, *paths], capture_output=True, text=True)
    assert not run.returncode, run.stderr
    return dict(zip(paths, json.loads(run.stdout.splitlines()[-1]), strict=True)), xml


def daily_minutes(project, calendar, first, count):
    days = (date.fromisoformat(first) + timedelta(n) for n in range(count))
    return [sum(b - a for a, b in project.hours_on(day, calendar)) for day in days]


def compare(document, theirs):
    project, notes = document.project, " ".join(document.notes)
    plan, links, calendars = Plan.of(project), defaultdict(list), {}
    for link in plan.links:
        links[link.successor].append([link.predecessor, link.kind, link.lag])
    assert project.positions.keys() == theirs["activities"].keys()
    for task in plan.tasks:
        found, progress, (mode,) = theirs["activities"][task.id], task.progress, task.modes
        assert task.name == found["name"]
        # A group that has its neighbour's name gets its code after it.
        assert all(a.startswith(b) for a, b in zip(task.group, found["groups"], strict=True))
        assert (progress and f"{moment(progress.start):%F}") == (
            found["actual start"] and found["actual start"][:10]
        )
        for each in found["links"]:
            restated = f'"{project.task(each[0]).name}" → "{task.name}"'
            assert each in links[task.id] or restated in notes
        # Retained logic adds links.
        assert project.has_progress or len(links[task.id]) == len(found["links"])
        if task.has_passed(finish=True) or found["type"] == "LEVEL_OF_EFFORT":
            continue
        assert mode.duration - (progress.done if progress else 0) == found["remaining"]
        for resource, demand in zip(plan.resources, mode.demands, strict=True):
            units = min(found["units"].get(resource.name, 0), resource.peak_capacity)
            assert float(demand) == pytest.approx(units * bool(mode.duration), abs=1e-4)
        if found["type"] != "RESOURCE_DEPENDENT":
            calendars[found["calendar"], task.calendar] = theirs["daily minutes"][found["calendar"]]
    for (_, calendar), minutes in calendars.items():
        assert daily_minutes(project, calendar, theirs["first day"], len(minutes)) == minutes


def test_mpxj_finds_the_same_activities_links_calendars_and_assignments(oracle):
    for path, projects in oracle[0].items():
        filled = {name: found for name, found in projects.items() if found["activities"]}
        assert filled
        for name, found in filled.items():
            compare(opened(path.read_bytes(), projects=[name]), found)


def test_p6_xml_from_mpxj_reads_as_the_xer_that_it_came_from(oracle):
    from_xml, from_xer = (Plan.of(opened(each).project) for each in (oracle[1].read_bytes(), RICH))
    assert (from_xml.resources, from_xml.calendar) == (from_xer.resources, from_xer.calendar)
    assert set(from_xml.links) == set(from_xer.links)
    for ours, theirs in zip(from_xml.tasks, from_xer.tasks, strict=True):
        # MPXJ writes the top of the WBS as a group.
        assert ours == replace(theirs, group=("Shed", *theirs.group))
