from random import Random

import pytest

from spanwise.benchmark.comparison import compare, paired_interval
from spanwise.benchmark.naming import label
from spanwise.benchmark.rows import Row, rows_as_csv
from spanwise.benchmark.summary import summarise
from spanwise.benchmark.tables import Table


def row(file, method, makespan, seed=0, best_known=None):
    status = "feasible" if makespan else "unknown"
    figures = makespan, 105, 100, best_known, 1, 0.5
    return Row(file, file, "set", 1, method, None, None, seed, status, *figures)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("data/j12016_3.sm", ("j12016_3", "j120", 16)),
        ("j301_10.sm.gz", ("j301_10", "j30", 1)),
        ("j301_1.mm", ("j301_1", "j30mm", 1)),
        ("J50100_1.mm", ("J50100_1", "MMLIB50", 100)),
        ("RG300_11.rcp", ("RG300_11", "RG300", None)),
        ("plans/house.csv", ("house", "plans", None)),
    ],
)
def test_sets_and_series_come_from_names(path, expected):
    assert label(path) == expected


def test_means_cover_the_runs_that_have_the_figure():
    rows = [row("a", "m", 110, best_known=100), row("b", "m", 130), row("c", "m", None)]
    (found,) = summarise(rows)
    assert (found.runs, found.feasible, found.apd, found.above_best_known) == (3, 2, 20, 10)
    assert found.bound_above_critical_path == 5


def test_methods_are_paired_by_instance_after_averaging_seeds():
    ours = [row("a", "x", 100), row("a", "x", 120, 1), row("b", "x", 110), row("c", "x", 104)]
    theirs = [row("a", "y", 110), row("b", "y", 119), row("c", "y", 101), row("d", "y", 900)]
    (found,) = compare(ours + theirs)
    assert (found.wins, found.ties, found.losses, found.difference) == (1, 1, 1, -2)


def test_the_interval_has_the_width_that_theory_gives():
    rng = Random(0)
    low, high = paired_interval([rng.gauss(3, 2) for _ in range(400)])
    assert low < 3 < high
    assert high - low == pytest.approx(2 * 1.96 * 2 / 20, rel=0.15)


def test_names_stay_text():
    table = Table("T", ["Set"], [["a|b_<c>&"]])
    assert r"a\|b_\<c>&" in table.markdown()
    assert r"a\textbar{}b\_\textless{}c\textgreater{}\&" in table.latex()
    assert "\n'=1+1,'=1+1," in rows_as_csv([row("=1+1", "m", 1)])
