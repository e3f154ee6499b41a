"""Sorts the renewable resources into packs, which the engine tests in one subtraction each."""

from collections.abc import Sequence

from spanwise.engine.arrays import NEVER
from spanwise.engine.instance import Need, Pack
from spanwise.scheduling.problem import Problem

_BITS_A_PACK = 62


class Packing:
    """A resource that could serve all tasks at once is in no pack."""

    def __init__(self, problem: Problem) -> None:
        self.packs: list[Pack] = []
        self._peaks = problem.capacities
        self._places: dict[int, tuple[int, int]] = {}
        self._needs: dict[tuple[int, ...], list[Need]] = {}
        waiting = sorted(_binding_resources(problem), key=self._peaks.__getitem__, reverse=True)
        while waiting:
            width = (self._peaks[waiting[0]] + 1).bit_length()
            count = _BITS_A_PACK // (width + 1)
            self._add_pack(problem, waiting[:count], width)
            del waiting[:count]

    def needs(self, demands: tuple[int, ...]) -> list[Need]:
        if demands not in self._needs:
            amounts: dict[int, int] = {}
            for resource, (pack, field) in self._places.items():
                if demand := demands[resource]:
                    # A demand above the peak is cut to one that never fits, but stays in its field.
                    amount = min(demand, self._peaks[resource] + 1)
                    amounts[pack] = amounts.get(pack, 0) | amount << field
            self._needs[demands] = [Need(*each) for each in amounts.items()]
        return self._needs[demands]

    def _add_pack(self, problem: Problem, resources: list[int], width: int) -> None:
        fields = {resource: place * (width + 1) for place, resource in enumerate(resources)}
        self._places |= {resource: (len(self.packs), field) for resource, field in fields.items()}

        def packed(amounts: Sequence[int]) -> int:
            return sum((1 << width | amounts[k]) << field for k, field in fields.items())

        times, capacities = [-NEVER], [packed(problem.capacity_steps[0][1])]
        for time, amounts in problem.capacity_steps[1:]:
            if (capacity := packed(amounts)) != capacities[-1]:
                times.append(time)
                capacities.append(capacity)
        guards = packed([0] * len(self._peaks))
        self.packs.append(Pack(width, guards, packed(self._peaks), times, capacities))


def _binding_resources(problem: Problem) -> list[int]:
    most = (each[0] if len(each) == 1 else tuple(map(max, *each)) for each in problem.demands)
    totals = map(sum, zip(*most, strict=True))
    least = map(min, zip(*(amounts for _, amounts in problem.capacity_steps), strict=True))
    return [
        k for k, (total, supply) in enumerate(zip(totals, least, strict=False)) if total > supply
    ]
