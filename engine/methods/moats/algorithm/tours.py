"""From trees to tours, paths and cycles: doubling, shortcutting, cutting and closing (§6.5)."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, tau

from engine.instances.instance import Instance, Link, total_cost
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.forest import Neighbours, neighbours, router, trees
from engine.runs.events import Event
from engine.solvers.distances import direct_links

Tour = tuple[list[int], list[Link]]  # Edge i leads from vertex i to the next.


def make_tours(instance: Instance, kept: Sequence[Link]) -> Generator[Event, None, list[Tour]]:
    """Walking round a doubled tree and skipping what was seen visits its vertices in depth-first order."""
    if not kept:
        return []
    second = {link: replace(link, batch=link.batch + 1) for link in kept}
    yield e.EdgesDoubled((), tuple(second.values()), ())
    around = neighbours(link for link in kept if max(link.u, link.v) < instance.real_n)
    direct, tours = direct_links(instance), []
    for tree in list(trees(around)):
        if instance.is_point_set:
            tree = _round_the_outside(instance, around, tree[0])
        spare = dict.fromkeys(
            copy for u in tree for link in around[u].values() for copy in (link, second[link])
        )
        links, routes, route = [], {}, router(around, tree[0])
        for u, v in pairwise([*tree, tree[0]]):
            if v in around[u]:
                links.append(around[u][v] if around[u][v] in spare else second[around[u][v]])
                del spare[links[-1]]
            else:
                links.append(direct(u, v))
                routes[links[-1]] = route(u, v)
        if routes:
            yield e.EdgesShortcut(tuple(spare), tuple(routes), tuple(tree), tuple(routes.values()), "tour")
        tours.append((tree, links))
    return tours


def _round_the_outside(instance: Instance, around: Neighbours, root: int) -> list[int]:
    """Any depth-first order will do. Among points, always taking the next turn keeps a tour from crossing itself."""

    def heading(start: int, end: int) -> float:
        dx, dy = (instance.xy[end] - instance.xy[start]).tolist()
        return round(atan2(dy, dx), 9)

    order, stack = [], [(root, root)]
    while stack:
        vertex, parent = stack.pop()
        order.append(vertex)
        turns = sorted(
            ((heading(vertex, v) - heading(vertex, parent)) % tau, v) for v in around[vertex] if v != parent
        )
        stack += ((child, vertex) for _, child in reversed(turns))
    return order


def cut_tours(instance: Instance, tours: Sequence[Tour], size: int | None, close: bool) -> Iterator[Event]:
    """Cuts each tour into paths of `size` vertices, or into one path, and perhaps closes each into a cycle."""
    direct = direct_links(instance) if close else None
    for vertices, links in tours:
        k = size or len(vertices)
        if close and k == len(vertices):
            continue
        # Of the k ways to remove every k-th edge, the dearest takes at least 1/k of the tour.
        offset = max(range(k), key=lambda first: total_cost(links[first::k]))
        removed = tuple(links[offset::k])
        yield e.TourCut(removed, (), tuple(vertices), k)
        if direct:
            turned = vertices[offset + 1 :] + vertices[: offset + 1]
            ends = zip(turned[k - 1 :: k], turned[::k], strict=True)
            closing = tuple(replace(direct(u, v), batch=2) for u, v in ends)
            yield e.PathsClosed((), closing, tuple(vertices), total_cost(links) - total_cost(removed))
