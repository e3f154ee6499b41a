"""What the user is shown of a table, and asked about it."""

from hashlib import sha256

from spanwise.formats.reading import Question, listing, quoted
from spanwise.formats.table.columns import Columns, column_label
from spanwise.formats.table.roles import REPEATABLE, ROLES
from spanwise.formats.table.sheets import Sheet
from spanwise.formats.text.words import folded

_ROWS_SHOWN = 8
_LONGEST_CELL_SHOWN = 80


def preview(sheet: Sheet, columns: Columns) -> dict[str, object]:
    """`header` is the same for all tables with these titles, and empty if there are none."""
    width, titles = len(sheet.titles), "\n".join(map(folded, sheet.titles))
    return {
        "header": sha256(titles.encode()).hexdigest()[:16] if titles.strip() else "",
        "is_guess": sheet.is_guess,
        "columns": [
            {"title": title, "role": role, "doubt": columns.doubts.get(column, "")}
            for column, (title, role) in enumerate(zip(sheet.titles, columns.roles, strict=True))
        ],
        "rows": [
            [record[column][:_LONGEST_CELL_SHOWN] for column in range(width)]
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


def columns_question(sheet: Sheet, columns: Columns, cause: str = "") -> Question:
    """Its choices are our guesses for the columns in doubt."""
    doubts = [cause or columns.doubts.get(-1, "")]
    for reason in dict.fromkeys(doubt for n, doubt in columns.doubts.items() if n >= 0):
        alike = [
            quoted(column_label(sheet.titles, n)) for n, d in columns.doubts.items() if d == reason
        ]
        doubts.append(f"the column{'s' * (len(alike) > 1)} {listing(alike)} {reason}")
    unclear = [
        n
        for n, role in enumerate(columns.roles)
        if n in columns.doubts or (sheet.is_guess and role != "ignore")
    ]
    return Question(
        f"{'; '.join(filter(None, doubts))}. Say what each column holds.",
        "columns",
        [{"value": column_label(sheet.titles, n), "label": columns.roles[n]} for n in unclear],
        sheet.line,
    )
