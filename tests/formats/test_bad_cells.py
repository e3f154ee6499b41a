"""A table opens without the cells that cannot be read, and asks about all the rest at once."""

from datetime import date

import pytest

import spanwise
from spanwise import InputError
from spanwise.cli import main
from spanwise.formats import Question
from tests.formats.samples import opened
from tests.formats.tables import outline, says, workbook

TABLE = "id,name,duration,predecessors,owner,deadline\nA,Dig,3,,,\nB,Pour,{},{},{},{}\n"
GOOD = {"duration": "2", "predecessors": "A", "people": "Ann", "deadline": "9"}


def with_cell(role, text):
    return TABLE.format(*(f'"{cell}"' for cell in (GOOD | {role: text}).values()))


@pytest.mark.parametrize(
    ("role", "text", "meant"),
    [
        *[("duration", e, "Pour 1 <Dig @Ann") for e in ("", "n/a", "#REF!", "TBD", "[days]")],
        *[("predecessors", e, "Pour 2 @Ann") for e in ("#REF", "TBD", "A FS+", "client approval")],
        ("predecessors", "A, 1...", "Pour 2 <Dig @Ann"),
        ("predecessors", "A FS+3 da", "Pour 2 @Ann"),
        ("people", "[Name]", "Pour 2 <Dig"),
        ("people", "#REF!", "Pour 2 <Dig"),
        ("deadline", "soon", "Pour 2 <Dig @Ann"),
    ],
)
def test_a_bad_cell_is_left_out_and_listed_unless_strict(role, text, meant):
    document = opened(with_cell(role, text))
    assert outline(document) == f"Dig 3; {meant}"
    assert [cell[:4] for cell in document.bad_cells] == [("B", role, text, 3)]
    assert '"Pour"' in document.notes[0] and "line 3" in document.notes[0]
    with pytest.raises(InputError) as caught:
        opened(with_cell(role, text), refuse="bad cells")
    assert caught.value.line == 3


@pytest.mark.parametrize(
    ("role", "text"),
    [("predecessors", "Digg"), ("predecessors", "7"), ("duration", "-2"), ("duration", "1,000")],
)
def test_a_typing_mistake_is_an_error_unless_the_user_says_otherwise(role, text):
    with pytest.raises(InputError, match=text):
        opened(with_cell(role, text))
    assert [cell.role for cell in opened(with_cell(role, text), refuse="nothing").bad_cells] == [
        role
    ]


def test_all_typing_mistakes_are_told_at_once():
    with pytest.raises(InputError, match=r"line 2: .* more such cells: line 3, line 4"):
        opened("id,duration,after\nA,1,P\nB,1,Q\nC,1,R\n")


def test_a_row_with_no_duration_is_a_heading_only_where_it_looks_like_one():
    assert outline(opened("Task,Days\na,2\nb,\nc,3\nd,4\n")) == "a 2; b 1; c 3; d 4"
    noted = opened("Task,Notes,Days\na,,2\nb,ask,\nc,ask,\nd,,3\n")
    assert says(noted, '"b" (line 3), "c" (line 4)')
    assert outline(opened("Task,Days\na,2\nP,\nb,3\nQ,\nc,4\n")) == "a 2; P/b 3; Q/c 4"


def test_a_summarys_bad_cell_is_shown_at_its_first_task():
    text = "id,duration,after,level\nP,,#REF,1\nQ,,,2\na,1,,3\nb,1,,3\n"
    assert [cell.task for cell in opened(text).bad_cells] == ["a"]


def test_a_formula_with_no_result_matters_only_where_it_is_read():
    rows = [["id", "duration", "cost"], ["A", 2, "=B2*9"], ["B", "=B2+1", "=B3*9"]]
    (cell,) = opened(workbook(Plan=rows)).bad_cells
    assert cell.task == "B" and "no stored result" in cell.cause


def test_the_command_line_says_beside_the_finish_what_is_missing(tmp_path, capsys):
    (path := tmp_path / "plan.csv").write_text('id,duration,after\nA,2,\nB,,"A, #REF"\n')
    assert main(["solve", str(path), "--method", "greedy"]) == 0
    out, err = capsys.readouterr()
    assert "1 duration and 1 link could not be read" in out.split("\n\n")[0] and "#REF" in err
    assert main(["solve", str(path), "--strict"]) == 2
    with pytest.raises(InputError, match="line 3"):
        spanwise.read(path, strict=True)


def test_everything_is_asked_at_once(tmp_path, capsys):
    text = "Task,Days,Zorks,Deadline\na,1,2,03/04/2027\nb,1,1,\n"
    with pytest.raises(Question) as asked:
        opened(text)
    questions = [asked.value, *asked.value.others]
    assert [each.option for each in questions] == ["columns", "start", "date_order", "capacities"]
    answers = {"start": date(2027, 3, 1), "date_order": "dmy", "capacities": {"Zorks": 2}}
    assert opened(text, **answers).project.tasks[0].deadline == 25
    (path := tmp_path / "plan.csv").write_text(text)
    assert main(["solve", str(path)]) == 2
    said = capsys.readouterr().err
    assert all(flag in said for flag in ("--column", "--start", "--date-order", "--capacity"))


def test_links_between_clones_are_not_asked_about():
    text = (
        "Issue key,Summary,Original estimate,Inward issue link (Cloners)\nW-1,a,8,\nW-2,b,8,W-1\n"
    )
    assert not opened(text).project.links


@pytest.mark.parametrize(
    ("title", "cells", "note"),
    [
        ("Trade", ("Ann", "Bob"), '"Trade" may name resources'),
        ("Crew", ("2 diggers", "Bob"), '"Crew" may name resources'),
        ("Mail", ("ann@example.org", ""), '"Mail" may name people'),
        ("Behind", ("", "A"), '"Behind" may name other tasks'),
        ("Resource Name", ("Ann", "Diggers x2"), 'largest task needs: "Diggers"'),
        ("Requires", ("permit", "sand"), "These links were left out"),
        ("Progress", ("50%", "stuck"), "were left out"),
        ("Must start on", ("2027-03-01", ""), "needs a start date"),
    ],
)
def test_a_column_of_text_that_release_1_0_passed_over_refuses_no_table(title, cells, note):
    document = opened("id,duration,{}\nA,3,{}\nB,2,{}\n".format(title, *cells))
    assert len(document.project.tasks) == 2 and says(document, note)


def test_a_trade_is_a_resource_once_it_has_a_capacity():
    text = "id,duration,Trade\nA,3,Joiner\nB,2,Joiner\n"
    assert outline(opened(text)) == "A 3; B 2"
    assert outline(opened(text, capacities={"Joiner": 1})) == "A 3 @Joiner; B 2 @Joiner"
