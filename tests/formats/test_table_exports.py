"""What we write as a table, we read back."""

import io
from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path

import openpyxl
import pytest

import spanwise
from spanwise import Calendar, Link, Period, Project, Resource
from spanwise.formats import dump, load_schedule
from spanwise.model import Plan, SpecialDays, WorkingTime, from_stamps, to_stamps, with_status_date
from spanwise.scheduling.drawn import as_drawn, waive_broken_links
from tests.formats.samples import opened
from tests.support.projects import random_dated_project, task

STORED = Path(__file__).parents[1] / "stored"
MARCH = Calendar(date(2027, 3, 1))


@pytest.mark.parametrize("name", ["dated.csv", "dated.xlsx", "plain.csv"])
def test_an_export_of_release_1_means_what_it_meant(name):
    table = STORED / f"table-1-{name}"
    document, meant = opened(table.read_bytes()), opened(table.with_suffix(".json").read_bytes())
    assert (document.project, document.schedule) == (meant.project, meant.schedule)


@pytest.mark.parametrize(("format", "count"), [("csv", 150), ("xlsx", 15)])
def test_plans_with_every_feature_and_their_schedules(format, count):
    for seed in range(count):
        project = waive_broken_links(random_dated_project(seed), manual_only=True)
        schedule = as_drawn(project)
        if seed % 3 == 0:
            project = replace(project, baseline=schedule, name="Site")
        data = dump(project, format, schedule)
        document = opened(data)
        project = Plan.of(project).project(stamped := to_stamps(project, schedule))
        ours, theirs = Plan.of(project), Plan.of(document.project)
        assert set(theirs.links) == set(ours.links), seed
        assert replace(theirs, links=ours.links, name=ours.name) == ours, seed
        assert document.schedule == from_stamps(project, stamped), seed
        assert load_schedule(data, "mine", project) == document.schedule, seed
        assert document.notes == (), seed


def test_hours_with_no_calendar_keep_their_schedule():
    project = opened("id,duration,predecessors\nA,2d 4h,\nB,90m,A max 1h\n").project
    schedule = as_drawn(project)
    document = opened(dump(project, "csv", schedule))
    assert (document.project, document.schedule) == (project, schedule)


def test_a_table_states_people_leave_and_progress():
    text = """id,name,duration,predecessors,assigned to,actual start,% done,Painter,Joiner
capacity,,,,,,,1,150%
working days,,,,,,,,Mon-Wed
leave,,,,,,,8-9 Mar (Skiing),
A,Sand,4,,Painter 50%,1 Mar,25%,,
B,Trim,1d 4h,A SS+2h max 10,Painter or Joiner,,,,
project start,2027-03-01
holidays,26 Mar; 1 May every year
status date,3 Mar
"""
    project = opened(text).project
    plan = Plan.of(project)
    sand, trim = plan.tasks
    assert (sand.modes[0].demands, sand.percent_complete) == ((0.5, 0), 25)
    assert [(m.duration, m.demands) for m in trim.modes] == [(720, (1, 0)), (720, (0, 1))]
    assert plan.links == [Link("A", "B", "SS", 120, max_lag=4800)]
    skiing = SpecialDays(date(2027, 3, 8), date(2027, 3, 9), "Skiing")
    assert plan.resources[0].calendar == WorkingTime(exceptions=[skiing])
    assert [bool(day) for day in plan.resources[1].calendar.week] == [True] * 3 + [False] * 4
    assert project == with_status_date(project, date(2027, 3, 3))
    assert b"Painter or Joiner" in dump(project, "csv")
    assert opened(dump(project, "csv")).project == project


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_lists_too_long_for_a_cell_go_on_in_the_next(format):
    periods = [Period(2 * n, 2 * n + 1, 2) for n in range(4600)]
    holidays = [date(2030, 1, 1) + timedelta(days=7 * n) for n in range(3000)]
    tasks = [task(f"{n:0100}", 1, 1) for n in range(400)]
    links = [Link(each.id, tasks[-1].id) for each in tasks[:-1]]
    calendar = replace(MARCH, holidays=holidays)
    project = Project(tasks, [Resource("Crew", 1, periods=periods)], links, "Long", calendar)
    assert opened(dump(project, format)).project == project


def test_a_schedule_past_the_year_9999_is_written_as_numbers():
    project = Project([task("A", 10**7), task("B", 1, release=10**8)], [], [], "Far", MARCH)
    schedule = as_drawn(project)
    for format in ("csv", "xlsx"):
        document = opened(dump(project, format, schedule))
        assert (document.project, document.schedule) == (project, schedule)


def test_the_workbook_has_a_sheet_for_people_and_a_list_for_each():
    text = """id,name,duration,predecessors,group,deadline,assigned to
A,=Dig,2,,Ground,,Ann
B,Pour,3,A,Ground,3 Mar 2027,"Ann, Bob 50%"
project start,2027-03-01
"""
    project = opened(text).project
    book = openpyxl.load_workbook(io.BytesIO(dump(project, "xlsx", as_drawn(project))))
    assert book.sheetnames == ["Tasks", "Schedule", "By person"]
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Schedule"]
    assert book.active.title == "Schedule"
    assert openpyxl.load_workbook(io.BytesIO(dump(project, "xlsx"))).active.title == "Tasks"
    rows = list(book["Schedule"].values)
    assert rows[4][:3] == ("Ground", datetime(2027, 3, 1), datetime(2027, 3, 5))
    assert rows[6][3:] == ("3 days", "Ann, Bob 50%", None, "3 Mar 2027 (2 days late)")
    names = [row[0] for row in book["By person"].values if row[0]]
    assert names == ["Ann", "Task", "=Dig", "Pour", "Bob", "Task", "Pour"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row}.isdisjoint("f")


def test_links_between_large_summaries_stay_few():
    rows = ["id,name,duration,predecessors,outline level"]
    for phase in range(3):
        rows.append(f"P{phase},Phase,,{f'P{phase - 1}' * bool(phase)},1")
        rows += [f"{phase}-{n},,1,,2" for n in range(500)]
    project = opened(text := "\n".join(rows)).project
    assert len(dump(project, "csv")) < 4 * len(text)
    assert spanwise.solve(project, "greedy").makespan == 3


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_among_many_resources_only_the_demands_that_there_are_fill_a_cell(format):
    resources = [Resource(f"R{k}", 3, renewable=k != 1) for k in range(20)]

    def mode(duration, *used):
        return spanwise.Mode(duration, [2 * (k in used) for k in range(20)])

    modes = [[mode(1, 0, 1)], [mode(2)], [mode(2, 3), mode(5)], [mode(1), mode(4)]]
    project = Project([spanwise.Task(f"T{n}", each) for n, each in enumerate(modes)], resources)
    read = opened(dump(project, format)).project
    assert (read.tasks, read.resources) == (project.tasks, project.resources)
    assert b",0," not in dump(project, "csv")
