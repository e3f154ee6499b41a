"""A role for each column, from its title, its cells and the user's word; and what is in doubt."""

import re
from collections.abc import Mapping

from spanwise.errors import InputError, suggestion
from spanwise.formats.cells.assigned import name_key
from spanwise.formats.reading import ReadOptions, quoted
from spanwise.formats.table import contents
from spanwise.formats.table.columns import Columns, column_label
from spanwise.formats.table.keywords import AMOUNTS, keyword_of
from spanwise.formats.table.roles import LABELS, LINKS, OWN_TITLES, REPEATABLE, ROLES, WHO
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.table.titles import Match, Meaning, may_name_resource, meaning_of
from spanwise.formats.text.dates import from_serial, is_date, looks_like_date
from spanwise.formats.text.words import folded, is_nothing, means, weekdays_named

_SAMPLE_ROWS = 300
# Under these titles a cell that does not fit is an error, and no reason to pass over the column.
_STRICT = ("duration", "release", "deadline")
_STRICT_RANKS = 3
_DAY_LETTERS = frozenset("MTWFSD")
_STATED = Meaning(Match.WHOLE, -1, "")


def find_columns(sheet: Sheet, options: ReadOptions) -> Columns:
    return _Guess(sheet, options).columns()


class _Guess:
    def __init__(self, sheet: Sheet, options: ReadOptions) -> None:
        self._sheet, self._titles = sheet, sheet.titles
        self._stated = _stated_roles(sheet.titles, options.columns or {})
        self._doubts: dict[int, str] = {}
        self._notes: list[tuple[str, str]] = []
        by_title = {
            n: meaning for n, title in enumerate(self._titles) if (meaning := meaning_of(title))
        }
        places = {by_title[n].role: n for n in sorted(by_title, key=by_title.__getitem__)[::-1]}
        if sheet.is_ours:
            # Its resources may have any name, such as From and To.
            places = {role: column for column, role in enumerate(OWN_TITLES)}
        places |= {role: column for column, role in self._stated.items()}
        self._by_title, self._rows, amounts = by_title, [], []
        timed: set[int] = set()
        for record in sheet.records:
            if not (keyword := keyword_of(record, places)):
                self._rows.append(record)
            elif keyword[0] in AMOUNTS:
                amounts.append(record)
            elif keyword[0] in ("week", "leave", "calendar", "periods"):
                # The project's own stand in the next cell; any further on are a resource's.
                timed |= {n for n, cell in enumerate(record.cells) if cell and n > keyword[1] + 1}
        self._cells = [self._sample(column) for column in range(len(self._titles))]
        listed = [
            record.filled
            for block in sheet.beside
            if block.kind == "resources"
            for record in block.records
        ]
        named = {
            folded(name)
            for name in (*(options.capacities or ()), *(c for row in listed for c in row[:2]))
        }
        self._demands = {
            column
            for column, title in enumerate(self._titles)
            if any(re.search(r"\d", record[column]) for record in amounts)
            or (
                column in timed and title and column not in by_title and self._may_be_demand(column)
            )
            or (folded(title) in named - {""} and self._may_be_demand(column))
        }

    def columns(self) -> Columns:
        meanings = {n: meaning for n in range(len(self._titles)) if (meaning := self._meaning(n))}
        by_order = contents.ganttproject_roles(self._cells)
        for column, role in by_order.items():
            known = meanings.get(column)
            if column not in self._stated and (not known or known.match != Match.WHOLE):
                meanings[column] = Meaning(Match.WORD, -1, role)
        roles = self._winners(meanings)
        self._settle_labels(roles, meanings)
        for column, role in enumerate(roles):
            if not role:
                roles[column] = self._unknown(column, roles)
        # Those that we know nothing of come first: they are the likeliest to matter.
        for column in sorted(range(len(roles)), key=meanings.__contains__):
            if roles[column] == "ignore" and self._is_worth_listing(column, meanings.get(column)):
                self._notes.append(("These columns were ignored", self._quoted(column)))
        if self._sheet.is_guess and not by_order and not self._stated:
            self._doubts = {-1: "too few of the table's titles are known"} | self._doubts
        return Columns(self._sheet.line, self._titles, roles, self._doubts, self._notes)

    def _sample(self, column: int) -> list[str]:
        cells = []
        for record in self._rows:
            if (cell := record[column]) and not is_nothing(cell) and len(record.cells) > 1:
                cells.append(cell)
                if len(cells) == _SAMPLE_ROWS:
                    break
        return cells

    def _may_be_demand(self, column: int) -> bool:
        role = self._by_title[column].role if column in self._by_title else ""
        is_numeric = contents.is_numeric(self._cells[column]) or not self._cells[column]
        return is_numeric and role not in (*LABELS, *LINKS, "duration")

    def _meaning(self, column: int) -> Meaning | None:
        """What the title says, as far as the cells bear it out."""
        if column in self._stated:
            return _STATED._replace(role=self._stated[column])
        if column in self._demands:
            return _STATED._replace(role="demand")
        meaning, cells = self._by_title.get(column), self._cells[column]
        if self._sheet.is_ours and self._titles[column] == "predecessors":
            return meaning
        if meaning is None or meaning.role == "coordinator":
            is_numbered = re.fullmatch(r"(?i)(r|res|resource)[ _]?\d+", self._titles[column])
            if is_numbered and contents.is_numeric(cells):
                return Meaning(Match.WHOLE, 0, "demand")
            has_others = any(each.role in WHO for each in self._by_title.values())
            return meaning and meaning._replace(role="ignore" if has_others else "people")
        role = meaning.role
        if means(self._titles[column], "kind") and any(means(c, "milestone") for c in cells):
            return meaning._replace(role="milestone")
        if role in WHO and contents.is_numeric(cells):
            return meaning._replace(role="demand") if meaning.match == Match.WHOLE else None
        if role in WHO and contents.mostly(looks_like_date, cells) and cells:
            return None
        if role == "assignments" and not contents.fits(role, cells):
            return meaning._replace(role="people")
        if role in ("summary", "milestone") and not contents.fits(role, cells):
            return meaning._replace(role="name", rank=5 if role == "summary" else 50)
        if (
            role in LINKS
            and cells
            and contents.fits("summary", [c for c in cells if not c.isdigit()] or ["?"])
        ):
            return None
        is_strict = role in _STRICT and meaning.match <= Match.MISTYPED
        if contents.fits(role, cells) or (is_strict and meaning.rank < _STRICT_RANKS):
            # An empty column gives way to a filled one.
            return meaning if cells else meaning._replace(match=Match.WORD, rank=99 + meaning.rank)
        return None

    def _winners(self, meanings: Mapping[int, Meaning]) -> list[str]:
        """Each column's role, or nothing if it is unknown."""
        roles = [""] * len(self._titles)
        for column in sorted(meanings, key=lambda n: (*meanings[n][:2], n)):
            meaning, title = meanings[column], self._titles[column]
            role = meaning.role
            is_extra = role in roles and (role not in REPEATABLE or meaning.match == Match.WORD)
            if is_extra and role in _STRICT and title == self._titles[roles.index(role)]:
                raise InputError(
                    f"there is a second {quoted(title)} column.", line=self._sheet.line
                )
            if is_extra and role in LINKS and re.search(r"\d\s*$", title):
                is_extra = False
            if is_extra:
                role = {"id": "other-id", "name": "ignore"}.get(role, "ignore")
            elif meaning.match == Match.MISTYPED:
                self._notes.append(("Titles that look mistyped were taken as meant", quoted(title)))
            roles[column] = role
        return roles

    def _settle_labels(self, roles: list[str], meanings: Mapping[int, Meaning]) -> None:
        """`Activity` may hold ids or names, and a column of names may have any title."""
        free = [n for n in range(len(roles)) if n not in self._stated]
        named = [n for n in free if n in meanings and meanings[n].role == "name"]
        for column in named if "id" not in roles else ():
            cells = self._cells[column]
            is_spare = roles[column] != "name" or all(cell[0].isdigit() for cell in cells)
            if is_spare and contents.could_be_ids(cells):
                roles[column] = "id"
                break
        if "name" in roles or self._sheet.is_ours:
            return
        for column in (*named, *free):
            is_open = roles[column] == ("ignore" if column in named else "")
            is_wanted = column in named or "id" not in roles or self._sheet.is_guess
            if is_open and is_wanted and contents.could_be_names(self._cells[column]):
                roles[column] = "name"
                return
        if "id" not in roles and "group" in roles and roles.index("group") in free:
            roles[roles.index("group")] = "name"

    def _unknown(self, column: int, roles: list[str]) -> str:
        """The likeliest role of a column whose title says nothing. Any but "ignore" is a doubt."""
        cells = self._cells[column]
        if not cells or self._is_chart(column):
            return "ignore"
        has_who = any(role in WHO and self._cells[n] for n, role in enumerate(roles))
        is_dated = contents.mostly(is_date, cells)
        if (
            contents.fits("assignments", cells)
            and "resources" in roles
            and "assignments" not in roles
        ):
            return "assignments"
        has_length = "duration" in roles or "work" in roles
        role, reason = "ignore", ""
        if (
            self._sheet.is_guess
            and column == 0
            and contents.could_be_ids(cells)
            and "id" not in roles
        ):
            role = "id"
        elif not {*LINKS} & {*roles} and self._names_tasks(column, roles):
            role, reason = "predecessors", "may name other tasks"
        elif is_dated and not has_length and "finish" not in roles and "due" not in roles:
            role, reason = "finish" if "start" in roles else "start", "may hold starts or finishes"
        elif (
            not has_length
            and not {"start", "dates"} & {*roles}
            and contents.fits("duration", cells)
        ):
            role, reason = "duration", "may hold the durations"
        elif (
            not has_who
            and may_name_resource(self._titles[column])
            and contents.could_be_demands(cells)
        ):
            role, reason = "demand", "may hold amounts of a resource"
        elif not has_who and contents.could_be_people(cells):
            role, reason = "people", "may name people"
        if reason:
            self._doubts[column] = reason
        return role

    def _names_tasks(self, column: int, roles: list[str]) -> bool:
        rows = self._rows[:_SAMPLE_ROWS]
        places = [n for n, role in enumerate(roles) if role in (*LABELS, "other-id", "outline")]
        labels = [
            {name_key(row[n]) for n in places if row[n]}
            | ({str(k)} if "id" not in roles else set())
            for k, row in enumerate(rows, 1)
        ]
        cells = ["" if is_nothing(row[column]) else row[column] for row in rows]
        return contents.could_be_links(cells, labels)

    def _is_chart(self, column: int) -> bool:
        """One of the columns in which a spreadsheet draws its bars."""
        title = self._titles[column]
        is_count = re.fullmatch(r"(?i)(w|wk|week|day|d|kw)? ?\d+", title) and len(self._titles) > 9
        is_day = looks_like_date(title) or from_serial(title) or weekdays_named(title)
        is_letter = title in _DAY_LETTERS and sum(t in _DAY_LETTERS for t in self._titles) >= 5
        return bool(is_count or is_day or is_letter)

    def _is_worth_listing(self, column: int, meaning: Meaning | None) -> bool:
        is_ours = self._titles[column] in ("first day", "last day")
        is_known = column in self._stated or is_ours or (not meaning and self._is_chart(column))
        return bool(self._cells[column]) and not is_known

    def _quoted(self, column: int) -> str:
        return quoted(" ".join(self._titles[column].split()) or f"#{column + 1}")


def _stated_roles(titles: list[str], wishes: Mapping[str, str]) -> dict[int, str]:
    """The user names a column by its title, or by its number."""
    stated: dict[int, str] = {}
    for label, role in wishes.items():
        if role not in ROLES:
            hint = suggestion(str(role), ROLES) or f" The roles are {', '.join(ROLES)}."
            raise InputError(f"{quoted(str(role))} is no role for a column.{hint}")
        label = str(label)
        columns = [n for n, title in enumerate(titles) if name_key(title) == name_key(label)]
        if (number := re.fullmatch(r"(#?)([1-9]\d{0,3})", label)) and (number[1] or not columns):
            columns = [int(number[2]) - 1] * (int(number[2]) <= len(titles))
        if not columns:
            raise InputError(f"the table has no column {quoted(label)}.{suggestion(label, titles)}")
        stated |= dict.fromkeys(columns, role)
    for role in {*stated.values()} - REPEATABLE:
        if len(columns := [n for n in stated if stated[n] == role]) > 1:
            both = " and ".join(quoted(column_label(titles, n)) for n in columns[:2])
            raise InputError(f'only one column can be "{role}", but {both} are.')
    return stated
