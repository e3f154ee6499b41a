"""How the cost of every command and export grows from 2,500 tasks to 25,000.

python -m tools.benchmarks.commands [--kinds KIND ...] [--steps STEP ...] [--tasks N]

The figures are CPU time, so a busy machine matters less. Ten times the tasks should cost about ten
times as much. A dated plan has a person for every 100 tasks, so its project file, which lists every
demand, grows a hundredfold.
"""

import gc
import io
import json
import sys
import warnings
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import spanwise
from spanwise import InputError, Result, cli, service
from spanwise.benchmark.tables import Table
from spanwise.cli.outputs import OUTPUT_FORMATS, write_output
from spanwise.formats import WRITE_FORMATS
from spanwise.formats.native.link import encode_fragment
from spanwise.garbage import collect_garbage_seldom
from spanwise.service.values import from_project
from tools.benchmarks.company_plans import company_plan

KINDS = ("classic", "dated")
_TASKS_A_PERSON = 100
_WITHOUT_SCHEDULE = ("sm", "mm", "rcp", "sch")

Steps = dict[str, Callable[[], object]]


def command(*arguments: object) -> None:
    output = io.TextIOWrapper(io.BytesIO())
    with redirect_stdout(output), redirect_stderr(io.StringIO()) as complaint:
        status = cli.main(list(map(str, arguments)))
    if status:
        raise InputError(complaint.getvalue())


def page_call(name: str, key: int, result: Result) -> Callable[[], object]:
    """The page has given the worker its project before."""

    def call() -> None:
        assert result.schedule is not None
        given = {"project": {"key": key}, "tasks": result.schedule.to_list()}
        steps = service.call(name, json.dumps(given))
        try:
            while True:
                next(steps)
        except StopIteration as end:
            if "error" in end.value.value:
                raise InputError(end.value.value["error"]["message"]) from None
            json.dumps(end.value.value)

    return call


def plot(result: Result) -> None:
    import matplotlib.pyplot as plt

    result.plot().savefig(io.BytesIO(), format="png")
    plt.close("all")


def steps_of(kind: str, tasks: int, folder: Path) -> Steps:
    """Commands are timed with their reading, and exports and the page's calls alone."""
    steps: Steps = {}
    if kind == "classic":
        tasks -= 2  # The generator adds a source and a sink.
        spanwise.write(spanwise.generate(tasks), file := folder / "given.sm")
        steps["generate"] = partial(command, "generate", f"--tasks={tasks}")
    else:
        text = company_plan("projects", tasks, max(tasks // _TASKS_A_PERSON, 8))
        (file := folder / "given.csv").write_text(text, encoding="utf-8")
    result = spanwise.solve(spanwise.read(file), schedules=1)
    project, schedule = result.project, result.schedule
    (found := folder / "found.json").write_text(json.dumps(result.to_dict()))
    named = replace(project, tasks=[replace(e, name=f"Task {e.id}") for e in project.tasks])
    steps |= {
        "solve": partial(command, "solve", file, "--schedules=1"),
        "check": partial(command, "check", file, found),
        "explain": partial(command, "explain", file, "--schedules=1"),
        "link": partial(encode_fragment, project, schedule),
        "plot": partial(plot, result),
        "svg in rows": partial(write_output, folder / "rows.svg", named, schedule),
    }
    for format in OUTPUT_FORMATS:
        held = None if format in _WITHOUT_SCHEDULE else schedule
        steps[format] = partial(write_output, folder / f"out.{format}", project, held)
        if format in WRITE_FORMATS:
            steps[f"{format}, read back"] = partial(spanwise.read, folder / f"out.{format}")
    key = from_project(project)["key"]
    for name in ("analysis.explain", "solving.violations", "comparing.drawn"):
        steps[f"page: {name}"] = page_call(name, key, result)
    return steps


def cost(step: Callable[[], object]) -> tuple[float, bool]:
    """CPU seconds, and whether the step was refused, as a format may refuse what it cannot hold."""
    gc.collect()
    began = process_time()
    try:
        step()
    except InputError:
        return process_time() - began, True
    return process_time() - began, False


def costs(kind: str, tasks: int, wanted: list[str] | None) -> dict[str, tuple[float, bool]]:
    with TemporaryDirectory() as folder:
        steps = steps_of(kind, tasks, Path(folder))
        found = {}
        for name in filter(steps.__contains__, wanted or steps):
            found[name] = cost(steps[name])
            print(f"{kind}, {tasks:,} tasks, {name}: {found[name][0]:.2f} s", file=sys.stderr)
        return found


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS)
    parser.add_argument("--steps", nargs="+", metavar="STEP", help="as the table names them")
    parser.add_argument("--tasks", type=int, default=25_000, help="of the larger project")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    collect_garbage_seldom()
    sizes, rows = (options.tasks // 10, options.tasks), []
    for kind in options.kinds:
        # A first, tiny round pays for the imports.
        _, small, large = (costs(kind, tasks, options.steps) for tasks in (50, *sizes))
        for name, (seconds, refused) in large.items():
            before, refused_before = small[name]
            if not refused_before:
                ratio = "refused" if refused else f"{seconds / before:.1f}"
                rows.append([kind, name, f"{before:.2f}", f"{seconds:.2f}", ratio])
    header = ["Project", "Step", *(f"{tasks:,} tasks" for tasks in sizes), "Ratio"]
    print(Table("CPU seconds", header, rows).markdown())


if __name__ == "__main__":
    main()
