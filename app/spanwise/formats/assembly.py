"""The last step of every reader: apply the user's options, and give the model's errors a line."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from spanwise import limits
from spanwise.errors import InputError, suggestion
from spanwise.formats.reading import Question, Reading, listing, quoted
from spanwise.model import Calendar, Link, Project, Resource, Task
from spanwise.model.validation import require_count

# Every mode holds a demand for every resource, even where a file names only those it uses.
MAX_DEMANDS = limits.MAX_TASKS * limits.MAX_RESOURCES


@dataclass
class Draft:
    """A project's parts, and the line that each came from."""

    tasks: list[Task] = field(default_factory=list)
    resources: list[Resource] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    task_lines: list[int] = field(default_factory=list)
    resource_lines: list[int] = field(default_factory=list)
    link_lines: list[int] = field(default_factory=list)
    name: str = ""
    calendar: Calendar | None = None
    # A project file's own keyword arguments for `Project`.
    project_fields: dict[str, Any] = field(default_factory=dict)
    without_capacity: set[str] = field(default_factory=set)

    def add_task(self, task: Task, line: int) -> None:
        self.tasks.append(task)
        self.task_lines.append(line)

    def add_resource(self, resource: Resource, line: int) -> None:
        require_count(len(self.resources) + 1, limits.MAX_RESOURCES, "resources")
        self.resources.append(resource)
        self.resource_lines.append(line)

    def add_links(self, links: Sequence[Link], line: int) -> None:
        require_count(len(self.links) + len(links), limits.MAX_LINKS, "links")
        self.links += links
        self.link_lines += [line] * len(links)

    def build(self, reading: Reading) -> Project:
        given = _by_resource(reading.options.capacities or {}, self.resources)
        resources = [
            replace(each, capacity=given[each.name]) if each.name in given else each
            for each in self.resources
        ]
        # Faults in the file come before the question, so that it is not asked in vain.
        unknown = self.without_capacity - given.keys()
        resources = [
            replace(each, capacity=limits.MAX_AMOUNT) if each.name in unknown else each
            for each in resources
        ]
        calendar = self.calendar
        if start := reading.options.start:
            calendar = replace(calendar, start=start) if calendar else Calendar(start)
        try:
            name = self.name or reading.default_name
            project = Project(
                self.tasks, resources, self.links, name, calendar, **self.project_fields
            )
        except InputError as error:
            self._explain(error)
            raise
        if unknown:
            raise self._capacity_question(unknown)
        return project

    def _explain(self, error: InputError) -> None:
        for position, lines in (
            (error.resource, self.resource_lines),
            (error.task, self.task_lines),
            (error.link, self.link_lines),
        ):
            if position is not None and lines:
                error.line = lines[position]
        if error.field == "demands" and error.cause.endswith("is negative."):
            error.cause += " Stocks that tasks produce are not supported."

    def _capacity_question(self, unknown: set[str]) -> Question:
        modes = [mode for task in self.tasks for mode in task.modes]
        least = {
            resource.name: max((mode.demands[position] for mode in modes), default=0)
            for position, resource in enumerate(self.resources)
            if resource.name in unknown
        }
        needs = [f"{quoted(name)} (at least {amount})" for name, amount in least.items()]
        return Question(
            f"the file does not say how much there is of {listing(needs, 20)}. Give each capacity.",
            "capacities",
            [{"value": name, "label": name, "least": amount} for name, amount in least.items()],
        )


def _by_resource(capacities: Mapping[str, int], resources: Sequence[Resource]) -> dict[str, int]:
    """The given capacities under the file's own spelling of each name."""
    names = [resource.name for resource in resources]
    loose = {"".join(name.casefold().split()): name for name in names}
    matched = {}
    for name, capacity in capacities.items():
        found = name if name in names else loose.get("".join(name.casefold().split()))
        if found is None:
            raise InputError(
                f"a capacity is given for {quoted(name)}, which is no resource here."
                + suggestion(name, names)
            )
        matched[found] = capacity
    return matched
