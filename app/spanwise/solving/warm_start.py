"""Begin from an earlier schedule, which need not fit the project any more."""

from spanwise.greedy.modes import is_affordable
from spanwise.greedy.rules import Facts
from spanwise.model import Schedule
from spanwise.scheduling.compiled import compiled
from spanwise.scheduling.decoder import Decoder
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import Network

FOUND_BY = "the previous schedule"


def warm_start(incumbent: Incumbent, facts: Facts, earlier: Schedule) -> Strand:
    """Place the tasks in their earlier order and modes; new tasks come last."""
    problem = incumbent.problem
    keys, modes = problem.starts_and_modes(earlier)
    known = {row.id for row in earlier.tasks}
    for j, (task, options) in enumerate(
        zip(problem.project.tasks, compiled(problem).options, strict=True)
    ):
        if task.id not in known or modes[j] not in options:
            modes[j] = facts.network.modes[j]
    network = Network(problem, modes) if is_affordable(problem, modes) else facts.network
    starts = Decoder(network).serial(problem.list_by(keys))
    incumbent.passes += 1
    if starts is not None:
        incumbent.offer(starts, network.modes, FOUND_BY)
    yield problem.size
