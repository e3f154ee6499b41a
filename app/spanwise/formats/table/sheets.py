"""Which blocks of a file hold the tasks, joined into one table, and what stands beside them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from spanwise.errors import InputError, suggestion
from spanwise.formats.reading import Reading, quoted
from spanwise.formats.table.blocks import Block, Record, split_blocks
from spanwise.formats.table.grids import text_rows
from spanwise.formats.table.keywords import keyword_in
from spanwise.formats.table.roles import LINKS, OWN_TITLES
from spanwise.formats.table.titles import is_header, meaning_of, roles_in
from spanwise.formats.text.delimited import Row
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
    is_cut_off: bool

    @property
    def is_ours(self) -> bool:
        return self.titles[:4] == OWN_TITLES


def open_sheet(kind: str, text: str, data: bytes, reading: Reading) -> Sheet:
    if kind == "workbook":
        sheets = _workbook_blocks(data, reading)
    else:
        sheets = {"": split_blocks(text_rows(text))}
    with_tasks = [name for name, blocks in sheets.items() if _tasks(blocks)]
    if not with_tasks:
        raise InputError(
            "this is in no format that Spanwise reads. A task table needs a header row with at "
            'least "id" or "name", and "duration".',
            line=1,
        )
    name = _chosen(reading.options.sheet, with_tasks) if kind == "workbook" else None
    name = name or max(with_tasks, key=lambda each: _promise(_tasks(sheets[each])))
    others = [each for each in with_tasks if each != name]
    for other, blocks in sheets.items():
        if other in others and not _tasks(blocks)[0].is_guess:
            text_ = f"The tasks of sheet {quoted(name)} were read, and not those of"
            reading.note(text_, quoted(other))
        elif other != name and not any(map(_says_something, blocks)):
            reading.note("Other sheets were ignored", quoted(other))
    beside = [
        replace(block, kind="loose", records=_with_header(block)) if block.is_guess else block
        for each, blocks in sheets.items()
        for block in blocks
        if block.kind != "tasks" or (block.is_guess and each != name)
    ]
    first, (titles, records) = _tasks(sheets[name])[0], _joined(sheets[name])
    if kind == "workbook":
        # In a workbook, a cell beyond the titles is no sign of a slipped delimiter.
        titles += [""] * (max((len(each.cells) for each in records), default=0) - len(titles))
    is_cut_off = kind != "workbook" and not text.endswith("\n") and _ends_short(titles, records)
    return Sheet(name, first.line, titles, records, beside, others, first.is_guess, is_cut_off)


def _workbook_blocks(data: bytes, reading: Reading) -> dict[str, list[Block]]:
    from spanwise.formats.text.workbook import read_sheets

    sheets: dict[str, list[Block]] = {}
    is_ours, errors = False, []
    for name, rows in read_sheets(data):
        if is_ours and name in HANDOUTS and name != reading.options.sheet:
            continue
        seen: list[Row] = []
        try:
            sheets[name] = split_blocks(_keeping_head(rows, seen), name)
        except InputError as error:
            # A fault in a sheet of no interest need not stop the rest.
            if any(is_header([cell.strip() for cell in row.cells]) for row in seen):
                raise
            sheets[name] = []
            errors.append(error)
        is_ours |= any(block.titles[:4] == OWN_TITLES for block in sheets[name])
    if errors and all(block.is_guess for each in sheets.values() for block in _tasks(each)):
        raise errors[0]
    return sheets


def _keeping_head(rows: Iterator[Row], head: list[Row]) -> Iterator[Row]:
    for row in rows:
        if len(head) < 100:
            head.append(row)
        yield row


def _tasks(blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if block.kind == "tasks"]


def _says_something(block: Block) -> bool:
    if block.kind in ("loose", "tasks"):
        return any(keyword_in(record.filled[0]) for record in _with_header(block))
    return True


def _with_header(block: Block) -> list[Record]:
    return [Record(block.line, block.titles, block.titles)] * any(block.titles) + block.records


def _chosen(wanted: str | None, names: list[str]) -> str | None:
    if wanted is None:
        return None
    for name in names:
        if name.casefold() == wanted.casefold():
            return name
    raise InputError(f"no sheet {quoted(wanted)} holds tasks.{suggestion(wanted, names)}")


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
    titles, records = list(_tasks(blocks)[0].titles), []
    above = blocks[blocks.index(_tasks(blocks)[0]) - 1].records[-1:]
    repeats = sum(block.titles == titles for block in _tasks(blocks)) > 1
    if repeats and above and len(above[0].filled) == 1 and _has_heading(blocks):
        records += above
    main = list(range(len(titles)))
    for block in _tasks(blocks):
        places = _places(block.titles, titles)
        is_nested = means(block.titles[0], "subitems") and places != main
        for record in block.records:
            # Monday's subitems leave the first column empty, and the next item fills it again.
            is_nested &= not record[0]
            if is_nested:
                records.append(replace(_moved(record, places), level=1))
            elif places == main or means(block.titles[0], "subitems"):
                records.append(record)
            else:
                records.append(_moved(record, places))
    return titles, records


def _has_heading(blocks: list[Block]) -> bool:
    return any(
        len(each.filled) == 1 for block in _tasks(blocks)[:-1] for each in block.records[-1:]
    )


def _places(own: list[str], titles: list[str]) -> list[int]:
    """Where each of a block's columns is among `titles`, to which new ones are added."""
    places: list[int] = []
    for position, title in enumerate(own):
        free = [n for n in range(len(titles)) if n not in places]
        same = [n for n in free if folded(titles[n]) == folded(title)]
        if not same and (meaning := meaning_of(title)) and meaning.role != "ignore":
            same = [n for n in free if roles_in([titles[n]]) == {meaning.role}]
        if not same:
            titles.append(title)
        places.append(position if position in same else same[0] if same else len(titles) - 1)
    return places


def _moved(record: Record, places: list[int]) -> Record:
    width = max(places) + 1
    cells, raw = [""] * width, [""] * width
    for place, cell, as_written in zip(places, record.cells, record.raw, strict=False):
        cells[place], raw[place] = cell, as_written
    bold = frozenset(places[n] for n in record.bold if n < len(places))
    return replace(record, cells=cells + record.cells[len(places) :], raw=raw, bold=bold)


def _ends_short(titles: list[str], records: list[Record]) -> bool:
    """Some programs drop empty cells at a row's end, but then not on the last row alone."""
    if len(records) < 2:
        return False
    *others, last = records
    # Trimming pasted text takes empty cells off the last row too; only a full column tells.
    is_short = not last.after_gap and len(last.cells) < len(titles)
    return is_short and all(record[len(titles) - 1] for record in others)
