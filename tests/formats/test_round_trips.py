import io
import json
from dataclasses import replace
from datetime import date
from pathlib import Path

import openpyxl
import psplib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spanwise
from spanwise import Calendar, InputError, Link, Project, Resource
from spanwise.formats import dump
from spanwise.formats.native.project_json import project_to_dict
from tests.formats.samples import TABLE, opened
from tests.support.projects import FEATURES, random_project, task

CALENDAR = Calendar(date(2027, 3, 1), [1, 2, 3, 6], [date(2027, 3, 2), date(2027, 3, 13)])
AWKWARD = [
    "=1+1",
    "'=A1",
    "-3",
    "@x",
    "<script>",
    "a,b;c",
    'say "hi"',
    "屋根",
    "capacity",
    "Name",
    "1 FS",
    "a > b",
    "Total",
    "none",
]
TEXT = st.sampled_from(AWKWARD) | st.text("ab1 ,;\"'=+-|>/é\n", min_size=1, max_size=6).filter(
    lambda t: t == t.strip()
)


def rules(project):
    """Periods as capacity over time, since equal ones may be split or joined."""
    capacities = [
        (r.name, r.renewable, [*map(r.capacity_at, range(60))]) for r in project.resources
    ]
    return project.tasks, set(project.links), capacities, project.calendar


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "xml"])
def test_the_whole_model_and_its_schedule(format):
    for seed in range(25):
        project = random_project(seed, 6, FEATURES[format == "xml" :])
        project = replace(project, calendar=CALENDAR if seed % 2 or format == "xml" else None)
        if schedule := spanwise.solve(project, "greedy").schedule:
            document = opened(dump(project, format, schedule))
            assert (rules(document.project), document.schedule) == (rules(project), schedule)
            assert document.notes == ()


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "xml"])
@settings(max_examples=60)
@given(st.lists(TEXT, min_size=7, max_size=7, unique_by=str.casefold))
def test_any_text_stays_text(format, texts):
    a, b, name, outer, inner, resource, title = texts
    tasks = [task(a, 2, 1, name=name, group=[outer, inner]), task(b, 1, 0)]
    project = Project(tasks, [Resource(resource, 1)], [Link(a, b, "SS", 1)], title, CALENDAR)
    assert opened(dump(project, format, spanwise.solve(project).schedule)).project == project


def test_a_formula_is_not_one_in_a_spreadsheet():
    project = Project([task("A", 1, name="=1+1")])
    assert b",'=1+1," in dump(project, "csv")
    cell = openpyxl.load_workbook(io.BytesIO(dump(project, "xlsx"))).active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize(
    ("format", "kind"), [("sm", "psplib"), ("mm", "psplib"), ("rcp", "patterson")]
)
def test_research_formats_also_open_in_the_psplib_library(format, kind, tmp_path):
    for seed in range(10):
        project, path = spanwise.generate(15, seed=seed), tmp_path / f"made.{format}"
        spanwise.write(project, path)
        assert rules(spanwise.read(path)) == rules(project)
        durations = [each.modes[0].duration for each in psplib.parse(path, kind).activities]
        assert durations == [each.modes[0].duration for each in project.tasks]


def test_mm_holds_modes_and_budgets_and_announces_its_numbering():
    for seed in range(20):
        project = random_project(seed, 6, ["modes"])
        with pytest.warns(UserWarning) as warned:
            written = opened(dump(project, "mm")).project
        assert [each.modes for each in written.tasks[1:-1]] == [
            each.modes for each in project.tasks
        ]
        assert "task ids" in str(warned[1].message)


@pytest.mark.parametrize(
    ("format", "feature", "words"),
    [
        ("sm", "modes", "modes"),
        ("rcp", "lags", "lags"),
        ("mm", "releases", "release"),
        ("sm", "deadlines", "deadlines"),
        ("mm", "periods", "changing"),
        ("xml", "modes", "budgets"),
    ],
)
def test_a_writer_refuses_what_it_cannot_hold(format, feature, words):
    with pytest.raises(InputError, match=words):
        dump(random_project(7, 30, [feature]), format)


def test_a_version_1_project_file_opens_whole():
    stored = json.loads((Path(__file__).parents[1] / "stored" / "link-1.json").read_bytes())[
        "project"
    ]
    document = opened(json.dumps(stored))
    assert project_to_dict(document.project, document.schedule) == stored
    with pytest.raises(InputError, match="newer Spanwise"):
        opened(json.dumps(stored | {"version": 4}))


def test_a_refused_write_leaves_the_old_file(tmp_path):
    (tmp_path / "plan.sm").write_text("old")
    with pytest.raises(InputError):
        spanwise.write(opened(TABLE).project, tmp_path / "plan.sm")
    assert (tmp_path / "plan.sm").read_text() == "old"
