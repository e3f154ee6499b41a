"""One run's outcome as a row, and rows as files."""

import csv
import io
import json
from collections.abc import Iterable
from dataclasses import asdict, astuple, dataclass, fields, replace
from typing import Literal

from spanwise.benchmark.naming import label
from spanwise.benchmark.settings import Setting
from spanwise.result import Result, Status


@dataclass(frozen=True, slots=True)
class Row:
    """One run of a benchmark.

    `set` and `series` come from a file name such as `j12016_3.sm`. `makespan` is None without a
    feasible schedule, and `best_known` without a table of bounds. A run whose worker died has the
    status `failed`, and no bounds either.
    """

    file: str
    instance: str
    set: str
    series: int | None
    method: str
    time_limit: float | None
    schedule_limit: int | None
    seed: int
    status: Status | Literal["failed"]
    makespan: int | None
    lower_bound: int | None
    critical_path: int | None
    best_known: int | None
    schedules: int
    seconds: float

    @property
    def variant(self) -> str:
        """The method with its budget: what tables compare."""
        limits = [f"{self.schedule_limit} schedules"] if self.schedule_limit else []
        limits += [f"{self.time_limit:g} s"] if self.time_limit is not None else []
        return f"{self.method} ({', '.join(limits)})" if limits else self.method

    @property
    def deviation(self) -> float | None:
        """Percent above the critical path."""
        return percent_above(self.makespan, self.critical_path)


def percent_above(value: int | None, base: int | None) -> float | None:
    return None if value is None or base is None else 100 * (value - base) / max(base, 1)


def make_row(file: str, setting: Setting, result: Result, best_known: int | None = None) -> Row:
    return replace(
        failed_row(file, setting),
        status=result.status,
        makespan=result.makespan if result.feasible else None,
        lower_bound=result.lower_bound,
        critical_path=result.critical_path,
        best_known=best_known,
        schedules=result.schedules,
        seconds=round(result.seconds, 3),
    )


def failed_row(file: str, setting: Setting) -> Row:
    return Row(
        file,
        *label(file),
        method=setting.name,
        time_limit=setting.time_limit,
        schedule_limit=setting.schedules,
        seed=setting.seed,
        status="failed",
        makespan=None,
        lower_bound=None,
        critical_path=None,
        best_known=None,
        schedules=0,
        seconds=0.0,
    )


def rows_as_csv(rows: Iterable[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(field.name for field in fields(Row))
    writer.writerows(map(_inert, astuple(row)) for row in rows)
    return text.getvalue()


def rows_as_json(rows: Iterable[Row]) -> str:
    return "[\n" + ",\n".join(json.dumps(asdict(row)) for row in rows) + "\n]\n"


def _inert(cell: object) -> object:
    """A spreadsheet would run a file name that looks like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell
