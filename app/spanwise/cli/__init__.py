"""The `spanwise` command. Each subcommand is a module with `configure` and `run`."""

import io
import os
import sys
import warnings
from argparse import ArgumentParser
from collections.abc import Sequence

from spanwise.cli import bench, check, convert, explain, forecast, generate, link, solve, what_if
from spanwise.cli.console import BAD_INPUT, FAILED, INTERRUPTED, describe, warn
from spanwise.errors import OUT_OF_MEMORY, InputError
from spanwise.garbage import collect_garbage_seldom
from spanwise.solving.run import EngineError

_COMMANDS = {
    "solve": solve,
    "check": check,
    "explain": explain,
    "what-if": what_if,
    "forecast": forecast,
    "convert": convert,
    "link": link,
    "generate": generate,
    "bench": bench,
}


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # numpy would reserve memory for a thread on each core, which a cluster's limit may not allow.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_garbage_seldom()
    arguments = _parser().parse_args(argv)
    warnings.showwarning = lambda message, *_: warn(f"note: {message}")
    try:
        status: int = _COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except InputError as error:
        warn(describe(error))
        return BAD_INPUT
    except (EngineError, MemoryError) as error:
        warn(OUT_OF_MEMORY if isinstance(error, MemoryError) else str(error))
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has seen enough; keep the flush at exit from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _parser() -> ArgumentParser:
    from spanwise import __version__

    parser = ArgumentParser(
        prog="spanwise", description="Schedule a project with limited people and machines."
    )
    parser.add_argument("--version", action="version", version=f"spanwise {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        # Without abbreviations, a flag added later cannot break a script.
        module.configure(
            commands.add_parser(
                name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
            )
        )
    return parser
