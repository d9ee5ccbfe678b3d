"""Efficient-Edge-Delete (§3.2.2, Figure 3-16): it never asks what is violated, and deletes only special edges.

C(e) is the smallest active set that holds both ends of e, or else all the vertices. Its parts are the largest
active sets within it, and A(e) is those that were still violated when e was bought. The thesis says "active"
there, but its proofs count the parts that become active later too. An edge is special if it left just one
active set, and the later edges within C(e) join the sets of A(e) in a tree.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from engine.events import EdgeBought, EdgeDecided, Event, Special
from engine.family import Family
from engine.instance import Link
from engine.moats.forest import neighbours, walk


def delete_special_edges(n: int, growth: Sequence[Event]) -> Iterator[EdgeDecided]:
    family = Family.from_events(growth, n)
    bought = [(step, event.link) for step, event in enumerate(growth) if isinstance(event, EdgeBought)]
    around: list[int | None] = [None] * (len(family) + 1)  # The smallest active set around each set.
    parts: defaultdict[int | None, list[int]] = defaultdict(list)
    for index in reversed(range(len(family))):
        parent = int(family.parent[index])
        around[index] = parent if parent >= 0 and family.counts[parent] else around[parent]
        if family.counts[index]:
            parts[around[index]].append(index)

    held = dict.fromkeys(link for _, link in bought)
    later: defaultdict[int | None, list[Link]] = defaultdict(list)
    marked: set[int | None] = {None}
    for step, link in reversed(bought):
        whole = next((s for s in family.chain(link.u) if family.counts[s] and family.holds(s, link.v)), None)
        violated = [part for part in parts[whole] if family.stopped[part] >= step]
        owner = np.full(n, -1)
        for part in violated:
            owner[family.members(part)] = part
        ends = [int(part) for part in owner[[link.u, link.v]] if part >= 0 and family.born[part] < step]
        other = None
        if len(ends) == 2:
            reason = Special("two-sided", whole)
        elif not _spans(later[whole], owner.tolist(), violated):
            reason = Special("not-spanned", whole)
        elif whole is None or whole in marked:
            reason = Special("marked", whole)
        else:
            leaving = (e for e in held if family.holds(whole, e.u) != family.holds(whole, e.v))
            other = next((e for e in leaving if owner[e.u] < 0 and owner[e.v] < 0), None)
            reason = Special("passed-through" if other else "removable", whole, other)
        if reason.finding == "removable":
            del held[link]
            marked.add(whole)
        later[whole].append(link)
        yield EdgeDecided(link, link in held, tuple(np.flatnonzero(owner >= 0).tolist()), reason, listed=True)


def _spans(links: Sequence[Link], owner: list[int], parts: Sequence[int]) -> bool:
    if len(links) != len(parts) - 1:
        return False
    contracted = neighbours(Link(owner[link.u], owner[link.v], 0.0) for link in links)
    return {part for part, _ in walk(contracted, parts[0])} == set(parts)
