"""How long each edge would take to become tight, from just before a step in which moats grow."""

from math import inf

from animations.methods.moats.replay import MoatReplay
from engine.instances.instance import Edges, Link

_MOST_PAIRS = 2000


class Race:
    def __init__(self, replay: MoatReplay, step: int) -> None:
        self._case = replay.run.case
        self._before = replay.at(step - 1)
        self._after = replay.at(step)

    def link(self, u: int, v: int) -> Link:
        """The one of the edges between them that is tight soonest."""
        return min(self._case.links_between(u, v), key=self.wait)

    def paid(self, link: Link) -> float:
        return float(self._before.duals[self._before.family.payers_of(link)].sum())

    def rate(self, link: Link) -> int:
        """How many moats are paying for it."""
        if link.index in self._before.phase.unavailable:
            return 0
        payers = self._before.family.payers_of(link)
        return int((self._after.duals[payers] > self._before.duals[payers]).sum())

    def wait(self, link: Link) -> float:
        return (link.cost - self.paid(link)) / rate if (rate := self.rate(link)) else inf

    def runners(self) -> list[Link]:
        """The edges that are being paid for, soonest first. None if there are too many to look at."""
        case = self._case
        if (case.n * (case.n - 1) // 2 if case.edges is None else len(case.edges.u)) > _MOST_PAIRS:
            return []
        if case.edges is None:
            links = [self.link(u, v) for u, v, _ in Edges.all_pairs(case.n).rows()]
        else:
            links = [case.link(index) for index in range(len(case.edges.u))]
        return sorted(filter(self.rate, links), key=self.wait)
