"""Print a link that opens the project and its schedule in the page."""

from argparse import ArgumentParser, Namespace

from spanwise.cli.console import SUCCESS, say
from spanwise.cli.inputs import add_project, open_document
from spanwise.cli.running import add_method, stored_or_solved
from spanwise.formats.native.link import encode_fragment

_LOCAL_SITE = "http://127.0.0.1:8000/"


def configure(parser: ArgumentParser) -> None:
    add_project(parser)
    add_method(parser)
    add_base(parser)


def add_base(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--base",
        default=_LOCAL_SITE,
        type=lambda address: address.partition("#")[0],
        metavar="URL",
        help=f"the site that a link opens; default {_LOCAL_SITE}",
    )


def run(arguments: Namespace) -> int:
    document = open_document(arguments)
    project, schedule = stored_or_solved(document, arguments)
    say(f"{arguments.base}#{encode_fragment(project, schedule)}")
    return SUCCESS
