"""A whole project."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from spanwise.model.calendar import Calendar
from spanwise.model.parts import Link, Resource, Task
from spanwise.model.validation import validate


@dataclass(frozen=True, repr=False)
class Project:
    """Tasks, the resources they share and the links between them.

    Raises `InputError` if they do not fit together. Source and sink dummies are ordinary
    milestones: a project may have none.
    """

    tasks: Sequence[Task]
    resources: Sequence[Resource] = ()
    links: Sequence[Link] = ()
    name: str = ""
    calendar: Calendar | None = None

    def __post_init__(self) -> None:
        for part in ("tasks", "resources", "links"):
            object.__setattr__(self, part, tuple(getattr(self, part)))
        validate(self.tasks, self.resources, self.links)

    def __repr__(self) -> str:
        return (
            f"<Project {self.name!r}: {len(self.tasks)} tasks, "
            f"{len(self.resources)} resources, {len(self.links)} links>"
        )

    @cached_property
    def positions(self) -> dict[str, int]:
        """Each task id's position in `tasks`."""
        return {task.id: position for position, task in enumerate(self.tasks)}
