"""The oracle itself, on answers that were worked out by hand or are known to be false."""

import subprocess
import sys

import pytest

from tests.support.command import ROOT
from tools.oracle.claims import false_claims

# Ann works on Monday, Wednesday and Friday. B can follow A at once only if A ends within a day.
HANDOVER = """id,duration,predecessors,assigned to,deadline,Ann
capacity,,,,,1
working days,,,,,"Mon, Wed, Fri"
A,1,,Ann,,
B,1,A FS+0 max 0,Ann,2027-03-05,
project start,2027-03-01
"""
# B has Monday and Tuesday, but must end with A or later: one minute on the next Monday will do.
LEAVE = """id,duration,predecessors,assigned to,Bob
capacity,,,,1
leave,,,,3-5 Mar
A,4,,,
B,2,A FF,Bob,
project start,2027-03-01
"""
AWAY = """id,duration,calendar,must start on
A,1,8-19 Mar (Away),2027-03-08
project start,2027-03-01
"""
ONE_PERSON = """id,duration,assigned to,Ann
capacity,,,1
A,1,Ann,
B,1,Ann,
project start,2027-03-01
"""
INFEASIBLE = {"status": "infeasible", "tasks": []}


def optimal(days, proved_in=None, **spans):
    """Each task runs from the morning of one day in March to the evening of another."""
    times = {
        task: {"start_at": f"2027-03-{first:02}T08:00", "finish_at": f"2027-03-{last:02}T17:00"}
        for task, (first, last) in spans.items()
    }
    return {
        "status": "optimal",
        "makespan": days,
        "lower_bound": days,
        "unit_minutes": 480,
        "proved_in": proved_in,
        "finish_at": max(each["finish_at"] for each in times.values()),
        "late": [],
        "tasks": [{"id": task, "mode": 1, **each} for task, each in times.items()],
    }


@pytest.mark.parametrize(
    ("table", "answer"),
    [
        (AWAY, INFEASIBLE),
        (LEAVE, optimal(6, "whole days", A=(1, 4), B=(2, 8))),
        (ONE_PERSON, optimal(2, A=(2, 2), B=(1, 1))),
    ],
)
def test_true_answers_pass(table, answer):
    assert false_claims(table, answer) == []


@pytest.mark.parametrize(
    ("table", "answer", "fault"),
    [
        (HANDOVER, INFEASIBLE, "called infeasible, but A runs Mon 01 Mar 08:01"),
        (LEAVE, optimal(6, A=(1, 4), B=(2, 8)), "B runs Mon 01 Mar 08:01 to Mon 08 Mar 08:01"),
        (LEAVE, optimal(7, "whole days", A=(1, 4), B=(8, 9)), "called optimal, but"),
        (LEAVE, optimal(4, A=(1, 4), B=(1, 2)), '"A FF" of B is broken'),
        (LEAVE, optimal(4, A=(1, 4), B=(3, 4)), "B cannot run from"),
        (AWAY, optimal(16, A=(22, 22)), '"must start on" of A is broken'),
        (ONE_PERSON, optimal(1, A=(1, 1), B=(1, 1)), "Ann is overloaded"),
        (ONE_PERSON, optimal(2, A=(1, 1), B=(2, 2)) | {"lower_bound": 3}, "bound is too high"),
        (ONE_PERSON, optimal(1, A=(1, 1), B=(2, 2)), "makespan and the finish date disagree"),
    ],
)
def test_false_answers_are_caught(table, answer, fault):
    assert fault in "; ".join(false_claims(table, answer))


def test_it_needs_nothing_of_spanwise():
    code = "import sys; sys.modules['spanwise'] = None; import tools.oracle.claims"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
