"""Mean deviations of rows, per set or per series. Plain Python, so that the page can use it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import fsum

from spanwise.benchmark.naming import natural_key
from spanwise.benchmark.rows import Row, percent_above


@dataclass(frozen=True, slots=True)
class Summary:
    """Means are in percent, over the runs that have the figure. `apd` is from the critical path."""

    set: str
    series: int | None
    variant: str
    method: str
    time_limit: float | None
    schedule_limit: int | None
    instances: int
    runs: int
    feasible: int
    optimal: int
    infeasible: int
    apd: float | None
    above_best_known: float | None
    bound_above_critical_path: float | None
    schedules: float | None
    seconds: float | None


def summarise(rows: Iterable[Row], by_series: bool = False) -> list[Summary]:
    groups: defaultdict[tuple[str, int | None, str], list[Row]] = defaultdict(list)
    for row in rows:
        groups[row.set, row.series if by_series else None, row.variant].append(row)
    keys = sorted(groups, key=lambda key: (natural_key(key[0]), key[1] or 0))
    return [_summary(*key, groups[key]) for key in keys]


def mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fsum(known) / len(known) if known else None


def _summary(set_: str, series: int | None, variant: str, rows: list[Row]) -> Summary:
    ended = [row for row in rows if row.status != "failed"]
    return Summary(
        set_,
        series,
        variant,
        rows[0].method,
        rows[0].time_limit,
        rows[0].schedule_limit,
        instances=len({row.file for row in rows}),
        runs=len(rows),
        feasible=sum(row.makespan is not None for row in rows),
        optimal=sum(row.status == "optimal" for row in rows),
        infeasible=sum(row.status == "infeasible" for row in rows),
        apd=mean(row.deviation for row in rows),
        above_best_known=mean(percent_above(row.makespan, row.best_known) for row in rows),
        bound_above_critical_path=mean(
            percent_above(row.lower_bound, row.critical_path) for row in rows
        ),
        schedules=mean(row.schedules for row in ended),
        seconds=mean(row.seconds for row in ended),
    )
