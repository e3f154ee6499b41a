"""Write a project in another format, which the new name's extension chooses."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from spanwise.cli.console import SUCCESS
from spanwise.cli.inputs import add_project, open_document, valid_schedule
from spanwise.cli.outputs import OUTPUT_FORMATS, require_writable, write_output


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument(
        "output", type=Path, metavar="OUTPUT", help=f".{', .'.join(OUTPUT_FORMATS)}"
    )
    parser.add_argument("--no-schedule", action="store_true", help="leave out a stored schedule")


def run(arguments: Namespace) -> int:
    require_writable(arguments.output)
    document = open_document(arguments)
    schedule = None if arguments.no_schedule else valid_schedule(document)
    write_output(arguments.output, document.project, schedule)
    return SUCCESS
