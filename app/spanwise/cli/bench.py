"""Run methods over folders and archives of instances, and print tables of deviations."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from spanwise.cli.console import BAD_INPUT, INTERRUPTED, SUCCESS, progress_bar, say, warn
from spanwise.cli.inputs import add_read_options, read_options, seconds, whole_number
from spanwise.cli.outputs import extension, require_writable, write_bytes
from spanwise.cli.running import (
    METHOD_HELP,
    WEIGHTINGS_HELP,
    WEIGHTS_HELP,
    parse_method,
    weight_list,
)
from spanwise.errors import InputError

if TYPE_CHECKING:
    from spanwise.benchmark.jobs import Job
    from spanwise.benchmark.rows import Row
    from spanwise.benchmark.settings import Setting

_MOST_SEEDS = 10_000


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="files, folders and archives")
    lists = parser.add_argument_group("what to run", "Each takes a list with commas, or repeats.")
    for flags, parse, metavar, meaning in (
        (("--method", "--methods"), _each(str), "M", f"{METHOD_HELP}; default greedy"),
        (("--time-limit",), _each(seconds), "S", "seconds a run, for search and auto"),
        (("--schedules",), _each(whole_number(1)), "N", "decoder passes a run, for the same"),
        (("--seed", "--seeds"), _seeds, "K", "seeds, or a range such as 0-9; default 0"),
        (("--weightings",), _each(whole_number(1)), "N", WEIGHTINGS_HELP),
    ):
        lists.add_argument(
            *flags, action="extend", default=[], type=parse, metavar=metavar, help=meaning
        )
    add = parser.add_argument
    add("--weights", action="append", type=weight_list, metavar="W,W,...", help=WEIGHTS_HELP)
    add("--no-fbi", action="store_true", help="priority rules without FBI")
    add("--paper", action="store_true", help="print the paper's tables beside ours, with controls")
    add("--bounds", action="append", default=[], metavar="FILE", help="best known makespans")
    add("--by-series", action="store_true", help="also print a row for each series")
    add(
        "--format",
        choices=("markdown", "latex", "csv", "json"),
        default="markdown",
        help="print tables as markdown (default) or latex, or the rows as csv or json",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="also write the rows as .csv or .json")
    add("--workers", type=whole_number(1), metavar="W", help="runs at once; default all cores")
    add("--scheduler", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")
    add_read_options(parser)


def run(arguments: Namespace) -> int:
    # Imported here, so that the other commands start without numpy and multiprocessing.
    from spanwise.benchmark.instances import gather
    from spanwise.benchmark.journal import Journal
    from spanwise.benchmark.paper import SET_SIZES
    from spanwise.benchmark.settings import control_settings
    from spanwise.benchmark.study import Study, plan_jobs

    if arguments.output:
        require_writable(arguments.output, ("csv", "json"))
    settings = _settings(arguments)
    controls = control_settings(arguments.seed or [0], not arguments.no_fbi) * arguments.paper
    controls = [setting for setting in controls if setting not in settings]
    instances = gather(arguments.paths, arguments.bounds, _report)
    if arguments.output:
        instances = [i for i in instances if Path(i.file).resolve() != arguments.output.resolve()]
    if arguments.paper:
        from spanwise.benchmark.naming import label

        instances = [each for each in instances if label(each.file).set in SET_SIZES]
    if not instances:
        sets = " of j60, j90 or j120" if arguments.paper else ""
        raise InputError(f"there are no instances{sets} in {', '.join(arguments.paths)}.")
    jobs = plan_jobs(instances, settings + controls, read_options(arguments))
    # Controls have no part in the journal's name, so a study that began without them resumes.
    asked_for = [job for job in jobs if job.setting not in controls]
    journal = Journal(_journal_path(arguments.output, asked_for))
    study = Study(jobs, journal)
    if resumed := len(jobs) - len(study.pending):
        warn(f"resuming: {resumed:,} of {len(jobs):,} runs are done.")
    try:
        with progress_bar(len(jobs), done=resumed) as bar:
            for _ in study.steps(_report, arguments.workers, arguments.scheduler):
                bar.update()
    except KeyboardInterrupt:
        warn(f"stopped after {len(study.rows()):,} runs. The same command resumes from here.")
        return INTERRUPTED
    finally:
        rows = study.rows()
        if arguments.output and rows:
            write_bytes(arguments.output, _rows_text(rows, extension(arguments.output)).encode())
    journal.discard()
    if rows:
        say(_printed(rows, {setting.name for setting in controls}, arguments).rstrip())
    return SUCCESS if any(row.status != "failed" for row in rows) else BAD_INPUT


def _settings(arguments: Namespace) -> list["Setting"]:
    from spanwise.benchmark.paper import ALL_INSTANCES
    from spanwise.benchmark.settings import plan_settings

    fbi, weightings, weights = not arguments.no_fbi, arguments.weightings, arguments.weights
    papers = plan_settings([*ALL_INSTANCES], fbi=fbi) if arguments.paper else []
    methods = list(map(parse_method, arguments.method))
    if (weightings or weights) and (arguments.paper or not methods):
        methods.append("rk-res")
    elif not (methods or arguments.paper):
        methods.append("greedy")
    budgets = arguments.time_limit, arguments.schedules, arguments.seed or [0]
    return list(dict.fromkeys(papers + plan_settings(methods, *budgets, fbi, weightings, weights)))


def _printed(rows: Sequence["Row"], controls: set[str], arguments: Namespace) -> str:
    if arguments.format in ("csv", "json"):
        return _rows_text(rows, arguments.format)
    from spanwise.benchmark.paper_report import paper_tables
    from spanwise.benchmark.report import comparison_table, names_table, summary_table

    control_rows = [row for row in rows if row.method in controls]
    rows = [row for row in rows if row.method not in controls]
    if arguments.paper:
        tables = paper_tables(rows, control_rows, fbi=not arguments.no_fbi)
    else:
        tables = [summary_table(rows)]
    tables += [summary_table(rows, by_series=True)] if arguments.by_series else []
    tables += [comparison_table(rows), names_table(rows)]
    latex = arguments.format == "latex"
    return "\n".join(each.latex() if latex else each.markdown() for each in tables if each.rows)


def _rows_text(rows: Sequence["Row"], kind: str) -> str:
    from spanwise.benchmark.rows import rows_as_csv, rows_as_json

    return rows_as_csv(rows) if kind == "csv" else rows_as_json(rows)


def _journal_path(output: Path | None, jobs: Sequence["Job"]) -> Path:
    if output:
        return output.with_name(f"{output.name}.journal")
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "spanwise"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = f"cannot hold the study's journal: {error.strerror}. Give --output."
        raise InputError(cause, source=str(folder)) from None
    digest = sha256("".join(job.key for job in jobs).encode())
    return folder / f"{digest.hexdigest()[:16]}.journal"


def _report(error: InputError) -> None:
    from spanwise.benchmark.study import FailedRun

    warn(str(error) if isinstance(error, FailedRun) else f"skipped {error}")


def _each(parse: Callable[[str], object]) -> Callable[[str], list[object]]:
    return lambda text: [parse(part.strip()) for part in text.split(",")]


def _seeds(text: str) -> list[int]:
    seeds: list[int] = []
    for part in text.split(","):
        first, _, last = part.partition("-")
        span = range(whole_number(0)(first), whole_number(0)(last or first) + 1)
        if not span or span.stop - span.start > _MOST_SEEDS:
            raise ArgumentTypeError(f"{part!r} is no range of 1 to {_MOST_SEEDS:,} seeds")
        seeds += span
    return seeds
