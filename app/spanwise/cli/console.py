"""Exit statuses, messages and progress. Only results go to standard output."""

import json
import re
import sys
from collections.abc import Generator, Sequence
from typing import TYPE_CHECKING, NoReturn

from spanwise.errors import InputError
from spanwise.formats import Question
from spanwise.stepping import Value, completed

if TYPE_CHECKING:
    from tqdm import tqdm

SUCCESS, FAILED, BAD_INPUT, NO_SCHEDULE, INTERRUPTED = 0, 1, 2, 3, 130

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_FLAGS = {
    "projects": "--project NAME, once for each, or --project all",
    "capacities": "--capacity NAME=N, once for each resource",
    "columns": "--column TITLE=ROLE, once for each (--help lists the roles; one is ignore)",
    "date_order": "--date-order dmy or --date-order mdy",
    "encoding": "--encoding NAME",
    "start": "--start YYYY-MM-DD",
}


def say(text: str) -> None:
    """Names come from files, and must not steer the terminal."""
    print(_CONTROL.sub(" ", text))


def say_json(value: object) -> None:
    print(json.dumps(value))


def warn(text: str) -> None:
    print(f"spanwise: {_CONTROL.sub(' ', text)}", file=sys.stderr)


def describe(error: InputError) -> str:
    if not isinstance(error, Question):
        return str(error)
    return " Also, ".join(map(_with_its_flag, (error, *error.others)))


def _with_its_flag(error: Question) -> str:
    text = f"{error} Use {_FLAGS[error.option]}."
    if error.option != "columns" or not error.choices:
        return text
    guesses = {str(choice["value"]): choice["label"] for choice in error.choices}
    flags = " ".join(f'--column "{title}={role}"' for title, role in guesses.items())
    demands = " A demand also needs --capacity NAME=N, which alone will do."
    return f"{text} Our guess is {flags}.{demands * ('demand' in guesses.values())}"


def columns(rows: Sequence[Sequence[object]]) -> str:
    """Rows of aligned cells under a header; a column of numbers is aligned right."""
    aligned = []
    for column in zip(*rows, strict=True):
        cells = [str(cell).replace("\n", " ") for cell in column]
        pad = str.rjust if all(isinstance(cell, int) for cell in column[1:]) else str.ljust
        width = max(map(len, cells))
        aligned.append([pad(cell, width) for cell in cells])
    return "\n".join("  ".join(line).rstrip() for line in zip(*aligned, strict=True))


def progress_bar(total: float, layout: str | None = None, done: int = 0) -> "tqdm[NoReturn]":
    """Shown on a terminal only."""
    from tqdm import tqdm

    return tqdm(
        total=total,
        initial=done,
        bar_format=layout,
        unit="run",
        leave=False,
        disable=None,
        delay=0.3,
    )


def with_progress(shares_done: Generator[float, None, Value]) -> Value:
    with progress_bar(1, "{percentage:3.0f}%|{bar}|") as bar:
        return completed(shares_done, lambda share: bar.update(share - bar.n))
