from dataclasses import replace
from random import Random

import pytest

import spanwise
from spanwise import Link, Mode, Project, Resource, check
from spanwise.engine.clock import clocks_of_crews
from spanwise.scheduling.compiled import compiled, crews_of
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import fbi_passes
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from tests.support.plain_scheduling import serial_finishes
from tests.support.projects import random_dated_project, random_project, task
from tools.benchmarks.tight_projects import tight_project


def cases(count=40, time_scale=1, amount_scale=1):
    """Long times make the profile sparse, and large amounts need several packs."""
    for seed in range(count):
        project, rng = random_project(seed, 12), Random(seed)
        tasks = [
            replace(each, modes=[Mode(time_scale * duration, [amount_scale * d for d in demands])])
            for each in project.tasks
            for duration, demands in [(each.modes[0].duration, each.modes[0].demands)]
        ]
        resources = [
            replace(each, capacity=amount_scale * each.capacity) for each in project.resources
        ]
        problem = Problem(replace(project, tasks=tasks, resources=resources))
        yield problem, Decoder(Network(problem, [0] * 12)), [rng.random() for _ in tasks]


@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize(
    ("time_scale", "amount_scale"), [(1, 1), (10**8, 1), (1, 10**8), (10**8, 10**8)]
)
def test_the_serial_scheme_equals_the_plain_one(backward, time_scale, amount_scale):
    scaled = cases(time_scale=time_scale, amount_scale=amount_scale)
    for (plain, _, keys), (_, decoder, _) in zip(cases(), scaled, strict=True):
        order = plain.list_by(keys, backward)
        starts = decoder.serial(order, backward)
        finishes = [-start for start in starts] if backward else decoder.network.finishes(starts)
        assert finishes == [time_scale * each for each in serial_finishes(plain, order, backward)]


def test_the_parallel_scheme_is_valid_and_leaves_no_task_waiting_needlessly():
    for problem, decoder, keys in cases():
        starts = decoder.parallel(keys)
        assert check(problem.project, problem.schedule(starts, [0] * 12)) == []
        assert decoder.serial(problem.list_by(starts)) == starts


def test_no_pass_of_fbi_lengthens_a_schedule():
    for problem, decoder, keys in cases(100):
        starts = decoder.serial(problem.list_by(keys))
        lengths = [decoder.network.makespan(starts)]
        for moved, _ in fbi_passes(decoder, starts):
            lengths.append(decoder.network.makespan(moved) - min(moved))
        assert lengths == sorted(lengths, reverse=True)


def test_every_pass_over_any_project_keeps_every_rule_but_deadlines():
    decoded = 0
    for seed in range(120):
        problem, rng = Problem(tight_project(seed, 10)), Random(seed)
        modes = [rng.choice(each) for each in compiled(problem).options]
        decoder, keys = Decoder(Network(problem, modes)), [rng.random() for _ in modes]
        for starts in filter(None, [decoder.serial(problem.list_by(keys)), decoder.parallel(keys)]):
            broken = {each.kind for each in check(problem.project, problem.schedule(starts, modes))}
            assert broken <= {"deadline", "budget"}, seed
            decoded += 1
    assert decoded > 150


def test_the_engines_clocks_agree_with_the_models_in_both_directions():
    compared = 0
    for seed in range(60):
        problem, rng = Problem(random_dated_project(seed, 4)), Random(seed)
        clocks = problem.all_clocks
        horizon = 30 * max((clock.period for clock in clocks), default=0)
        owns = clocks_of_crews(*crews_of(problem, clocks, horizon))[1:]
        is_regular = all(clock.regular_from is not None for clock in clocks)
        for clock, own in zip(clocks, owns, strict=True):
            far = 1000 * horizon if is_regular else horizon // 2
            for _ in range(20):
                time, amount = rng.randrange(far), rng.randint(1, 2 * clock.work_in_a_period)
                assert own.after(time, amount) == clock.after(time, amount)
                assert -own.mirror().after(-time, amount) == clock.before(time, amount)
                compared += 1
    assert compared > 500


def test_a_fixed_task_keeps_its_place_whatever_comes_before_it_in_the_list():
    tasks = [task("long", 6, 1), task("audit", 2, 1, start_on=3)]
    decoder = Decoder(Network(Problem(Project(tasks, [Resource("R", 1)])), [0, 0]))
    assert decoder.serial([0, 1]) == [5, 3]


def test_a_task_is_postponed_when_its_follower_would_come_too_late():
    tasks = [task("busy", 5, 1), task("pour", 1, 0), task("smooth", 1, 1)]
    project = Project(tasks, [Resource("R", 1)], [Link("pour", "smooth", max_lag=1)])
    assert Decoder(Network(Problem(project), [0] * 3)).serial([0, 1, 2]) == [0, 3, 5]


def test_the_incumbent_refuses_what_the_checker_does():
    problem = Problem(Project([task("a", 2, 1), task("b", 2, 1)], [Resource("R", 1)]))
    with pytest.raises(AssertionError, match="overloaded"):
        Incumbent(problem).offer([0, 1], [0, 0], "a faulty decoder")


def test_five_hundred_resources_at_the_largest_amounts():
    resources = [Resource(f"R{k}", 10**9) for k in range(500)]
    tasks = [
        task(str(k), 10**9, *(10**9 * (n in (k, 499 - k)) for n in range(500)))
        for k in (0, 499, 7, 492, 8)
    ]
    result = spanwise.solve(Project(tasks, resources), schedules=200)
    assert (result.status, result.makespan) == ("optimal", 2 * 10**9)
