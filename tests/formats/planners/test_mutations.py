"""Files with values swapped for odd ones, so that they stay well-formed and reach every reader."""

import os
import re
import warnings
from collections import Counter
from random import Random

import pytest

from spanwise import InputError
from spanwise.formats import dump
from spanwise.scheduling.drawn import as_drawn
from tests.formats.planners import files, xer
from tests.formats.planners.files import after, assigned, at, calendar, exception, hours, row, tag
from tests.formats.planners.test_primavera_xml import P6_XML
from tests.formats.samples import PROGEN_MAX, opened
from tests.support.command import ROOT
from tests.support.projects import random_dated_project

ROUNDS = int(os.environ.get("SPANWISE_MUTATIONS", "60"))
ODD = [
    *["", "0", "-1", "1", "2", "7", "19", "1000", "0.5", "9" * 30, "1e99", "nan", "²", "x"],
    *["0001-01-01T00:00:00", "9999-12-31T24:00:00", "1984-01-01", "2149-12-31T23:59:00"],
    *["PT0S", "-PT8H", "PT99999999H", "PT0.5S", "24:00:00", "{}", '{"pin":[1,2]}'],
]
RICH = files.ms_project(
    files.manual(1, 24, "02-22 08", "02-24 17", after(5, "SS", 50, 19)),
    row(2, 8, level=2, ActualStart=at("02-22 08"), ActualDuration=hours(2), Resume=at("03-02 08")),
    row(3, 9, after(2, "FF", 14400, 8), level=2, CalendarUID=2, Priority=1000, LevelingDelay=0),
    files.manual(4, 8, "03-06 08", "03-06 17", after(1), PercentComplete=0, DurationFormat=7),
    row(5, 0, ConstraintType=6, ConstraintDate=at("03-03 12"), Deadline=at("03-09 17"), Active=1),
    people=[files.person(1, MaxUnits=0.5, CalendarUID=2, AvailableTo=at("06-01 17"))],
    assignments=[
        assigned(n, 1, 2, Work=hours(8), Delay=600, Resume=at("03-03 08")) for n in (2, 3, 4)
    ],
    calendars=[
        calendar(
            1, exceptions=[exception("2027-01-01", "2030-01-01", Type=5, Period=1, MonthItem=4)]
        ),
        calendar(
            2,
            files.weekdays({7: [(9, 13)]}),
            tag(
                "WorkWeeks",
                tag("WorkWeek", files.period("2027-03-08", "2027-03-19"), files.weekdays({2: []})),
            ),
            base=1,
        ),
    ],
    MinutesPerDay=480,
    HonorConstraints=1,
)


def own_export():
    project = random_dated_project(3, 5, ["calendars", "choices", "progress", "manual", "periods"])
    return dump(project, "xml", as_drawn(project)).decode()


def swapped(text, pattern, rng):
    for _ in range(rng.randint(1, 3)):
        values = list(re.finditer(pattern, text))
        found, value = rng.choice(values), rng.choice([rng.choice(ODD), rng.choice(values)[0]])
        text = text[: found.start()] + value + text[found.end() :]
    return text


def workbook(rng):
    rows = [list(each) for each in files.DSLIB_ROWS]
    for _ in range(rng.randint(1, 4)):
        rng.choice(rows)[rng.randrange(9)] = rng.choice(
            [rng.choice(ODD), rng.choice(rng.choice(rows))]
        )
    return files.dslib(rows)


TEXT, ATTRIBUTE = r"(?<=>)[^<>\n]+(?=<)", r'(?<==")[^"]*(?=")'
MUTANTS = {
    "ms project": lambda rng: swapped(RICH, TEXT, rng),
    "export": lambda rng: swapped(own_export(), TEXT, rng),
    "first export": lambda rng: swapped(
        (ROOT / "tests/stored/export-1.xml").read_text(), TEXT, rng
    ),
    "ganttproject": lambda rng: swapped(files.GANTTPROJECT, ATTRIBUTE, rng),
    "xer": lambda rng: swapped(xer.RICH, r"(?<=\t)[^\t\n]*", rng),
    "xer calendars": lambda rng: swapped(xer.RICH, r"(?<=\|)[^|()]+|[()]", rng),
    "p6 xml": lambda rng: swapped(
        P6_XML.replace("<Project>", "<Old>", 2).replace("</Project>", "</Old>", 2), TEXT, rng
    ),
    "dslib": workbook,
    "sch": lambda rng: swapped(PROGEN_MAX, r"-?\d+", rng),
}


@pytest.mark.parametrize("kind", MUTANTS)
def test_a_mutated_file_is_refused_or_can_be_drawn_and_written(kind):
    rng, outcomes = Random(kind), Counter()
    for _ in range(ROUNDS // 3 if kind == "dslib" else ROUNDS):
        try:
            project = opened(MUTANTS[kind](rng)).project
            outcomes["read"] += 1
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                written = (
                    dump(project, "sch")
                    if kind == "sch"
                    else dump(project, "xml", as_drawn(project))
                )
        except InputError:
            outcomes["refused"] += 1
        else:
            assert len(opened(written).project.tasks) >= len(project.tasks)
    assert outcomes["read"] and (outcomes["refused"] or kind == "dslib")
