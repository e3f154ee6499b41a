import re
from collections import Counter
from statistics import mean

import pytest

import spanwise
from spanwise.benchmark.controls import control_weights
from spanwise.benchmark.generated import generated_set
from spanwise.benchmark.naming import label

PROJECT = spanwise.generate(30, resource_strength=0.1)
PAPERS = list(
    zip(*(each.weights for each in spanwise.solve(PROJECT, "rk-res").scarcity), strict=True)
)


def test_reversed_gives_the_scarcest_resource_the_least_weight():
    weightings = control_weights("ranking reversed", PROJECT, 0)
    assert weightings[0] == (0.4, 0.6, 0.8, 1)
    assert weightings == [each[::-1] for each in PAPERS]


def test_shuffled_keeps_the_weights_and_favours_no_rank():
    shuffles = [control_weights("ranking shuffled", PROJECT, seed) for seed in range(120)]
    for weightings in shuffles:
        assert sorted(zip(*weightings, strict=True)) == sorted(zip(*PAPERS, strict=True))
    heaviest = Counter(weightings[0].index(1) for weightings in shuffles)
    assert len(heaviest) == 4 and min(heaviest.values()) > 15


def test_the_controls_are_printed_with_intervals_and_the_first_480(spanwise_command):
    projects = {
        f"j120{series}_1.sm": spanwise.generate(30, resource_strength=0.1, seed=series)
        for series in (16, 48, 49)
    }
    for name, project in projects.items():
        spanwise.write(project, name)
    out = spanwise_command("bench", "--paper", *projects, "--workers", 1).out
    results = [spanwise.solve(each, "rk-res", weightings=10) for each in projects.values()]
    above = [100 * (each.makespan / each.critical_path - 1) for each in results]
    cells = ["–", "–", f"{mean(above):.2f}", f"{mean(above[:2]):.2f}", "–", "–", f"{above[0]:.2f}"]
    assert re.search(r"rk-res, 10 weightings +\| +" + r" \| +".join(cells), out)
    assert "ours cover 2 of 480 in j120 first 480" in out
    for control in ("ranking reversed", "ranking shuffled", "1 weighting"):
        assert re.search(rf"j120 \| rk-res \| rk-res, {control} .*\d to [-+]\d", out)
    assert re.search(r"\| Ranked resources \| rk-res +\|", out)


def test_weightings_and_seeds_multiply_only_what_they_change(spanwise_command):
    spanwise.write(PROJECT, "a.sm")
    study = "bench", "a.sm", "--format", "json", "--workers", 1
    rows = spanwise_command(
        *study, "--weightings", "1,3,6", "--weights", "1,0,0,0.5", "--seeds", "1,2"
    ).json
    assert [(row["method"], row["seed"]) for row in rows] == [
        ("rk-res, 1 weighting", 0),
        ("rk-res", 0),
        ("rk-res, 6 weightings", 1),
        ("rk-res, 6 weightings", 2),
        ("rk-res, weights 1/0/0/0.5", 0),
    ]
    assert (
        rows[-1]["makespan"] == spanwise.solve(PROJECT, "rk-res", weights=[1, 0, 0, 0.5]).makespan
    )
    assert spanwise_command(*study, "--weightings", 5, "--method", "res").status == 2


@pytest.mark.parametrize(("tasks", "series", "hard"), [(30, 48, 13), (120, 60, 16)])
def test_generated_sets_follow_psplibs_design_under_their_own_name(tasks, series, hard):
    projects = list(generated_set(tasks, 1))
    labels = [label(f"{project.name}.sm") for project in projects]
    assert [(each.set, each.series) for each in labels] == [
        (f"generated{tasks}", number + 1) for number in range(series)
    ]
    assert all(all(task.modes[0].demands) for task in projects[hard - 1].tasks[1:-1])
    tight, loose = (spanwise.solve(projects[hard + step], "res") for step in (-1, 2))
    assert tight.makespan / tight.critical_path > 1.3 * loose.makespan / loose.critical_path
