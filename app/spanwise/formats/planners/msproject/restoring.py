"""The tasks of our own export, as they were before it pinned them."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from spanwise.formats.assembly import Draft
from spanwise.formats.planners.msproject import own_fields
from spanwise.formats.planners.msproject.codes import DO_NOT_LEVEL
from spanwise.formats.planners.msproject.own_fields import FIRST_RECORD, RECORD, TASK_ID, Record
from spanwise.formats.planners.msproject.tasks import pin_of
from spanwise.formats.planners.xml_tree import Element
from spanwise.formats.reading import Reading, quoted
from spanwise.model import Link, Minutes, Mode, Task
from spanwise.model.demands import Demands
from spanwise.model.ranges import Range

_FIRST_DAY_MINUTES = 480


class Restorer:
    """`resources` has each UID's position. `modes` gathers the mode that each task was given."""

    def __init__(
        self,
        field_ids: Collection[str],
        draft: Draft[Minutes],
        resources: Mapping[str, int],
        reading: Reading,
    ) -> None:
        self._field_ids, self._draft, self._resources = field_ids, draft, resources
        self._reading = reading
        self._records: dict[str, Record] = {}
        self.modes: dict[str, int] = {}

    def id_and_name(self, row: Element) -> tuple[str, str]:
        name = row.get("Name")
        if TASK_ID.id not in self._field_ids:
            return row.get("ID") or row.get("UID"), name
        # A summary, or a task added since the export, has a row number that may be another's id.
        id_ = own_fields.field_values(row).get(TASK_ID.id) or f"uid {row.get('UID')}"
        return id_, "" if name == id_ else name

    def restored_link(self, link: Link[Minutes], predecessor_uid: str) -> Link[Minutes]:
        """Its successor must have been restored first."""
        if (record := self._records.get(link.successor)) is None:
            return link
        for whose, links in record.lag_calendars.items():
            if f"{predecessor_uid}{link.kind}" in links:
                link = replace(link, lag_calendar=whose)
        return replace(link, enforced=False) if predecessor_uid in record.waived else link

    def restored(self, task: Task[Minutes], row: Element, keeps_pin: bool) -> Task[Minutes]:
        if not self._field_ids:
            return task
        values = {k: v for k, v in own_fields.field_values(row).items() if k in self._field_ids}
        if not (text := "".join(values.get(each.id, "") for each in RECORD)):
            return task if keeps_pin else self._first_release(task, values.get(FIRST_RECORD.id, ""))
        if (record := own_fields.read_record(text)) is None:
            note = "Spanwise's own fields are damaged, so these tasks start no earlier than saved"
            self._reading.note(note, quoted(task.label))
            return task
        self._records[task.id] = record
        if record.most_urgent and task.priority == DO_NOT_LEVEL - 1:
            task = replace(task, priority=DO_NOT_LEVEL)
        if keeps_pin:
            return self._with_range(task, record)
        if record.pin == pin_of(row):
            task = _unstretched(record.restored(task), record)
            self._draft.exactly_dated.add(task.id)
        if task.progress and record.resume and record.resume[0] == row.stamp("Resume"):
            task = replace(task, progress=replace(task.progress, resume=record.resume[1]))
        return self._with_range(self._with_modes(task, record), record)

    def _with_range(self, task: Task[Minutes], record: Record) -> Task[Minutes]:
        """It holds wherever the task has been moved, unless its duration has left it."""
        stored, planned = Range(*map(record.rules.get, Range._fields)), task.modes[0].duration
        if stored.suits(planned):
            return stored.put_on(task)
        note = "These tasks' durations were changed since the export, and lost their ranges"
        self._reading.note(note, quoted(task.label))
        return Range().put_on(task)

    def _first_release(self, task: Task[Minutes], text: str) -> Task[Minutes]:
        calendar, days = self._draft.calendar, own_fields.first_record(text)
        if calendar is None or days is None or not task.release or task.manual:
            return task
        release, pinned = (_FIRST_DAY_MINUTES * each for each in days)
        if calendar.minutes_between(calendar.stamp_after(0), task.release) != pinned:
            return task
        return replace(task, release=calendar.stamp_after(release) if release else Minutes(0))

    def _with_modes(self, task: Task[Minutes], record: Record) -> Task[Minutes]:
        """The other modes come back if the task is still in one of them."""
        modes = []
        for duration, uses in record.modes:
            if uses.keys() <= self._resources.keys():
                needs = {self._resources[uid]: amount for uid, amount in uses.items()}
                modes.append(Mode(duration, Demands.of(needs, len(self._draft.resources))))
        if task.modes[0] not in modes:
            if record.modes:
                note = "These tasks were changed since the export, and lost their other modes"
                self._reading.note(note, quoted(task.label))
            return task
        self.modes[task.id] = number = modes.index(task.modes[0]) + 1
        progress = task.progress and replace(task.progress, mode=number)
        return replace(task, modes=modes, progress=progress)


def _unstretched(task: Task[Minutes], record: Record) -> Task[Minutes]:
    if record.effort is None:
        return task
    duration, done = record.effort
    progress = task.progress and replace(task.progress, done=done)
    return replace(task, modes=[replace(task.modes[0], duration=duration)], progress=progress)
