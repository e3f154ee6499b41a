"""The search loop: generations of activity lists, decoded forward and backward in turn."""

from dataclasses import dataclass
from math import sqrt

from spanwise.engine.arrays import Sorter, copy
from spanwise.engine.decoder import Decoder
from spanwise.engine.evolution.crossover import Crossover, Mating
from spanwise.engine.evolution.mode_genes import ModeGenes
from spanwise.engine.evolution.parameters import Parameters
from spanwise.engine.evolution.population import Candidate, Population
from spanwise.engine.evolution.record import Record
from spanwise.engine.instance import Directions, Instance
from spanwise.engine.justification import Passes
from spanwise.engine.random import Random

_MOST_SIBLINGS = 16
_SMALLEST_POPULATION = 3


@dataclass(eq=False)
class Guidance:
    """What the search is told of the tasks.

    `urgencies` are latest starts, and `mirrored_urgencies` the same with time running backwards.
    `loads` are shares of the capacity, `works` shares of all work, and `modes` are affordable.
    """

    urgencies: list[int]
    mirrored_urgencies: list[int]
    critical_path: int
    loads: list[float]
    works: list[float]
    prices: list[list[float]]
    modes: list[int]


class Direction:
    """The generation that is decoded one way in time. `prefix` holds what siblings share."""

    population: Population
    decoder: Decoder
    prefix: Decoder
    urgencies: list[int]

    def __init__(
        self, instance: Instance, urgencies: list[int], population: Population, random: Random
    ) -> None:
        self.population, self.urgencies = population, urgencies
        self.decoder, self.prefix = Decoder(instance, random), Decoder(instance, random)


class Evolution:
    """An epoch runs from founders to a converged population as `progress` goes from 0 to 1.

    Work is counted in `placements`: a whole pass is one for each task. The caller paces an epoch
    by setting `progress_a_placement` and `largest_population`.
    """

    parameters: Parameters
    guidance: Guidance
    size: int
    random: Random
    passes: Passes
    sorter: Sorter
    crossover: Crossover
    genes: ModeGenes
    record: Record
    forward: Direction
    backward: Direction
    children: Direction
    parents: Direction
    founders_modes: list[int]
    matings: list[Mating]
    siblings: int
    next_sibling: int
    next_father: int
    shared: int
    founded: int
    target: int
    typical_distance: float
    largest_population: int
    progress: float
    progress_a_placement: float
    placements: int
    whole_passes: bool

    def __init__(
        self, both: Directions, guidance: Guidance, parameters: Parameters, room: int, seed: int
    ) -> None:
        size, random = len(guidance.modes), Random(seed)
        self.parameters, self.guidance, self.size, self.random = parameters, guidance, size, random
        self.passes, self.sorter = Passes(both), Sorter(size)
        self.crossover = Crossover(size, parameters, random)
        self.genes = ModeGenes(both.forward, guidance.prices, parameters, random)
        self.record, self.founders_modes = Record(self.passes, guidance.modes), [0] * size
        signs = [1.0 if random.below(2) else -1.0 for _ in range(size)]
        self.forward = Direction(both.forward, guidance.urgencies, Population(room, signs), random)
        self.backward = Direction(
            both.backward, guidance.mirrored_urgencies, Population(room, signs), random
        )
        self.children, self.parents = self.forward, self.backward
        self.matings = [Mating(0, 0, 0) for _ in range(_MOST_SIBLINGS)]
        self.siblings, self.next_sibling, self.next_father, self.shared = 0, 0, 0, 0
        self.founded, self.target, self.typical_distance = 0, 0, 0.0
        self.largest_population, self.progress, self.progress_a_placement = 0, 0.0, 0.0
        self.placements, self.whole_passes = 0, False

    def begin_epoch(self) -> None:
        self.forward.population.count, self.backward.population.count = 0, 0
        self.founded, self.progress = 0, 0.0
        copy(self.record.modes, self.founders_modes, 0, self.size)
        self._choose_target()

    def advance(self, pause_at: int, limit: int, lower_bound: int) -> None:
        """Decodes one schedule or more. `placements` may pass `pause_at`, but not `limit`."""
        while self.placements + self.size <= limit:
            before = self.placements
            if self.founded >= 0:
                self._found()
            else:
                self._breed(limit)
            self.progress += self.progress_a_placement * (self.placements - before)
            optimal = self.record.lateness == 0 and self.record.makespan <= lower_bound
            if optimal or self.placements >= pause_at or self.progress >= 1.0:
                return

    def adopt_record(self) -> None:
        """The record, which the caller may have set to one from elsewhere, becomes a parent."""
        passes, record = self.passes, self.record
        copy(record.starts, passes.starts, 0, self.size)
        copy(record.modes, passes.modes, 0, self.size)
        direction = self.forward if self.founded >= 0 else self.children
        if direction.population.is_full():
            direction.population.count -= 1
        child, decoder = direction.population.newcomer(), direction.decoder
        decoder.reset(self._origin(direction))
        # Seen from its end, a schedule shorter than the target lies against that end.
        shift = self.target - record.makespan
        for task in range(self.size):
            start, finish = record.starts[task], passes.finish(task)
            decoder.starts[task] = start if direction is self.forward else -finish - shift
            decoder.finishes[task] = finish if direction is self.forward else -start - shift
        copy(decoder.starts, passes.keys, 0, self.size)
        passes.list_by_keys(direction is self.backward)
        copy(passes.order, child.order, 0, self.size)
        copy(record.modes, child.modes, 0, self.size)
        self._rate(child, decoder, record.makespan, float(record.lateness))

    def _found(self) -> None:
        """A founder takes tasks by latest start, with noise and a pull towards heavy ones."""
        direction = self.backward if self.founded & 1 else self.forward
        parameters, passes, span = self.parameters, self.passes, self.guidance.critical_path
        noise = parameters.noise if self.founded > 1 else 0.0
        for task in range(self.size):
            pull = parameters.pull_of_load * self.guidance.loads[task]
            stray = span * (noise * self.random.fraction() - pull)
            passes.keys[task] = int(256.0 * (direction.urgencies[task] + stray))
        passes.list_by_keys(direction is self.backward)
        child, decoder = direction.population.newcomer(), direction.decoder
        copy(passes.order, child.order, 0, self.size)
        if self.genes.chooser_count:
            self.genes.wander(self.founders_modes)
        child.tries_modes = self.founded & 2 == 2
        copy(self.founders_modes, decoder.modes, 0, self.size)
        decoder.reset(self._origin(direction))
        if self.genes.chooser_count or decoder.instance.has_back_arcs:
            decoder.serial_with_modes(child.order, 0.0, 0)
        else:
            # The parallel scheme's dense schedules make the better first generation.
            decoder.parallel(child.order, passes.keys, passes.waiting, passes.queue)
            if decoder.faults:
                decoder.reset(decoder.origin)
                decoder.serial(child.order, 0, self.size)
            decoder.placements = self.size
        self._admit(child, decoder)
        self.founded += 1
        enough = self.founded >= max(int(parameters.founders_a_place * self.largest_population), 4)
        if enough or self.founded >= len(direction.population.members):
            self.founded, self.typical_distance = -1, self.forward.population.typical_distance()
            self.children, self.parents = self.forward, self.backward
            self._next_generation()

    def _breed(self, limit: int) -> None:
        if self.next_sibling == self.siblings or self.children.population.is_full():
            done = self.next_father == self.parents.population.count
            if done or self.children.population.is_full():
                self.parents.population.count = 0
                self._next_generation()
            self._next_father()
        parents, decoder = self.parents.population.members, self.children.decoder
        mating, child = self.matings[self.next_sibling], self.children.population.newcomer()
        father, mother = parents[self.next_father - 1], parents[mating.mother]
        self.next_sibling += 1
        self.crossover.cross(child.order, father, mother, mating)
        self.crossover.mutate(child.order, decoder.tasks, mating)
        if self.genes.chooser_count or decoder.instance.has_back_arcs:
            if self.genes.chooser_count:
                self.genes.inherit(child, father, mother, mating)
            copy(child.modes, decoder.modes, 0, self.size)
            decoder.reset(self._origin(self.children))
            most_trials = limit - self.placements - self.size
            chance = 1.0 if child.tries_modes else self.parameters.mode_trial_chance
            decoder.serial_with_modes(child.order, chance, most_trials)
        else:
            # Siblings share their father's list up to their stretches, and so its decoding.
            self.children.prefix.serial(father.order, self.shared, mating.first)
            decoder.become(self.children.prefix)
            decoder.serial(child.order, mating.first, self.size)
            decoder.placements += mating.first - self.shared
            self.shared = mating.first
        self._admit(child, decoder)

    def _next_father(self) -> None:
        """Arranges his children, in order of where their stretches begin."""
        parameters, parents, matings = self.parameters, self.parents.population, self.matings
        father = parents.members[self.next_father]
        favour = parameters.favour_of_fittest * (1.0 - (2.0 * self.next_father + 1) / parents.count)
        count = int(parameters.children_a_father * (1.0 + favour) + self.random.fraction())
        self.siblings, self.next_sibling, self.shared = min(max(count, 1), _MOST_SIBLINGS), 0, 0
        self.next_father += 1
        for sibling in range(self.siblings):
            self.crossover.arrange(matings[sibling], father, parents)
            place = sibling
            while place > 0 and matings[place - 1].first > matings[place].first:
                matings[place - 1], matings[place] = matings[place], matings[place - 1]
                place -= 1
        self.children.prefix.reset(self._origin(self.children))

    def _next_generation(self) -> None:
        """The population shrinks and may draw together, so that an epoch ends on its best."""
        parameters, rest = self.parameters, max(1.0 - self.progress, 0.0)
        self.children, self.parents = self.parents, self.children
        smallest = max(
            _SMALLEST_POPULATION, int(self.largest_population * parameters.last_population)
        )
        size = smallest + int(0.5 + (self.largest_population - smallest) * sqrt(rest * sqrt(rest)))
        first = parameters.first_distance
        if self.genes.chooser_count:
            first = parameters.first_distance_with_modes
        share = parameters.last_distance + first * rest
        parents = self.parents.population
        parents.select(size, self.typical_distance * share)
        for rank in range(parents.count):
            instance = self.children.decoder.instance
            parents.members[rank].become_parent(instance, self.guidance.works, self.sorter)
        self.next_father, self.next_sibling, self.siblings = 0, 0, 0
        if self.children is self.backward and self.backward.population.count == 0:
            self._choose_target()

    def _choose_target(self) -> None:
        """What backward passes pack against: if one fits, it is the best schedule so far."""
        horizon = self.forward.decoder.instance.horizon
        if self.record.lateness == 0:
            self.target = min(self.record.makespan - 1, horizon)
        else:
            least = min(self.guidance.critical_path, horizon)
            self.target = least + self.random.below(horizon - least + 1)

    def _origin(self, direction: Direction) -> int:
        return -self.target if direction is self.backward else 0

    def _admit(self, child: Candidate, decoder: Decoder) -> None:
        whole = max(decoder.placements, self.size)
        self.placements += whole if self.whole_passes else decoder.placements
        decoder.placements = 0
        if self.genes.chooser_count:
            copy(decoder.modes, child.modes, 0, self.size)
        horizon = decoder.instance.horizon
        if decoder.instance.mirrored:
            lateness, length = 0, self.target + decoder.worst_overrun()
            fits = length <= self.target and decoder.faults == 0
            if fits and self.record.is_beaten_by(0, length):
                self.record.take_backward(decoder)
        else:
            lateness, length = decoder.lateness(), decoder.end()
            if self.record.is_beaten_by(lateness, length) and decoder.is_sound():
                self.record.take_forward(decoder, lateness, length)
        self._rate(child, decoder, length, lateness + float(decoder.faults) * horizon * self.size)

    def _rate(self, child: Candidate, decoder: Decoder, length: int, trouble: float) -> None:
        """Of two equally long schedules, the one that does its work sooner is fitter."""
        works, mean_finish = self.guidance.works, 0.0
        for task in range(self.size):
            finish = decoder.finishes[task] - decoder.origin
            child.times[task] = -finish
            mean_finish += works[task] * finish
        child.fitness = length + self.parameters.compactness * mean_finish
        if self.genes.chooser_count:
            child.fitness += self.parameters.thrift * self.genes.price(child.modes)
        child.fitness += trouble * 4.0 * decoder.instance.horizon
