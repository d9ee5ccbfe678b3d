"""A tree decomposition by minimum fill-in. Any decomposition gives the optimum; a narrow one gives it sooner."""

from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from engine.basics.errors import InputError
from engine.basics.progress import heartbeat
from engine.methods.cuts.graph import Graph

WIDEST = 24


class TooWide(InputError):
    """The tables would be too large."""


@dataclass(frozen=True)
class Bag:
    """Its vertex is in no later bag. All of `rest` is in its parent."""

    vertex: int
    rest: tuple[int, ...]
    children: tuple[int, ...]  # Their places in the list of bags.

    @property
    def members(self) -> tuple[int, ...]:
        return (*self.rest, self.vertex)


def decompose(graph: Graph) -> list[Bag]:
    """Children come before their parents, and the last bag is the root."""
    eliminated = _eliminate(graph)
    place = {vertex: index for index, (vertex, _) in enumerate(eliminated)}
    children: list[list[int]] = [[] for _ in graph]
    root = len(graph) - 1
    for index, (_, rest) in enumerate(eliminated[:root]):
        children[min((place[other] for other in rest), default=root)].append(index)
    return [Bag(vertex, rest, tuple(children[place[vertex]])) for vertex, rest in eliminated]


def width_of(bags: list[Bag]) -> int:
    return max(len(bag.rest) for bag in bags)


def _eliminate(graph: Graph) -> list[tuple[int, tuple[int, ...]]]:
    """Takes out the vertex whose neighbours lack the fewest edges, and joins them. A tie goes to the lesser degree."""
    near = [set(neighbours) for neighbours in graph]

    def rank(vertex: int) -> tuple[bool, int, int, int]:
        own = near[vertex]
        if len(own) > WIDEST:
            return True, 0, 0, vertex
        return False, sum(len(own) - 1 - len(own & near[other]) for other in own), len(own), vertex

    ranks = {vertex: rank(vertex) for vertex in range(len(graph))}
    queue, eliminated = list(ranks.values()), []
    heapify(queue)
    while ranks:
        too_wide, _, _, vertex = entry = heappop(queue)
        if ranks.get(vertex) != entry:
            continue
        if too_wide:
            raise TooWide(
                f"The tree decomposition of this graph has a width above {WIDEST}, which is the limit."
            )
        heartbeat()
        del ranks[vertex]
        rest, changed = near[vertex], set(near[vertex])
        eliminated.append((vertex, tuple(sorted(rest))))
        for other in rest:
            near[other].remove(vertex)
        for other in rest:
            for stranger in rest - near[other] - {other}:
                changed |= near[other] & near[stranger]
                near[other].add(stranger)
                near[stranger].add(other)
        for other in changed:
            ranks[other] = rank(other)
            heappush(queue, ranks[other])
    return eliminated
