"""How long each edge would take to become tight, from just before a step in which moats grow."""

from math import inf

import numpy as np

from animations.methods.moats.replay import MoatReplay
from engine.instances.instance import Link

_MOST_PAIRS, _MOST_RUNNERS = 20_000, 12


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
        """The first few edges that are being paid for, soonest first. None if there are too many to look at."""
        case, moment = self._case, self._before
        if (case.n * (case.n - 1) // 2 if case.edges is None else len(case.edges.u)) > _MOST_PAIRS:
            return []
        edges, costs = case.priced_edges()
        places = np.arange(len(costs))
        if len(costs) > _MOST_RUNNERS and not moment.family.cuts:
            # Between two outermost sets, an edge has been paid all the duals around its ends.
            owner, family, ends = moment.owners(), moment.family, np.array([edges.u, edges.v])
            radius = family.depth[family.leaf] - family.depth[owner] + moment.duals[owner]
            rate = (self._after.duals > moment.duals)[owner[ends]].sum(axis=0) * (
                owner[edges.u] != owner[edges.v]
            )
            rate[list(moment.phase.unavailable)] = 0
            wait = np.where(rate > 0, (costs - radius[ends].sum(axis=0)) / np.maximum(rate, 1), inf)
            places = np.sort(np.argsort(wait, kind="stable")[:_MOST_RUNNERS])
        links = (
            Link(int(edges.u[at]), int(edges.v[at]), float(costs[at]), None if case.edges is None else at)
            for at in places.tolist()
        )
        return sorted(filter(self.rate, links), key=self.wait)
