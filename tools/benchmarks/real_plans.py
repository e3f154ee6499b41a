"""How many real plans get their own dates, and whether levelled ones survive an export.

    python -m tools.benchmarks.real_plans FOLDER [--level SCHEDULES] [--list] [--skip PROJECT]

The folder holds MS Project XML or Primavera XER files. Each plan is read with the dates that its
program computed taken out, so that they cannot be copied. Only what a user typed stays: manual and
actual dates, and constraints.
"""

import warnings
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import spanwise
from spanwise.formats import ReadOptions, dump, load_one
from spanwise.model import Project, Schedule, dates
from spanwise.scheduling.drawn import as_drawn

Span = tuple[datetime, datetime]

_COMPUTED = {
    "Start",
    "Finish",
    "EarlyStart",
    "EarlyFinish",
    "LateStart",
    "LateFinish",
    "FinishDate",
}
_COMPUTED_IN_XER = {
    *(
        f"{kind}_{end}_date"
        for kind in ("early", "late", "rem_late", "target")
        for end in ("start", "end")
    ),
    *("restart_date", "reend_date", "scd_end_date", "aref", "arls"),
    *("total_float_hr_cnt", "free_float_hr_cnt"),
}
_AS_DRAWN = ReadOptions(unlevelled=True)


class RealPlan(NamedTuple):
    """`stripped` is its file without the `stored` dates. `projects` picks it from that file."""

    name: str
    path: Path
    stripped: bytes
    stored: dict[str, Span]
    projects: list[str] | None = None


def plans_in(path: Path) -> Iterator[RealPlan]:
    if path.suffix == ".xer":
        stripped, projects = xer_without_computed_dates(path.read_bytes())
        for name, stored in projects.items():
            yield RealPlan(name, path, stripped, stored, [name])
    else:
        yield RealPlan(path.name, path, *without_computed_dates(path.read_bytes()))


def xer_without_computed_dates(data: bytes) -> tuple[bytes, dict[str, dict[str, Span]]]:
    """The stripped file, and each project's actual or early dates by activity id.

    It shares no code with the reader that it measures.
    """
    lines, table, fields, names = [], "", list[str](), {}
    stored: defaultdict[str, dict[str, Span]] = defaultdict(dict)
    for line in data.decode("latin-1").replace("\r", "").split("\n"):
        mark, *cells = line.split("\t")
        table, fields = cells[0] if mark == "%T" else table, cells if mark == "%F" else fields
        if mark == "%R":
            row = dict(zip(fields, cells, strict=False))
            cells = ["" if field in _COMPUTED_IN_XER else cell for field, cell in row.items()]
            if table == "PROJECT":
                names[row["proj_id"]] = row["proj_short_name"]
            elif table == "TASK":
                start, finish = (
                    datetime.fromisoformat(row.get(f"act_{end}_date") or row[f"early_{end}_date"])
                    for end in ("start", "end")
                )
                stored[names[row["proj_id"]]][row["task_code"]] = start, finish
        lines.append("\t".join([mark, *cells]))
    return "\n".join(lines).encode("latin-1"), stored


def without_computed_dates(data: bytes) -> tuple[bytes, dict[str, Span]]:
    """The stripped MS Project XML, and each task's stored dates by its id."""
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    stored = {}
    for task in root.iter("Task"):
        start, finish = task.findtext("Start"), task.findtext("Finish")
        if start and finish and task.findtext("Summary") != "1":
            stored[task.findtext("ID", "")] = (
                datetime.fromisoformat(start),
                datetime.fromisoformat(finish),
            )
    for element in (root, *root.iter("Task"), *root.iter("Assignment"), *root.iter("Resource")):
        typed = {"Start", "Finish"} if element.findtext("Manual") == "1" else set()
        element[:] = [child for child in element if child.tag not in _COMPUTED - typed]
    return ElementTree.tostring(root, "utf-8"), stored


def dates_by_id(project: Project, schedule: Schedule) -> dict[str, Span]:
    spans = dates(project, schedule) or []
    return {row.id: span for row, span in zip(schedule.tasks, spans, strict=True)}


def compare(plan: RealPlan, lists: bool) -> Counter[str]:
    stored, end = plan.stored, max(finish for _, finish in plan.stored.values())
    project = load_one(plan.stripped, plan.name, _AS_DRAWN._replace(projects=plan.projects)).project
    ours = dates_by_id(project, as_drawn(project))
    other_day = [id_ for id_, span in ours.items() if span[1].date() != stored[id_][1].date()]

    def same_work(first: datetime, second: datetime) -> bool:
        """Friday evening and Monday morning are the same moment of work."""
        return len({project.axis.minutes_at(spanwise.model.stamp(t)) for t in (first, second)}) == 1

    other_time = [id_ for id_, span in ours.items() if not all(map(same_work, span, stored[id_]))]
    finish = max(span[1] for span in ours.values())
    if other_day or other_time or finish.date() != end.date():
        print(f"{plan.name}: ends {finish}, stored {end}; {len(other_day)} other finish dates")
    for id_ in dict.fromkeys(other_day + other_time) if lists else ():
        print("  task {}: {} to {}, stored {} to {}".format(id_, *ours[id_], *stored[id_]))
    return Counter(
        {
            "plans": 1,
            "plans with their own finish date": finish.date() == end.date(),
            "plans with every task's own finish date": not other_day,
            "plans with every start and finish to the working minute": not other_time,
            "tasks": len(ours),
            "tasks with their own finish date": len(ours) - len(other_day),
            "tasks with their own start and finish to the working minute": len(ours)
            - len(other_time),
        }
    )


def level(plan: RealPlan, schedules: int) -> Counter[str]:
    options = ReadOptions(projects=plan.projects)
    project = load_one(plan.path.read_bytes(), plan.name, options).project
    result = spanwise.solve(project, schedules=schedules)
    if result.schedule is None:
        print(f"{plan.name}: {result.status}, with no schedule")
        return Counter()
    violations = spanwise.check(project, result.schedule)
    levelled = dates_by_id(project, result.schedule)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        exported = dump(project, "xml", result.schedule)
    again, saved, _, _ = load_one(exported, "export")
    same = saved is not None and dates_by_id(again, saved) == levelled
    same = same and saved is not None and len(spanwise.check(again, saved)) == len(violations)
    pinned = load_one(without_computed_dates(exported)[0], "export", _AS_DRAWN).project
    recalculated = dates_by_id(pinned, as_drawn(pinned)) == levelled
    if violations or not same or not recalculated:
        print(f"{plan.name}: {result.status}; read back {same}, recalculated {recalculated}")
        print(*(f"  {each}" for each in violations[:3]), sep="\n")
    return Counter(
        {
            "levelled plans that pass the checker": not violations,
            "exports that read back to the same dates": same,
            "exports that recalculate to the same dates": recalculated,
        }
    )


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--level", type=int, metavar="SCHEDULES", help="also level and export")
    parser.add_argument("--list", action="store_true", help="show each task that differs")
    parser.add_argument(
        "--skip", action="append", default=[], metavar="PROJECT", help="one that P6 levelled"
    )
    arguments = parser.parse_args()
    totals: Counter[str] = Counter()
    paths = sorted(each for each in arguments.folder.iterdir() if each.suffix in (".xml", ".xer"))
    for plan in (plan for path in paths for plan in plans_in(path)):
        if plan.name in arguments.skip:
            continue
        try:
            totals.update(compare(plan, arguments.list))
            totals.update(level(plan, arguments.level) if arguments.level else {})
        except spanwise.InputError as error:
            print(error)
            totals["plans refused"] += 1
    for measure, count in totals.items():
        print(f"{count:6,} {measure}")


if __name__ == "__main__":
    main()
