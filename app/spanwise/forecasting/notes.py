"""What a forecast assumed, and what it leaves out."""

from collections.abc import Iterator

from spanwise.forecasting.wording import chance_text
from spanwise.model import Project
from spanwise.model.words import counted

LEFT_OUT = (
    "It leaves out new work, rework and sickness, and nobody is reassigned or works overtime."
)

_LITERATURE = {
    "u1": "uniform on d ± √d",
    "u2": "uniform from 0 to 2d",
    "exp": "exponential",
    "b1": "beta on d/2 to 2d, with variance d/3",
    "b2": "beta on d/2 to 2d, with variance d²/3",
}


def source_note(project: Project, estimates: str) -> str:
    if estimates in _LITERATURE:
        return f"Durations are independent, with mean d, and {_LITERATURE[estimates]}."
    left = [
        t for t in project.tasks if not (t.is_milestone or t.level_of_effort or t.has_passed(True))
    ]
    ranged = sum(task.has_range for task in left)
    if estimates == "typical":
        why = (
            "This does not use your ranges." if ranged else "No task has a range, such as 3d (2-6)."
        )
        return (
            f"{why} So durations vary as they did in finished projects of the DSLIB database, "
            "which are mostly construction work. Yours may differ."
        )
    if not ranged:
        return "No unfinished task has a range, such as 3d (2-6), so each is taken as sure."
    others = f" Tasks with none, {len(left) - ranged:,} of {len(left):,}, count as sure."
    return (
        f"Durations vary within your ranges.{others * (ranged < len(left))} Each varies on its "
        "own, but real tasks tend to overrun together, so late finishes are likelier than shown."
    )


def rule_notes(held: int, unkept_links: int, kept: float, broken: float) -> Iterator[str]:
    """`kept` and `broken` are shares of the runs."""
    if held:
        yield (
            f"The plan starts {counted(held, 'task')} later than links and people require, "
            "and no run starts those sooner."
        )
    if unkept_links:
        yield (
            "Maximum lags, and other links that ask for knowledge of the future, are not enforced. "
            f"The chance that they all hold is {chance_text(kept)}."
        )
    if broken:
        yield (
            f"In {chance_text(broken)} of the runs a task was interrupted, because capacity "
            "dropped or it had to wait for another before it could finish."
        )
