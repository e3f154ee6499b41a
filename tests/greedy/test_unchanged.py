"""Researchers cite these methods' results, so they never change."""

from zlib import crc32

import pytest

import spanwise


@pytest.mark.parametrize(
    ("method", "checksum"),
    [
        ("rk-res", 2244243811),
        ("res", 4071655992),
        ("net", 3554354000),
        ("time", 3045873163),
    ],
)
def test_the_papers_methods_give_the_schedules_of_release_1_0(method, checksum):
    projects = [spanwise.generate(40, resource_strength=0.05 * n, seed=n) for n in range(12)]
    starts = [[row.start for row in spanwise.solve(each, method).tasks] for each in projects]
    assert crc32(repr(starts).encode()) == checksum
