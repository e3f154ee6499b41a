"""The solvers that benchmarks compare, each with its limits."""

import json
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from spanwise import Placement, Schedule
from tools.benchmarks.instance_sets import Case
from tools.benchmarks.releases import ROOT, built_site, environment, last_release

Solver = Literal["Spanwise", "1.1", "CP-SAT"]


class Answer(NamedTuple):
    status: str
    lower_bound: int
    seconds: float
    schedule: Schedule | None
    schedules: int = 0
    critical_path: int = 0

    @property
    def makespan(self) -> int | None:
        valid = self.status in ("optimal", "feasible")
        return self.schedule.makespan if self.schedule and valid else None

    @property
    def decided(self) -> bool:
        return self.status in ("optimal", "infeasible")


class Entrant(NamedTuple):
    """With `whole_passes`, a partial pass counts as a whole schedule."""

    solver: Solver = "Spanwise"
    method: str = "auto"
    time_limit: float | None = None
    schedules: int | None = None
    workers: int = 1
    in_page: bool = False
    whole_passes: bool = False

    def __str__(self) -> str:
        name = "Release 1.1" if self.solver == "1.1" else self.solver
        limit = f"{self.schedules:,} schedules" if self.schedules else f"{self.time_limit:g} s"
        parts = [name + " in Chromium" * self.in_page, f"{self.workers} workers", limit]
        return ", ".join(parts + ["whole passes"] * self.whole_passes).replace(
            "1 workers", "1 worker"
        )

    def answers(self, cases: Sequence[Case]) -> Iterator[Answer]:
        if self.solver == "CP-SAT":
            from tools.benchmarks.cpsat import solve_with_cpsat

            for case in cases:
                found = solve_with_cpsat(case.project, self.time_limit or 0, self.workers)
                yield Answer(found.status, found.lower_bound, found.seconds, found.schedule)
            return
        checkout, here = last_release() if self.solver == "1.1" else ROOT, Path(__file__).parent
        names = ["method", "time_limit", "schedules", "workers"] + [
            "whole_passes"
        ] * self.whole_passes
        options = json.dumps({name: getattr(self, name) for name in names})
        command: list[str | Path] = [
            sys.executable,
            "-Wignore::UserWarning",
            here / "solve_files.py",
            options,
        ]
        if self.in_page:
            command = ["node", here / "page-search.js", built_site(checkout), options]
        command += [case.file for case in cases]
        with subprocess.Popen(
            command, stdout=subprocess.PIPE, env=environment(checkout)
        ) as process:
            yield from (_answer(json.loads(line)) for line in process.stdout or ())
        if process.returncode:
            raise SystemExit(f"{self} failed.")


def _answer(result: dict[str, Any]) -> Answer:
    rows = [Placement(*(row[name] for name in Placement._fields)) for row in result["tasks"]]
    fields = result | {"schedule": Schedule(rows) if rows else None}
    return Answer._make(fields[name] for name in Answer._fields)
