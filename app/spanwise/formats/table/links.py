"""The links between a table's tasks."""

import re
from collections.abc import Sequence
from dataclasses import replace

from spanwise import limits
from spanwise.errors import InputError
from spanwise.formats.cells.predecessors import LinkReader, spelled_link
from spanwise.formats.reading import Reading, located, quoted
from spanwise.formats.table.blocks import Record
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.roles import LINKS
from spanwise.formats.table.titles import meaning_of
from spanwise.formats.text.words import is_nothing
from spanwise.model import Link
from spanwise.model.validation import require_count


def read_links(
    ids: list[str], records: list[Record], columns: Columns, minutes_per_day: int, reading: Reading
) -> list[tuple[Link, int]]:
    """Each link with its line."""
    if len(set(ids)) < len(ids):
        return []  # The repeated id is the fault to report, rather than the link that it breaks.
    if len(ids) > 1 and not columns.has(*LINKS):
        reading.note('There is no "predecessors" column, so no task waits for another')
    _refuse_too_many(records, columns)

    def leave_out(token: str) -> None:
        reading.note("Links were left out that name no single task of this table", quoted(token))

    meaning = meaning_of(columns.title("predecessors") or columns.title("successors"))
    reader = LinkReader(
        {id_: columns.cell(record, "name") for id_, record in zip(ids, records, strict=True)},
        minutes_per_day,
        aliases=aliases(ids, records, columns),
        language=meaning.source if meaning else "",
        note=reading.note,
        on_unknown=leave_out if columns.is_from_tracker else None,
    )
    links: list[tuple[Link, int]] = []
    onward: list[tuple[Link, int]] = []
    before, after = (columns.all(role) for role in LINKS)
    for record, id_ in zip(records, ids, strict=True):
        with located(line=record.line):
            found = [link for n in before for link in reader.links(record[n], id_)]
            links += [(link, record.line) for link in _qualified(found, record, columns, reader)]
            for link in (link for n in after for link in reader.links(record[n], id_, "precedes")):
                turned = replace(link, predecessor=id_, successor=link.predecessor)
                onward.append((turned, record.line))
            require_count(max(len(links), len(onward)), limits.MAX_LINKS, "links")
    known = {link for link, _ in links} if onward else set()
    # A list of successors often gives only their ids, where the predecessors give kinds and lags.
    known |= {Link(link.predecessor, link.successor) for link in known}
    return links + [pair for pair in onward if pair[0] not in known]


def aliases(ids: Sequence[str], records: Sequence[Record], columns: Columns) -> dict[str, str]:
    """Other labels for the tasks. A number that could be a row's must mean one thing throughout."""
    return {
        record[column]: id_
        for column in columns.all("id", "other-id", "outline")
        for id_, record in zip(ids, records, strict=True)
        if record[column] != id_ and not re.fullmatch(r"\d{0,4}(\.\d+)*", record[column])
    }


def _refuse_too_many(records: list[Record], columns: Columns) -> None:
    """Counted by their separators, before any is read."""
    for role in LINKS:
        count, places = 0, columns.all(role)
        for record in records:
            cells = [re.sub(r'"[^"]*"', "", record[n]) for n in places if record[n]]
            count += sum(cell.count(",") + cell.count(";") + 1 for cell in cells)
            if count > limits.MAX_LINKS:
                with located(line=record.line):
                    require_count(count, limits.MAX_LINKS, "links")


def _qualified(
    links: list[Link], record: Record, columns: Columns, reader: LinkReader
) -> list[Link]:
    """With the kinds and lags that stand in columns of their own: one for all, or one for each."""
    kinds, lags = (columns.cell(record, role) for role in ("link-kind", "lag"))
    if not links or (is_nothing(kinds) and is_nothing(lags)):
        return links

    def for_each(text: str) -> list[str]:
        parts = [text] if len(links) == 1 else [part.strip() for part in re.split("[,;]", text)]
        if len(parts) not in (1, len(links)):
            raise InputError(f"{quoted(text)} has {len(parts)} parts for {len(links)} links.")
        return parts if len(parts) > 1 else parts * len(links)

    qualified = []
    for link, kind, lag in zip(links, for_each(kinds), for_each(lags), strict=True):
        text = spelled_link(link.predecessor, kind, lag)
        qualified += reader.links(text, link.successor) if link.is_plain else [link]
    return qualified
