"""The second stage: of the paid sites, keep some that share no payer, so that no client's α is spent twice."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.methods.facilities.algorithm.market import Market
from engine.methods.facilities.events import ConflictsFound, Connected, Decided, Dropped, Kept, Reopened


def settle(
    market: Market, alpha: Floats, paid: Sequence[int], witness: Ints
) -> Iterator[ConflictsFound | Decided | Connected]:
    """`paid` has the earliest site first, and `witness` has the one at which each client stopped."""
    pays = market.pays(alpha)
    payers = pays[list(paid)].astype(np.float32)
    in_conflict = np.triu(payers @ payers.T > 0, 1)
    yield ConflictsFound(tuple((paid[a], paid[b]) for a, b in np.argwhere(in_conflict).tolist()))

    kept: list[int] = []
    spent_on = np.full(len(market.clients), -1)  # The one kept site that each client pays, if there is one.
    for site in paid:
        shared = np.flatnonzero(pays[site] & (spent_on >= 0))
        if len(shared):
            yield Dropped(site, rival=int(spent_on[shared[0]]), payer=int(shared[0]))
        else:
            kept.append(site)
            spent_on[pays[site]] = site
            yield Kept(site)

    in_reach = np.isfinite(market.distance)
    while len(cut_off := np.flatnonzero(~in_reach[kept].any(axis=0))):
        kept.append(int(witness[cut_off[0]]))
        yield Reopened(kept[-1], client=int(cut_off[0]))

    yield Connected(tuple(market.nearest(kept).tolist()))
