"""Which tasks can never run at the same time, because of their links or for lack of capacity."""

from spanwise.engine.instance import Instance, Mode

_WORD_BITS = 32


class Disjunctions:
    """`followers[i]` has a bit for each task that links make start after task i has finished."""

    instance: Instance
    followers: list[list[int]]

    def __init__(self, instance: Instance) -> None:
        size = len(instance.tasks)
        self.instance = instance
        self.followers = [[0] * (size // _WORD_BITS + 1) for _ in range(size)]
        for place in range(size - 1, -1, -1):
            own = self.followers[instance.order[place]]
            for arc in instance.tasks[instance.order[place]].arcs_out:
                at_once = arc.lag > 0 or (arc.lag == 0 and not arc.clock.has_pauses)
                if arc.from_finish and not arc.to_finish and at_once:
                    own[arc.second // _WORD_BITS] |= 1 << arc.second % _WORD_BITS
                    for word in range(len(own)):
                        own[word] |= self.followers[arc.second][word]

    def are_linked(self, first: int, second: int) -> bool:
        return self._follows(first, second) or self._follows(second, first)

    def clash(self, first: int, second: int) -> bool:
        """Whether the two together need more than there ever is, in any modes."""
        for one in self.instance.tasks[first].modes:
            for other in self.instance.tasks[second].modes:
                if self._fit_together(one, other):
                    return False
        return True

    def are_apart(self, first: int, second: int) -> bool:
        return self.are_linked(first, second) or self.clash(first, second)

    def pairs(self, most: int) -> list[int]:
        """The unlinked tasks that clash, two by two; none if there are more pairs than `most`."""
        found, count = [0] * (2 * most), 0
        for first in range(len(self.followers)):
            for second in range(first):
                if not self.are_linked(first, second) and self.clash(first, second):
                    if count == 2 * most:
                        return [0] * 0
                    found[count], found[count + 1] = second, first
                    count += 2
        return [found[place] for place in range(count)]

    def _follows(self, first: int, second: int) -> bool:
        return self.followers[first][second // _WORD_BITS] >> second % _WORD_BITS & 1 == 1

    def _fit_together(self, one: Mode, other: Mode) -> bool:
        for need in one.needs:
            pack = self.instance.packs[need.pack]
            if not pack.fits(other.amounts_in(need.pack), pack.peak - need.amounts):
                return False
        return True
