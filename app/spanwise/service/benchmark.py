"""The page's benchmark: generated sets, single runs for the worker pool, and tables of rows."""

from collections.abc import Generator
from dataclasses import asdict

from spanwise.benchmark import paper
from spanwise.benchmark.generated import generated_set
from spanwise.benchmark.rows import Row, make_row, rows_as_csv
from spanwise.benchmark.settings import Setting, plan_settings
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
) -> list[Json]:
    """The settings to run on each instance. `fbi` may ask for both with and without."""
    settings = (
        setting
        for each in fbi
        for setting in plan_settings(
            methods, time_limits, schedules, seeds, each, weightings, weights
        )
    )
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
