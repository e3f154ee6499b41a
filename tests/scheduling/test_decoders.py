from dataclasses import replace
from random import Random

import pytest

from spanwise import Mode, Project, Resource, check
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.fbi import fbi_passes
from spanwise.scheduling.incumbent import Incumbent
from spanwise.scheduling.network import Network
from spanwise.scheduling.problem import Problem
from spanwise.search.candidates import Child
from spanwise.search.plain_passes import PlainPasses
from tests.support.plain_scheduling import serial_finishes
from tests.support.projects import random_project, task


def cases(count=60, scale=1):
    for seed in range(count):
        project, rng = random_project(seed, 12), Random(seed)
        tasks = [
            replace(t, modes=[Mode(scale * t.modes[0].duration, t.modes[0].demands)])
            for t in project.tasks
        ]
        problem = Problem(replace(project, tasks=tasks))
        yield problem, Decoder(Network(problem, [0] * 12)), [rng.random() for _ in tasks]


@pytest.mark.parametrize("backward", [False, True])
def test_the_serial_decoder_equals_the_plain_one(backward):
    for problem, decoder, keys in cases():
        order = problem.list_by(keys, backward)
        starts = decoder.serial(order, backward)
        finishes = [-start for start in starts] if backward else decoder.network.finishes(starts)
        assert finishes == serial_finishes(problem, order, backward)


@pytest.mark.parametrize("backward", [False, True])
@pytest.mark.parametrize("scale", [1, 10**6])
def test_the_hot_loop_equals_the_plain_one_and_counts_a_shared_prefix_once(backward, scale):
    for (plain, _, keys), (problem, _, _) in zip(cases(), cases(scale=scale), strict=True):
        father = problem.list_by(keys, backward)
        children = []
        for cut in (3, 6):
            priorities = [
                (0, father.index(j)) if j in father[:cut] else (1, -keys[j]) for j in range(12)
            ]
            children.append(Child(cut, problem.list_by(priorities, backward), [0] * 12))
        incumbent = Incumbent(problem)
        for child, decoded in zip(
            children, PlainPasses(incumbent).decode(children, backward), strict=True
        ):
            assert decoded.finishes == [
                scale * f for f in serial_finishes(plain, child.order, backward)
            ]
        assert incumbent.passes == (12 + 9) / 12


def test_the_parallel_schemes_are_valid_and_leave_no_task_waiting_needlessly():
    for problem, decoder, keys in cases():
        durations = decoder.network.durations
        founder = PlainPasses(Incumbent(problem)).begin(
            Child(0, problem.list_by(keys), [0] * 12), False
        )
        for starts in (
            decoder.parallel(keys),
            [f - d for f, d in zip(founder.finishes, durations, strict=True)],
        ):
            assert check(problem.project, problem.schedule(starts, [0] * 12)) == []
            assert decoder.serial(problem.list_by(starts)) == starts


def test_no_pass_of_fbi_lengthens_a_schedule():
    for problem, decoder, keys in cases(150):
        starts = decoder.serial(problem.list_by(keys))
        lengths = [decoder.network.makespan(starts)]
        for moved, _ in fbi_passes(decoder, starts):
            lengths.append(decoder.network.makespan(moved) - min(moved))
        assert lengths == sorted(lengths, reverse=True)


def test_the_incumbent_refuses_what_the_checker_does():
    problem = Problem(Project([task("a", 2, 1), task("b", 2, 1)], [Resource("R", 1)]))
    with pytest.raises(AssertionError, match="overloaded"):
        Incumbent(problem).offer([0, 1], [0, 0], "a faulty decoder")
