"""MS Project XML as a project, with its dates as a schedule."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import ceil, floor

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft
from spanwise.formats.outline import Entry, add_outline
from spanwise.formats.planners.msproject import ID_ALIAS, ID_FIELD, LINK_TYPES, RELEASE_FIELD
from spanwise.formats.planners.msproject.calendars import read_calendar, read_resource, time_of
from spanwise.formats.planners.msproject.tree import Element, parse_xml
from spanwise.formats.reading import Document, Reading, located, quoted
from spanwise.model import Calendar, Link, Mode, Placement, Schedule, Task
from spanwise.model.validation import require_count

_NUMBER = r"(\d{1,15}(?:\.\d{1,15})?)"
_DURATION = rf"(-?)P(?:{_NUMBER}D)?T?(?:{_NUMBER}H)?(?:{_NUMBER}M)?(?:{_NUMBER}S)?"
_ELAPSED_FORMATS = {4, 6, 8, 10, 12, 36, 38, 40, 42, 44}
_PERCENT_FORMATS = {19, 20, 51, 52}
_MUST_START, _MUST_FINISH, _START_FROM, _START_BY, _FINISH_FROM, _FINISH_BY = range(2, 8)


def read_msproject(text: str, reading: Reading, calendar: Calendar | None = None) -> Document:
    """Given a `calendar`, the file's dates are counted in its working days."""
    root = parse_xml(text)
    if root.tag != "Project" or not next(root.all("Tasks"), None):
        raise InputError(
            "this is not MS Project XML, which GanttProject and ProjectLibre can export.",
            line=root.line,
        )
    return _Reader(root, calendar or read_calendar(root, reading), reading).document()


class _Reader:
    def __init__(self, root: Element, calendar: Calendar | None, reading: Reading) -> None:
        self._root, self._calendar, self._reading = root, calendar, reading
        self._minutes_a_day = max(root.number("MinutesPerDay", 480), Fraction(1))
        aliases = (
            each.get("Alias") for each in root.all("ExtendedAttributes", "ExtendedAttribute")
        )
        self._ours = ID_ALIAS in aliases
        name = root.get("Title") or root.get("Name").removesuffix(".xml")
        self._draft = Draft(name=name, calendar=calendar)

    def document(self) -> Document:
        elements = list(self._root.all("Tasks", "Task"))
        require_count(len(elements), 2 * limits.MAX_TASKS, "tasks")
        uses, entries, left_out = self._read_assignments(), {}, set()
        for element in elements:
            uid = element.get("UID")
            if uid in entries:
                raise InputError(f"the UID {quoted(uid)} is used twice.", line=element.line)
            if element.flag("IsNull") or (uid == "0" and element.get("OutlineLevel") in ("", "0")):
                left_out.add(uid)
            elif not element.flag("Active", True):
                left_out.add(uid)
                self._reading.note(
                    "Inactive tasks and their links were left out", quoted(element.get("Name"))
                )
            else:
                with located(line=element.line):
                    task = self._task(element, uses[uid])
                entries[uid] = Entry(task, int(element.number("OutlineLevel", 1)), element.line)
        kept = [element for element in elements if element.get("UID") not in left_out]
        links = [pair for element in kept for pair in self._links(element, entries, left_out)]
        add_outline(self._draft, list(entries.values()), links, self._reading)
        project = self._draft.build(self._reading)

        placements = []
        for element in kept:
            task, start = entries[element.get("UID")].task, self._time(element, "Start")
            if task.id in project.positions and start is not None:
                placements.append(Placement(task.id, 1, start, start + task.modes[0].duration))
        whole = placements and len(placements) == len(project.tasks)
        return self._reading.document(project, Schedule(placements) if whole else None, "xml")

    def _read_assignments(self) -> defaultdict[str, dict[int, int]]:
        """Adds the resources, and gives each task's demands by its UID."""
        draft, positions, known = self._draft, {}, set()
        for element in self._root.all("Resources", "Resource"):
            uid, name = element.get("UID"), element.get("Name")
            known.add(uid)
            if element.flag("IsNull") or (uid == "0" and name in ("", "Unassigned")):
                continue
            if element.get("Type") not in ("", "1") or element.flag("IsCostResource"):
                self._reading.note("Materials and costs were ignored", quoted(name))
                continue
            if not name or any(name == each.name for each in draft.resources):
                name = f"{name or 'Resource'} ({uid})"
            positions[uid] = len(draft.resources)
            with located(line=element.line):
                draft.add_resource(
                    read_resource(element, name, self._calendar, self._reading), element.line
                )
        uses: defaultdict[str, dict[int, int]] = defaultdict(dict)
        for element in self._root.all("Assignments", "Assignment"):
            uid, units = element.get("ResourceUID"), element.number("Units", 1)
            if uid in positions:
                if units.denominator > 1:
                    name = quoted(draft.resources[positions[uid]].name)
                    self._reading.note("Demands were rounded up to whole units", name)
                demands = uses[element.get("TaskUID")]
                demands[positions[uid]] = demands.get(positions[uid], 0) + ceil(units)
            # A negative UID stands for nobody.
            elif uid not in known and uid not in ("", "0") and not uid.startswith("-"):
                raise InputError(f"there is no resource with UID {quoted(uid)}.", line=element.line)
        return uses

    def _task(self, element: Element, uses: dict[int, int]) -> Task:
        fields = {
            e.get("FieldID"): e.get("Value") for e in element.all("ExtendedAttribute") if self._ours
        }
        id_ = fields.get(ID_FIELD) or element.get("ID") or element.get("UID")
        if self._ours and ID_FIELD not in fields:
            # A summary, or a task added since our export: its row number may be another's id.
            id_ = f"uid {element.get('UID')}"
        name = element.get("Name")
        demands = [uses.get(k, 0) for k in range(len(self._draft.resources))]
        duration = 0 if element.flag("Summary") else self._duration(element, name or id_)
        task = Task(id_, [Mode(duration, demands)], "" if self._ours and name == id_ else name)
        if element.number("PercentComplete"):
            self._reading.note("Progress was ignored", quoted(task.label))

        kind, time = element.number("ConstraintType"), self._time(element, "ConstraintDate")
        release, deadlines = 0, [self._time(element, "Deadline")]
        if time is not None:
            start = time - duration if kind in (_MUST_FINISH, _FINISH_FROM, _FINISH_BY) else time
            if kind in (_MUST_START, _MUST_FINISH, _START_FROM, _FINISH_FROM):
                release = max(start, 0)
            if kind in (_MUST_START, _MUST_FINISH, _START_BY, _FINISH_BY):
                deadlines.append(start + duration)
        # Our export pins every start; unless the pin was moved, the real release stands.
        pinned = re.fullmatch(r"(\d{1,15}) (\d{1,15})", fields.get(RELEASE_FIELD, ""))
        if pinned and int(pinned[2]) == release:
            release = int(pinned[1])
        deadline = min((max(each, 0) for each in deadlines if each is not None), default=None)
        return replace(task, release=release, deadline=deadline)

    def _duration(self, element: Element, label: str) -> int:
        text = element.get("Duration")
        if not text and element.flag("Milestone"):
            return 0
        if not (found := re.fullmatch(_DURATION, text)):
            raise InputError(f"task {quoted(label)} has no duration such as PT24H0M0S.")
        days, hours, minutes, seconds = (Fraction(part or 0) for part in found.groups()[1:])
        length = days + self._days(
            60 * hours + minutes + seconds / 60, element, "DurationFormat", label
        )
        if length.denominator > 1:
            self._reading.note("Durations were rounded up to whole days", quoted(label))
        return floor(-length) if found[1] else ceil(length)

    def _links(
        self, element: Element, entries: dict[str, Entry], left_out: set[str]
    ) -> Iterator[tuple[Link, int]]:
        task = entries[element.get("UID")].task
        for link in element.all("PredecessorLink"):
            uid, kind = link.get("PredecessorUID"), link.number("Type", 1)
            if uid in left_out:
                continue
            if link.flag("CrossProject"):
                self._reading.note("Links from other projects were ignored", quoted(task.label))
                continue
            if uid not in entries or kind not in range(len(LINK_TYPES)):
                cause = (
                    f"follows UID {quoted(uid)}, which is no task"
                    if uid not in entries
                    else "has a link of no known type"
                )
                raise InputError(f"task {quoted(task.label)} {cause}.", line=link.line)
            other, amount = entries[uid].task, link.number("LinkLag")
            if link.number("LagFormat") in _PERCENT_FORMATS:
                lag = amount * other.modes[0].duration / 100
            else:
                lag = self._days(amount / 10, link, "LagFormat", task.label)
            if lag.denominator > 1:
                self._reading.note("Lags were rounded up to whole days", quoted(task.label))
            yield Link(other.id, task.id, LINK_TYPES[int(kind)], ceil(lag)), link.line

    def _days(self, minutes: Fraction, element: Element, format_tag: str, label: str) -> Fraction:
        if minutes and element.number(format_tag) in _ELAPSED_FORMATS:
            self._reading.note("Elapsed days were taken as working days", quoted(label))
            return minutes / (24 * 60)
        return minutes / self._minutes_a_day

    def _time(self, element: Element, tag: str) -> int | None:
        moment = element.moment(tag)
        return time_of(moment, self._calendar) if moment and self._calendar else None
