"""Efficient-Edge-Delete (§3.2.2, Figure 3-16): it never asks what is violated, and deletes only special edges.

C(e) is the smallest active set that holds both ends of e, or else all the vertices. Its parts are the largest
active sets within it, and A(e) is those that were still violated when e was bought. The thesis says "active"
there, but its proofs count the parts that become active later too. An edge is special if it left just one
active set, and the later edges within C(e) join the sets of A(e) in a tree.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence

from engine.instances.instance import Link
from engine.methods.moats.events import EdgeAdded, EdgeBought, EdgeDecided, Special
from engine.methods.moats.family import NEVER, Family
from engine.runs.events import Event


def delete_special_edges(n: int, growth: Sequence[Event]) -> Iterator[EdgeDecided]:
    """In near-linear time (§5.3). A part's rank counts the parts that stopped later, so A(e) is those of low rank.

    Each edge ends the growth of a part that had none, so the edges within a set close no cycle on its parts.
    """
    nest = _Nest(Family.from_events(growth, n))
    marked, later = {-1}, Counter[int]()
    reached: dict[int, int] = {}  # For each set, the highest rank that the later edges within it touch.
    for step, event in reversed([pair for pair in enumerate(growth) if isinstance(pair[1], EdgeBought)]):
        assert isinstance(event, EdgeBought)
        link, whole = event.link, nest.holding(event)
        ends, violated = (nest.part(whole, link.u), nest.part(whole, link.v)), nest.violated(whole, step)
        around, (rank, other) = None if whole < 0 else whole, nest.left_by.get(whole, (-1, None))
        if all(nest.rank[part] < violated and nest.born[part] < step for part in ends):
            reason = Special("two-sided", around, violated)
        elif later[whole] != violated - 1 or reached.get(whole, -1) >= violated:
            reason = Special("not-spanned", around, violated)
        elif whole in marked:
            reason = Special("marked", around, violated)
        elif rank >= violated:
            reason = Special("passed-through", around, violated, other)
        else:
            reason = Special("removable", around, violated)
            marked.add(whole)
        if kept := reason.finding != "removable":
            nest.keep(link, whole)
        later[whole] += 1
        reached[whole] = max(reached.get(whole, -1), nest.rank[ends[0]], nest.rank[ends[1]])
        yield EdgeDecided(link, kept, (), reason)


class _Nest:
    """The tree of the sets that were ever active. Set -1 is all the vertices, and part -1 is what lies in no part."""

    def __init__(self, family: Family) -> None:
        self._family, self._parts = family, family.active_parts
        self.born, self._stopped = family.born.tolist(), family.stopped.tolist()
        self._start = family.start.tolist()
        self._size = family.size.tolist()
        self._place = family.place.tolist()
        self._around = family.innermost(family.counts).tolist()
        self._above = [self._around[parent] for parent in family.parent.tolist()]
        self._in_order = {
            whole: sorted(parts, key=self._start.__getitem__) for whole, parts in self._parts.items()
        }
        self.rank = [NEVER] * (len(family) + 1)
        for parts in self._parts.values():
            for rank, part in enumerate(parts):
                self.rank[part] = rank
        # For each set, the highest rank from which a kept edge leaves it, and that edge.
        self.left_by: dict[int, tuple[int, Link]] = {}
        self._left: set[int] = set()

    def holding(self, event: EdgeBought) -> int:
        if isinstance(event, EdgeAdded):
            return int(self._around[event.set])
        family, link = self._family, event.link
        return next((s for s in family.chain(link.u) if family.counts[s] and family.holds(s, link.v)), -1)

    def part(self, whole: int, vertex: int) -> int:
        parts, place = self._in_order[whole], self._place[vertex]
        part = parts[bisect_right(parts, place, key=self._start.__getitem__) - 1]
        return part if 0 <= place - self._start[part] < self._size[part] else -1

    def violated(self, whole: int, step: int) -> int:
        """How many of its parts had not stopped before this step."""
        return bisect_right(self._parts[whole], -step, key=lambda part: -self._stopped[part])

    def keep(self, link: Link, whole: int) -> None:
        """Tells the sets that the edge leaves. A later edge that left one of them went at least as far."""
        for vertex in (link.u, link.v):
            index, rank = self._around[self._family.leaf[vertex]], NEVER
            while index != whole:
                if rank >= self.left_by.get(index, (-1,))[0]:
                    self.left_by[index] = rank, link
                if index in self._left:
                    break
                self._left.add(index)
                index, rank = self._above[index], self.rank[index]
