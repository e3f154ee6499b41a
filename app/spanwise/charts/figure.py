"""A matplotlib figure: the Gantt chart above each resource's usage."""

from typing import TYPE_CHECKING

from spanwise.analysis.usage import capacity_steps, placed_tasks, usage_steps
from spanwise.charts.colours import INK, bar_colour, resource_colour
from spanwise.model import Project, Schedule

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_LABELS = 130


def plot_schedule(project: Project, schedule: Schedule) -> "Figure":
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise ImportError(
            'Plots need matplotlib: install Spanwise with its "plot" extra.'
        ) from error

    rows = list(placed_tasks(project, schedule))
    heights = [0.8 + 0.16 * min(len(rows), _MOST_LABELS), *[0.7] * len(project.resources)]
    figure, grid = plt.subplots(
        len(heights),
        sharex=True,
        squeeze=False,
        figsize=(10, sum(heights) + 0.6),
        height_ratios=heights,
        layout="constrained",
    )
    gantt, *strips = grid[:, 0]
    gantt.barh(
        range(len(rows)),
        [mode.duration for _, mode, _ in rows],
        left=[placement.start for _, _, placement in rows],
        color=[bar_colour(project, mode) for _, mode, _ in rows],
    )
    for row, (_, mode, placement) in enumerate(rows):
        if not mode.duration:
            gantt.plot(placement.start, row, "D", color=INK, markersize=4, clip_on=False)
    labels = [task.label for task, _, _ in rows] if len(rows) <= _MOST_LABELS else []
    # Without parse_math, a name with dollar signs would be read as a formula.
    gantt.set_yticks(range(len(labels)), labels, fontsize=8, parse_math=False)
    gantt.set(ylim=(len(rows), -1), xlim=(0, max(schedule.makespan, 1)))
    gantt.set_title(f"{project.name or 'Project'}: makespan {schedule.makespan}", parse_math=False)

    for k, (strip, usage) in enumerate(zip(strips, usage_steps(project, schedule), strict=True)):
        resource = project.resources[k]
        for steps, style in (
            (usage, {"fill": True, "color": resource_colour(k)}),
            (capacity_steps(resource), {"baseline": None, "color": INK, "linestyle": "--"}),
        ):
            times, values = zip(*steps, strict=True)
            strip.stairs(values, [*times, max(schedule.makespan, times[-1])], **style)
        strip.set_ylim(0, 1.15 * max(resource.peak_capacity, 1))
        strip.set_ylabel(resource.name, rotation=0, ha="right", va="center", parse_math=False)
    grid[-1, 0].set_xlabel("Working days" if project.calendar else "Time")
    return figure
