"""What the user is shown of a table, and asked about it."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from hashlib import sha256

from spanwise.errors import InputError
from spanwise.formats.reading import (
    Choice,
    Document,
    Question,
    Reading,
    ReadOptions,
    ScheduleOnly,
    listing,
    quoted,
)
from spanwise.formats.table.columns import Columns
from spanwise.formats.table.roles import LINKS, REPEATABLE, ROLES, WHO
from spanwise.formats.table.rows import Table
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.table.titles import unit_in
from spanwise.formats.text.dates import looks_like_date
from spanwise.formats.text.words import folded

_ROWS_SHOWN = 8
_LONGEST_CELL_SHOWN = 80
# It only lets reading go on to the next question.
_ANY_START = date(2000, 1, 3)


def asking_all_at_once(read: Callable[[Reading], Document], reading: Reading) -> Document:
    """After a question, the table is read on with a likely answer, to find what else is open."""
    try:
        return read(reading)
    except Question as question:
        options = _with_likely_answer(reading.options._replace(refuse="nothing"), question)
        if options:
            try:
                asking_all_at_once(read, Reading(reading.name, options))
            except Question as further:
                asked = further, *further.others
                question.others = [each for each in asked if each.option != question.option]
            except InputError:
                pass  # It may be the fault of our answer.
        raise


def _with_likely_answer(options: ReadOptions, question: Question) -> ReadOptions | None:
    guesses = {str(each["value"]): str(each["label"]) for each in question.choices}
    answered = {
        "columns": options._replace(columns={**(options.columns or {}), **guesses}),
        "date_order": options._replace(date_order="dmy"),
        "start": options._replace(start=_ANY_START),
    }.get(question.option, options)
    return answered if answered != options and (guesses or question.option == "start") else None


def require_lengths(columns: Columns) -> None:
    cells = [cell for n in columns.all("start", "dates", "due") for cell in columns.samples[n]]
    is_dated = any(looks_like_date(e) or re.search(r"\d:|\d [-–] |\b\d{5}\b", e) for e in cells)
    is_project = columns.has(*LINKS, *WHO, "demand") or unit_in(columns.title("finish"))
    has_ends = columns.has("start") and columns.has("finish")
    if columns.has("duration", "work") or (has_ends and (is_dated or is_project)):
        return
    if is_dated and (is_project or columns.has("dates", "due")):
        return
    if columns.has("start") and not is_project and not columns.sheet.is_guess:
        raise ScheduleOnly
    raise _question(columns, 'the table has no "duration" column, nor start and finish dates')


def require_clear(columns: Columns) -> None:
    if columns.doubts or columns.is_guess:
        raise _question(columns, "too few of the table's titles are known" * columns.is_guess)


def preview(sheet: Sheet, reading: Reading) -> dict[str, object]:
    """`header` is the same for all tables with these titles, and empty if there are none."""
    columns, titles = Columns(sheet, reading.options), "\n".join(map(folded, sheet.titles))
    with suppress(InputError):
        # The dates have a say in which column holds the durations.
        Table(columns, reading)
    return {
        "header": sha256(titles.encode()).hexdigest()[:16] if titles.strip() else "",
        "is_guess": sheet.is_guess,
        "columns": [
            {"title": title, "role": role, "doubt": columns.doubts.get(column, "")}
            for column, (title, role) in enumerate(zip(sheet.titles, columns.roles, strict=True))
        ],
        "rows": [
            [record[column][:_LONGEST_CELL_SHOWN] for column in range(len(sheet.titles))]
            for record in sheet.records[:_ROWS_SHOWN]
        ],
        "row_count": len(sheet.records),
        "sheet": sheet.name,
        "other_sheets": sheet.others,
        "roles": [
            {"value": role, "label": label, "repeats": role in REPEATABLE}
            for role, label in ROLES.items()
        ],
    }


def _question(columns: Columns, cause: str) -> Question:
    """Its choices are our guesses for the columns in doubt."""
    doubts = [cause] * bool(cause)
    for reason in dict.fromkeys(columns.doubts.values()):
        alike = [quoted(columns.label(n)) for n, each in columns.doubts.items() if each == reason]
        doubts.append(f"the column{'s' * (len(alike) > 1)} {listing(alike)} {reason}")
    guesses: list[Choice] = [
        {"value": columns.label(n), "label": role}
        for n, role in enumerate(columns.roles)
        if n in columns.doubts or (columns.sheet.is_guess and role != "ignore")
    ]
    cause = f"{'; '.join(doubts)}. Say what each column holds."
    return Question(cause, "columns", guesses, columns.sheet.line)
