"""Figure 7-1: the violated sets of max(h(S), h(V - S)), for a function h that obeys maximality."""

from collections.abc import Sequence

import numpy as np

from engine.instances.instance import Link
from engine.methods.moats.algorithm.forest import neighbours, walk
from engine.methods.moats.algorithm.violated_sets import Found, bits, mask_of, minimal
from engine.methods.moats.events import Demand
from engine.methods.moats.functions import SetFunction


class SymmetricOracle:
    deficiency = 1

    def __init__(self, n: int, h: SetFunction) -> None:
        self._n, self._h = n, h

    def violated(self, links: Sequence[Link]) -> list[Found]:
        around, seen, needy, content = neighbours(links), 0, list[int](), list[int]()
        for start in range(self._n):
            if not seen >> start & 1:
                members = [vertex for vertex, _ in walk(around, start)]
                seen |= (mask := mask_of(members))
                (needy if self._h(np.array(members)) else content).append(mask)
        if needy and self._h(bits(together := sum(needy))):
            needy.append(sum(part for part in content if not self._h(bits(together | part))))
        return minimal(Found(mask, Demand(1, 0)) for mask in needy if mask)
