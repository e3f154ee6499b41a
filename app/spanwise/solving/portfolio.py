"""What a method does, and what share of the effort each of its strands gets."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from spanwise.greedy.construction import GREEDY_ATTEMPTS, Attempt, attempts_of, construct
from spanwise.greedy.modes import choose_modes
from spanwise.greedy.rules import Facts
from spanwise.greedy.weight_choice import WeightChoice
from spanwise.model import Schedule
from spanwise.model.words import length_text
from spanwise.scheduling.incumbent import Incumbent, Strand
from spanwise.scheduling.network import Network
from spanwise.solving.turns import Turns
from spanwise.solving.warm_start import PlaceKeeper, warm_start

if TYPE_CHECKING:
    from spanwise.greedy.custom import PriorityRule

# Larger projects get so few passes that every greedy rule is worth one.
_MOST_TASKS_FOR_FEW_RULES = 2000
_PROOF_WORK_A_PASS = 40
_URGENT = 2.0
TUNE = dict(gap=6, start=30000, prb=4, least=0.1, base=1, lns=0.02, lnsm=0.5, lnsb=3)


class Portfolio:
    """The strands refer to this object, so it must not refer to them: a cycle would keep the
    engine's memory until Python's next full collection."""

    def __init__(
        self, incumbent: Incumbent, start: Schedule | None, choice: WeightChoice, worker: int
    ) -> None:
        self.facts: Facts | None = None
        self._proof_work = 0
        self.in_a_team = worker > 0
        self._incumbent, self._start, self._choice, self._worker = incumbent, start, choice, worker

    def by_rules(self, method: "str | PriorityRule", fbi: bool) -> Turns:
        turns = Turns()
        turns.add(self._construct(method, fbi), lambda: float(not self._is_solved()))
        return turns

    def anytime(self, proving: bool, seed: int, whole_passes: bool) -> Turns:
        incumbent, turns = self._incumbent, Turns()
        turns.add(self._evolve(seed, proving, whole_passes), self._evolution_share)
        turns.add(self._prove(proving), self._proof_share, closing=self._is_proof_young)
        if proving:
            turns.add(self._search_neighbourhoods(seed), self._neighbourhood_share)
        if self._worker == 0:
            turns.add(
                self._explain(),
                lambda: _URGENT * bool(incumbent.infeasible_reason and incumbent.passes),
                closing=lambda: True,
            )
        if self._start is not None:
            keeper = PlaceKeeper(incumbent, self._start)
            turns.add(keeper.steps(), lambda: _URGENT * keeper.has_work, closing=lambda: True)
        return turns

    def _is_solved(self) -> bool:
        """Every result ranks the resources, so an optimal start still waits for the facts."""
        return self._incumbent.optimal and self.facts is not None

    def _evolution_share(self) -> float:
        incumbent, problem = self._incumbent, self._incumbent.problem
        # If the rules cannot all hold, what is left to find is the schedule that is least late.
        hopeless = incumbent.infeasible_reason and not (
            problem.deadlines or problem.start_deadlines
        )
        return 0.0 if self._is_solved() or hopeless else 1.0

    def _proof_share(self) -> float:
        """Against the evolutionary search's 1."""
        incumbent, size = self._incumbent, self._incumbent.problem.size
        if (
            self.facts is None
            or not incumbent.passes
            or incumbent.optimal
            or incumbent.infeasible_reason
        ):
            return 0.0
        if (upper := incumbent.upper_bound) is None:
            return 2.0
        if self._proof_work < TUNE["start"]:
            return 1.0
        gap_in_tasks = size * (upper - incumbent.lower_bound) / upper
        hope = 1 / (1 + (gap_in_tasks / TUNE["gap"]) ** 2) ** 2
        share = TUNE["least"] + hope * min(TUNE["base"] + 4 * self._saturation(), 12)
        if incumbent.problem.back_arcs:
            share = TUNE["prb"] * (share + 1)
        if self.in_a_team:
            return share * 3 if self._worker % 2 == 0 else share / 20
        return share

    def _is_proof_young(self) -> bool:
        """A small project's schedules take next to no time, and its proof is still owed some."""
        return self._proof_work < min(TUNE["start"], _PROOF_WORK_A_PASS * self._incumbent.passes)

    def _neighbourhood_share(self) -> float:
        incumbent, problem = self._incumbent, self._incumbent.problem
        if incumbent.optimal or incumbent.upper_bound is None or incumbent.passes < 100:
            return 0.0
        share = (
            TUNE["lnsb"]
            if problem.back_arcs
            else TUNE["lnsm"]
            if problem.multi_mode
            else TUNE["lns"]
        )
        return share

    def _saturation(self) -> float:
        """About 1 when the evolutionary search has found most of what it ever will."""
        return 20 * self._incumbent.passes / self._incumbent.problem.size**3

    def _prepare(self, persistent: bool) -> Strand:
        incumbent = self._incumbent
        modes = yield from choose_modes(incumbent, persistent)
        if modes is not None:
            self.facts = Facts(Network(incumbent.problem, modes), self._choice)
            self._bound_by_relaxation(self.facts)
            if self._start is not None:
                yield from warm_start(incumbent, self.facts, self._start)

    def _construct(self, method: "str | PriorityRule", fbi: bool) -> Strand:
        yield from self._prepare(persistent=False)
        if self.facts is None:
            return
        attempts: Sequence[Attempt]
        if callable(method):
            from spanwise.greedy.custom import custom_attempt

            attempts = [custom_attempt(method)]
        else:
            attempts = attempts_of(method, self.facts)
        yield from construct(self._incumbent, self.facts, attempts, fbi)

    def _evolve(self, seed: int, eager: bool, whole_passes: bool) -> Strand:
        incumbent = self._incumbent
        yield from self._prepare(persistent=True)
        if self.facts is None:
            return
        # One greedy pass before the search is even imported, so that the first schedule is early.
        yield from construct(incumbent, self.facts, GREEDY_ATTEMPTS[:1], fbi=False)
        if incumbent.problem.size > _MOST_TASKS_FOR_FEW_RULES:
            yield from construct(incumbent, self.facts, GREEDY_ATTEMPTS[:4])
        from spanwise.search.evolution import evolve

        yield from evolve(incumbent, self.facts, seed, eager, whole_passes)

    def _prove(self, fully: bool) -> Strand:
        from spanwise.bounds.feasibility import find_a_schedule
        from spanwise.bounds.proving import prove

        for work in (prove if fully else find_a_schedule)(self._incumbent):
            self._proof_work += work
            yield work

    def _search_neighbourhoods(self, seed: int) -> Strand:
        from spanwise.search.neighbourhoods import search_neighbourhoods

        yield from search_neighbourhoods(self._incumbent, seed)

    def _explain(self) -> Strand:
        from spanwise.bounds.conflict import explain_infeasibility

        yield from explain_infeasibility(self._incumbent)

    def _bound_by_relaxation(self, facts: Facts) -> None:
        problem, relaxation = self._incumbent.problem, facts.relaxation
        if relaxation.binding is not None and not problem.multi_mode:
            self._incumbent.raise_bound(
                relaxation.length,
                f'Even if idle capacity of "{problem.renewables[relaxation.binding].name}" could '
                f"be stored for later, the work would take {length_text(problem.project, relaxation.length)}.",
            )
