"""The page's benchmark: generated sets, single runs for the worker pool, and tables of rows."""

from collections.abc import Generator
from dataclasses import asdict
from itertools import product

from spanwise.benchmark import paper
from spanwise.benchmark.generated import generated_set
from spanwise.benchmark.rows import Row, make_row, rows_as_csv
from spanwise.benchmark.settings import Setting, control_settings, plan_settings
from spanwise.benchmark.summary import summarise
from spanwise.formats import dump, load_one
from spanwise.service.values import Json


def generate(tasks: int, per_series: int) -> Generator[object, None, list[Json]]:
    """A set on PSPLIB's design, as files in its format."""
    files = []
    for project in generated_set(tasks, per_series):
        files.append({"name": f"{project.name}.sm", "text": dump(project, "sm").decode()})
        yield None
    return files


def plan(
    methods: list[str],
    time_limits: list[float],
    schedules: list[int],
    seeds: list[int],
    fbi: list[bool],
    weightings: list[int],
    weights: list[float] | None,
    controls: bool,
) -> list[Json]:
    """The settings to run on each instance. Each time limit and each number of schedules is a
    budget of its own, and `fbi` may ask for both with and without."""
    budgets: list[tuple[list[float], list[int]]] = [([], [count]) for count in schedules]
    budgets += [([seconds], []) for seconds in time_limits]
    settings = []
    for improved, (times, counts) in product(fbi, budgets or [([], [])]):
        settings += plan_settings(methods, times, counts, seeds, improved, weightings, weights)
        settings += control_settings(seeds, improved) if controls else []
    return [asdict(setting) for setting in dict.fromkeys(settings)]


def run(
    data: bytes, name: str, setting: Json, best_known: int | None
) -> Generator[object, None, Json]:
    planned = Setting(**setting)
    running = planned.start(load_one(data, name).project)
    yield from running.steps(planned.time_limit, planned.schedules)
    result = running.result()
    row = make_row(name, planned, result, best_known)
    tasks = result.schedule.to_list() if result.schedule else None
    return {"row": asdict(row), "deviation": row.deviation, "tasks": tasks}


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
