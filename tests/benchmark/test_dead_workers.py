import sys
from pathlib import Path

import pytest
from distributed import LocalCluster

import spanwise
from spanwise.benchmark.instances import gather
from spanwise.benchmark.journal import Journal
from spanwise.benchmark.processes import pool_size
from spanwise.benchmark.rule_file import RuleFile
from spanwise.benchmark.settings import plan_settings
from spanwise.benchmark.study import Study, plan_jobs
from spanwise.benchmark.summary import summarise

FATAL_RULE = """import os

def fatal(task):
    if len(task.demands) == 1:
        os._exit(1)
    return task.duration
"""


@pytest.fixture
def jobs(tmp_path):
    """The second of the instances kills the process that runs the rule."""
    for number, resources in enumerate([2, 1, 2, 2, 2]):
        spanwise.write(spanwise.generate(10, resources, seed=number), tmp_path / f"s_{number}.sm")
    (tmp_path / "rule.py").write_text(FATAL_RULE)
    settings = plan_settings([RuleFile.read(f"{tmp_path / 'rule.py'}:fatal"), "res"])
    return plan_jobs(gather([tmp_path], [], pytest.fail), settings)


def assert_only_the_fatal_job_fails(jobs, journal, **where):
    study, errors = Study(jobs, journal), []
    assert len(list(study.steps(errors.append, **where))) == 10
    failed = [(row.instance, row.method) for row in study.rows() if row.makespan is None]
    assert failed == [("s_1", "fatal")] and study.rows()[2].status == "failed"
    assert [(Path(error.source).name, error.cause) for error in errors] == [
        ("s_1.sm", "the run of fatal failed: its worker process died.")
    ]
    assert [(each.runs, each.feasible) for each in summarise(study.rows())] == [(5, 4), (5, 5)]
    assert Study(jobs, journal).pending == []


def test_a_job_that_kills_its_process_fails_alone(jobs, tmp_path):
    assert_only_the_fatal_job_fails(jobs, Journal(tmp_path / "rows.journal"), workers=2)


def test_a_job_that_kills_its_dask_worker_fails_alone(jobs, tmp_path):
    with LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"allowed_failures": 0},
    ) as cluster:
        journal = Journal(tmp_path / "rows.journal")
        assert_only_the_fatal_job_fails(jobs, journal, scheduler=cluster.scheduler_address)


@pytest.mark.parametrize(("platform", "size"), [("win32", 61), ("linux", 128)])
def test_the_pool_is_no_larger_than_the_platform_allows(monkeypatch, platform, size):
    monkeypatch.setattr(sys, "platform", platform)
    assert pool_size(128, jobs=500) == size
