"""Make a seeded PSPLIB-like project."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from spanwise.cli.console import SUCCESS
from spanwise.cli.outputs import require_writable, write_output
from spanwise.formats import dump
from spanwise.generator import generate

_PARAMETERS = (
    ("tasks", 30, "real tasks, besides a source and a sink"),
    ("resources", 4, "renewable resources"),
    ("complexity", 1.5, "links per task"),
    ("resource_factor", 0.75, "the share of the resources that a task uses"),
    ("resource_strength", 0.3, "capacities, from tightest (0) to ample (1)"),
    ("seed", 0, "the same seed gives the same project"),
)


def configure(parser: ArgumentParser) -> None:
    for name, default, meaning in _PARAMETERS:
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            type=type(default),
            default=default,
            metavar="N",
            help=f"{meaning}; default {default}",
        )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="by default, .sm on standard output"
    )


def run(arguments: Namespace) -> int:
    project = generate(**{name: getattr(arguments, name) for name, _, _ in _PARAMETERS})
    if arguments.output:
        require_writable(arguments.output)
        write_output(arguments.output, project, None)
    else:
        sys.stdout.buffer.write(dump(project, "sm"))
    return SUCCESS
