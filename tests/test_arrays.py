import numpy as np
import pytest

import spanwise


def test_from_arrays_and_back():
    demands = np.array([[2, 0], [1, 1], [1, 0]], dtype=np.int8)
    project = spanwise.from_arrays(np.array([2.0, 1, 1]), demands, [2, 1], [[0, 1], [0, 2]])
    result = spanwise.solve(project)
    assert result.starts().tolist() == [0, 2, 2]
    assert result.usage().tolist() == [[2, 2, 2], [0, 0, 1]]


def test_no_resources_and_no_links():
    result = spanwise.solve(spanwise.from_arrays([3, 1], [], []))
    assert result.usage().shape == (0, 3)


@pytest.mark.parametrize(
    ("durations", "demands", "words"),
    [
        ([1, 2.5], [[1], [1]], r"durations\[1\] is 2.5"),
        ([1, np.nan], [[1], [1]], r"durations\[1\] is nan"),
        ([1, 2], [[1, 1]], "should be 2 by 1"),
        ([1, 2], [[1], [1, 1]], "rectangular"),
    ],
)
def test_bad_arrays_name_the_place(durations, demands, words):
    with pytest.raises(spanwise.InputError, match=words):
        spanwise.from_arrays(durations, demands, [1])
