"""Writers for PSPLIB's and Patterson's formats, which hold classic projects only."""

from collections.abc import Iterable

from spanwise.formats.assembly import require_modes
from spanwise.formats.reading import for_reading_back
from spanwise.formats.research import numbering
from spanwise.model import Link, Mode, Project, Schedule, Task, Units

_RULE = "*" * 72


def write_psplib(project: Project, schedule: Schedule | None, format: str) -> bytes:
    project = _numbered(project, schedule, format)
    tasks, resources, successors = project.tasks, project.resources, _successors(project)
    renewable = sum(resource.renewable for resource in resources)
    titles = "".join(f"  {each.name[0]} {each.name[1:]}" for each in resources)
    path = _critical_path(project)
    lines = [
        _RULE,
        "file with basedata            : none",
        "initial value random generator: 0",
        _RULE,
        "projects                      :  1",
        f"jobs (incl. supersource/sink ):  {len(tasks)}",
        f"horizon                       :  {sum(max(m.duration for m in t.modes) for t in tasks)}",
        "RESOURCES",
        f"  - renewable                 :  {renewable}   R",
        f"  - nonrenewable              :  {len(resources) - renewable}   N",
        "  - doubly constrained        :  0   D",
        _RULE,
        "PROJECT INFORMATION:",
        "pronr.  #jobs rel.date duedate tardcost  MPM-Time",
        _row([1, len(tasks) - 2, 0, path, 0, path], 7),
        _RULE,
        "PRECEDENCE RELATIONS:",
        "jobnr.    #modes  #successors   successors",
        *(
            _row([task.id, len(task.modes), len(after)], 8) + "    " + _row(after, 3)
            for task, after in zip(tasks, successors, strict=True)
        ),
        _RULE,
        "REQUESTS/DURATIONS:",
        f"jobnr. mode duration{titles}",
        "-" * 72,
        *(
            _row([task.id if number == 1 else "", number, mode.duration], 5) + _row(mode.demands, 4)
            for task in tasks
            for number, mode in enumerate(task.modes, 1)
        ),
        _RULE,
        "RESOURCEAVAILABILITIES:",
        titles,
        _row((each.capacity for each in resources), 4),
        _RULE,
    ]
    return numbering.joined(lines)


def write_patterson(project: Project, schedule: Schedule | None) -> bytes:
    project = _numbered(project, schedule, "rcp")
    rows = zip(project.tasks, _successors(project), strict=True)
    return numbering.joined(
        [
            _row([len(project.tasks), len(project.resources)], 3),
            _row((each.capacity for each in project.resources), 3),
            *(_row([t.modes[0].duration, *t.modes[0].demands, len(s), *s], 3) for t, s in rows),
        ]
    )


def _numbered(project: Project, schedule: Schedule | None, format: str) -> Project:
    """With numbers for names, renewable resources first, and a source and a sink."""
    numbering.refuse_other_rules(project, schedule, format)
    resources, modes = numbering.numbered_resources(project)
    added = not _has_dummies(project)
    numbers = {task.id: str(position + 1 + added) for position, task in enumerate(project.tasks)}
    numbering.warn_of_changes(project, format, list(numbers.values()), resources, added)
    rows = [Task(number, own) for number, own in zip(numbers.values(), modes, strict=True)]
    links = [Link(numbers[link.predecessor], numbers[link.successor]) for link in project.links]
    if added:
        source, sink = (
            Task(str(n), [Mode(Units(0), [0] * len(resources))]) for n in (1, len(rows) + 2)
        )
        led, leading = {link.successor for link in links}, {link.predecessor for link in links}
        links += [Link(source.id, row.id) for row in rows if row.id not in led]
        links += [Link(row.id, sink.id) for row in rows if row.id not in leading]
        rows = [source, *rows, sink]
    with for_reading_back(format):
        require_modes(sum(len(row.modes) for row in rows), len(resources))
        return Project(rows, resources, list(dict.fromkeys(links)))


def _has_dummies(project: Project) -> bool:
    """Whether the first task precedes all others, and the last is a milestone after them."""
    tasks, led = project.tasks, {link.successor for link in project.links}
    if len(tasks) < 2 or any(mode.duration for end in (tasks[0], tasks[-1]) for mode in end.modes):
        return False
    leads = any(link.predecessor == tasks[-1].id for link in project.links)
    return not leads and led == {task.id for task in tasks[1:]}


def _successors(project: Project) -> list[list[str]]:
    successors: list[list[str]] = [[] for _ in project.tasks]
    for link in project.links:
        successors[project.positions[link.predecessor]].append(link.successor)
    return successors


def _critical_path(project: Project) -> int:
    from spanwise.scheduling.network import earliest_finishes
    from spanwise.scheduling.problem import Problem

    return max(earliest_finishes(Problem(project)))


def _row(values: Iterable[object], width: int) -> str:
    return "".join(f" {value:>{width}}" for value in values)
