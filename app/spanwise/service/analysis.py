"""Explanations and what-if trials."""

from collections.abc import Generator
from dataclasses import asdict, fields

from spanwise.analysis.explain import Explanation, explain_in_steps
from spanwise.analysis.what_if import Gain, what_would_help
from spanwise.service import Message
from spanwise.service.values import Json, to_project, to_schedule


def explain(project: Json, tasks: list[Json]) -> Generator[object, None, Json]:
    schedule = to_schedule(tasks)
    assert schedule is not None
    analysis = yield from explain_in_steps(to_project(project), schedule)
    # `asdict` copies each value deeply, in one long step.
    names = [field.name for field in fields(Explanation)]
    rows = [{name: getattr(each, name) for name in names} for each in analysis.tasks]
    return {"tasks": rows, "chain": analysis.chain}


def what_if(project: Json, tasks: list[Json] | None) -> Generator[object, None, Json]:
    """Events hold the percentage done, and the gains of the trials that have ended."""
    found: list[Gain] = []
    trials = what_would_help(to_project(project), to_schedule(tasks), on_gain=found.append)
    percent = 0
    while True:
        try:
            done = int(100 * next(trials))
        except StopIteration as end:
            baseline, gains = end.value.baseline, end.value.gains
            return {"makespan": baseline.makespan, "gains": [asdict(gain) for gain in gains]}
        yield Message({"percent": done, "gains": [*map(asdict, found)]}) if done > percent else None
        percent = done
