"""The page's benchmark: single runs for the worker pool, and the tables of their rows."""

from collections.abc import Generator
from dataclasses import asdict

from spanwise.benchmark import paper
from spanwise.benchmark.rows import Row, make_row, rows_as_csv
from spanwise.benchmark.summary import summarise
from spanwise.formats import load_one
from spanwise.service.values import Json
from spanwise.solving.methods import ANYTIME_METHODS
from spanwise.solving.run import Run


def run(
    data: bytes, name: str, method: str, schedules: int, best_known: int | None
) -> Generator[object, None, Json]:
    budget = schedules if method in ANYTIME_METHODS else None
    running = Run(load_one(data, name).project, method)
    yield from running.steps(schedules=budget)
    result = running.result()
    row = make_row(name, result, None, budget, 0, best_known)
    tasks = result.schedule.to_list() if result.schedule else None
    return {"row": asdict(row), "variant": row.variant, "deviation": row.deviation, "tasks": tasks}


def tables(rows: list[Json]) -> Json:
    parsed = [Row(**row) for row in rows]
    sets = [
        asdict(each)
        | {
            "paper": paper.ALL_INSTANCES.get(each.variant, {}).get(each.set),
            "paper_instances": paper.SET_SIZES.get(each.set),
        }
        for each in summarise(parsed)
    ]
    return {"sets": sets, "series": [asdict(each) for each in summarise(parsed, by_series=True)]}


def csv(rows: list[Json]) -> str:
    return rows_as_csv(Row(**row) for row in rows)
