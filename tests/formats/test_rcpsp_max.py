import warnings
from dataclasses import replace
from itertools import product

import psplib
import pytest

import spanwise
from spanwise import InputError, Link, Mode, Placement, Project, Resource, Schedule, Task
from spanwise.benchmark.instances import gather
from spanwise.formats import dump, load
from tests.formats.samples import PROGEN_MAX, opened
from tests.support.projects import random_project, task
from tests.support.shared_data import DATA, needs_data


@pytest.mark.parametrize(
    "saved",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").replace(" ", "\t").encode("utf-16"),
        lambda text: text.replace("[", "[ ").replace("-", "−").replace("\n", "\n\n").encode(),
        lambda text: f"My instance\n{text}".encode(),
    ],
)
def test_lags_between_starts_may_form_a_cycle(saved):
    project, _, notes, format = opened(saved(PROGEN_MAX))
    assert [(t.id, *t.modes) for t in project.tasks] == [
        ("0", Mode(0, [0])),
        ("1", Mode(3, [2])),
        ("2", Mode(2, [3])),
        ("3", Mode(0, [0])),
    ]
    lags = [("0", "1", 0), ("1", "2", 1), ("2", "1", -4), ("2", "3", 2)]
    assert project.links == tuple(Link(a, b, "SS", lag) for a, b, lag in lags)
    assert (project.resources, notes, format) == ((Resource("R1", 4),), (), "sch")


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("[-4]", "[0]", 4, '"1".*"2"|"2".*"1"'),
        ("[-4] [2]", "[-4]", 4, "2 with 1 lags"),
        ("[2]", "2", 4, "brackets"),
        ("1 3 [-4]", "1 9 [-4]", 4, '"9", which is no task'),
        ("2 1 2 3\n", "2 1 2\n", 8, "mode 1 of task 2"),
        ("\n4\n", "\n", 9, "cut off"),
        ("\n4\n", "\n2\n", 8, "capacity is 2"),
        ("2 1 0 0", "2 1 0 1", 1, "doubly"),
        ("2 1 0 0", "999999 1 0 0", 1, "too many"),
    ],
)
def test_bad_input_gets_its_line_and_cause(old, new, line, words):
    with pytest.raises(InputError, match=words) as caught:
        opened(PROGEN_MAX.replace(old, new))
    assert caught.value.line == line


def test_minizinc_data_with_lags():
    text = "n_res=1; rcap=[4]; n_tasks=2; dur=[3,2]; rr=[|2,3|]; n_dc=2; dcons=[|1,1,2|2,-4,1|];"
    assert opened(text).project.links == (Link("1", "2", "SS", 1), Link("2", "1", "SS", -4))


def written(project):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return opened(dump(project, "sch")).project


def allows(project, starts, modes):
    rows = zip(project.tasks, starts, modes, strict=True)
    placed = [Placement(t.id, m, s, s + t.modes[m - 1].duration) for t, s, m in rows]
    return not spanwise.check(project, Schedule(placed))


def test_the_written_file_allows_just_the_same_schedules():
    choice = Task("a", [Mode(1, [2]), Mode(3, [1])], release=1)
    project = Project(
        [choice, task("b", 2, 1, deadline=7), task("c", 1, 1)],
        [Resource("Crew", 2)],
        [Link("a", "b", "FS", 0, max_lag=1), Link("a", "c", "FF", -1), Link("c", "b", "SF", 2)],
    )
    copy, outcomes = written(project), set()
    for *starts, mode in product(range(7), range(7), range(7), (1, 2)):
        outcomes.add(allowed := allows(project, starts, [mode, 1, 1]))
        assert allows(copy, [0, *starts, 20], [1, mode, 1, 1, 1]) == allowed
    assert outcomes == {True, False}
    assert not allows(copy, [0, 1, 2, 2, 3], [1] * 5), "the sink follows every finish"
    assert allows(copy, [0, 1, 2, 2, 4], [1] * 5)


def test_writing_again_changes_nothing():
    for seed in range(20):
        once = written(random_project(seed, 6, ["modes", "lags", "releases", "deadlines"]))
        assert dump(written(once), "sch") == dump(once, "sch")


@pytest.mark.parametrize("format", ["sm", "mm", "rcp", "sch"])
@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"start_on": 2}, "fixed"),
        ({"as_late_as_possible": True}, "late"),
        ({"progress": spanwise.model.Progress(0, 2)}, "progress"),
        ({"modes": [Mode(2, [0.5])]}, "shares"),
    ],
)
def test_research_formats_refuse_a_planners_rules(format, change, words):
    with pytest.raises(InputError, match=words):
        dump(Project([replace(task("a", 2, 1), **change)], [Resource("Crew", 1)]), format)


@pytest.mark.parametrize("format", ["sm", "mm", "rcp"])
def test_other_research_formats_refuse_a_maximum_lag(format):
    with pytest.raises(InputError, match="maximum lags"):
        dump(Project([task("a", 1), task("b", 1)], [], [Link("a", "b", max_lag=0)]), format)


def test_a_folders_bounds_and_infeasible_list_serve_its_instances(tmp_path):
    files = {"bounds.csv": "instance,lower,upper\np1,5,5\n", "infeasible.txt": "p2\n"}
    classic = PROGEN_MAX.replace("2 1 3 [-4]", "1 3")
    for name, text in (files | {"p1.sch": classic, "p2.sch": classic}).items():
        (tmp_path / name).write_text(text)
    found = gather([tmp_path], [], pytest.fail)
    assert [each[2:] for each in found] == [(5, False), (None, True)]
    assert load(b"p2.sch\r\np3\r\n", "infeasible.txt").lookup("p2.sch").infeasible
    with pytest.warns(UserWarning, match="p2.sch: it is listed as infeasible"):
        spanwise.benchmark.benchmark(tmp_path, workers=1)


@needs_data
def test_public_files_read_as_with_the_psplib_library_and_are_written_back():
    paths = [DATA / "dialects" / "rcpsp_max_lags.sch", *DATA.glob("rcpsp_max/*/*0.sch")]
    assert len(paths) > 40
    for path in paths:
        ours, theirs = spanwise.read(path), psplib.parse(path, "rcpsp_max")
        assert [r.capacity for r in ours.resources] == [r.capacity for r in theirs.resources]
        assert [(t.modes[0].duration, [*t.modes[0].demands]) for t in ours.tasks] == [
            (t.modes[0].duration, t.modes[0].demands) for t in theirs.activities
        ]
        assert [(int(e.predecessor), int(e.successor), e.lag) for e in ours.links] == [
            (i, *arc)
            for i, each in enumerate(theirs.activities)
            for arc in zip(each.successors, each.delays or [], strict=True)
        ]
        assert dump(ours, "sch").split() == path.read_bytes().split()
