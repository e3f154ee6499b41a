import pytest

from spanwise import Mode, Plan, Progress, Task
from spanwise.model import to_stamps
from spanwise.scheduling.drawn import as_drawn
from tests.model.march import CALENDAR, WORKDAY, at


@pytest.mark.parametrize(
    ("progress", "stamps"),
    [
        (Progress(at(2), at(3, 24), mode=2), (at(2, 8), at(3, 17))),
        (Progress(at(2, 6), at(3, 20), mode=2), (at(2, 6), at(3, 20))),
        (Progress(at(6), at(7, 24), mode=2), (at(6), at(7, 24))),
        (Progress(at(5), at(6, 24), mode=2), (at(5, 8), at(6, 24))),
        (Progress(at(5), done=2 * WORKDAY, mode=2), (at(5, 8), at(8, 17))),
        (Progress(at(5), done=3 * WORKDAY, mode=2), (at(5, 8), at(8, 17))),
        (Progress(at(2), done=WORKDAY, mode=2), (at(2, 8), at(3, 17))),
        (Progress(at(2), resume=at(2, 4), mode=2), (at(2, 4), at(3, 17))),
        (Progress(at(2), at(2, 6), mode=2), (at(2), at(2, 6))),
    ],
)
def test_an_actual_day_means_its_working_hours_and_work_all_done_has_finished(progress, stamps):
    started = Task("a", [Mode(9 * WORKDAY), Mode(2 * WORKDAY)], progress=progress)
    # An elapsed task puts nights and weekends on the axis.
    project = Plan([started, Task("curing", [Mode(60)], elapsed=True)], calendar=CALENDAR).project()
    assert to_stamps(project, as_drawn(project)).tasks[0][2:] == stamps
