"""The manual's examples run, and its links lead somewhere."""

import re

import pytest

import spanwise
from tests.formats.samples import opened
from tests.support.command import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_the_sample_files_are_solved():
    (table,), (file,) = blocks("formats.md", "csv"), blocks("formats.md", "json")
    assert spanwise.solve(opened(table).project).makespan == 7
    project, schedule, _, _ = opened(file)
    assert spanwise.check(project, schedule) == []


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
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
