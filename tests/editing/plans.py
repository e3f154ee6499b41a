"""A small plan, and ways to edit it as the page does."""

from datetime import date

from spanwise import Calendar, Link, Mode, Project, Resource, Task
from spanwise.editing.cells import Cell, edit_cells
from spanwise.editing.draft import Draft
from spanwise.model.words import time_text
from spanwise.scheduling.drawn import as_drawn

# 1 March 2027 is a Monday.
HUT = Project(
    [
        Task("A", [Mode(3, [1, 0])], "Dig"),
        Task("B", [Mode(4, [0, 1])], "Pour"),
        Task("C", [Mode(5, [1, 0])], "Roof"),
    ],
    [Resource("Ann", 1), Resource("Bob", 1)],
    [Link("A", "B"), Link("B", "C")],
    calendar=Calendar(date(2027, 3, 1)),
)


def scheduled(project):
    """Its tasks are one chain, so there is nothing to level."""
    return as_drawn(project)


def typed(project, *cells):
    """Each cell is a task's id, a resource's position or None, then a column and a text."""
    for cell in cells:
        edited, refused = edit_cells(project, [as_cell(*cell)], scheduled(project))
        assert refused == {}
        project = edited.project
    return project


def as_cell(row, column, text):
    table = {str: "tasks", int: "resources", type(None): "project"}[type(row)]
    return Cell(table, "" if row is None else row, column, text)


def applied(project, edit, *arguments, **keywords):
    draft = Draft(project, scheduled(project))
    edit(draft, *arguments, **keywords)
    return draft.finish()


def spans(project):
    """Each task's dates, without the year."""
    return {
        row.id: " to ".join(
            time_text(project, time, finish).replace(" 2027", "")
            for time, finish in ((row.start, False), (row.finish, True))
        )
        for row in scheduled(project).tasks
    }
