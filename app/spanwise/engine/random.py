"""Random numbers that are the same on every platform, compiled or not."""

_MULTIPLIER = 1_791_398_085
_RANGE = 1 << 32


class Random:
    """Marsaglia's multiply-with-carry generator, whose products stay within 63 bits."""

    state: int

    def __init__(self, seed: int) -> None:
        self.state = seed % (1 << 60) + 1
        for _ in range(8):
            self.fraction()

    def fraction(self) -> float:
        """From 0 up to, but not including, 1."""
        self.state = _MULTIPLIER * (self.state & _RANGE - 1) + (self.state >> 32)
        return (self.state & _RANGE - 1) * (1.0 / _RANGE)

    def below(self, count: int) -> int:
        return int(self.fraction() * count)
