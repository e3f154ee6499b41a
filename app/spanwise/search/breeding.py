"""A child is its father's order with one stretch re-ordered as its mother has it."""

from collections.abc import Callable
from math import sqrt

from spanwise.scheduling.problem import Problem
from spanwise.search.candidates import Candidate, Child
from spanwise.search.mode_genes import ModeGenes

_SHORTEST_STRETCH, _LONGEST_STRETCH = 0.16, 0.54
_STRETCHES_TRIED = 4


class Breeder:
    def __init__(
        self, problem: Problem, genes: ModeGenes | None, random: Callable[[], float]
    ) -> None:
        self._size, self._genes, self._random = problem.size, genes, random
        self._linked = [
            {*before, *after}
            for before, after in zip(problem.predecessors, problem.successors, strict=True)
        ]

    def children(self, father: Candidate, parents: list[Candidate], count: int) -> list[Child]:
        """In order of their cuts, so that each can reuse the decoded prefix of the one before."""
        random, children = self._random, []
        for _ in range(count):
            draw = random()
            mother = parents[int(len(parents) * draw * sqrt(draw))]
            if mother is father:
                mother = parents[int(len(parents) * random())]
            first, last = self._stretch(father, mother)
            order = father.order[:]
            inside = set(order[first:last])
            order[first:last] = stretch = [*filter(inside.__contains__, mother.order)]
            self._move_one(order, first, last)
            modes = father.modes
            if self._genes:
                modes = self._genes.inherit(father.modes, mother.modes, stretch)
            children.append(Child(first, order, modes))
        children.sort(key=_cut)
        return children

    def _stretch(self, father: Candidate, mother: Candidate) -> tuple[int, int]:
        """Of a few stretches, the one where she packs scarce work best compared with him."""
        size, random = self._size, self._random
        share = _SHORTEST_STRETCH + (_LONGEST_STRETCH - _SHORTEST_STRETCH) * random()
        length = min(max(int(size * share), 2), size - 1)
        his_work, his_starts, his = father.work_before, father.starts, father.order
        her_work, her_starts, hers = mother.work_before, mother.starts, mother.order
        best, chosen = None, 0
        for _ in range(_STRETCHES_TRIED):
            a = int((size - length) * random())
            b = a + length
            gain = (her_work[b] - her_work[a]) / (
                1 + abs(her_starts[hers[b]] - her_starts[hers[a]])
            )
            gain -= (his_work[b] - his_work[a]) / (1 + abs(his_starts[his[b]] - his_starts[his[a]]))
            if best is None or gain > best:
                best, chosen = gain, a
        # The last task has no next start to measure by, so it joins the last stretch.
        return chosen, size if chosen + length == size - 1 else chosen + length

    def _move_one(self, order: list[int], first: int, last: int) -> None:
        """Moves a task of the stretch to a place within it that its links allow."""
        low = high = first + int((last - first) * self._random())
        task = order.pop(low)
        linked = self._linked[task]
        while low > first and order[low - 1] not in linked:
            low -= 1
        while high < last - 1 and order[high] not in linked:
            high += 1
        order.insert(low + int((high - low + 1) * self._random()), task)


def _cut(child: Child) -> int:
    return child.cut
