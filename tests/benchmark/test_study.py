import csv
import re
import tarfile
import time
from dataclasses import replace
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster

import spanwise
from spanwise.benchmark import benchmark
from spanwise.benchmark.instances import gather
from spanwise.benchmark.settings import plan_settings
from spanwise.benchmark.study import Study, plan_jobs
from tests.support.command import (
    ROOT,
    kill_with_children,
    needs_ctrl_c,
    press_ctrl_c,
    start_command,
)


@pytest.fixture
def instances(tmp_path):
    """Six instances named as PSPLIB's j60, with bounds one folder up."""
    folder = tmp_path / "sets" / "j60"
    folder.mkdir(parents=True)
    for seed, name in enumerate(["1_1", "1_2", "2_1", "13_1", "13_2", "29_1"]):
        spanwise.write(
            spanwise.generate(40, resource_strength=0.1, seed=seed), folder / f"j60{name}.sm"
        )
    (folder.parent / "bounds.csv").write_text("instance,lower,upper\nj601_1,50,60\n")
    return folder


def untimed(rows):
    return [replace(row, seconds=0) for row in rows]


def test_rows_are_the_solvers_results_in_a_fixed_order(instances):
    rows = benchmark(instances, ["res", "search"], schedules=[20, 40], seeds=[1, 2])
    assert len(rows) == 6 * (1 + 4)
    assert [(row.set, row.series, row.best_known) for row in rows[:15:5]] == [
        ("j60", 1, 60),
        ("j60", 1, None),
        ("j60", 2, None),
    ]
    last = rows[-1]
    assert last.makespan == spanwise.solve(spanwise.read(last.file), "search", None, 40, 2).makespan


def test_archives_and_bad_files(instances, tmp_path):
    (instances / "broken.sm").write_text("nothing of use")
    with tarfile.open(tmp_path / "set.tgz", "w:gz") as archive:
        archive.add(instances.parent, "sets")
    with pytest.warns(UserWarning, match="broken.sm") as warned:
        rows = benchmark(tmp_path / "set.tgz", ["res", "net"])
    assert (len(rows), len(warned), rows[0].best_known) == (12, 1, 60)


def test_a_lambda_works_as_a_rule(instances):
    ours, papers = (benchmark(instances, [m]) for m in (lambda task: -sum(task.demands), "res"))
    assert [row.makespan for row in ours] == [row.makespan for row in papers]


def test_the_documented_rule_runs_from_a_file(instances, spanwise_command):
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    rule = re.search(r"^def urgent_and_scarce.*?\n\n", manual, re.MULTILINE | re.DOTALL)[0]
    Path("rules.py").write_text(rule)
    out = spanwise_command("bench", instances, "--method", "res,rules.py:urgent_and_scarce").out
    assert re.search(r"\| j60 +\| res +\| urgent_and_scarce \|", out)


def test_tables_as_markdown_and_latex_and_rows_as_csv(instances, spanwise_command):
    out = spanwise_command("bench", instances, "--by-series", "-o", "rows.csv").out
    rows = list(csv.DictReader(Path("rows.csv").read_text().splitlines()))
    apd = sum(100 * (int(row["makespan"]) / int(row["critical_path"]) - 1) for row in rows) / 6
    assert f" {apd:.2f} |" in out and re.search(r"\| j60 +\| +13 \| greedy \| +2 \|", out)
    assert (
        r"j60 & greedy & 6 & 100.0\%"
        in spanwise_command("bench", instances, "--format", "latex").out
    )


def test_the_papers_tables_stand_beside_ours(instances, spanwise_command):
    out = spanwise_command("bench", "--paper", instances).out
    assert "ours cover 6 of 480 in j60" in out and "ours cover 3 of 30 in j60" in out
    assert re.search(r"rk-res \| +14\.91 \| +\d+\.\d\d \| +14\.03 \| +– \|", out)
    assert re.search(r"rk-res \| +89\.92 \|", out)


@pytest.mark.parametrize(
    "interrupt", [pytest.param(press_ctrl_c, marks=needs_ctrl_c), kill_with_children]
)
def test_an_interrupted_study_resumes(instances, spanwise_command, interrupt):
    settings = "--method", "search", "--schedules", 300, "--seeds", "0-7"
    arguments = "bench", instances, *settings, "--format", "json", "-o", Path("rows.csv").resolve()
    journal, process = Path("rows.csv.journal"), start_command(*arguments)
    while process.poll() is None and not (journal.exists() and journal.read_text().count("}}") > 2):
        time.sleep(0.01)
    interrupt(process)
    assert "Traceback" not in process.communicate()[1]
    resumed = spanwise_command(*arguments)
    assert re.search(r"resuming: \d+ of 48 runs", resumed.err) and not journal.exists()
    whole = benchmark(instances, ["search"], schedules=[300], seeds=range(8))
    assert [row["makespan"] for row in resumed.json] == [row.makespan for row in whole]


def test_a_cluster_gives_the_local_rows_even_if_a_worker_is_killed(instances):
    jobs = plan_jobs(
        gather([instances], [], pytest.fail), plan_settings(["search"], [], [300], range(6))
    )
    study = Study(jobs)
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        for done, _ in enumerate(study.steps(pytest.fail, scheduler=cluster.scheduler_address)):
            if done == 4:
                psutil.Process(cluster.workers[0].pid).kill()
    local = benchmark(instances, ["search"], schedules=[300], seeds=range(6))
    assert untimed(study.rows()) == untimed(local)
