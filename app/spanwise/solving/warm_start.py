"""Begin from an earlier schedule, so that an edit moves as few tasks as it must."""

from operator import le

from spanwise.greedy.modes import spent, usable_modes
from spanwise.greedy.rules import Facts
from spanwise.model import Schedule
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import Network


def warm_start(incumbent: Incumbent, facts: Facts, earlier: Schedule) -> Strand:
    """Place the tasks in their earlier order and modes; new tasks come last."""
    problem = incumbent.problem
    modes, keys = list(facts.network.modes), [earlier.makespan] * problem.size
    usable = usable_modes(problem)
    for placement in earlier.tasks:
        if (task := problem.project.positions.get(placement.id)) is not None:
            keys[task] = placement.start
            if placement.mode - 1 in usable[task]:
                modes[task] = placement.mode - 1
    affordable = all(map(le, spent(problem, modes), problem.budgets))
    network = Network(problem, modes) if affordable else facts.network
    starts = Decoder(network).serial(problem.list_by(keys))
    incumbent.passes += 1
    if starts is not None:
        incumbent.offer(starts, network.modes, "the previous schedule")
    yield problem.size
