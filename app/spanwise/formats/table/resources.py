"""Resources and demands: a column for each resource, names in a cell, or a table of their own."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.cells.assigned import AssignedReader, Use, name_key, parse_amount
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.calendars import Calendars
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.contents import ASSIGNMENT
from spanwise.formats.table.keywords import AMOUNTS, WORKING_TIME
from spanwise.formats.table.roles import RESOURCE_PREFIX
from spanwise.formats.table.rows import Rows
from spanwise.formats.table.side_tables import Listed
from spanwise.formats.text.words import is_nothing, means
from spanwise.model import Amount, Mode, Period, Resource, one_of, share
from spanwise.model.validation import require_count


@dataclass
class _Gathered:
    """What the table says of one resource, in whatever places."""

    name: str
    line: int
    capacity: Amount | None = None
    renewable: bool = True
    is_person: bool = False
    periods: list[Period] = field(default_factory=list)
    working_time: list[tuple[str, int]] = field(default_factory=list)


class Resources:
    """The resources that these rows use, and each row's modes."""

    def __init__(
        self,
        records: Sequence[Record],
        rows: Rows,
        columns: Columns,
        listed: list[Listed],
        calendars: Calendars,
        reading: Reading,
    ) -> None:
        self._columns, self._listed, self._reading = columns, listed, reading
        self._demands = columns.all("demand")
        require_count(len(self._demands), limits.MAX_RESOURCES, "resources")
        self._found = [self._from_column(column, rows, calendars) for column in self._demands]
        self._positions = {name_key(e.name): k for k, e in enumerate(self._found)}
        self._positions |= {each.name: k for k, each in enumerate(self._found)}
        self._materials = {name_key(each.name) for each in listed if means(each.kind, "material")}
        # A name that the user gave tells that `Lee, Ann` is one; the table's spelling stays.
        known = [
            name for name in reading.options.capacities or () if re.search("[,&+]| and ", name)
        ]
        known += [each.name for each in listed] + [each.name for each in self._found]
        self._names = AssignedReader(known, self._note_material)
        self._groups = {}
        for record in records:
            with located(line=record.line):
                self._groups[record.line] = self._named_in(record)
        for k, column in enumerate(self._demands):
            # A column with nothing but a person's leave says nothing of how many there are.
            self._found[k].is_person = not any(record[column] for record in records)
        self._apply_listed()
        self._settle_people()
        self.lines = [each.line for each in self._found]
        self.resources = [self._resource(each, calendars) for each in self._found]
        self.without_capacity = {each.name for each in self._found if each.capacity is None}

    def modes(self, record: Record, durations: list[int]) -> list[Mode]:
        """Each duration with its own demands, and with each choice of people."""
        count = len(self._found)
        rows: list[list[Amount]] = [[0] * count for _ in durations]
        for k, column in enumerate(self._demands):
            if (text := record[column]) != "0" and not is_nothing(text):
                for row, amount in zip(rows, self._amounts(text, k, len(rows)), strict=True):
                    row[k] = amount
        if not (groups := self._groups.get(record.line)):
            return [*map(Mode, durations, rows)]
        choices = one_of(0, groups, count)
        return [
            Mode(duration, [a + b for a, b in zip(row, choice.demands, strict=True)])
            for duration, row in zip(durations, rows, strict=True)
            for choice in choices
        ]

    def heads(self, record: Record) -> Amount:
        """How many share the row's work."""
        return sum(group[0][1] for group in self._groups.get(record.line, ())) or 1

    def _amounts(self, text: str, resource: int, modes: int) -> list[Amount]:
        what = f"for {quoted(self._found[resource].name)}, the demand"
        if means(text, "yes") and not text.isdigit() and len(text) < 4:
            return [1] * modes
        parts = (
            re.split(r"\s*[|/]\s*" if modes > 1 else r"\s*\|\s*| / ", text)
            if len(text) > 2
            else [text]
        )
        if len(parts) not in (1, modes):
            raise InputError(f"{quoted(text)} has {len(parts)} demands for {modes} durations.")
        amounts = [parse_amount(text if len(parts) == 1 else part, what) for part in parts]
        return amounts if len(amounts) == modes else amounts * modes

    def _from_column(self, column: int, rows: Rows, calendars: Calendars) -> _Gathered:
        title = self._columns.titles[column] or f"Resource {column + 1}"
        is_prefixed = title.casefold().startswith(RESOURCE_PREFIX)
        name = title[len(RESOURCE_PREFIX) :].strip() if is_prefixed else title
        found = _Gathered(name, self._columns.line)
        for keyword in AMOUNTS:
            setting = rows.setting(keyword)
            if text := setting.by_column.get(column):
                with located(line=setting.line):
                    if found.capacity is not None:
                        raise InputError(f"{quoted(name)} has a capacity and a budget.")
                    found.capacity = parse_amount(text, f"for {quoted(name)}, the capacity")
                found.line, found.renewable = setting.line, keyword == "capacity"
        for setting in rows.settings.get("periods", ()):
            text = setting.by_column.get(column, "")
            with located(line=setting.line):
                require_count(len(found.periods) + text.count(";"), limits.MAX_PERIODS, "periods")
                found.periods += calendars.times.parse_periods(text)
        for setting in (each for key in WORKING_TIME for each in rows.settings.get(key, ())):
            if not is_nothing(text := setting.by_column.get(column, "")):
                found.working_time.append((text, setting.line))
        return found

    def _named_in(self, record: Record) -> list[list[tuple[int, Amount]]]:
        columns = self._columns
        if text := columns.cell(record, "assignments"):
            cells = [(False, [[use] for use in self._assignments(text)])]
        else:
            cells = [
                (columns.roles[n] == "people", self._names.groups(record[n]))
                for n in columns.all("resources", "people")
                if record[n] and not means(record[n], "nobody")
            ]
        groups: list[list[tuple[int, Amount]]] = []
        for is_person, named in cells:
            # Someone who is both the owner and a resource is needed once.
            earlier = {k for group in groups for k, _ in group}
            for uses in named:
                usable = [use for use in uses if not self._is_material(use[0])]
                group = [(self._position(n, record, is_person), amount) for n, amount in usable]
                if group and not earlier.issuperset(k for k, _ in group):
                    groups.append(group)
        return groups

    def _assignments(self, text: str) -> Iterable[Use]:
        """GanttProject's `1:100.00;2:50.00`, by the ids of its table of resources."""
        names = {each.id: each.name for each in self._listed}
        for part in filter(None, map(str.strip, text.split(";"))):
            if not (found := re.fullmatch(ASSIGNMENT, part)):
                raise InputError(f"write the assignment {quoted(part)} as ID:PERCENT.")
            name = names.get(found[1]) or f"Resource {found[1]}"
            if Counter(names.values())[name] > 1:
                name = f"{name} ({found[1]})"
            yield name, share(Fraction(found[2][:20].replace(",", ".")) / 100)

    def _is_material(self, name: str) -> bool:
        if is_material := name_key(name) in self._materials:
            self._note_material(name)
        return is_material

    def _note_material(self, name: str) -> None:
        self._reading.note("Materials and costs were ignored", quoted(name))

    def _find(self, name: str) -> int | None:
        return self._positions.get(name, self._positions.get(name_key(name)))

    def _position(self, name: str, record: Record, is_person: bool) -> int:
        if (position := self._find(name)) is None:
            require_count(len(self._found) + 1, limits.MAX_RESOURCES, "resources")
            position = self._positions[name_key(name)] = len(self._found)
            self._found.append(_Gathered(name, record.line, is_person=is_person))
        return position

    def _apply_listed(self) -> None:
        for each in self._listed:
            if (position := self._find(each.name)) is None:
                if each.working_time:
                    note = "Working times were ignored for names that no task has"
                    self._reading.note(note, quoted(each.name))
                continue
            found = self._found[position]
            found.working_time += [(text, each.line) for text in each.working_time]
            if found.capacity is None and not is_nothing(each.capacity):
                with located(line=each.line):
                    found.capacity = parse_amount(
                        each.capacity, f"for {quoted(each.name)}, the capacity"
                    )
                found.renewable = not means(each.kind, "nonrenewable")

    def _settle_people(self) -> None:
        """There is one of a person. A name of which some task needs several is asked about."""
        uses = (use for groups in self._groups.values() for group in groups for use in group)
        several = {k for k, amount in uses if amount > 1}
        given = {name_key(name) for name in self._reading.options.capacities or ()}
        for k, each in enumerate(self._found):
            if each.is_person and each.capacity is None and k not in several:
                each.capacity = 1
                if name_key(each.name) not in given:
                    self._reading.note(
                        "Each of these was taken to be one person", quoted(each.name)
                    )

    def _resource(self, found: _Gathered, calendars: Calendars) -> Resource:
        for text, line in found.working_time[1:]:
            with located(line=line):
                calendars.working_time(text)
        with located(line=found.working_time[0][1] if found.working_time else None):
            calendar = calendars.working_time("; ".join(text for text, _ in found.working_time))
        capacity = found.capacity or 0
        return Resource(found.name, capacity, found.renewable, found.periods, calendar=calendar)
