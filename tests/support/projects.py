"""Small projects for tests, written out or drawn from a seed."""

from spanwise import Mode, Task
from tools.benchmarks.random_plans import PLAN_FEATURES, random_dated_project, random_plan
from tools.benchmarks.random_projects import FEATURES, random_project

__all__ = [
    "FEATURES",
    "PLAN_FEATURES",
    "random_dated_project",
    "random_plan",
    "random_project",
    "task",
]


def task(id_, duration, *demands, **fields):
    return Task(id_, [Mode(duration, demands)], **fields)
