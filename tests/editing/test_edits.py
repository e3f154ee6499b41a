from dataclasses import replace
from datetime import date

import pytest

from spanwise import Calendar, Link, Mode, Period, Project, Resource
from spanwise.editing.calendar import with_calendar
from spanwise.editing.edits import Cell, edit_cells, insert_row, remove_row
from spanwise.editing.grid import resource_rows, task_rows
from tests.support.projects import FEATURES, random_project, task

TASK_COLUMNS = ("id", "name", "duration", "links", "release", "deadline")
RESOURCE_COLUMNS = ("name", "capacity", "renewable", "periods")
MARCH = Calendar(date(2027, 3, 1))
PLAN = Project([task("A", 2, 1), task("B", 3, 2)], [Resource("Crew", 2)], [Link("A", "B")])


@pytest.mark.parametrize("calendar", [None, MARCH])
def test_typing_a_projects_grids_into_an_empty_one_rebuilds_it(calendar):
    for seed in range(40):
        project = replace(random_project(seed, 7, FEATURES), calendar=calendar)
        typed = Project([], calendar=calendar)
        columns = (*TASK_COLUMNS, *range(len(project.resources)))
        for table, keys, rows in (
            ("resources", RESOURCE_COLUMNS, resource_rows(project)),
            ("tasks", columns, task_rows(project)),
        ):
            cells = [
                Cell(table, row, key, text)
                for row, texts in enumerate(rows)
                for key, text in zip(keys, texts, strict=True)
            ]
            typed, refused = edit_cells(typed, cells)
            assert refused == {}
        assert (typed.tasks, typed.resources) == (project.tasks, project.resources)
        assert set(typed.links) == set(project.links)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (Cell("tasks", 0, "links", "B"), "cycle"),
        (Cell("tasks", 0, "links", "Z"), "no task"),
        (Cell("tasks", 0, "duration", "soon"), "soon"),
        (Cell("tasks", 0, "id", "B"), "taken"),
        (Cell("tasks", 0, 0, "3"), "capacity is 2"),
        (Cell("tasks", 0, 0, "1 / 2"), "one demand"),
        (Cell("tasks", 0, "deadline", "2027-03-08"), "start date"),
        (Cell("resources", 0, "capacity", "1"), 'needs 2 of "Crew"'),
        (Cell("resources", 0, "periods", "next week"), "10 to 15: 0"),
    ],
)
def test_a_bad_cell_is_refused_alone(cell, words):
    edited, refused = edit_cells(PLAN, [cell, Cell("tasks", 1, "name", "Pour")])
    assert list(refused) == [cell] and words in refused[cell]
    assert edited == replace(PLAN, tasks=[PLAN.tasks[0], replace(PLAN.tasks[1], name="Pour")])


def test_a_new_id_takes_its_links_along():
    assert edit_cells(PLAN, [Cell("tasks", 0, "id", "Dig")])[0].links == (Link("Dig", "B"),)


def test_pasted_ids_may_be_those_that_new_rows_would_have_been_given():
    cells = [Cell("tasks", row, "id", id_) for row, id_ in enumerate(["2", "3", "1"])]
    edited, refused = edit_cells(Project([]), cells)
    assert ([each.id for each in edited.tasks], refused) == (["2", "3", "1"], {})


def test_rows_come_and_go_with_their_links_and_demands():
    assert remove_row(PLAN, "tasks", 0).links == ()
    wider = insert_row(PLAN, "resources", 0)
    assert wider.tasks[1].modes == (Mode(3, [0, 2]),)
    assert remove_row(wider, "resources", 0) == PLAN


def test_a_new_holiday_keeps_dates_and_a_new_start_moves_them():
    leave = Resource("Crew", 2, periods=[Period(5, 10, 0)])
    project = Project([task("A", 1, 1, release=5, deadline=10)], [leave], calendar=MARCH)
    shorter = with_calendar(project, replace(MARCH, holidays=[date(2027, 3, 2)]))
    assert (task_rows(shorter), resource_rows(shorter)) == (
        task_rows(project),
        resource_rows(project),
    )
    assert shorter.tasks[0].release == 4
    assert task_rows(with_calendar(project, Calendar(date(2027, 3, 8))))[0][4] == "2027-03-15"
