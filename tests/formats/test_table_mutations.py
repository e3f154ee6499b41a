"""Whatever stands in a table's cells, the outcome is a project or an input error."""

import csv
import io
import os
from collections import Counter
from random import Random

import pytest

from spanwise import InputError
from spanwise.formats import ReadOptions, dump, load_schedule, preview_table
from spanwise.formats.table.roles import ROLES
from spanwise.scheduling.drawn import as_drawn
from tests.formats import exports
from tests.formats.samples import GANTTPROJECT_TABLE
from tests.formats.tables import answered
from tests.support.projects import random_dated_project

REFUSALS = "bad cells", "typos", "nothing"
PLAN = random_dated_project(11)
TABLES = {name: text for name, text in vars(exports).items() if name.isupper()} | {
    "GANTTPROJECT": GANTTPROJECT_TABLE,
    "OURS": dump(PLAN, "csv", as_drawn(PLAN)).decode(),
    "BESIDE": "Task,Days,Assigned to\nA,1,Ann or Bob\nB,2,Ann 50%\nproject start,2027-03-01\n\n"
    "Name,Capacity,Leave\nAnn,1,2 Mar\n\nPredecessor,Successor,Lag\nA,B,1\n",
    "MASTER": "Task,Duration,Start,End,After\nP,4,2027-03-01,2027-03-04,\n"
    "  a,2,2027-03-01,2027-03-02,\n  b,2,2027-03-03,2027-03-04,1\n"
    "Q,1,2027-03-01,2027-03-01,\n  c,1,2027-03-01,2027-03-01,\n",
    "STACKED": "No,Task,Planned,,After,Link type,Priority\n,,Start,End,,,\n"
    "1,a,1 Mar 27,3 Mar 27,,,P1\n2,b,3 Mar 27,5 Mar 27,1,FS,Low\n"
    "2,b,,,1,SS,\n,,,,,,\nRisk,Owner\nRain,Ann\n",
}
CELLS = [
    *["", "0", "-1", "1.5", "1/0", "1/2", "²", "٣", "9" * 17, "9" * 5000, "1e99", "%", "200%", "."],
    *[
        "n/a",
        "-",
        "?",
        "yes",
        "no",
        "[",
        '"',
        "a[",
        "1 | 2",
        "|",
        "2ed",
        "1FS+",
        "1SS-9%",
        "1 max -2",
    ],
    *[
        "0001-01-01",
        "9999-12-31",
        "31 Feb",
        "29 Feb",
        "46447",
        "1-5 Mar",
        "2027-03-01 25:61",
        "9:00",
    ],
    *[
        "Mon-Sun 0-24",
        "Sat off",
        "1 Mar every day",
        "1 Mar: 9-8",
        "capacity",
        "leave",
        "calendar: x",
    ],
    *["hours a day", "status date", "time unit", "Total", "Duration", "Parent", "Due", "Subitems"],
    *["#REF!", "TBD", "1...", "group", "Milestone", "03/04/2027", "27/03/01", "P9", "9:61", " 1"],
]


def mutated(text, rng):
    mark = max("\t;,|", key=text.count)
    rows = [row or [""] for row in csv.reader(io.StringIO(text), delimiter=mark)]
    for _ in range(rng.randint(1, 3)):
        row, kind = rng.choice(rows), rng.random()
        if kind < 0.8:
            row[rng.randrange(len(row))] = rng.choice(CELLS if kind < 0.55 else rng.choice(rows))
        elif kind < 0.9:
            rows.insert(rng.randrange(len(rows)), row[: rng.randint(1, len(row))])
        else:
            rows.remove(row)
    csv.writer(out := io.StringIO(), delimiter=mark).writerows(rows)
    return out.getvalue().encode()


@pytest.mark.parametrize("name", TABLES)
def test_mutated_cells_and_roles(name):
    rng, outcomes = Random(name), Counter()
    for _ in range(int(os.environ.get("SPANWISE_MUTATIONS", "60"))):
        data = mutated(TABLES[name], rng)
        columns = {f"#{rng.randint(1, 6)}": rng.choice(list(ROLES))} if rng.random() < 0.3 else None
        try:
            document = answered(data, columns=columns, refuse=rng.choice(REFUSALS))
            assert {cell.task for cell in document.bad_cells} <= document.project.positions.keys()
            dump(document.project, "csv")
            outcomes["opened"] += 1
            preview_table(data, "mutant", ReadOptions(columns=columns))
            load_schedule(data, "mutant", PLAN)
        except InputError:
            outcomes["refused"] += 1
    assert outcomes["opened"] and outcomes["refused"]
