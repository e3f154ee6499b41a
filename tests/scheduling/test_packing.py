from bisect import bisect_right
from random import Random

import pytest

from spanwise import Mode, Period, Project, Resource, Task
from spanwise.scheduling.packing import Packing, binding_resources
from spanwise.scheduling.problem import Problem
from tests.support.projects import task


def test_a_resource_binds_only_if_all_tasks_together_could_need_more_than_its_least():
    resources = [
        Resource("Enough", 5),
        Resource("Short", 4),
        Resource("Dips", 9, periods=[Period(1, 2, 4)]),
    ]
    tasks = [Task("a", [Mode(1, [3, 1, 3]), Mode(1, [1, 3, 1])]), task("b", 1, 2, 2, 2)]
    assert binding_resources(Problem(Project(tasks, resources))) == [1, 2]


@pytest.mark.parametrize("spare_units", [False, True])
@pytest.mark.parametrize("most", [1, 2, 3, 7, 8, 10**9])
def test_one_subtraction_a_pack_says_whether_all_demands_fit(most, spare_units):
    rng = Random(most)
    peaks = [most, *(rng.randint(1, most) for _ in range(21))]
    resources = [
        Resource(f"R{k}", peak, periods=[Period(k, k + 2, peak - 1)])
        for k, peak in enumerate(peaks)
    ]
    packing = Packing(Problem(Project([task("a", 1, *peaks)], resources)), False, spare_units)
    assert all(max(pack.capacities) < 2**62 for pack in packing.packs)
    for k, resource in enumerate(resources):
        for time in range(k - 1 if k else 0, k + 3):
            for excess in (0, 1, 10**9):
                needs = [
                    (n, each.capacity_at(time) + excess * (n == k))
                    for n, each in enumerate(resources)
                ]
                packed = packing.packed(needs)
                fits = True
                for number, amounts in zip(packed[::2], packed[1::2], strict=True):
                    pack = packing.packs[number]
                    free = pack.capacities[bisect_right(pack.times, time) - 1]
                    fits &= (free - amounts) & pack.guards == pack.guards
                assert fits == (not excess), resource.name
