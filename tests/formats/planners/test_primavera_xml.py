"""P6's XML, which is read by the same rules as XER."""

import pytest

from spanwise import InputError
from spanwise.formats import Question
from tests.formats.planners.files import at, drawn, tag
from tests.formats.samples import opened

NIL = '<WorkTime xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>'
MORNING = tag("WorkTime", Start="08:00:00", Finish="11:59:00")
CALENDAR = tag(
    "Calendar",
    tag(
        "StandardWorkWeek",
        *(
            tag("StandardWorkHours", MORNING, DayOfWeek=day)
            for day in ("Monday", "Tuesday", "Friday")
        ),
        tag("StandardWorkHours", NIL, DayOfWeek="Wednesday"),
    ),
    tag("HolidayOrExceptions", tag("HolidayOrException", NIL, Date=at("03-02 00"))),
    ObjectId=7,
)


def activity(number, hours, **fields):
    named = {"ObjectId": number, "Id": f"A{number}", "Name": "掘削", "CalendarObjectId": 7}
    return tag("Activity", **named, RemainingDuration=hours, **fields)


def project(id_, *parts, kind="Project"):
    return tag(kind, *parts, Id=id_, Name=f"The {id_}", DataDate=at("03-01 08"))


LINK = tag(
    "Relationship",
    PredecessorActivityObjectId=1,
    SuccessorActivityObjectId=2,
    Type="Finish to Start",
    Lag=2,
)
LATER = {"PrimaryConstraintType": "Start On or After", "PrimaryConstraintDate": at("03-09 08")}
P6_XML = tag(
    "APIBusinessObjects",
    CALENDAR,
    project("Empty"),
    project("Shed", activity(1, 8)),
    project("Barn", activity(2, 2), activity(3, 4, **LATER), LINK),
    project("Shed - B1", activity(4, 8), kind="ProjectBaseline"),
)


def test_with_no_word_on_projects_the_first_opens_as_in_release_1_1_and_all_are_named():
    document = opened(P6_XML.replace(project("Empty"), ""))
    assert document.project.name == "The Shed"
    assert any('only the first was opened: "Shed", "Barn"' in note for note in document.notes)


def test_its_projects_are_offered_singly_or_together():
    with pytest.raises(Question, match='2 projects: "Shed", "Barn"'):
        opened(P6_XML, projects=[])
    shed = opened(P6_XML, projects=["Shed"]).project
    assert (shed.name, [task.name for task in shed.tasks]) == ("The Shed", ["掘削"])
    assert drawn(P6_XML, projects=["all"]) == {
        "A1": "03-01 08 to 03-05 12",
        "A2": "03-08 10 to 03-08 12",
        "A3": "03-09 08 to 03-09 12",
    }


def test_a_fault_is_named_in_the_files_own_words():
    content = tag("APIBusinessObjects", project("Shed", "\n", activity(1, "soon")))
    with pytest.raises(InputError, match=r"line 2: RemainingDuration in <Activity> should be a n"):
        opened(content)
    with pytest.raises(InputError, match="no tasks"):
        opened(tag("APIBusinessObjects", CALENDAR, project("Empty")))
