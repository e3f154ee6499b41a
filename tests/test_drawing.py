from dataclasses import replace
from datetime import date

from spanwise import Calendar, Placement, Project, Resource, Schedule, SpecialDays, WorkingTime
from spanwise.drawing import drawing
from spanwise.model import STANDARD_DAY
from spanwise.scheduling.drawn import as_drawn
from tests.support.projects import task

SKIING = SpecialDays(date(2027, 3, 4), date(2027, 3, 8), "Skiing")
PEOPLE = [
    Resource("Ann", 1, calendar=WorkingTime(exceptions=[SKIING])),
    Resource("Bob", 1, calendar=WorkingTime([STANDARD_DAY] * 4 + [(), STANDARD_DAY, ()])),
]
SITE = Project([task("a", 5, 1, 0), task("b", 5, 0, 1)], PEOPLE, [], "", Calendar(date(2027, 3, 1)))


def test_bars_pause_on_their_own_days_off():
    ann, bob = drawing(SITE, as_drawn(SITE))["tasks"]
    assert (ann["pauses"], ann["finish_at"]) == ([[3, 7]], "2027-03-10T17:00:00")
    assert (bob["pauses"], bob["finish_at"]) == ([[4, 5]], "2027-03-06T17:00:00")


def test_the_timeline_has_each_day_and_who_is_off():
    line = drawing(SITE, None)["timeline"]
    assert line["times"][:9] == [0, 1, 2, 3, 4, 5, 6, 6, 7]
    assert line["days_off"][:3] == [5, 6, 12]
    assert line["time_off"][0] == [{"first": 3, "last": 7, "name": "Skiing"}]
    assert [each["first"] for each in line["time_off"][1][:2]] == [4, 11]


def test_the_timeline_reaches_a_deadline_but_not_the_end_of_time():
    near, far = (replace(SITE, tasks=[task("a", 1, 0, 0, deadline=t)]) for t in (900, 10**9))
    assert drawing(near, None)["timeline"]["times"][-1] > 900
    assert len(drawing(far, None)["timeline"]["times"]) < 5000


def test_a_schedule_from_elsewhere_is_drawn_whatever_it_breaks():
    rows = [Placement("a", 7, -3, 2), Placement("z", 1, 4, 1), Placement("b", 1, 0, 10**9)]
    assert drawing(SITE, Schedule(rows[:2]))["tasks"][0]["start_at"] == "2027-02-25T08:00:00"
    assert drawing(SITE, Schedule(rows)) == {"tasks": Schedule(rows).to_list(), "timeline": None}
