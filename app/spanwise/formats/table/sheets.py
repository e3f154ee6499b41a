"""Which blocks of a file hold the tasks, joined into one table, and what stands beside them."""

from dataclasses import dataclass, replace

from spanwise.errors import InputError, suggestion
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Block, Record, split_blocks
from spanwise.formats.table.grids import text_rows
from spanwise.formats.table.roles import LINKS, OWN_TITLES
from spanwise.formats.table.settings import keyword_row
from spanwise.formats.table.titles import roles_in
from spanwise.formats.text.words import folded, means

# The sheets for people to read, in a workbook of our own.
HANDOUTS = ("Schedule", "By person")


@dataclass(frozen=True)
class Sheet:
    """The rows of tasks under one header. `others` are the sheets that might hold tasks too."""

    name: str
    line: int
    titles: list[str]
    records: list[Record]
    beside: list[Block]
    others: list[str]
    is_guess: bool

    @property
    def is_ours(self) -> bool:
        return self.titles[:4] == OWN_TITLES


def open_sheet(kind: str, text: str, data: bytes, reading: Reading) -> Sheet:
    is_workbook = kind == "workbook"
    sheets = _workbook_blocks(data, reading) if is_workbook else {"": split_blocks(text_rows(text))}
    plans = {name: found for name, blocks in sheets.items() if (found := _tasks(blocks))}
    if not plans:
        raise InputError(
            "this is in no format that Spanwise reads. A task table needs a header row with at "
            'least "id" or "name", and "duration".',
            line=1,
        )
    name = max(plans, key=lambda each: _promise(plans[each]))
    if is_workbook and (wanted := reading.options.sheet) is not None:
        name = next((each for each in plans if each.casefold() == wanted.casefold()), "")
        if not name:
            raise InputError(f"no sheet {quoted(wanted)} holds tasks.{suggestion(wanted, plans)}")
    first, (titles, records) = plans[name][0], _joined(sheets[name])
    if is_workbook:
        # In a workbook, a cell beyond the titles is no sign of a slipped delimiter.
        titles += [""] * (max((len(each.cells) for each in records), default=0) - len(titles))
    beside = [b for each in sheets for b in sheets[each] if each != name or b.kind != "tasks"]
    others = [each for each in plans if each != name]
    if not is_workbook and not text.endswith("\n") and _ends_short(titles, records):
        cause = "the last row is shorter than all others. Is the file cut off?"
        raise InputError(cause, line=records[-1].line)
    return Sheet(name, first.line, titles, records, beside, others, first.is_guess)


def _workbook_blocks(data: bytes, reading: Reading) -> dict[str, list[Block]]:
    from spanwise.formats.text.workbook import read_sheets

    sheets: dict[str, list[Block]] = {}
    is_ours, errors = False, {}
    for name, rows in read_sheets(data):
        if not (is_ours and name in HANDOUTS and name != reading.options.sheet):
            try:
                sheets[name] = split_blocks(rows, name)
            except InputError as error:
                errors[name] = error
            is_ours |= any(block.titles[:4] == OWN_TITLES for block in sheets.get(name, ()))
    # A fault in one sheet need not stop another that holds a plan.
    for name, fault in errors.items():
        if all(block.is_guess for each in sheets.values() for block in _tasks(each)):
            raise fault
        reading.note(f"The sheet {quoted(name)} was not used, as {fault.cause.rstrip('.')}")
    return sheets


def _tasks(blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if block.kind == "tasks"]


def _promise(blocks: list[Block]) -> tuple[bool, ...]:
    """How much a sheet looks like the plan. Of equals, the first is taken."""
    roles = roles_in(blocks[0].titles)
    return (
        not blocks[0].is_guess,
        any(block.records for block in blocks),
        "duration" in roles or roles >= {"start", "finish"},
        bool(roles & {*LINKS}),
        "duration" in roles,
    )


def _joined(blocks: list[Block]) -> tuple[list[str], list[Record]]:
    """Later blocks go under the first one's titles, each after the heading that stands above it."""
    tasks = _tasks(blocks)
    titles, records = list(tasks[0].titles), []
    ends = [record for block in tasks[:-1] for record in block.records[-1:]]
    if any(len(each.filled) == 1 for each in ends) and titles in (b.titles for b in tasks[1:]):
        above = blocks[blocks.index(tasks[0]) - 1].records[-1:]
        records += [each for each in above if len(each.filled) == 1]
    for block in tasks:
        places = _places(block.titles, titles)
        is_moved = places != list(range(len(places)))
        is_nested = is_moved and means(block.titles[0], "subitems")
        for record in block.records:
            if is_nested and record[0]:
                # Monday's subitems leave the first column empty, and the next item fills it again.
                is_moved = is_nested = False
            records.append(_moved(record, places, is_nested) if is_moved else record)
    return titles, records


def _places(own: list[str], titles: list[str]) -> list[int]:
    """Where each of a block's columns is among `titles`, to which new ones are added."""
    if own == titles[: len(own)]:
        return list(range(len(own)))
    places: list[int] = []
    for position, title in enumerate(own):
        free = [n for n in range(len(titles)) if n not in places]
        same = [n for n in free if folded(titles[n]) == folded(title)]
        same = same or [n for n in free if roles_in([title]) & roles_in([titles[n]])]
        if not same:
            titles.append(title)
        places.append(position if position in same else same[0] if same else len(titles) - 1)
    return places


def _moved(record: Record, places: list[int], is_nested: bool) -> Record:
    cells, raw = [""] * (max(places) + 1), [""] * (max(places) + 1)
    for place, cell, as_written in zip(places, record.cells, record.raw, strict=False):
        cells[place], raw[place] = cell, as_written
    bold = frozenset(places[n] for n in record.bold if n < len(places))
    cells += record.cells[len(places) :]
    return replace(record, cells=cells, raw=raw, bold=bold, level=record.level + is_nested)


def _ends_short(titles: list[str], records: list[Record]) -> bool:
    """Some programs drop empty cells at a row's end, but then not on the last row alone."""
    *others, last = records or [Record(0, titles)]
    # Trimming pasted text takes empty cells off the last row too; only a full column tells.
    is_short = bool(others) and not last.after_gap and len(last.cells) < len(titles)
    return is_short and all(e[len(titles) - 1] for e in others) and not keyword_row(last, {})
