"""The revised simplex method for covering each task's duration with sets, in the least time."""

_TINY = 1e-9


class Simplex:
    """Begins with each task running alone. `inverse[task]` is the basis' inverse's column for it.

    `duals` price the tasks, and a set whose prices sum to more than 1 shortens the cover.
    """

    durations: list[float]
    values: list[float]
    inverse: list[list[float]]
    duals: list[float]
    direction: list[float]

    def __init__(self, durations: list[float]) -> None:
        size = len(durations)
        self.durations, self.direction = durations, [0.0] * size
        # Slightly unequal right-hand sides keep the method from stalling.
        self.values = [durations[task] + 1e-6 * (1 + task * 37 % size) for task in range(size)]
        self.inverse = [[0.0] * size for _ in range(size)]
        self.duals = [1.0] * size
        for task in range(size):
            self.inverse[task][task] = 1.0

    def length(self) -> float:
        total = 0.0
        for task in range(len(self.duals)):
            total += self.duals[task] * self.durations[task]
        return total

    def enter_set(self, members: list[int], first: int, last: int) -> None:
        direction, gain = self.direction, -1.0
        for row in range(len(direction)):
            direction[row] = 0.0
        for place in range(first, last):
            column = self.inverse[members[place]]
            gain += self.duals[members[place]]
            for row in range(len(direction)):
                direction[row] += column[row]
        self._pivot(gain)

    def enter_surplus(self, task: int) -> None:
        """Lets a task of negative price run for longer than it needs."""
        for row in range(len(self.direction)):
            self.direction[row] = -self.inverse[task][row]
        self._pivot(-self.duals[task])

    def _pivot(self, gain: float) -> None:
        direction, leaving, least = self.direction, -1, 0.0
        for row in range(len(direction)):
            if direction[row] > 1e-6 and (leaving < 0 or self.values[row] < least * direction[row]):
                leaving, least = row, self.values[row] / direction[row]
        if leaving >= 0:
            self._eliminate(self.values, leaving)
            for task in range(len(direction)):
                if abs(self.inverse[task][leaving]) > _TINY:
                    self.duals[task] -= gain * self._eliminate(self.inverse[task], leaving)

    def _eliminate(self, vector: list[float], leaving: int) -> float:
        direction, factor = self.direction, vector[leaving] / self.direction[leaving]
        for row in range(len(vector)):
            vector[row] -= factor * direction[row]
        vector[leaving] = factor
        return factor
