"""The first generation: tasks by latest start, with noise and a pull towards heavy ones."""

from dataclasses import dataclass

from spanwise.engine.arrays import copy
from spanwise.engine.decoder import Decoder
from spanwise.engine.evolution.guidance import Guidance
from spanwise.engine.evolution.mode_genes import ModeGenes
from spanwise.engine.evolution.parameters import Parameters
from spanwise.engine.evolution.population import Candidate
from spanwise.engine.justification import Passes
from spanwise.engine.random import Random

_KEYS_A_TIME_UNIT = 256.0


@dataclass(eq=False)
class Founders:
    """`count` have been made in this epoch. Their `modes` wander on from one to the next."""

    parameters: Parameters
    guidance: Guidance
    genes: ModeGenes
    passes: Passes
    random: Random
    modes: list[int]
    count: int = 0

    def found(self, founder: Candidate, decoder: Decoder, origin: int) -> None:
        passes, size = self.passes, len(self.modes)
        self._list_tasks(decoder.instance.mirrored)
        copy(passes.order, founder.order, 0, size)
        if self.genes.chooser_count:
            self.genes.wander(self.modes)
        founder.tries_modes = self.count & 2 == 2
        copy(self.modes, decoder.modes, 0, size)
        self.count += 1
        decoder.reset(origin)
        if self.genes.chooser_count or decoder.instance.has_back_arcs:
            decoder.serial_with_modes(founder.order, 0.0, 0)
            return
        # The parallel scheme's dense schedules make the better first generation.
        decoder.parallel(founder.order, passes.keys, passes.waiting, passes.queue)
        if decoder.faults:
            decoder.reset(origin)
            decoder.serial(founder.order, 0, size)
        decoder.placements = size

    def _list_tasks(self, mirrored: bool) -> None:
        """The first in each direction has no noise."""
        guidance, noise = self.guidance, self.parameters.noise if self.count > 1 else 0.0
        urgencies = guidance.mirrored_urgencies if mirrored else guidance.urgencies
        for task in range(len(urgencies)):
            pull = self.parameters.pull_of_load * guidance.loads[task]
            stray = guidance.critical_path * (noise * self.random.fraction() - pull)
            self.passes.keys[task] = int(_KEYS_A_TIME_UNIT * (urgencies[task] + stray))
        self.passes.list_by_keys(mirrored)
