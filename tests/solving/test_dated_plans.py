"""What is claimed of a task table is true of its words, and stays so when the table is reworded."""

from collections import Counter
from functools import cache
from random import Random

import pytest

from tools.benchmarks.dated_plans import answer_for, compare
from tools.oracle.random_tables import as_rows, as_text, random_table

FEASIBLE = "optimal", "feasible"


def test_no_claim_about_a_seeded_table_is_false():
    kinds = Counter()
    for seed in range(250, 550):
        kind, faults = compare(random_table(seed))
        assert not faults, f"seed {seed}"
        kinds[kind] += 1
    assert min(kinds[kind] for kind in ("optimal", "optimal in whole units", "infeasible")) >= 20
    assert not kinds["unknown"]


@cache
def feasible_tables():
    """With odd seeds, all have dates."""
    answers = {text: answer_for(text) for text in map(random_table, range(1001, 1201, 2))}
    return {text: answer for text, answer in answers.items() if answer["status"] in FEASIBLE}


def is_task(row):
    return row["id"][0].isupper()


def with_a_task_of(duration):
    def reword(rows):
        first = next(place for place, row in enumerate(rows) if is_task(row))
        return [*rows[:first], {"id": "Z", "duration": duration}, *rows[first:]]

    return reword


def with_tasks_shuffled(rows):
    tasks = [row for row in rows if is_task(row)]
    Random(0).shuffle(tasks)
    return [tasks.pop() if is_task(row) else row for row in rows]


def with_people_changed(row, change):
    """`change` gives what stands for each "A or B", from its alternatives."""
    items = (item.split(" or ") for item in row.get("assigned to", "").split(", "))
    return row | {"assigned to": ", ".join(change(x) if len(x) > 1 else x[0] for x in items)}


def with_choices_reversed(rows):
    return [with_people_changed(row, lambda people: " or ".join(people[::-1])) for row in rows]


@pytest.mark.parametrize(
    "duration", ["4h", "1m", "1eh"], ids=["a short task", "the finest unit", "an elapsed task"]
)
def test_an_unrelated_task_leaves_a_plan_feasible(duration):
    for text in feasible_tables():
        reworded = as_text(with_a_task_of(duration)(as_rows(text)))
        assert answer_for(reworded)["status"] in FEASIBLE, reworded


@pytest.mark.parametrize("reword", [with_tasks_shuffled, with_choices_reversed])
def test_order_does_not_matter(reword):
    changed = 0
    for text, before in feasible_tables().items():
        if (reworded := as_text(reword(as_rows(text)))) != text:
            after, changed = answer_for(reworded), changed + 1
            assert after["status"] == before["status"], reworded
            assert after["makespan"] == before["makespan"], reworded
    assert changed >= 10


def test_naming_the_person_who_was_picked_changes_nothing():
    tables = {text: answer for text, answer in feasible_tables().items() if " or " in text}
    assert len(tables) >= 10
    for text, before in tables.items():
        picked = {row["id"]: row.get("picked") for row in before["tasks"]}
        named = as_text([naming(row, picked.get(row["id"])) for row in as_rows(text)])
        after = answer_for(named)
        assert (after["status"], after["makespan"]) == (before["status"], before["makespan"]), named


def naming(row, picked):
    return with_people_changed(row, lambda among: next(x for x in among if x.split()[0] in picked))
