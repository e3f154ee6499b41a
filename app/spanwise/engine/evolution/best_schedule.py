"""The best schedule that the search knows."""

from spanwise.engine.arrays import NEVER, copy
from spanwise.engine.decoder import Decoder
from spanwise.engine.justification import Passes


class BestSchedule:
    """The least late, and of those the shortest. `unreported` is set when the search beats it."""

    passes: Passes
    starts: list[int]
    modes: list[int]
    lateness: int
    makespan: int
    unreported: bool

    def __init__(self, passes: Passes, modes: list[int]) -> None:
        self.passes, self.starts, self.modes = passes, [0] * len(modes), modes
        self.lateness, self.makespan, self.unreported = NEVER, NEVER, False

    def exists(self) -> bool:
        return self.makespan < NEVER

    def is_beaten_by(self, lateness: int, makespan: int) -> bool:
        return lateness < self.lateness or (lateness == self.lateness and makespan < self.makespan)

    def take_forward(self, decoder: Decoder, lateness: int, makespan: int) -> None:
        copy(decoder.starts, self.starts, 0, len(self.starts))
        copy(decoder.modes, self.modes, 0, len(self.starts))
        self.lateness, self.makespan, self.unreported = lateness, makespan, True

    def take_backward(self, decoder: Decoder) -> None:
        """Users want tasks early, so a schedule that was packed to the right is slid left."""
        passes = self.passes
        for task in range(len(self.starts)):
            passes.starts[task], passes.modes[task] = -decoder.finishes[task], decoder.modes[task]
        passes.slide_left()
        if self.is_beaten_by(passes.lateness(), passes.makespan()):
            self.take_forward(passes.forward, passes.lateness(), passes.makespan())
