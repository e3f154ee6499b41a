"""How sure is the date? Play the plan many times with uncertain durations."""

from argparse import ArgumentParser, Namespace

from spanwise.cli.console import NO_SCHEDULE, SUCCESS, columns, say, say_json, with_progress
from spanwise.cli.inputs import add_project, open_document, whole_number
from spanwise.cli.running import add_method, stored_or_solved
from spanwise.method_names import ESTIMATES

_MOST_ROWS = 20


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_method(parser)
    parser.add_argument(
        "--estimates",
        choices=ESTIMATES,
        type=str.lower,
        help="given: the plan's own ranges, the default if it has any; typical: the spread of real "
        "projects; the others are the literature's distributions",
    )
    parser.add_argument(
        "--runs", type=whole_number(1), metavar="N", help="by default 10,000, or down to 1,000"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    from spanwise.forecasting import report
    from spanwise.forecasting.api import forecast_steps, planning_schedules

    document = open_document(arguments)
    if arguments.time_limit is None and arguments.schedules is None:
        arguments.schedules = planning_schedules(document.project)
    project, schedule = stored_or_solved(document, arguments)
    if schedule is None:
        return NO_SCHEDULE
    steps = forecast_steps(project, schedule, arguments.estimates, arguments.runs, arguments.seed)
    found = with_progress(steps)
    if arguments.json:
        say_json(found.to_dict())
        return SUCCESS
    say(f"{found.summary}\n{report.plan_sentence(found)}")
    for title, header, rows in report.tables(found):
        say(f"\n{title}\n{columns([header, *rows[:_MOST_ROWS]])}")
        if len(rows) > _MOST_ROWS:
            say(f"and {len(rows) - _MOST_ROWS:,} more, which --json lists")
    say("\n".join(["", *found.notes, report.sampling_sentence(found)]))
    return SUCCESS
