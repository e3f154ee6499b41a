import json
from datetime import date
from io import BytesIO

import openpyxl
import pytest

from spanwise import InputError, Link, Placement
from spanwise.cli import main
from spanwise.formats import Question, ScheduleOnly, dump, load_schedule
from tests.formats.samples import GANTTPROJECT_TABLE, MS_PROJECT_TABLE, TABLE, opened

CLEAN = opened(TABLE).project


def workbook(rows):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Plan")
    for row in rows:
        sheet.append(row)
    book.save(stream := BytesIO())
    return stream.getvalue()


def test_our_table():
    assert [(t.id, t.name, t.modes[0].duration, *t.modes[0].demands) for t in CLEAN.tasks] == [
        ("A", "Dig", 3, 2, 0),
        ("B", "Pour", 2, 3, 1),
        ("C", "Cure check", 1, 1, 0),
    ]
    assert CLEAN.links == (Link("A", "B"), Link("B", "C", "FS", 2))
    assert dump(CLEAN, "csv").decode() == TABLE.replace("\n", "\r\n")


@pytest.mark.parametrize(
    "content",
    [
        TABLE.replace(",", "\t").encode("utf-16"),
        "sep=;\r\n" + TABLE.replace(",", ";").replace(";3;", ";3,0;").replace("\n", "\r\n"),
        'Site "plan, 2027\n\n' + TABLE.replace("\n", "\n,,,,,\n"),
        TABLE.replace(",", ",\xa0").replace("id", "Task ID").replace("capacity", "CAPACITY"),
        TABLE.replace("duration", "Duration (days)").replace("predecessors", "Predecesors"),
        TABLE.replace("B FS+2", "b fs + 2 days").replace(",A,", ",Dig,").replace(",0\n", "\n"),
        "".join(f"| {line.replace(',', ' | ')} |\n" for line in TABLE.splitlines()),
        "".join("".join(f"{c:14}" for c in line.split(",")) + "\n" for line in TABLE.splitlines()),
        "".join(
            ",".join(line.split(",")[::-1][2:] + line.split(",")[4:]) + "\n"
            for line in TABLE.splitlines()
        ),
        TABLE + "Total,,6,,,\n",
        f"```csv\n{TABLE}```\n",
        workbook(
            [
                [float(c) if c.isdigit() else c for c in line.split(",")]
                for line in TABLE.splitlines()
            ]
        ),
    ],
    ids=range(12),
)
def test_a_table_reads_the_same_however_it_is_saved(content):
    assert opened(content).project == CLEAN


@pytest.mark.parametrize(
    ("name", "encoding"), [("Заливка основания", "cp1251"), ("Béton coulé", "cp1252")]
)
def test_windows_code_pages_are_told_apart(name, encoding):
    assert opened(TABLE.replace("Pour", name).encode(encoding)).project.tasks[1].name == name


def test_an_unclear_encoding_is_asked_for():
    data = TABLE.replace("Pour", "Wylać płytę").encode("cp1250")
    with pytest.raises(Question) as asked:
        opened(data)
    assert "cp1250" in [choice["value"] for choice in asked.value.choices]
    assert opened(data, encoding="cp1250").project.tasks[1].name == "Wylać płytę"


def test_ms_projects_table():
    with pytest.raises(Question) as asked:
        opened(MS_PROJECT_TABLE)
    assert [(c["value"], c["least"]) for c in asked.value.choices] == [("Dev", 2), ("Tester", 1)]
    project, _, notes, _ = opened(MS_PROJECT_TABLE, capacities={"dev": 2, "Tester": 1})
    assert [(t.name, t.group, t.modes[0].duration, t.modes[0].demands) for t in project.tasks] == [
        ("Design", ("Build",), 6, (2, 1)),
        ("Code", ("Build",), 20, (1, 0)),
        ("Review", (), 1, (0, 0.5)),
    ]
    assert set(project.links) == {
        Link("2", "3"),
        Link("2", "4", "FS", 6),
        Link("3", "4", "FS", 6),
        Link("2", "4", "SS", -2),
    }
    assert project.calendar.start == date(2027, 3, 1)
    assert project.unit == 240
    assert '"Review", which starts on 2027-03-23 here and on 2027-03-17' in notes[-1]


def test_ganttprojects_table_in_any_language():
    project = opened(GANTTPROJECT_TABLE, capacities={"Dev": 1, "Tester": 2}).project
    assert [(t.name, t.group, t.modes[0].demands) for t in project.tasks] == [
        ("Design", ("Build",), (1, 2)),
        ("Code", ("Build",), (1, 0)),
        ("Ship", (), (0, 0)),
    ]
    assert set(project.links) == {
        Link("1", "2", "SS"),
        Link("1", "5", "FS", 2),
        Link("2", "5", "FS", 2),
        Link("1", "5", "FS", -1),
    }


def test_outline_levels_pass_a_groups_links_and_deadline_to_its_tasks():
    text = "id,name,duration,predecessors,deadline,outline level\n"
    text += "1,A,2,,,1\n2,G,,1,9,1\n3,B,1,,,2\n4,C,1,,5,2\n"
    project = opened(text).project
    assert [(t.deadline, t.group) for t in project.tasks] == [(None, ()), (9, ("G",)), (5, ("G",))]
    assert project.links == (Link("1", "3"), Link("1", "4"))


def test_an_ambiguous_date_is_asked_for_unless_another_settles_it():
    text = "id,duration,release,deadline\nproject start,2027-03-01\nA,1,03/04/2027,{}\n"
    with pytest.raises(Question, match=r"line 3.*3 April 2027 or 4 March 2027"):
        opened(text.format(""))
    assert opened(text.format(""), date_order="mdy").project.tasks[0].release == 3
    assert opened(text.format("30/04/2027")).project.tasks[0].release == 25


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (
            TABLE.replace(",A,3", ",Digg,3"),
            4,
            'follows "Digg", which is no task. Did you mean "Dig"',
        ),
        (TABLE.replace("Dig,3,", "Dig,3,C"), 3, "cycle"),
        (TABLE.replace("B,Pour", "A,Pour"), 4, "used twice"),
        (TABLE.replace("Dig,3", "Dig,-0.5"), 3, "negative"),
        ("id,name,duration\n1,Dig,n/a\n", 2, '"n/a"'),
        (TABLE.replace("Dig,3", 'Dig,"1,000"'), 3, "thousands"),
        (TABLE.replace("A,3,1", "A,3,2"), 4, "capacity is 1"),
        (TABLE.replace("B FS+2", "A,B"), 5, "7 cells"),
        (TABLE.replace("B FS+2", "B-2"), 5, "no task"),
        (TABLE.replace("Pour", '"Pour'), 4, "never closes"),
        (TABLE[:-6], 5, "cut off"),
        (workbook([["id", "duration"], ["A", "=1+1"]]), 2, "no stored result"),
        ("Dear colleague,\nhere is the plan.", 1, "header row"),
    ],
    ids=range(13),
)
def test_bad_tables_get_their_line_and_cause(content, line, words):
    with pytest.raises(InputError, match=words) as caught:
        opened(content)
    assert caught.value.line == line


@pytest.mark.parametrize("heading", ["1,Phase,,,,", "1,Phase,5 days,,,Yes"])
def test_a_summary_without_levels_ends_at_the_row_that_follows_it(heading):
    rows = [
        "ID,Name,Duration,Predecessors,Resource Names,Summary",
        heading,
        "2,a,2,,Dev,",
        "3,b,1,1,,",
    ]
    project = opened("\n".join(rows), capacities={"Dev": 1}).project
    assert ([t.group for t in project.tasks], project.links) == (
        [("Phase",), ()],
        (Link("2", "3"),),
    )


def test_ids_that_became_decimals_still_link():
    assert opened("id,duration,predecessors\n1,2,\n2,2,1.0\n").project.links == (Link("1", "2"),)


def test_what_is_ignored_is_listed():
    text = "id,duration,Cost,Owner's remark\nA,2.5,100,soon\n"
    document = opened(text)
    assert not document.project.resources
    assert document.notes == ('These columns were ignored: "Owner\'s remark", "Cost".',)


def test_a_schedule_alone_is_recognised_and_read_against_its_project():
    dated = opened(TABLE, start=date(2027, 3, 1)).project
    for text in (
        "id,start\nB,5\n",
        "Task;Start\nPour;8 Mar 2027\n",
        '[{"id":"B","start":5}]',
    ):
        with pytest.raises(ScheduleOnly):
            opened(text)
        assert load_schedule(text.encode(), "mine", dated).tasks == (Placement("B", 1, 5, 7),)


@pytest.mark.parametrize(
    ("text", "flags", "now", "in_release_1"),
    [
        ("id,duration,Owner\nA,2,Ann\nB,3,Ann\n", "--column Owner=ignore", 5, 3),
        ("id,duration,after\nA,4h,\nB,2h,A FS+1h\n", "--round-up", 7, 3),
        ("id,duration,Ann\ncapacity,,1\nA,2,50%\nB,2,50%\n", "--round-up", 2, 4),
        (
            "id,duration,Start,Finish\nA,1,2027-03-01,2027-03-01\nB,2,2027-03-08,2027-03-09\n",
            "--column Start=ignore --column Finish=ignore --start 2027-03-01",
            7,
            2,
        ),
    ],
)
def test_the_flags_that_give_the_old_result(text, flags, now, in_release_1, tmp_path, capsys):
    (path := tmp_path / "plan.csv").write_text(text)
    for more, makespan in (([], now), (flags.split(), in_release_1)):
        assert main(["solve", str(path), "--json", "--method", "greedy", *more]) == 0
        assert json.loads(capsys.readouterr().out)["makespan"] == makespan
