"""Finds a first schedule where decoding finds none, or proves that there is none."""

from copy import copy

from spanwise.bounds.horizon import is_long_enough
from spanwise.bounds.refutation import BY_SEARCH, refute
from spanwise.engine.learning.solver import FOUND, OPEN, REFUTED, Settings
from spanwise.scheduling.compiled import compile_in_full
from spanwise.scheduling.exact import exact_model, guide, offer_found, search_a_step
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import longest_needed

NO_SCHEDULE = "No schedule keeps every rule: an exact search has ruled out every one."


def find_a_schedule(incumbent: Incumbent) -> Strand:
    """Ends as soon as any schedule keeps every rule, or none can."""
    if incumbent.upper_bound is not None or not (model := exact_model(incumbent)).usable:
        return
    horizon, outcome = model.engine.horizon, OPEN
    solver = model.solver(horizon, Settings())
    solver.reset(horizon)
    guide(solver, incumbent)
    while outcome == OPEN:
        if incumbent.upper_bound is not None or incumbent.infeasible_reason:
            return
        outcome, work = search_a_step(solver, incumbent)
        if outcome == FOUND:
            offer_found(solver, incumbent, "exact search")
        elif outcome == REFUTED and is_long_enough(incumbent.problem, horizon):
            incumbent.prove_infeasible(NO_SCHEDULE)
        elif outcome == REFUTED:
            refute(incumbent, horizon, BY_SEARCH)
            if horizon < longest_needed(incumbent.problem):
                yield from _look_further(incumbent)
        yield work


def _look_further(incumbent: Incumbent) -> Strand:
    further = Incumbent(copy(incumbent.problem))
    compile_in_full(further.problem)
    yield from find_a_schedule(further)
    if further.best:
        incumbent.offer(further.best.starts, further.best.modes, further.best.found_by)
    elif further.infeasible_reason:
        incumbent.prove_infeasible(further.infeasible_reason)
