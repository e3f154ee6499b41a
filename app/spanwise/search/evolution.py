"""The search: generations that are decoded forward and backward in turn."""

from random import Random
from time import perf_counter

from spanwise.greedy.construction import GREEDY_ATTEMPTS, construct
from spanwise.greedy.rules import Facts
from spanwise.scheduling.incumbent import Incumbent, Solution, Strand
from spanwise.search.breeding import Breeder
from spanwise.search.candidates import Candidate, Child, select, typical_distance
from spanwise.search.general_passes import HOPELESS, GeneralPasses
from spanwise.search.mode_genes import ModeGenes
from spanwise.search.pacing import Epoch
from spanwise.search.plain_passes import ModePasses, PlainPasses

_CHILDREN_A_FATHER = 3.4
_FOUNDERS_A_PLACE = 3
_NOISE, _PULL_OF_SCARCE_WORK = 0.22, 0.3
_FIRST_DISTANCE, _LAST_DISTANCE = 0.8, 0.02
# Larger projects get so few passes that every greedy rule is worth one.
_MOST_TASKS_FOR_FEW_RULES, _FEW_RULES = 400, 2
_LOAD_UNITS = 64


def search(incumbent: Incumbent, facts: Facts, seed: int, scarcity: bool = True) -> Strand:
    """Never ends. Without `scarcity` all resources weigh the same, to measure what it is worth."""
    few = incumbent.problem.size <= _MOST_TASKS_FOR_FEW_RULES
    yield from construct(incumbent, facts, GREEDY_ATTEMPTS[: _FEW_RULES if few else None])
    evolution, speed = _Evolution(incumbent, facts, seed, scarcity), None
    while True:
        passes, began = incumbent.passes, perf_counter()
        yield from evolution.run(Epoch(incumbent, speed))
        speed = (incumbent.passes - passes) / max(perf_counter() - began, 1e-9)


def _loads(facts: Facts, scarcity: bool) -> list[list[int]]:
    """Each mode's share of the capacities, with a resource weighed by the cube of its use."""
    problem, relaxation = facts.network.problem, facts.relaxation
    shares = [
        1 - max(leftover, 0) / max(capacity * relaxation.length, 1) if scarcity else 1
        for leftover, capacity in zip(relaxation.leftovers, problem.capacities, strict=True)
    ]
    weights = [int(10**6 * share * share * share) for share in shares]
    total = sum(weights) or 1
    rates = [
        (w << 40) // (total * max(c, 1)) for w, c in zip(weights, problem.capacities, strict=True)
    ]
    return [
        [
            sum(r * use for r, use in zip(rates, uses, strict=True)) * _LOAD_UNITS >> 40
            for uses in modes
        ]
        for modes in problem.demands
    ]


class _Evolution:
    def __init__(self, incumbent: Incumbent, facts: Facts, seed: int, scarcity: bool) -> None:
        self._incumbent, self._facts = incumbent, facts
        self._problem = problem = incumbent.problem
        self._random = random = Random(seed).random
        loads = _loads(facts, scarcity)
        pairs = [
            list(zip(*each, strict=True)) for each in zip(problem.durations, loads, strict=True)
        ]
        self._loads = [min(each) for each in loads]
        self._works = [min(duration * load for duration, load in modes) for modes in pairs]
        self._total_work = sum(self._works) or 1
        self._genes = None
        if problem.multi_mode:
            prices = [
                [span * (load + _LOAD_UNITS // 10) for span, load in modes] for modes in pairs
            ]
            self._genes = ModeGenes(problem, prices, random)
        self._breeder = Breeder(problem, self._genes, random)
        self._passes: PlainPasses | GeneralPasses
        # Lengths below the record are offered. A pass that found no schedule is never below it.
        self._lateness_weight, self._record = 0, HOPELESS
        if not problem.reversible:
            self._passes = GeneralPasses(incumbent, random)
            self._lateness_weight = self._passes.lateness_weight
        elif self._genes:
            self._passes = ModePasses(incumbent, self._genes, random)
        else:
            self._passes = PlainPasses(incumbent)
        self._work = 20 + problem.size * (1 if problem.classic else 4 if problem.reversible else 8)
        self._known: Solution | None = None

    def run(self, epoch: Epoch) -> Strand:
        pools: tuple[list[Candidate], list[Candidate]] = [], []
        self._known = None
        self._take_in_news(pools[False])
        yield from self._found(pools, _FOUNDERS_A_PLACE * epoch.largest)
        scale, backward = typical_distance(pools[False]), True
        while (progress := epoch.progress()) < 1:
            self._take_in_news(pools[False])
            parents = select(
                pools[not backward],
                epoch.size(progress),
                scale * (_LAST_DISTANCE + _FIRST_DISTANCE * (1 - progress)),
            )
            pools[not backward].clear()
            for parent in parents:
                parent.become_parent(self._problem, self._works, backward)
                yield self._work // 4
            for rank, father in enumerate(parents):
                # The fittest father has some five times the children of the least fit.
                share = 1.7 - 1.4 * (rank + 0.5) / len(parents)
                count = max(int(_CHILDREN_A_FATHER * share + self._random()), 1)
                children = self._breeder.children(father, parents, count)
                for candidate in self._passes.decode(children, backward):
                    candidate.rate(self._works, self._total_work)
                    pools[backward].append(candidate)
                    if candidate.length < self._record:
                        yield from self._report(candidate, backward, pools[False])
                    yield self._work
            backward = not backward

    def _found(self, pools: tuple[list[Candidate], list[Candidate]], count: int) -> Strand:
        """Founders take tasks by latest start, with noise and a pull towards scarce work."""
        problem, network = self._problem, self._facts.network
        earliest = network.earliest_starts
        span = network.makespan(earliest)
        pulls = [_PULL_OF_SCARCE_WORK * span * load / _LOAD_UNITS for load in self._loads]
        urgencies = self._facts.latest_starts, [-finish for finish in network.finishes(earliest)]
        modes = self._known.modes if self._known else network.modes
        for number in range(count):
            backward, noise = number % 2 == 1, _NOISE * span * (number > 1)
            pairs = zip(urgencies[backward], pulls, strict=True)
            keys = [urgency - pull + noise * self._random() for urgency, pull in pairs]
            if self._genes:
                modes = tuple(self._genes.wander(modes))
            candidate = self._passes.begin(
                Child(0, problem.list_by(keys, backward), modes), backward
            )
            candidate.rate(self._works, self._total_work)
            pools[backward].append(candidate)
            if candidate.length < self._record:
                yield from self._report(candidate, backward, pools[False])
            yield 3 * self._work

    def _report(
        self, candidate: Candidate, backward: bool, forward_pool: list[Candidate]
    ) -> Strand:
        """Users want tasks early, so a backward record is decoded forward before it is offered."""
        incumbent, problem = self._incumbent, self._problem
        if backward:
            if not problem.reversible:
                return
            yield self._work
            order = candidate.mirrored_order()
            (candidate,) = self._passes.decode([Child(0, order, candidate.modes)], False)
        rows = zip(candidate.finishes, problem.durations, candidate.modes, strict=True)
        self._take_in_news(forward_pool)
        incumbent.offer(
            [finish - spans[mode] for finish, spans, mode in rows], candidate.modes, "search"
        )
        self._note(incumbent.best)

    def _take_in_news(self, forward_pool: list[Candidate]) -> None:
        """A best schedule from elsewhere joins the population: another worker's, or a proof's."""
        best = self._incumbent.best
        if best is None or best is self._known:
            return
        self._note(best)
        finishes = [placement.finish for placement in best.schedule.tasks]
        child = Child(0, self._problem.list_by(best.starts), best.modes)
        candidate = Candidate(child, finishes, self._record)
        candidate.rate(self._works, self._total_work)
        forward_pool.append(candidate)

    def _note(self, best: Solution | None) -> None:
        if best:
            self._known, self._record = best, best.lateness * self._lateness_weight + best.makespan
