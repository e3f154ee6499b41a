"""A project's tasks in minutes, each converted on first need: an edit costs what it touches."""

from collections.abc import Iterator, MutableMapping

from spanwise.model import Minutes, Project, Task
from spanwise.model.plan import planned_task


class LazyTasks(MutableMapping[str, Task[Minutes]]):
    """By id, in the project's order. `changed` has those that were set."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._tasks: dict[str, Task[Minutes] | None] = dict.fromkeys(project.positions)
        self.changed: dict[str, Task[Minutes]] = {}

    def __getitem__(self, id_: str) -> Task[Minutes]:
        if (task := self._tasks[id_]) is None:
            task = self._tasks[id_] = planned_task(self._project, self._project.task(id_))
        return task

    def __setitem__(self, id_: str, task: Task[Minutes]) -> None:
        self._tasks[id_] = self.changed[id_] = task

    def __delitem__(self, id_: str) -> None:
        del self._tasks[id_]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tasks)

    def __len__(self) -> int:
        return len(self._tasks)
