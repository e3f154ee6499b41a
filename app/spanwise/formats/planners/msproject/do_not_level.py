"""Priority 1000 means that levelling leaves a task where it is."""

from collections.abc import Collection
from dataclasses import replace

from spanwise.formats.assembly import Dates, Draft
from spanwise.formats.reading import Reading


def fix_where_drawn(draft: Draft, ids: Collection[str], saved: Dates, reading: Reading) -> None:
    """A task's `saved` dates, if it has any, count as where it is drawn."""
    if not ids:
        return
    dates = draft.drawn_dates() | saved
    for position, task in enumerate(draft.tasks):
        if task.id in ids and not task.progress and task.finish_on is None:
            draft.tasks[position] = replace(task, start_on=dates[task.id][0])
