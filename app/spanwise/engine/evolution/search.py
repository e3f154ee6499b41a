"""The search loop: generations of activity lists, decoded forward and backward in turn."""

from math import sqrt

from spanwise.engine.arrays import Sorter, copy
from spanwise.engine.decoder import Decoder
from spanwise.engine.evolution.breeding import Breeder, Direction
from spanwise.engine.evolution.fitness import Judge
from spanwise.engine.evolution.founders import Founders
from spanwise.engine.evolution.guidance import Guidance
from spanwise.engine.evolution.mode_genes import ModeGenes
from spanwise.engine.evolution.parameters import Parameters
from spanwise.engine.evolution.population import Candidate, Population
from spanwise.engine.evolution.record import Record
from spanwise.engine.instance import Directions
from spanwise.engine.justification import Passes
from spanwise.engine.random import Random

_SMALLEST_POPULATION, _FEWEST_FOUNDERS = 3, 4


class Evolution:
    """An epoch runs from founders to a converged population as `progress` goes from 0 to 1.

    `children` and `parents` are the two directions, which change roles with each generation.
    Work is counted in `placements`: a whole pass is one for each task. The caller paces an epoch
    by setting `progress_a_placement` and `largest_population`.
    """

    parameters: Parameters
    size: int
    random: Random
    sorter: Sorter
    record: Record
    founders: Founders
    breeder: Breeder
    judge: Judge
    forward: Direction
    backward: Direction
    children: Direction
    parents: Direction
    founding: bool
    typical_distance: float
    largest_population: int
    progress: float
    progress_a_placement: float
    placements: int
    whole_passes: bool

    def __init__(
        self, both: Directions, guidance: Guidance, parameters: Parameters, room: int, seed: int
    ) -> None:
        size, random, passes = len(guidance.modes), Random(seed), Passes(both)
        genes = ModeGenes(both.forward, guidance.prices, parameters, random)
        self.parameters, self.size, self.random = parameters, size, random
        self.sorter, self.record = Sorter(size), Record(passes, guidance.modes)
        self.founders = Founders(parameters, guidance, genes, passes, random, [0] * size)
        self.breeder = Breeder(parameters, genes, random)
        self.judge = Judge(parameters, guidance, genes, self.record, both.forward.horizon)
        signs = [1.0 if random.below(2) else -1.0 for _ in range(size)]
        self.forward = Direction(both.forward, Population(room, signs), random)
        self.backward = Direction(both.backward, Population(room, signs), random)
        self.children, self.parents = self.forward, self.backward
        self.founding, self.typical_distance, self.largest_population = True, 0.0, 0
        self.progress, self.progress_a_placement = 0.0, 0.0
        self.placements, self.whole_passes = 0, False

    def begin_epoch(self) -> None:
        self.forward.population.count, self.backward.population.count = 0, 0
        self.children, self.parents = self.forward, self.backward
        self.founding, self.founders.count, self.progress = True, 0, 0.0
        copy(self.record.modes, self.founders.modes, 0, self.size)
        self.judge.choose_target(self.random)

    def advance(self, pause_at: int, limit: int, lower_bound: int) -> None:
        """Decodes one schedule or more. `placements` may pass `pause_at`, but not `limit`."""
        while self.placements + self.size <= limit:
            before = self.placements
            if self.founding:
                self._found()
            else:
                self._breed(limit)
            self.progress += self.progress_a_placement * (self.placements - before)
            optimal = self.record.lateness == 0 and self.record.makespan <= lower_bound
            if optimal or self.placements >= pause_at or self.progress >= 1.0:
                return

    def adopt_record(self) -> None:
        """The record, which the caller may have set to one from elsewhere, becomes a parent."""
        population = self.children.population
        population.count -= int(population.is_full())
        self.judge.judge_record(population.newcomer(), self.children.decoder)

    def _found(self) -> None:
        direction = self.backward if self.founders.count & 1 else self.forward
        founder, decoder = direction.population.newcomer(), direction.decoder
        self.founders.found(founder, decoder, self.judge.origin(decoder))
        self._admit(founder, decoder)
        wanted = int(self.parameters.founders_a_place * self.largest_population)
        room = len(direction.population.members)
        if self.founders.count >= min(max(wanted, _FEWEST_FOUNDERS), room):
            self.founding, self.typical_distance = False, self.forward.population.typical_distance()
            self._next_generation()

    def _breed(self, limit: int) -> None:
        if self.breeder.is_done_with(self.parents.population) or self.children.population.is_full():
            self.parents.population.count = 0
            self._next_generation()
        child, decoder = self.children.population.newcomer(), self.children.decoder
        origin, trials = self.judge.origin(decoder), limit - self.placements - self.size
        self.breeder.breed(child, self.parents.population, self.children, origin, trials)
        self._admit(child, decoder)

    def _admit(self, child: Candidate, decoder: Decoder) -> None:
        whole = max(decoder.placements, self.size)
        self.placements += whole if self.whole_passes else decoder.placements
        decoder.placements = 0
        self.judge.judge(child, decoder)

    def _next_generation(self) -> None:
        """The population shrinks and may draw together, so that an epoch ends on its best."""
        parameters, rest = self.parameters, max(1.0 - self.progress, 0.0)
        self.children, self.parents = self.parents, self.children
        largest, first_distance = self.largest_population, parameters.first_distance
        smallest = max(_SMALLEST_POPULATION, int(largest * parameters.last_population))
        size = smallest + int(0.5 + (largest - smallest) * sqrt(rest * sqrt(rest)))
        if self.breeder.genes.chooser_count:
            first_distance = parameters.first_distance_with_modes
        parents, share = self.parents.population, parameters.last_distance + first_distance * rest
        parents.select(size, self.typical_distance * share)
        instance, works = self.children.decoder.instance, self.judge.guidance.works
        for rank in range(parents.count):
            parents.members[rank].become_parent(instance, works, self.sorter)
        self.breeder.begin_generation()
        if self.children is self.backward and self.backward.population.count == 0:
            self.judge.choose_target(self.random)
