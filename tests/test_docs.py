"""The manual's examples run, and its links lead somewhere."""

import base64
import re
import zlib
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import spanwise
from spanwise import Link, Mode
from spanwise.formats.native.link import decode_link
from tests.formats.samples import opened
from tests.support.command import ENVIRONMENT, ROOT
from tools import reference

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_the_sample_files_are_solved():
    (table,), (file,) = blocks("formats.md", "csv"), blocks("formats.md", "json")
    assert spanwise.solve(opened(table).project).makespan == 7
    assert opened(blocks("tables.md", "csv")[0]).notes == ()
    project, schedule, _, _ = opened(file)
    assert spanwise.check(project, schedule) == []


def test_the_sample_link_holds_what_the_page_says():
    (columns,) = blocks("links.md", "json")
    data = base64.urlsafe_b64encode(zlib.compress(columns.encode())).decode().rstrip("=")
    project, schedule, *_ = decode_link(f"https://example.org/#v1.{data}")
    assert [task.modes for task in project.tasks] == [(Mode(3, [2]),), (Mode(2, [3]),)]
    assert (project.links, schedule.makespan) == ((Link("1", "2"),), 5)


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    for name in ("j301_1.sm", "j60.sm.tgz"):
        spanwise.write(spanwise.generate(10), name, format="sm")
    for code in blocks("python.md", "python"):
        exec(code, names := {})
    assert [row.method for row in names["rows"]] == ["urgent_and_scarce", "rk-res"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", e.lower()).replace(" ", "-") for e in headings]


@pytest.mark.parametrize("contents", ["README.md", "docs/README.md"])
def test_every_page_is_listed(contents):
    listed = re.findall(r"([\w-]+\.md)\)", (ROOT / contents).read_text(encoding="utf-8"))
    assert {page.name for page in PAGES} - {*listed} <= {"README.md"}


def test_the_reference_is_current_and_has_every_public_name():
    page = reference.PAGE.read_text(encoding="utf-8")
    assert page == reference.reference(), "run `python -m tools.reference`"
    assert {*spanwise.__all__, "benchmark"} <= {*re.findall(r"^### (.*)", page, re.MULTILINE)}


def test_the_researchers_walk_through_goes_as_it_says(spanwise_command):
    rule, make_set = blocks("for-researchers.md", "python")
    Path("rules.py").write_text(rule)
    exec(make_set, {})
    commands = re.findall(r"^spanwise (.*)", "".join(blocks("for-researchers.md", "sh")), re.M)
    outcomes = [spanwise_command(*command.split()) for command in commands]
    assert [outcome.status for outcome in outcomes] == [0] * 5
    _, greedy, best, checked, study = (" ".join(outcome.out.split()) for outcome in outcomes)
    assert "Makespan 84" in greedy and "optimal Makespan 67" in best
    assert checked == "Feasible, with makespan 67." and "urgent_and_long" in study


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "docs" / "tutorial.ipynb", as_version=4)
    environment = ENVIRONMENT | {"IPYTHONDIR": str(tmp_path)}
    environment.pop("MPLBACKEND", None)
    NotebookClient(notebook, startup_timeout=600).execute(cwd=tmp_path, env=environment)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "11 becomes 9" in printed and '"Crane" is overloaded' in printed
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 1


def test_the_pages_list_of_fields_is_current():
    assert reference.TASK_FIELDS.read_text(encoding="utf-8") == reference.task_fields()
