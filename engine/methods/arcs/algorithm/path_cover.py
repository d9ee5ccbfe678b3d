"""Subpaths that generate the listed paths of a line (Győri). Here the pairs are few, and are listed.

A pair is a listed path that is cut at one of its edges, and it needs one subpath that crosses the cut within the path.
It is left out if a shorter listed path within this one has that edge: serving that serves both, and with it in, the
needs would not be supermodular.
"""

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.methods.arcs.algorithm.cover import Cover
from engine.methods.arcs.definition import Generation
from engine.methods.arcs.events import Route
from engine.methods.arcs.pairs import Arc, Pair


class PathCover(Cover):
    def __init__(self, task: Generation) -> None:
        super().__init__(task)
        self._paths = [Arc(*path) for path in task.paths]
        pairs = [(path.tail, cut, path.head) for path in self._paths for cut in self._own_edges(path)]
        # X runs from the start to the cut, and Y from the next vertex to the end.
        self._starts, self._cuts, self._ends = np.array(pairs, dtype=np.intp).reshape(-1, 3).T
        self._served = np.zeros(len(pairs), dtype=np.intp)

    def _own_edges(self, path: Arc) -> list[int]:
        """Each by its first vertex."""
        edges = set(range(*path))
        for other in self._paths:
            if other != path and _lies_within(other, path):
                edges.difference_update(range(*other))
        return sorted(edges)

    def _served_by(self, arc: Arc) -> Flags:
        return self._has_tail(arc.tail) & self._has_head(arc.head)

    def _has_tail(self, vertex: int) -> Flags:
        return (self._starts <= vertex) & (vertex <= self._cuts)

    def _has_head(self, vertex: int) -> Flags:
        return (self._cuts < vertex) & (vertex <= self._ends)

    def _count(self, arc: Arc, change: int) -> None:
        self._served += change * self._served_by(arc)

    def complete(self) -> None:
        for number, path in enumerate(self._paths):
            self.add(number, path)

    def short_pair(self) -> Pair | None:
        return self._highest_of(self._served == 0)

    def highest(self, number: int) -> Pair | None:
        return self._highest_of(self._tight(number))

    def lowest(self, number: int) -> Pair:
        places = np.flatnonzero(self._tight(number))
        return self._pair(places[self._heights(places).argmin()])

    def beneath(self, number: int, pair: Pair, pusher: int) -> Pair | None:
        (start, end), (cut, _) = pair.as_cut_path()
        is_lower = (self._starts >= start) & (self._cuts <= cut) & (self._ends >= end)
        tail, head = self.arcs[pusher]
        return self._highest_of(
            self._tight(number) & is_lower & (~self._has_tail(tail) | self._has_head(head))
        )

    def routes(self, arc: Arc) -> tuple[Route, ...]:
        """The shortest listed path that it lay in, and then subpaths whose union that is. Each by its two ends."""
        around = [path for path in self._paths if _lies_within(arc, path)]
        if not around:
            return ()
        path = min(around, key=lambda path: path.head - path.tail)
        inside, pieces = [each for each in self.arcs.values() if _lies_within(each, path)], list[Arc]()
        while (reach := pieces[-1].head if pieces else path.tail) < path.head:
            pieces.append(max((each for each in inside if each.tail <= reach), key=lambda each: each.head))
            assert pieces[-1].head > reach, "the subpaths are a solution"
        return tuple(map(tuple, [path, *pieces]))

    def _tight(self, number: int) -> Flags:
        return self._served_by(self.arcs[number]) & (self._served == 1)

    def _heights(self, places: Ints) -> Ints:
        """The size of X less that of Y, which is greater for a higher pair."""
        return 2 * self._cuts[places] - self._starts[places] - self._ends[places]

    def _highest_of(self, chosen: Flags) -> Pair | None:
        places = np.flatnonzero(chosen)
        return self._pair(places[self._heights(places).argmax()]) if len(places) else None

    def _pair(self, place: int) -> Pair:
        start, beyond_cut, beyond_end = (
            int(self._starts[place]),
            int(self._cuts[place]) + 1,
            int(self._ends[place]) + 1,
        )
        return Pair((1 << beyond_cut) - (1 << start), (1 << beyond_end) - (1 << beyond_cut))


def _lies_within(inner: Arc, outer: Arc) -> bool:
    return outer.tail <= inner.tail and inner.head <= outer.head
