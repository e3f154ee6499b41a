"""All resources' amounts in one integer, so that one subtraction tests them all."""

from collections.abc import Sequence


class Packing:
    """Each resource has a bit field topped by a guard bit.

    Free capacity carries its guards set. Subtracting a need clears the guard of each resource
    that runs short, so the need fits exactly when `(free - need) & guards == guards`.
    """

    def __init__(self, capacities: Sequence[int]) -> None:
        self._capacities = capacities
        self._shifts = []
        self.guards = shift = 0
        for capacity in capacities:
            self._shifts.append(shift)
            shift += capacity.bit_length() + 1
            self.guards |= 1 << (shift - 1)

    def need(self, demands: Sequence[int]) -> int:
        # A demand above capacity is cut to one that still never fits but stays in its field.
        fields = zip(demands, self._capacities, self._shifts, strict=True)
        return sum(min(demand, most + 1) << shift for demand, most, shift in fields if demand)

    def free(self, capacities: Sequence[int]) -> int:
        return self.guards + self.need(capacities)
