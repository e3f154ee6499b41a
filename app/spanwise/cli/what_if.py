"""What would help? Try one more unit of each resource, and list the time saved."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from spanwise.analysis.what_if import Gain, what_would_help
from spanwise.cli.console import NO_SCHEDULE, SUCCESS, columns, say, say_json, with_progress
from spanwise.cli.inputs import add_project, open_document, whole_number
from spanwise.cli.running import add_method, stored_or_solved
from spanwise.model import Project
from spanwise.model.words import has_real_time, length_text


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_method(parser)
    parser.add_argument(
        "--trial-schedules",
        type=whole_number(1),
        metavar="N",
        help="the effort of each trial, and of the baseline; by default set by the project's size",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(arguments: Namespace) -> int:
    document = open_document(arguments)
    project, schedule = stored_or_solved(document, arguments)
    trials = what_would_help(project, schedule, arguments.trial_schedules, arguments.seed)
    found = with_progress(trials)
    baseline, gains = found.baseline, found.gains
    if arguments.json:
        listed = [asdict(gain) for gain in gains]
        say_json({"status": baseline.status, "makespan": baseline.makespan, "gains": listed})
    else:
        outcome = f"makespan {_length(project, baseline.makespan)}, {baseline.status}"
        say(f"As it is, with the same effort: {outcome}\n")
        rows = [
            (
                gain.resource,
                gain.rank or "–",
                _length(project, gain.makespan),
                gain.saved_text if has_real_time(project) else gain.saved,
                _remark(gain),
            )
            for gain in gains
        ]
        say(columns([("One more of", "Scarcity rank", "Makespan", "Saves", ""), *rows]))
    return SUCCESS if baseline.feasible else NO_SCHEDULE


def _length(project: Project, makespan: int | None) -> object:
    if makespan is None:
        return "–"
    return length_text(project, makespan) if has_real_time(project) else makespan


def _remark(gain: Gain) -> str:
    if gain.lateness_saved:
        return f"{gain.lateness_saved_text} less time past deadlines"
    return "proved: out of reach without it" if gain.proved else ""
