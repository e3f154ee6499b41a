import pytest

from spanwise.editing import baseline, progress
from spanwise.model import Progress
from tests.editing.plans import HUT, applied, scheduled, spans, typed

A_WEEK_IN = None, "status_date", "8 Mar"


def test_the_status_date_first_saves_a_baseline_and_then_moves_undone_work():
    project = typed(HUT, A_WEEK_IN)
    assert project.baseline == scheduled(HUT)
    assert spans(project)["A"] == "8 Mar to 10 Mar"


def test_progress_means_the_same_before_the_status_date_is_set_and_after():
    marks = ("A", "percent", "100"), ("B", "percent", "25%")
    first, second = typed(HUT, *marks, A_WEEK_IN), typed(HUT, A_WEEK_IN, *marks)
    assert first.tasks == second.tasks
    assert spans(second) == {"A": "1 Mar to 3 Mar", "B": "4 Mar to 10 Mar", "C": "11 Mar to 17 Mar"}


def test_work_that_is_done_early_ends_by_the_status_date():
    project = typed(HUT, A_WEEK_IN, ("A", "percent", "100"), ("B", "percent", "100"))
    assert spans(project)["B"] == "4 Mar to 5 Mar"


def test_changes_give_the_finish_and_each_task_that_moved():
    project = typed(HUT, A_WEEK_IN, ("A", "percent", "100"))
    found = baseline.changes(project, scheduled(project))
    assert found.finish == baseline.Shift("16 Mar 2027", "18 Mar 2027", True, "2 days")
    assert [(move.id, move.by) for move in found.moved] == [("B", "2 days"), ("C", "2 days")]


def test_a_plan_that_went_as_planned_does_not_move():
    project = applied(typed(HUT, A_WEEK_IN), progress.went_as_planned).project
    assert [task.percent_complete for task in project.tasks] == [100, 50, 0]
    assert baseline.changes(project, scheduled(project)).moved == []


def test_work_behind_an_unfinished_task_did_not_go_as_planned():
    edited = applied(typed(HUT, A_WEEK_IN, ("A", "percent", "33")), progress.went_as_planned)
    assert [task.progress for task in edited.project.tasks] == [Progress(0, done=1), None, None]


@pytest.mark.parametrize("percent", [1, 10, 33, 50, 67, 99])
def test_a_percentage_reads_back_as_typed(percent):
    assert round(typed(HUT, ("A", "percent", str(percent))).tasks[0].percent_complete) == percent


def test_actual_dates_and_remaining_work_can_be_stated():
    project = typed(HUT, ("A", "actual_start", "2 Mar"), ("A", "actual_finish", "8 Mar"))
    assert (spans(project)["A"], project.tasks[0].modes[0].duration) == ("2 Mar to 8 Mar", 5)
    begun = typed(
        project, ("B", "percent", "50"), ("B", "remaining", "5"), ("B", "resume", "15 Mar")
    )
    assert spans(begun)["B"] == "9 Mar to 19 Mar"
    assert typed(HUT, ("A", "percent", "50"), ("A", "percent", "")) == HUT
