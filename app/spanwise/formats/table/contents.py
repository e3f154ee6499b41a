"""What a column's cells say of its role."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from spanwise.formats.cells.assigned import name_key
from spanwise.formats.cells.durations import is_duration
from spanwise.formats.cells.predecessors import link_kind
from spanwise.formats.cells.priorities import is_priority
from spanwise.formats.cells.special_days import split_range
from spanwise.formats.table.roles import DATES, FLAGS, LINKS, RANGE, WHO
from spanwise.formats.table.titles import words_in
from spanwise.formats.text.dates import from_serial, is_date, looks_like_date
from spanwise.formats.text.words import is_nothing, means, weekdays_named

ASSIGNMENT = r"(\d{1,9}):(\d+(?:[.,]\d+)?)"
OUTLINE_NUMBER = r"\d{1,4}(\.\d{1,4})*\.?"

_PERIOD = re.compile(r"(?i)[MTWFSD]|(w|wk|week|day|d|kw|q|month|periods?)? ?\d+").fullmatch


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def is_numeric(cells: Sequence[str]) -> bool:
    return bool(cells) and mostly(re.compile(r"[-−+]?[\d.,|/%\s]+").fullmatch, cells)


def fits(role: str, cells: Sequence[str]) -> bool:
    """Whether these cells could have the role. Error values and placeholders have no say."""
    cells = [cell for cell in cells if cell[0] not in "#[{<"] or cells
    if role in FLAGS:
        return mostly(lambda cell: means(cell, "yes") or means(cell, "no"), cells)
    if role in DATES and role != "dates":
        return mostly(lambda cell: looks_like_date(cell) or _is_time(cell), cells)
    if role in WHO and role != "assignments":
        return not (is_numeric(cells) or (cells and mostly(looks_like_date, cells)))
    if role in LINKS:
        # "Blocked" may be answered with yes and no.
        return not (words := [e for e in cells if not e.isdigit()]) or not fits("summary", words)
    test = _TESTS.get(role)
    return test is None or mostly(test, cells)


def is_kind_of_row(cell: str) -> bool:
    return means(cell.split()[-1], "milestone") or means(cell, "summary kind")


def is_chart(titles: Sequence[str], column: int) -> bool:
    """One of the columns in which a spreadsheet draws its bars, under days or over 3 periods."""
    if looks_like_date(title := titles[column]) or from_serial(title) or weekdays_named(title):
        return True
    periods = (each for each in titles if _PERIOD(each))
    return bool(_PERIOD(title) or not title) and any(islice(periods, 3, None))


def could_be_demands(title: str, cells: Sequence[str]) -> bool:
    """Small numbers, but no running count such as a row's number, nor such as `Crash cost`."""
    parts = [part.strip() for cell in cells for part in re.split("[|/]", cell)]
    small = [part for part in parts if re.fullmatch(r"\d{1,3}([.,](\d|\d?5|00))?", part)]
    is_count = len(cells) > 3 and list(cells) == [str(n + 1) for n in range(len(cells))]
    is_qualified = any(means(e, "qualifier") and e.lower() != "project" for e in words_in(title))
    is_named = bool(title) and not is_qualified and "%" not in title
    return is_named and len(small) > 0.9 * len(parts) and not is_count


def could_be_links(labelled: Iterable[tuple[str, Sequence[str]]]) -> bool:
    """Each row's cell comes with that row's id, name and number."""
    rows = [(cell, {*map(name_key, labels)}) for cell, labels in labelled]
    known = {label for _, labels in rows for label in labels}
    hits = []
    for cell, own in ((cell, own) for cell, own in rows if not is_nothing(cell)):
        labels = re.sub(r"(?<=\d)[A-Z]{2}([-+][^,;]*|\b)", "", cell)
        named = {*map(name_key, re.split("[,;]", labels))}
        hits.append(named <= known and not named & own)
    # Some task must come first, and so have no link.
    return 0 < len(hits) < len(rows) and sum(hits) > 0.8 * len(hits)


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

    tests: list[Callable[[str], object]] = [str.isdecimal, str, is_date, is_date, str.isdecimal]
    numbered = [n for n in (9, 8) if every(re.compile(OUTLINE_NUMBER).fullmatch, n)]
    outline = next((n for n in numbered if columns[n][0] == "1"), None)
    if not outline or not all(
        every(test, n) for n, test in (*enumerate(tests), (5, str.isdecimal))
    ):
        return {}
    roles = dict.fromkeys(range(outline + 6), "ignore")
    roles |= dict(enumerate(["id", "name", "start", "finish", "duration", "percent"]))
    # Older versions have the cost after the outline number, and not before the coordinator.
    resources = 10 if outline == 9 else 11
    roles |= {outline - 1: "predecessors", outline: "outline", resources: "resources"}
    if every(_TESTS["assignments"], resources + 1):
        roles[resources + 1] = "assignments"
    return roles


def _is_measure(cell: str) -> bool:
    return is_duration(cell) or looks_like_date(cell)


def _is_time(cell: str) -> bool:
    return bool(re.fullmatch(r"\d[\d.,:]*( ?[^\W\d]{1,5}(?: \d+\w+)*)?", cell))


def _is_percentage(cell: str) -> bool:
    is_flag = means(cell, "yes") or means(cell, "no")
    return is_flag or is_date(cell) or bool(re.fullmatch(r"\d{1,3}([.,]\d+)? ?%?", cell))


_TESTS: dict[str, Callable[[str], object]] = {
    **dict.fromkeys(("duration", "work", "lag", "actual-duration", "remaining"), is_duration),
    **dict.fromkeys(RANGE, is_duration),
    **dict.fromkeys(("mode", "actual-mode", "baseline-mode"), re.compile(r"\d+(\.0)?").fullmatch),
    "level": re.compile(r"\d\d?([.,]0+)?").fullmatch,
    "dates": lambda cell: looks_like_date(cell) or split_range(cell) or from_serial(cell),
    "percent": _is_percentage,
    "priority": is_priority,
    "link-kind": lambda cell: link_kind(re.split(r"[,;(+]", cell)[0]),
    "assignments": re.compile(rf"({ASSIGNMENT};?)+").fullmatch,
}
