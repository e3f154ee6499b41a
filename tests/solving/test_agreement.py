"""A quick slice of the comparison with CP-SAT, and the checks that the comparison rests on."""

from collections import Counter

import pytest

from spanwise import Placement, Project, Schedule
from tests.support.brute_force import brute_force
from tests.support.projects import task
from tools.benchmarks.agreement import compare, known_by_cpsat
from tools.benchmarks.instance_sets import Known, contradiction
from tools.benchmarks.tight_projects import FEATURES, tight_project


@pytest.mark.parametrize("first", [0, 30])
def test_no_claim_contradicts_cpsat(first):
    statuses = Counter()
    for seed in range(first, first + 30):
        project = tight_project(seed, 5 + seed % 10)
        found = compare(seed, project, known_by_cpsat(project, 1), schedules=1000)
        assert found.fault is None, seed
        statuses[found.status] += 1
    assert statuses["optimal"] >= 12 and statuses["infeasible"] >= 2


def test_cpsat_agrees_with_brute_force():
    features, verdicts = set(FEATURES) - {"long durations", "many resources"}, Counter()
    for seed in range(60):
        project = tight_project(seed, 4, features)
        known, best = known_by_cpsat(project, 60), brute_force(project)
        assert known.upper == (best.makespan if best else None), seed
        verdicts[known.infeasible] += 1
    assert min(verdicts[True], verdicts[False]) >= 10


@pytest.mark.parametrize(
    ("status", "bound", "start", "known", "words"),
    [
        ("optimal", 3, 0, Known(3, 3), None),
        ("feasible", 2, 1, Known(3, 3), None),
        ("optimal", 4, 1, Known(0, 3), "a bound of 4"),
        ("optimal", 3, 1, Known(), "calls 4 optimal"),
        ("unknown", 4, 0, Known(0, 3), "a bound of 4"),
        ("infeasible", 0, 0, Known(0, 3), "no schedule"),
        ("feasible", 0, 0, Known(4, 4), "below the bound 4"),
        ("feasible", 0, 0, Known(infeasible=True), "none should exist"),
        ("feasible", 0, -1, Known(), "invalid"),
    ],
)
def test_false_claims_are_caught(status, bound, start, known, words):
    schedule = Schedule([Placement("A", 1, start, start + 3)])
    found = contradiction(Project([task("A", 3)]), status, bound, schedule, known)
    assert words in found if words else found is None
