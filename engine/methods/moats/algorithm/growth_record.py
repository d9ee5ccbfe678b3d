"""What the fast loop records, and the events that it stands for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from struct import Struct

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.functions import Tally
from engine.methods.moats.loads import Loads
from engine.methods.moats.sets import Sets
from engine.runs.events import Event

# A step is a row of a table, and not an object. `sets`, `paid` and `paying` are for the edge's first end and its
# second, and `active` is for the merged set. Where a set gives up there is NO_EDGE, and the first of `sets` and of
# `paid` are that set and its penalty.
STEP = np.dtype(
    [
        ("time", "f8"),
        ("edge", "i4"),
        ("sets", "i4", 2),
        ("paid", "f8", 2),
        ("paying", "?", 2),
        ("active", "?"),
    ]
)
step_row = Struct("=d i 2i 2d 2? ?").pack
NO_EDGE = -1


@dataclass(frozen=True)
class Growth:
    """What happened, in a form that is cheap to make and to throw away."""

    u: Ints
    v: Ints
    cost: Floats
    active: list[int]  # At the start.
    y: Floats
    steps: NDArray[np.void]  # Of STEP.
    stuck: int | None
    all_grow: bool = False

    @property
    def merges(self) -> NDArray[np.void]:
        """The one at place i forms set n + i."""
        return self.steps[self.steps["edge"] != NO_EDGE]

    @property
    def noise(self) -> float:
        """What rounding may add to a load."""
        return 1e-13 * sum(self.y.tolist())

    def loads(self, n: int) -> Loads:
        parent = np.full(len(self.y), -1)
        parent[self.merges["sets"]] = np.arange(n, len(parent))[:, None]
        sets = Sets(parent, np.arange(n))
        return Loads(sets, sets.depths(self.y))


def until_satisfied(spanning: Growth, n: int, h: Tally) -> Growth:
    """Figure 7-3: the beginning of a run in which every component grew, up to when h asks for no more."""
    tally, size = h.listed(n), [1] * n
    starters = [vertex for vertex in range(n) if h.test(tally[vertex])]
    active, merges = set(starters), spanning.merges
    for place, (first, second) in enumerate(merges["sets"].tolist()):
        if not active:
            break
        active -= {first, second}
        if alive := bool(h.test(tally[first] + tally[second])):
            active.add(len(tally))
        tally.append(tally[first] + tally[second])
        size.append(size[first] + size[second])
        merges["active"][place] = alive
    stuck = min(active, key=lambda index: (size[index], index), default=None)
    steps, y = merges[: len(tally) - n], spanning.y[: len(tally)]
    return replace(spanning, active=starters, steps=steps, y=y, stuck=stuck, all_grow=True)


def events_of(growth: Growth, ties: Ties, n: int, listed: bool) -> Iterator[Event]:
    """The events that the textbook loop gives. `listed` says that the edges are the instance's own."""
    yield e.Started(tuple(growth.active), all_grow=growth.all_grow)
    steps, links = growth.steps, _links(growth, listed)
    time_of, edge_of, active_of = (steps[name].tolist() for name in ("time", "edge", "active"))
    sets_of, paid_of, paying_of = (
        zip(*steps[name].T.tolist(), strict=True) for name in ("sets", "paid", "paying")
    )
    now, active, asleep, formed = 0.0, set(growth.active), set[int](), n
    for time, edge, sets, paid, paying, stays_active in zip(
        time_of, edge_of, sets_of, paid_of, paying_of, active_of, strict=True
    ):
        epsilon = 0.0
        if time > ties.latest(now):
            epsilon, now = time - now, time
        if edge == NO_EDGE:
            spent, penalty = sets[0], paid[0]
            if epsilon:
                yield e.MoatsGrew(epsilon, now, len(active), e.TightPenalty(spent, penalty, epsilon))
            yield e.SetExhausted(spent, penalty)
            asleep.add(spent)
            active.remove(spent)
            continue

        link = next(links)
        if epsilon:
            before = max(paid[0] - epsilon * paying[0], 0.0), max(paid[1] - epsilon * paying[1], 0.0)
            yield e.MoatsGrew(epsilon, now, len(active), e.TightEdge(link, before, paying))
        yield e.EdgeAdded(link, paid, sets, formed, stays_active)
        active.difference_update(sets)
        if stays_active:
            active.add(formed)
            for part in sets:
                if part in asleep:
                    yield e.SetReactivated(formed, part)
        else:
            asleep.add(formed)
            yield e.SetSatisfied(formed)
        formed += 1
    if growth.stuck is not None:
        yield e.Stuck(growth.stuck)


def _links(growth: Growth, listed: bool) -> Iterator[Link]:
    edges = growth.merges["edge"]
    u, v, cost = (column[edges].tolist() for column in (growth.u, growth.v, growth.cost))
    return map(Link, u, v, cost, edges.tolist()) if listed else map(Link, u, v, cost)
