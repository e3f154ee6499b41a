"""Resources and demands: a column for each resource, or names and assignments in one cell."""

import re
from collections import Counter
from fractions import Fraction
from math import ceil, floor

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.assembly import Draft
from spanwise.formats.cells.times import parse_periods, parse_whole
from spanwise.formats.reading import DateOrder, Reading, located, quoted
from spanwise.formats.table.headers import RESOURCE_PREFIX, near_role, role_of
from spanwise.formats.table.settings import Parts
from spanwise.formats.table.sheet import Record, Sheet
from spanwise.formats.text.amounts import NOTHING, parse_number
from spanwise.model import Resource
from spanwise.model.validation import require_count

MODE_MARK = r"\s*[|/]\s*"

_ASSIGNMENT = r"(\d+):(\d+(?:[.,]\d+)?)"
_NAMED = r"\s*([^,;\[\]]+?)\s*(?:\[\s*([^\]]*?)\s*(%?)\s*\])?\s*(?:[,;]|$)"


class Demands:
    """Adds the table's resources to the draft, and then gives each row's demands."""

    def __init__(
        self, sheet: Sheet, parts: Parts, draft: Draft, order: DateOrder | None, reading: Reading
    ) -> None:
        self._sheet, self._parts, self._draft, self._reading = sheet, parts, draft, reading
        self._assignments = self._find_assignments()
        self._columns = self._find_columns()
        for column in self._columns:
            self._add_column(column, order)
        self._positions = {each.name.casefold(): k for k, each in enumerate(draft.resources)}
        self._named: dict[int, dict[int, int]] = {}
        for record in parts.tasks:
            with located(line=record.line):
                self._named[record.line] = self._read_names(record)

    def of(self, record: Record, modes: int) -> list[list[int]]:
        """A list of demands for each mode."""
        rows = [[0] * len(self._draft.resources) for _ in range(modes)]
        for k, column in enumerate(self._columns):
            if (text := record[column]) == "0" or text.lower() in NOTHING:
                continue
            name = self._draft.resources[k].name
            amounts = [
                self._whole(self._amount(part, name), name) for part in re.split(MODE_MARK, text)
            ]
            if len(amounts) not in (1, modes) or (len(amounts) > 1 and modes == 1):
                raise InputError(
                    f"{quoted(text)} has {len(amounts)} demands for {modes} durations."
                )
            for row, amount in zip(rows, amounts * modes, strict=False):
                row[k] = amount
        for k, amount in self._named[record.line].items():
            for row in rows:
                row[k] += amount
        return rows

    def _find_assignments(self) -> int | None:
        sheet = self._sheet
        if "assignments" in sheet.roles or not self._parts.people:
            return sheet.roles.get("assignments")
        for column in range(len(sheet.titles)):
            cells = [record[column] for record in self._parts.tasks if record[column]]
            if cells and all(re.fullmatch(rf"({_ASSIGNMENT};?)+", cell) for cell in cells):
                return sheet.roles.setdefault("assignments", column)
        return None

    def _find_columns(self) -> list[int]:
        """Those with a capacity; or unknown and numeric, unless the table names its resources."""
        sheet, parts, columns = self._sheet, self._parts, []
        limits_ = [parts.settings[key] for key in ("capacity", "budget") if key in parts.settings]
        for column, title in enumerate(sheet.titles):
            role = next((role for role, place in sheet.roles.items() if place == column), None)
            if role in ("id", "name", "duration", "links"):
                continue
            cells = [text for r in parts.tasks if (text := r[column]).lower() not in NOTHING]
            numeric = sum(bool(re.fullmatch(r"[-−+]?[\d.,|/%\s]+", text)) for text in cells)
            if any(re.search(r"\d", row[column]) for row in limits_) or (
                role == "resources" and numeric * 2 > len(cells)
            ):
                sheet.roles.pop(role or "", None)
                columns.append(column)
            elif role or not cells or (title and self._is_repeat(column)):
                continue
            elif not role_of(title) and (near := near_role(title)) and near not in sheet.roles:
                sheet.roles[near] = column
                self._reading.note("Titles that look mistyped were taken as meant", quoted(title))
            elif (
                title
                and not role_of(title)
                and numeric * 2 >= len(cells)
                and not self._names_resources()
            ):
                columns.append(column)
            else:
                self._reading.note(
                    "These columns were ignored", quoted(title or f"number {column + 1}")
                )
        return columns

    def _is_repeat(self, column: int) -> bool:
        """Our exports give dates beside times; any other second column of a rule is a fault."""
        role = role_of(self._sheet.titles[column])
        if role in ("links", "release", "deadline") or (
            role == "duration"
            and self._sheet.titles[column] == self._sheet.titles[self._sheet.roles[role]]
        ):
            raise InputError(
                f"there is a second {quoted(self._sheet.titles[column])} column.",
                line=self._sheet.line,
            )
        return role in ("start", "finish")

    def _names_resources(self) -> bool:
        columns = self._sheet.roles.get("resources"), self._assignments
        return any(re.search(r"[^\W\d]|:", r[c]) for r in self._parts.tasks for c in columns)

    def _add_column(self, column: int, order: DateOrder | None) -> None:
        title, settings = self._sheet.titles[column], self._parts.settings
        prefixed = title.casefold().startswith(RESOURCE_PREFIX)
        name = title[len(RESOURCE_PREFIX) :].strip() if prefixed else title
        given = [key for key in ("capacity", "budget") if key in settings and settings[key][column]]
        line, capacity, periods = self._sheet.line, Fraction(0), []
        if len(given) == 2:
            raise InputError(
                f"{quoted(name)} has a capacity and a budget.", line=settings["budget"].line
            )
        if given:
            line = settings[given[0]].line
            with located(line=line):
                capacity = self._amount(settings[given[0]][column], name, "capacity")
        else:
            self._draft.without_capacity.add(name)
        if capacity.denominator > 1:
            self._reading.note("Capacities were rounded down to whole units", quoted(name))
        if "periods" in settings:
            with located(line=settings["periods"].line):
                periods = parse_periods(settings["periods"][column], self._draft.calendar, order)
        with located(line=line):
            self._draft.add_resource(
                Resource(name, floor(capacity), given != ["budget"], periods), line
            )

    def _read_names(self, record: Record) -> dict[int, int]:
        uses: list[tuple[str, Fraction]] = []
        if text := record[self._assignments]:
            for part in filter(None, map(str.strip, text.split(";"))):
                if not (found := re.fullmatch(_ASSIGNMENT, part)):
                    raise InputError(f"write the assignment {quoted(part)} as ID:PERCENT.")
                number = parse_whole(found[1], "the resource")
                name = self._parts.people.get(found[1]) or f"Resource {number}"
                if Counter(self._parts.people.values())[name] > 1:
                    name = f"{name} ({number})"
                uses.append((name, parse_number(found[2], "the load") / 100))
        elif (text := self._sheet.cell(record, "resources")).lower() not in NOTHING:
            require_count(len(text), 100 * limits.MAX_RESOURCES, "characters of resource names")
            if re.sub(_NAMED, "", text).strip(",; "):
                raise InputError(f"write the resources {quoted(text)} as Name, or Name[200%].")
            for name, units, percent in re.findall(_NAMED, text):
                if re.search(r"[^\d.,\s]", units):
                    self._reading.note("Materials and costs were ignored", quoted(name))
                else:
                    uses.append(
                        (name, parse_number(units or "1", "the units") / (100 if percent else 1))
                    )
        amounts: dict[int, int] = {}
        for name, amount in uses:
            if name.casefold() not in self._positions:
                self._positions[name.casefold()] = len(self._draft.resources)
                self._draft.add_resource(Resource(name, 0), record.line)
                self._draft.without_capacity.add(name)
            k = self._positions[name.casefold()]
            amounts[k] = amounts.get(k, 0) + self._whole(amount, name)
        return amounts

    def _amount(self, text: str, name: str, what: str = "demand") -> Fraction:
        number = parse_number(text.removesuffix("%").strip(), f"for {quoted(name)}, the {what}")
        return number / 100 if text.endswith("%") else number

    def _whole(self, amount: Fraction, name: str) -> int:
        if amount.denominator > 1:
            self._reading.note("Demands were rounded up to whole units", quoted(name))
        return ceil(amount) if amount > 0 else floor(amount)
