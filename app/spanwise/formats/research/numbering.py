"""What the research formats' writers share: they hold few rules, and numbers in place of names."""

import warnings
from collections.abc import Iterable, Sequence

from spanwise.formats.losses import require_held, warn_of_labels
from spanwise.model import Mode, Project, Resource, Schedule


def refuse_other_rules(project: Project, schedule: Schedule | None, format: str) -> None:
    """Beside the fields that it cannot hold, some values of those that it can."""
    rules = {
        "a schedule": schedule is not None,
        "shares of a resource": any(scale > 1 for scale in project.scales),
        "modes": format in ("sm", "rcp") and any(len(task.modes) > 1 for task in project.tasks),
    }
    require_held(project, format, [rule for rule, present in rules.items() if present])


def numbered_resources(project: Project) -> tuple[list[Resource], list[list[Mode]]]:
    """The resources as R1, R2, …, N1, …, and each task's modes with demands in that order."""
    resources = project.resources
    order = sorted(range(len(resources)), key=lambda k: not resources[k].renewable)
    renewable = sum(each.renewable for each in resources)
    names = [f"R{n + 1}" if n < renewable else f"N{n + 1 - renewable}" for n in range(len(order))]
    renamed = [
        Resource(name, resources[k].capacity, resources[k].renewable)
        for name, k in zip(names, order, strict=True)
    ]
    return renamed, [
        [Mode(mode.duration, [mode.demands[k] for k in order]) for mode in task.modes]
        for task in project.tasks
    ]


def warn_of_changes(
    project: Project, format: str, ids: Sequence[str], resources: Sequence[Resource], added: bool
) -> None:
    """`ids` and `resources` are those written; `added` says that there are new dummies."""
    if added:
        warnings.warn(f"a source and a sink were added, as .{format} expects.", stacklevel=4)
    labels = {
        "task ids": [task.id for task in project.tasks] != list(ids),
        "resource names": [r.name for r in resources] != [r.name for r in project.resources],
    }
    warn_of_labels(project, format, [label for label, present in labels.items() if present])


def joined(lines: Iterable[str]) -> bytes:
    return "".join(f"{line.rstrip()}\n" for line in lines).encode()
