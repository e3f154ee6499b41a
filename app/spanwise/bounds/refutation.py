"""Records that a makespan is impossible, with the reason that users read."""

from spanwise.model.words import length_text
from spanwise.scheduling.incumbent import Incumbent

BY_PROPAGATION = "links and resources leave some task no time to run in"
BY_SEARCH = "an exact search has ruled out every order of the tasks"


def refute(incumbent: Incumbent, makespan: int, why: str) -> None:
    if makespan >= incumbent.lower_bound:
        length = length_text(incumbent.problem.project, makespan)
        incumbent.raise_bound(makespan + 1, f"It cannot be done in {length}: {why}.")
