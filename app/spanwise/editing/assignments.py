"""A task's modes: how long it takes, and who does it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import ceil

from spanwise.editing.draft import Draft
from spanwise.errors import InputError, suggestion
from spanwise.formats.cells.assigned import AssignedReader, name_key
from spanwise.model import Minutes, Mode, Progress, Resource, Task, one_of
from spanwise.model.ranges import with_range_moved

_BAR_OUTSIDE_QUOTES = r'\|(?=(?:[^"]*"[^"]*")*[^"]*$)'


def with_durations(task: Task[Minutes], minutes: Sequence[int]) -> Task[Minutes]:
    """One duration serves every choice of people. Several make as many modes."""
    if len(minutes) == 1 and _takes_one_time(task):
        minutes = [*minutes] * len(task.modes)
    old = [*task.modes, *[task.modes[-1]] * len(minutes)]
    return _with_modes(
        task, [replace(old[m], duration=Minutes(each)) for m, each in enumerate(minutes)]
    )


def with_assigned(draft: Draft, task: Task[Minutes], text: str) -> Task[Minutes]:
    """Bars split the text by mode. Names that the project lacks join its resources."""
    reader = AssignedReader([resource.name for resource in draft.resources])
    by_mode = [reader.groups(part.strip()) for part in re.split(_BAR_OUTSIDE_QUOTES, text)]
    resources = list(draft.resources)
    positions = {name_key(each.name): k for k, each in enumerate(resources)}
    positions |= {each.name: k for k, each in enumerate(resources)}

    def position(name: str, amount: float) -> int:
        if name not in positions and name_key(name) not in positions:
            positions[name_key(name)] = len(resources)
            resources.append(Resource(name, max(ceil(amount), 1)))
        return positions[name if name in positions else name_key(name)]

    numbered = [
        [[(position(name, float(amount)), amount) for name, amount in group] for group in groups]
        for groups in by_mode
    ]
    ways = [mode.demands for groups in numbered for mode in one_of(0, groups, len(resources))]
    durations = [mode.duration for mode in task.modes]
    if _takes_one_time(task):
        durations = durations[:1] * len(ways)
    elif len(ways) == 1:
        ways *= len(durations)
    elif len(ways) != len(durations):
        raise InputError(
            f"the task has {len(durations)} durations. Name its people once, or once for each, "
            "as in Ann | Bob."
        )
    for added in resources[len(draft.resources) :]:
        hint = suggestion(added.name, [each.name for each in draft.resources])
        draft.notes.append(f'Added "{added.name}" to People.{hint}')
    draft.resources = resources
    old = [*task.modes, *[task.modes[-1]] * len(ways)]
    modes = zip(old, durations, ways, strict=False)
    return _with_modes(task, [replace(mode, duration=d, demands=way) for mode, d, way in modes])


def _takes_one_time(task: Task[Minutes]) -> bool:
    return len({mode.duration for mode in task.modes}) == 1


def _with_modes(task: Task[Minutes], modes: list[Mode[Minutes]]) -> Task[Minutes]:
    """A task that has begun keeps its people if it can. A finished one ends by its new duration."""
    progress = task.progress
    if progress:
        old = task.modes[progress.mode - 1]
        same = [m for m, mode in enumerate(modes, 1) if mode.needs == old.needs]
        number = progress.mode if progress.mode in same else [*same, 1][0]
        progress = replace(progress, mode=number)
        duration = modes[number - 1].duration
        if progress.finish is not None and duration != old.duration:
            progress = Progress(progress.start, done=duration, mode=number)
    return with_range_moved(task, replace(task, modes=modes, progress=progress))
