"""Ways to make a table, open it and describe what came of it."""

from io import BytesIO

import openpyxl

from spanwise.formats import Question
from spanwise.formats.text.dates import last_day
from spanwise.model import Plan, dates
from spanwise.scheduling.drawn import as_drawn
from tests.formats.samples import opened


def answered(content, **options):
    """With one of each resource whose capacity is asked for."""
    try:
        return opened(content, **options)
    except Question as question:
        if question.option != "capacities":
            raise
        return opened(content, capacities={c["value"]: 1 for c in question.choices}, **options)


def outline(document):
    """A line for each task: its groups and name, days, predecessors, people and first day."""
    project, plan = document.project, Plan.of(document.project)
    lines = []
    for n, task in enumerate(plan.tasks):
        before = [project.task(e.predecessor).label for e in plan.links if e.successor == task.id]
        who = [
            r.name for r, some in zip(plan.resources, task.modes[0].demands, strict=True) if some
        ]
        line = f"{'/'.join([*task.group, task.label])} {task.modes[0].duration / 480:g}"
        line += "".join(f" <{each}" for each in before) + "".join(f" @{each}" for each in who)
        if project.calendar:
            line += f" {dates(project, as_drawn(project))[n][0]:%d.%m}"
        lines.append(line)
    return "; ".join(lines)


def says(document, words):
    return any(words in note for note in document.notes)


def workbook(change=lambda sheet: None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book.worksheets[0])
    book.save(stream := BytesIO())
    return stream.getvalue()


def days(document):
    """Each task's first and last day of the month, before levelling."""
    spans = dates(document.project, as_drawn(document.project))
    return [(start.day, last_day(start, finish).day) for start, finish in spans]
