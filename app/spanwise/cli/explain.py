"""Say why each task starts when it does, its slack, and what drives the finish."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from spanwise.analysis.explain import Explanation, explain
from spanwise.checker import check
from spanwise.cli.console import NO_SCHEDULE, SUCCESS, columns, say, say_json
from spanwise.cli.inputs import add_project, open_document
from spanwise.cli.running import add_method, stored_or_solved
from spanwise.cli.times import time_cells
from spanwise.errors import InputError, suggestion
from spanwise.model import Project
from spanwise.model.words import has_real_time, on


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_method(parser)
    parser.add_argument("--task", metavar="ID", help="only the task with this id or name")
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    document = open_document(arguments)
    project, wanted = document.project, arguments.task
    labels = {task.id: task.label for task in project.tasks}
    chosen = {task.id for task in project.tasks if wanted in (None, task.id, task.name)}
    if wanted is not None and not chosen:
        hint = suggestion(wanted, [*labels, *labels.values()])
        raise InputError(f'there is no task "{wanted}".{hint}')
    project, schedule = stored_or_solved(document, arguments)
    if schedule is None:
        return NO_SCHEDULE
    analysis, late = explain(project, schedule), check(project, schedule)
    starts = {placement.id: placement.start for placement in schedule.tasks}
    tasks = [each for each in analysis.tasks if each.id in chosen]
    if arguments.json:
        listed = [asdict(each) | {"start": starts[each.id]} for each in tasks]
        say_json({"makespan": schedule.makespan, "chain": analysis.chain, "tasks": listed})
    else:
        cells = dict(zip(starts, time_cells(project, schedule), strict=True))
        rows = [(labels[e.id], cells[e.id][0], *_lengths(project, e), e.reason) for e in tasks]
        say(columns([("Task", "Start", "Slack", "Moved", "Why"), *rows]))
        chain = " → ".join(labels[id_] for id_ in analysis.chain)
        finish = f"{on(project)} {cells[analysis.chain[-1]][1] if analysis.chain else 0}"
        say("\n".join([f"\nThe finish {finish} is driven by: {chain}", *map(str, late)]))
    return NO_SCHEDULE if late else SUCCESS


def _lengths(project: Project, task: Explanation) -> tuple[object, object]:
    return (
        (task.slack_text, task.moved_text) if has_real_time(project) else (task.slack, task.moved)
    )
