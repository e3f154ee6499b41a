"""Cells that could not be read. The table opens without them, and each is listed."""

import re

from spanwise.errors import InputError
from spanwise.formats.reading import BadCell, BadCellsNote, RefusedCell, listing, quoted
from spanwise.formats.table.hierarchy import below
from spanwise.formats.table.roles import LINKS, WHO
from spanwise.formats.table.rows import Fault, Table, TaskRow
from spanwise.formats.text.words import NO_RESULT

_MOST_LISTED = 500
_NO_RESULT = "a formula has no stored result. Open the workbook in a spreadsheet and save it."
# Here a number that cannot be right is a typing mistake, unless dates may have produced it.
_TYPED = ("duration", "demand", "release", "deadline")


def report_bad_cells(table: Table) -> list[BadCellsNote]:
    """A note for each kind, unless the user's options refuse one of them."""
    by_heading, refused = dict[str, dict[BadCell, str]](), []
    rows, refuse = table.rows, table.reading.options.refuse
    # With no length at all, and nothing else that a plan is made of, there is nothing to open.
    is_empty = all(e.is_summary or (e.lacks_length and not (e.links or any(e.span))) for e in rows)
    is_empty &= not (table.columns.is_from_tracker or table.columns.has("due", "manual", *WHO))
    for position, fault in ((n, fault) for n, each in enumerate(rows) for fault in each.faults):
        row = rows[position]
        # What is wrong with a summary is shown at its first task.
        task = next((each for each in below(rows, position) if not each.is_summary), row)
        cause = _NO_RESULT if fault.text == NO_RESULT else fault.cause
        cell = BadCell(task.id, fault.role, fault.text, fault.line, cause)
        heading, example = _listed(cell, row, table)
        by_heading.setdefault(heading, {})[cell] = example
        if is_empty or refuse == "bad cells" or (refuse == "typos" and _is_typo(fault, row)):
            refused.append(cell)
    if refused:
        lines = listing([*dict.fromkeys(f"line {each.line}" for each in refused[1:])], 20)
        cause = refused[0].cause + f" There are more such cells: {lines}." * bool(lines)
        raise (InputError if is_empty else RefusedCell)(cause, line=refused[0].line)
    notes = []
    for heading, examples in by_heading.items():
        notes.append(BadCellsNote(f"{heading}: {listing([*examples.values()], _MOST_LISTED)}."))
        notes[-1].cells = [*examples]
    return notes


def _is_typo(fault: Fault, row: TaskRow) -> bool:
    is_number = fault.role in _TYPED and re.fullmatch(r"-?\d[-\d\s.,|/]*", fault.text)
    return fault.is_typo or bool(is_number and not (row["start"] or row["finish"]))


def _listed(cell: BadCell, row: TaskRow, table: Table) -> tuple[str, str]:
    """The note that lists it, and how."""
    task = f"{quoted(row.label)} (line {cell.line}"
    cause = cell.cause.removeprefix(f"for task {quoted(row.label)}, ").rstrip(".")
    if cell.role in LINKS:
        return (
            "These links were left out",
            f"{task}: {cause.removeprefix(f'task {quoted(row.label)} ')})",
        )
    if cell.role == "duration" and row.lacks_length:
        example = f"{task}: {cause})" if cell.text else f"{task})"
        return "These tasks have no duration, and were given one day", example
    title = quoted(table.columns.title(cell.role, "dates")) if cell.role != "demand" else "a demand"
    return "These cells were not understood, and were left out", f"{title} of {task}: {cause})"
