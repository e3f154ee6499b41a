"""What a column's cells say of its role."""

import re
from collections.abc import Callable, Collection, Sequence

from spanwise.formats.cells.assigned import name_key
from spanwise.formats.cells.durations import is_duration
from spanwise.formats.cells.predecessors import link_kind
from spanwise.formats.cells.special_days import split_range
from spanwise.formats.table.roles import DATES, FLAGS
from spanwise.formats.text.dates import from_serial, is_date, looks_like_date
from spanwise.formats.text.words import means

ASSIGNMENT = r"(\d{1,9}):(\d+(?:[.,]\d+)?)"
OUTLINE_NUMBER = r"\d{1,4}(\.\d{1,4})*\.?"

_GANTTPROJECT_START = ["id", "name", "start", "finish", "duration"]


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def is_numeric(cells: Sequence[str]) -> bool:
    return bool(cells) and mostly(re.compile(r"[-−+]?[\d.,|/%\s]+").fullmatch, cells)


def fits(role: str, cells: Sequence[str]) -> bool:
    """Whether these filled cells could have the role."""
    if role in FLAGS:
        return mostly(lambda cell: means(cell, "yes") or means(cell, "no"), cells)
    if role in DATES and role != "dates":
        return mostly(lambda cell: looks_like_date(cell) or _is_time(cell), cells)
    test = _TESTS.get(role)
    return test is None or mostly(test, cells)


def could_be_demands(cells: Sequence[str]) -> bool:
    """Small numbers, and no running count such as a row's number."""
    parts = [part.strip() for cell in cells for part in re.split("[|/]", cell)]
    small = [part for part in parts if re.fullmatch(r"\d{1,3}([.,](\d|\d?5|00))?", part)]
    is_count = len(cells) > 3 and list(cells) == [str(n + 1) for n in range(len(cells))]
    return is_numeric(cells) and len(small) > 0.9 * len(parts) and not is_count


def could_be_links(cells: Sequence[str], labels: Sequence[Collection[str]]) -> bool:
    """`cells` has every row's cell, and `labels` the keys of each row's id, name and number."""
    known = {label for row in labels for label in row}
    filled = [(cell, own) for cell, own in zip(cells, labels, strict=True) if cell]

    def names_others(cell: str, own: Collection[str]) -> bool:
        parts = [
            re.sub(r"(?<=\d)[A-Z]{2}([-+].*)?$", "", p.strip()) for p in re.split("[,;]", cell)
        ]
        return all(key in known and key not in own for key in map(name_key, parts))

    # Some task must come first, and so have no link.
    hits = sum(names_others(*each) for each in filled)
    return 0 < len(filled) < len(cells) and hits > 0.8 * len(filled)


def could_be_people(cells: Sequence[str]) -> bool:
    return mostly(re.compile(r"[^@\s]+@\w+\.|[^\W\d].*\[\d+ ?%\]").match, cells)


def could_be_names(cells: Sequence[str]) -> bool:
    is_text = mostly(lambda cell: re.search(r"[^\W\d]", cell) and not _is_measure(cell), cells)
    return bool(cells) and is_text and len(set(cells)) > 0.7 * len(cells)


def could_be_ids(cells: Sequence[str]) -> bool:
    short = all(re.fullmatch(r"[A-Za-z]{0,3}[-_.]?[\d.]*", cell) for cell in cells)
    return bool(cells) and short and len(set(cells)) == len(cells)


def ganttproject_roles(columns: Sequence[Sequence[str]]) -> dict[int, str]:
    """GanttProject's titles may be in any language, but its columns keep their order."""

    def every(test: Callable[[str], object], column: int) -> bool:
        return column < len(columns) and bool(columns[column]) and all(map(test, columns[column]))

    if not all(every(str.isdecimal, n) for n in (0, 4, 5)) or not all(
        every(is_date, n) for n in (2, 3)
    ):
        return {}
    for outline in (9, 8):
        if every(re.compile(OUTLINE_NUMBER).fullmatch, outline) and columns[outline][0] == "1":
            break
    else:
        return {}
    roles = dict.fromkeys(range(min(len(columns), outline + 6)), "ignore")
    roles |= dict(enumerate([*_GANTTPROJECT_START, "percent"]))
    # Older versions have the cost after the outline number, and not before the coordinator.
    resources = 10 if outline == 9 else 11
    roles |= {outline - 1: "predecessors", outline: "outline", resources: "resources"}
    if every(_TESTS["assignments"], resources + 1):
        roles[resources + 1] = "assignments"
    return {column: role for column, role in roles.items() if column < len(columns)}


def _is_measure(cell: str) -> bool:
    return is_duration(cell) or looks_like_date(cell)


def _is_time(cell: str) -> bool:
    return bool(re.fullmatch(r"\d[\d.,:]*( ?[^\W\d]{1,5}(?: \d+\w+)*)?", cell))


def _is_percentage(cell: str) -> bool:
    is_flag = means(cell, "yes") or means(cell, "no")
    return is_flag or is_date(cell) or bool(re.fullmatch(r"\d{1,3}([.,]\d+)? ?%?", cell))


_TESTS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("duration", "work", "lag", "actual-duration", "remaining"), is_duration),
    **dict.fromkeys(("mode", "actual-mode", "baseline-mode"), re.compile(r"\d+(\.0)?").fullmatch),
    "level": re.compile(r"\d\d?([.,]0+)?").fullmatch,
    "dates": lambda cell: looks_like_date(cell) or split_range(cell) or from_serial(cell),
    "percent": _is_percentage,
    "link-kind": lambda cell: link_kind(re.split(r"[,;(+]", cell)[0]),
    "assignments": re.compile(rf"({ASSIGNMENT};?)+").fullmatch,
}
