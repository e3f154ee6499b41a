"""Tables as other programs and people write them."""

import json
from datetime import date, datetime

import pytest
from openpyxl.styles import Alignment, Font

import spanwise
from spanwise import InputError
from spanwise.cli import main
from spanwise.formats import Question, ReadOptions, preview_table
from spanwise.model import dates
from spanwise.scheduling.drawn import as_drawn
from tests.formats import exports
from tests.formats.samples import opened
from tests.formats.tables import answered, outline, says, workbook

EXPORTS = {
    "MS_PROJECT_PASTED": "Office move/Prepare/Survey 2 @Ann 01.03; "
    "Office move/Prepare/Pack 3 <Survey @Ann @Bob 03.03; Office move/Move 2 <Pack @Bob 10.03; "
    "Office move/Done 0 <Move 11.03",
    "MS_PROJECT_GERMAN": "Aushub 5 @Bagger 01.03; Beton 1.5 <Aushub @Kran 08.03; "
    "Wände 2 <Beton <Aushub @Bagger @Kran 15.03",
    "SMARTSHEET": "Brief 2 @ann@example.org 01.03; Draft 5 <Brief @bob@example.org 03.03; "
    "Print 1 <Draft @ann@example.org @bob@example.org 12.03",
    "ASANA": "Before/Venue, booked 5 @Ann Lee 01.03; Venue, booked/Pay deposit 1 01.03; "
    "Before/Invite 2 <Venue, booked @Bob Roy 10.03; After/Thank 1 <Invite @Ann Lee 12.03",
    "JIRA": "Deploy 0.5 <Sign up <Log in @Ann 04.03; Accounts/Log in 2 @Bob 01.03; "
    "Accounts/Sign up 3 @Ann 01.03",
    "MONDAY": "Planning/Brief 2 @Ann 01.03; Planning/Brief/Read 1 @Ann 01.03; "
    "Planning/Brief/Write 1 @Bob 01.03; Planning/Budget 3 <Brief @Bob 03.03; "
    "Doing/Build 5 <Brief <Budget @Ann @Bob 08.03",
    "GANTTPROJECT_OLD": "甲 5 @山田 01.03; 乙 3 <甲 @山田 @田中 08.03",
    "TEMPLATE": "Strip out/Clear 2 @Ann 01.03; Strip out/Skip 1 @Bob 03.03; Fit/Units 4 @Ann 04.03",
    "TEXTBOOK": "A 3; B 4 <A; C 2 <A <B",
}


@pytest.mark.parametrize("name", EXPORTS)
def test_exports_open_with_their_own_dates(name):
    document = answered(getattr(exports, name))
    assert outline(document) == EXPORTS[name]
    assert not says(document, "other dates")


@pytest.mark.parametrize(
    ("header", "duration", "link"),
    [
        ("N°;Nom de la tâche;Durée;Prédécesseurs;Noms ressources", "1 sm", "1DD+2 jours"),
        ("Id;Nombre de tarea;Duración;Predecesoras;Nombres de los recursos", "1 sem", "1CC+2 días"),
        ("Id;Nome da tarefa;Duração;Predecessoras;Nomes dos recursos", "5 dias", "1II+2 dias"),
        ("ID;Nome attività;Durata;Predecessori;Nomi risorse", "5 g", "1II+2 g"),
        ("Id;Taaknaam;Duur;Voorafgaande taken;Resourcenamen", "40 uur", "1GB+2 dagen"),
        ("Ид;Название задачи;Длительность;Предшественники;Названия ресурсов", "5 дней", "1НН+2 дн"),
    ],
)
def test_ms_projects_languages(header, duration, link):
    document = answered(f"{header}\n1;a;{duration};;X\n2;b;{duration};{link};Y\n")
    assert outline(document) == "a 5 @X; b 5 <a @Y"
    assert document.project.links == (spanwise.Link("1", "2", "SS", 2),)


def test_cc_is_finish_to_finish_in_portuguese():
    assert opened("Id;Duração;Predecessoras\n1;2;\n2;2;1CC\n").project.links[0].kind == "FF"


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Task,Duration,Predecessors\na,1,\n,,\nb,2,\nc,3,\nd,4,3\n", "a 1; b 2; c 3; d 4 <b"),
        ("Task,Duration,Predecessors\na,1,\n\nb,2,\nc,3,\nd,4,3\n", "a 1; b 2; c 3; d 4 <c"),
        ("Task,Duration,Predecessors\na,1,\n,,\nb,2,\nc,3,2\n", "a 1; b 2; c 3 <b"),
        ("Task,Duration,Predecessors\nP,3,\n  a,1,\n  b,2,1\n", "P/a 1; P/b 2 <a"),
        ("Task,Duration,Predecessors\n0,3,\n1,2,0\n2,4,1\n", "0 3; 1 2 <0; 2 4 <1"),
        ("WBS,Task,Days,After\n1,P,,\n1.1,a,1,\n2,b,2,1.1\n3,c,3,2\n", "P/a 1; b 2 <a; c 3 <b"),
        ("No,Task,Days,After\n1,P,3,\n1.1,a,1,\n1.2,b,2,\n2,c,3,1\n", "P/a 1; P/b 2; c 3 <a <b"),
        ("Task,Duration\nFirst\na,1\nSecond\nb,2\nSee the notes\n", "First/a 1; Second/b 2"),
        ("ID,Task,Days,After\n1,a,1,\n,,,\nTask (2),ID,After,Days\nb,2,1,5\n", "a 1; b 5 <a"),
        ("Task,Planned,\n,Start,End\na,2027-03-01,2027-03-02\n", "a 2 01.03"),
        ("Task,Estimated Duration (days),Predecessors\na,1/2,\nb,2d 4h,a\n", "a 0.5; b 2.5 <a"),
        ("Task,Duration,Resources\na,1,Jos\u00e9\nb,1,Jose\u0301\n", "a 1 @José; b 1 @José"),
        ('Task,Effort,Owner\na,16,"Ann, Bob"\n', "a 1 @Ann @Bob"),
        ("id,duration,predecessors\nA,1,\nB,1,\nC,1,A,B\n", "A 1; B 1; C 1 <A <B"),
        ("ID,Duration,Successors\n1,3,FS2\n2,2,\n", "1 3; 2 2 <1"),
        ("Task,Days,Start,Deadline\na,2,46447,46450\n", "a 2 01.03"),
        ("Task,Duration,Cost,% Complete,Importance\na,1,5,0,3\n", "a 1"),
        ("Task,Timeline\na,2027-03-01 - 2027-03-09\n", "a 7 01.03"),
        ("id,task,duration\nC,c,7\nD1,   d,8\nE,e,1\n", "c 7; d 8; e 1"),
        ("Phase,Start,End\nPlan,2027-03-01,2027-03-02\n", "Plan 2 01.03"),
        ("Task,Type,Start,End\nGo,milestone,2027-03-01,2027-03-01\n", "Go 0 01.03"),
        ("task,bestCaseHours,expectedHours,worstCaseHours\na,3,4,6\n", "a 0.5"),
        ("```\nid,duration\nA,1\n```", "A 1"),
    ],
)
def test_tables_made_by_hand(text, meant):
    assert outline(answered(text)) == meant


def test_kinds_and_lags_in_columns_of_their_own():
    text = "ID,Duration,Predecessor,Dependency Type,Lag\nA,3,,,\nB,2,A,Start-to-Start,1\n"
    assert opened(text).project.links == (spanwise.Link("A", "B", "SS", 1),)


def test_dates_tell_whether_an_empty_row_was_counted():
    text = """Task Name,Duration,Start,Finish,Predecessors
a,1 day,2027-03-01,2027-03-01,
,,,,
b,9 days,2027-03-01,2027-03-11,
c,2 days,2027-03-01,2027-03-02,
d,1 day,{0},{0},3
"""
    assert outline(opened(text.format("2027-03-12"))).endswith("d 1 <b 12.03")
    assert outline(opened(text.format("2027-03-03"))).endswith("d 1 <c 03.03")


def test_summaries_and_row_zero_are_told_by_their_dates_alone():
    text = """Task Name,Duration,Start,Finish,Predecessors
All,10 days,2027-03-01,2027-03-12,
P,5 days,2027-03-01,2027-03-05,
a,2 days,2027-03-01,2027-03-02,
b,3 days,2027-03-03,2027-03-05,2
c,5 days,2027-03-08,2027-03-12,1
"""
    assert outline(opened(text)) == "All/P/a 2 01.03; All/P/b 3 <a 03.03; All/c 5 <a <b 08.03"


def test_dates_that_contradict_the_links_are_told():
    text = "ID,Duration,Start,Finish,After\nA,5,2027-03-01,2027-03-05,\nB,1,{0},{0},A\n"
    early, late = (opened(text.format(day)) for day in ("2027-03-02", "2027-03-15"))
    assert says(early, 'it follows "A", which finishes on 2027-03-05')
    assert says(early, 'the links won: "A" → "B"') and not says(late, "the links won")
    assert outline(opened(text.format("2027-03-15"), unlevelled=True)).endswith("<A 15.03")
    assert says(late, '"B", which starts on 2027-03-08 here and on 2027-03-15 in the table')


def test_work_at_weekends_where_the_dates_show_it():
    header, move = "Task,Start,End,Duration\n", "Move,2027-03-06,2027-03-08,3\n"
    assert opened(header + move).project.calendar.weekdays == (1, 2, 3, 4, 5, 6, 7)
    weeks = "".join(f"{n},2027-03-01,2027-03-12,10\n" for n in "abc")
    project = opened(header + weeks + move).project
    assert project.calendar.weekdays == (1, 2, 3, 4, 5)
    drawn = dates(project, as_drawn(project))
    assert drawn[3] == (datetime(2027, 3, 6, 8), datetime(2027, 3, 8, 17))
    assert drawn[0][1] == datetime(2027, 3, 12, 17)


def test_leave_under_a_name_is_that_persons_alone():
    text = (
        "Task,Days,Assigned to,Ann\nleave,,,1 Mar\na,1,Ann,\nb,1,Bob,\nproject start,2027-03-01\n"
    )
    assert outline(opened(text)) == "a 1 @Ann 02.03; b 1 @Bob 01.03"


def test_another_start_moves_the_tables_own_dates_along():
    text = "Task,Start,End\na,2027-03-01,2027-03-02\nb,2027-03-08,2027-03-09\n"
    assert outline(opened(text, start=date(2027, 4, 5))) == "a 2 05.04; b 2 12.04"


def test_a_workbooks_merged_cells_indents_and_numbers():
    def change(sheet):
        sheet.merge_cells("D4:D5")
        sheet.merge_cells("E4:E5")
        sheet["B4"].alignment = sheet["B5"].alignment = Alignment(indent=1)

    rows = [["ID", "Task", "Days", "After", "Owner"], [1.125, "a", 1.125], [7, "P", 9]]
    rows += [[8, "b", 2, 1.125, "Ann"], [9, "c", 3]]
    assert outline(opened(workbook(change, Plan=rows))) == "a 1.125; P/b 2 <a @Ann; P/c 3 <a @Ann"


@pytest.mark.parametrize("mark", ["bold", "grouped"])
def test_a_workbooks_bold_and_grouped_rows(mark):
    def change(sheet):
        if mark == "bold":
            sheet["A2"].font = Font(bold=True)
        else:
            sheet.row_dimensions.group(3, 4)

    rows = [["Task", "Days"], ["P", 3], ["a", 1], ["b", 2]]
    assert outline(opened(workbook(change, Plan=rows))) == "P/a 1; P/b 2"


def test_a_plan_with_its_resources_and_calendar_on_other_sheets():
    data = workbook(
        Overview=[["Name", "Start"], ["Site", date(2027, 1, 4)]],
        Plan=[["Task", "Days", "Depends on", "Resources"], ["a", 5, "", "Crew[2]"], ["b", 1, "a"]],
        Settings=[["Project start", date(2027, 3, 1)], ["Working days", "Mon-Sat"]],
        Team=[["Name", "Capacity"], ["Crew", 3]],
        Holidays=[["Date", "Name"], [date(2027, 3, 2), "Fair"]],
        Leave=[["Person", "From", "To"], ["Crew", date(2027, 3, 3), date(2027, 3, 4)]],
    )
    document = opened(data)
    assert outline(document) == "a 5 @Crew 01.03; b 1 <a 10.03"
    assert document.project.resources[0].capacity == 3
    assert says(document, 'sheets were not used: "Overview"')
    with pytest.raises(InputError, match='Did you mean "Plan"'):
        opened(data, sheet="Plam")


def test_ms_projects_workbook_of_three_tables():
    data = workbook(
        Task_Table=[
            ["ID", "Active", "Task Mode", "Name", "Duration", "Predecessors", "Outline Level"],
            ["0", "Yes", "Auto Scheduled", "All", "3 days", "", "0"],
            ["1", "Yes", "Auto Scheduled", "a", "1 day", "", "1"],
            ["2", "Yes", "Auto Scheduled", "b", "2 days", "1", "1"],
            ["3", "No", "Auto Scheduled", "c", "2 days", "2", "1"],
        ],
        Resource_Table=[
            ["ID", "Name", "Initials", "Type", "Group", "Max Units"],
            ["1", "Ann", "A", "Work", "", "50%"],
            ["2", "Sand", "S", "Material", "", ""],
        ],
        Assignment_Table=[
            ["Task Name", "Resource Name", "% Work Complete", "Work", "Units"],
            ["b", "Ann", "0", "8h", "50%"],
            ["b", "Sand", "0", "3", "3"],
        ],
    )
    document = opened(data)
    assert outline(document) == "All/a 1; All/b 2 <a @Ann"
    assert document.project.resources[0].capacity == 0.5


@pytest.mark.parametrize(
    ("text", "guesses", "meant"),
    [
        ("Task,Days,Zorks\na,1,2\nb,1,1\n", {"Zorks": "demand"}, None),
        ("ID,Days,Behind\n1,3,\n2,2,1\n", {"Behind": "predecessors"}, "1 3; 2 2 <1"),
        ("Työ;Kesto\nKaivuu;3\nValu;2\n", {"Työ": "name", "Kesto": "duration"}, "Kaivuu 3; Valu 2"),
        ("a,3,\nb,2,a\n", {"#1": "name", "#2": "duration", "#3": "predecessors"}, "a 3; b 2 <a"),
    ],
)
def test_what_is_unclear_is_asked_with_our_guess(text, guesses, meant):
    with pytest.raises(Question) as asked:
        opened(text)
    assert asked.value.option == "columns"
    assert {choice["value"]: choice["label"] for choice in asked.value.choices} == guesses
    shown = preview_table(text.encode(), "mine")
    assert {each["role"] for each in shown["columns"]} >= set(guesses.values())
    assert meant is None or outline(opened(text, columns=guesses)) == meant


def test_the_user_has_the_last_word_on_a_column(tmp_path):
    (path := tmp_path / "plan.csv").write_text("Task,Duration,Worst,Zorks\na,1,4,2\n")
    with pytest.warns(UserWarning, match='ignored: "Duration"'):
        project = spanwise.read(path, columns={"worst": "duration"}, capacities={"Zorks": 2})
    assert project.tasks[0].modes == (spanwise.Mode(4, [2]),)
    for columns, words in (({"Wurst": "id"}, '"Worst"'), ({"Worst": "durations"}, '"duration"')):
        with pytest.raises(InputError, match=f"Did you mean {words}"):
            preview_table(path.read_bytes(), "mine", ReadOptions(columns=columns))


def test_other_notations_are_read_or_refused_by_name():
    tasks = '[{"id":"A","modes":[{"duration":3,"demands":[]}]}]'
    fenced = f'```json\n{{"format":"spanwise-project","version":1,"tasks":{tasks}}}\n```\n'
    assert outline(opened(fenced)) == "A 3"
    with pytest.raises(InputError, match="Mermaid"):
        opened("gantt\n  section Site\n  Dig :a1, 2027-03-01, 3d\n")


def test_the_command_line_names_its_flag_and_takes_the_answer(tmp_path, capsys):
    (path := tmp_path / "plan.csv").write_text("ID,Days,Behind,Zorks\n1,3,,1\n2,2,1,1\n")
    assert main(["solve", str(path)]) == 2
    assert '--column "Behind=predecessors" --column "Zorks=demand"' in capsys.readouterr().err
    answers = ["--column", "Behind=predecessors", "--column", "4=ignore"]
    assert main(["solve", str(path), "--json", "--method", "greedy", *answers]) == 0
    assert json.loads(capsys.readouterr().out)["makespan"] == 5
