"""Find a short schedule, and say how far from optimal it can be."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from spanwise.cli.console import NO_SCHEDULE, SUCCESS, columns, say, say_json, warn
from spanwise.cli.inputs import add_project, open_document
from spanwise.cli.link import add_base
from spanwise.cli.outputs import require_writable, write_output
from spanwise.cli.running import add_method, solve_document
from spanwise.formats.native.link import encode_fragment
from spanwise.result import Result

_SCHEDULE_FORMATS = ("csv", "xlsx", "json", "xml", "svg", "png")
_MOST_TASKS_LISTED = 150


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_method(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=f"also write the schedule as .{', .'.join(_SCHEDULE_FORMATS)}; may be repeated",
    )
    parser.add_argument("--link", action="store_true", help="also print a share link")
    add_base(parser)


def run(arguments: Namespace) -> int:
    for path in arguments.output:
        require_writable(path, _SCHEDULE_FORMATS)
    document = open_document(arguments)
    result = solve_document(document, arguments)
    link = None
    try:
        if arguments.link:
            link = f"{arguments.base}#{encode_fragment(result.project, result.schedule)}"
    finally:
        # The result is printed even if a link or a file is then refused.
        if arguments.json:
            say_json(result.to_dict() | ({"link": link} if link else {}))
        else:
            say("\n\n".join(filter(None, [_headline(result), *_details(result), link])))
    for path in arguments.output:
        if result.schedule:
            write_output(path, result.project, result.schedule)
        else:
            warn(f"{path} was not written: there is no schedule.")
    return SUCCESS if result.feasible else NO_SCHEDULE


def _headline(result: Result) -> str:
    project = result.project
    lines: list[tuple[str, object]] = [("Status", result.status)]
    if result.makespan is not None:
        dates = (
            " ({} to {})".format(*project.calendar.span(0, result.makespan))
            if project.calendar
            else ""
        )
        closest = "" if result.feasible else ", the closest found: it misses deadlines"
        lines.append(("Makespan", f"{result.makespan}{dates}{closest}"))
    if result.status == "infeasible":
        lines.append(("Proof", result.bound_reason))
    else:
        lines.append(("Lower bound", f"{result.lower_bound}. {result.bound_reason}"))
    if result.gap is not None:
        lines.append(("Gap", f"{result.gap:.1f}%"))
    lines.append(("Critical path", result.critical_path))
    effort = f"{result.method}, {result.schedules:,} schedules in {result.seconds:.2f} s"
    lines.append(("Method", effort + (f"; best from {result.found_by}" if result.found_by else "")))
    sizes = f"{len(project.tasks)} tasks, {len(project.resources)} resources"
    return f"{project.name or 'Project'}: {sizes}\n{columns(lines)}"


def _details(result: Result) -> list[str]:
    project, parts = result.project, []
    if result.scarcity:
        ranking = [
            (each.resource, each.leftover, " ".join(f"{weight:.2f}" for weight in each.weights))
            for each in result.scarcity
        ]
        parts.append(columns([("Scarcest first", "Leftover", "Weights"), *ranking]))
    if result.late:
        late = [
            (project.tasks[project.positions[id_]].label, by) for id_, by in result.late.items()
        ]
        parts.append(columns([("Late task", "Late by"), *late]))
    if len(result.tasks) > _MOST_TASKS_LISTED:
        parts.append("For each task's times, add --json or --output schedule.csv.")
    elif result.tasks:
        modes = any(len(task.modes) > 1 for task in project.tasks)
        rows: list[list[object]] = [["Task", *["Mode"] * modes, "Start", "Finish"]]
        rows[0] += ["First day", "Last day"] if project.calendar else []
        for task, (_, mode, start, finish) in zip(project.tasks, result.tasks, strict=True):
            days = project.calendar.span(start, finish) if project.calendar else ()
            rows.append([task.label, *[mode] * modes, start, finish, *days])
        parts.append(columns(rows))
    return parts
