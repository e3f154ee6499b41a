"""What is written is read back, and what is past a limit is refused. Limits are made small."""

import warnings
from dataclasses import replace
from datetime import date
from importlib import import_module
from pkgutil import walk_packages

import pytest

from spanwise import (
    Calendar,
    InputError,
    Link,
    Mode,
    Period,
    Project,
    Resource,
    Task,
    formats,
    limits,
)
from spanwise.formats import WRITE_FORMATS, dump
from spanwise.scheduling.drawn import as_drawn
from tests.formats.samples import opened
from tools.benchmarks.limits import Shape

# A reader that was first imported under a small limit might keep a number made from it.
for module in walk_packages(formats.__path__, "spanwise.formats."):
    import_module(module.name)

SMALL = {
    "MAX_TASKS": (12, lambda n: Shape(n)),
    "MAX_RESOURCES": (12, lambda n: Shape(n, n)),
    "MAX_LINKS": (12, lambda n: Shape(9, links=n)),
    "MAX_DEMANDS": (12, lambda n: Shape(n)),
}


@pytest.mark.parametrize("format", ["rcp", "mm", "sch", "dzn", "csv", "xml", "gan"])
@pytest.mark.parametrize("name", SMALL)
def test_input_is_read_at_a_limit_and_refused_past_it(name, format, monkeypatch):
    limit, shape = SMALL[name]
    monkeypatch.setattr(limits, name, limit)
    at_it, past_it = ("\n".join([*getattr(shape(n), format)(), ""]) for n in (limit, limit + 1))
    assert opened(at_it).project.tasks
    with pytest.raises(InputError, match=f"the limit is {limit}"):
        opened(past_it)


def chain(size):
    tasks = [Task(f"t{n}", [Mode(1, [1])], group=["G"]) for n in range(size)]
    links = [Link(f"t{n}", f"t{n + 1}") for n in range(size - 1)]
    return Project(tasks, [Resource("Crew", 1)], links, calendar=Calendar(date(2027, 3, 1)))


@pytest.mark.parametrize("format", WRITE_FORMATS)
@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("MAX_TASKS", 9),
        ("MAX_LINKS", 8),
        ("MAX_DEMANDS", 8),
        ("MAX_FILE_BYTES", 1500),
    ],
)
def test_what_is_written_near_a_limit_is_read_back_or_refused(name, limit, format, monkeypatch):
    projects = [chain(size) for size in (2, 7, 9)]
    monkeypatch.setattr(limits, name, limit)
    for project in projects:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                data = dump(project, format, as_drawn(project) if format == "xml" else None)
        except InputError as error:
            assert "read back" in error.cause
        else:
            assert len(opened(data).project.tasks) >= len(project.tasks)


@pytest.mark.parametrize("format", ["csv", "json", "xml"])
def test_as_many_periods_as_are_allowed_are_read_back(format, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PERIODS", 20)
    crew = Resource("Crew", 2, periods=[Period(3 * n, 3 * n + 1, 1) for n in range(20)])
    project = replace(chain(1), resources=[crew])
    assert opened(dump(project, format, as_drawn(project))).project.resources == (crew,)


@pytest.mark.parametrize("format", ["csv", "mm", "json"])
def test_every_task_may_have_as_many_modes_as_in_release_1(format, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TASKS", 6)
    monkeypatch.setattr(limits, "MAX_MODES", 5)
    tasks = [Task(str(n), [Mode(k + 1, [1]) for k in range(5)]) for n in range(4)]
    document = opened(dump(Project(tasks, [Resource("Crew", 1)]), format))
    assert sum(len(task.modes) == 5 for task in document.project.tasks) == 4


def test_a_small_table_with_links_between_summaries_stays_small():
    rows = ["id,name,duration,predecessors,outline level", "a,First,,,1"]
    rows += [f"a{n},,1,,2" for n in range(300)]
    rows += ["b,Second,,a,1", *(f"b{n},,1,,2" for n in range(300))]
    project = opened("\n".join(rows), start=date(2027, 3, 1)).project
    assert len(project.links) == 601 and as_drawn(project).makespan == 2
    assert len(dump(project, "xml", as_drawn(project))) < 10**6


@pytest.mark.parametrize("format", ["csv", "json"])
def test_a_path_of_phases_past_the_limit_opens_whole_with_a_note(format):
    path = tuple(f"Level {number}" for number in range(limits.MAX_GROUP_LEVELS + 1))
    for group, notes in ((path, 1), (path[:-1], 0)):
        project = Project([Task("A", [Mode(1, [])], "Deep", group=group)], [], [])
        document = formats.load(dump(project, format), f"deep.{format}")
        assert document.project.tasks[0].group == group
        assert sum("past the limit of 50 levels" in note for note in document.notes) == notes
