"""The edge deletion stage (lines 18 to 21 of Figure 3-12), and the algorithm that ends with it."""

from collections.abc import Generator, Iterator, Sequence

from engine.events import EdgeDecided, Event, Requirement
from engine.instance import Instance, Link
from engine.moats.active_sets import Components
from engine.moats.forest import RootedForest
from engine.moats.growth import grow_moats
from engine.problem import SetFunction


def grow_and_delete(instance: Instance, h: SetFunction) -> Iterator[Event]:
    """Approx-Proper-0-1 (§3.1): within 2 - 2/ℓ of the optimum, where ℓ sets are active at the start."""
    bought = yield from grow_moats(instance, Components(instance.n, h))
    if bought is not None:
        yield from delete_in_reverse(instance.n, bought, h)


def delete_in_reverse(n: int, bought: Sequence[Link], h: SetFunction) -> Generator[Event, None, list[Link]]:
    """Tests each edge, last bought first, and returns those that are kept.

    Invariant: no tree of the forest is violated. Cutting an edge changes one tree, so only its two sides
    can become violated. The witness is a violated side, or else the smaller side.
    """
    forest, kept = RootedForest(n, bought), []
    for link in reversed(bought):
        sides = sorted(forest.sides(link), key=len)
        violated = next((side for side in sides if h(side)), None)
        if violated is None:
            forest.cut(link)
        else:
            kept.append(link)
        witness = sides[0] if violated is None else violated
        yield EdgeDecided(link, violated is not None, (int(witness[0]),), Requirement())
    return kept[::-1]
