"""What the fast loop records, and the events that it stands for."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from engine import events as e
from engine.instance import Link
from engine.moats.ties import Ties
from engine.tally import Tally

# The time; the edge; each end's set, payment and whether it was growing; and whether the merged set is active.
Merge = tuple[float, int, int, int, float, float, bool, bool, bool]
Exhaustion = tuple[float, int, float]  # The time, the set and its penalty.


@dataclass
class Growth:
    """What happened, in a form that is cheap to make and to throw away."""

    u: list[int]
    v: list[int]
    cost: list[float]
    active: list[int]  # At the start.
    y: list[float]
    children: list[tuple[int, ...]]
    steps: list[Merge | Exhaustion] = field(default_factory=list)
    stuck: int | None = None
    all_grow: bool = False


def until_satisfied(spanning: Growth, n: int, h: Tally) -> Growth:
    """Figure 7-3: the beginning of a run in which every component grew, up to when h asks for no more."""
    tally, size = h.listed(n), [1] * n
    starters = [vertex for vertex in range(n) if h.test(tally[vertex])]
    active, steps = set(starters), list[Merge | Exhaustion]()
    for step in spanning.steps:
        if not active:
            break
        assert len(step) != 3
        first, second = step[2:4]
        active -= {first, second}
        if alive := bool(h.test(tally[first] + tally[second])):
            active.add(len(tally))
        tally.append(tally[first] + tally[second])
        size.append(size[first] + size[second])
        steps.append((*step[:-1], alive))
    stuck = min(active, key=lambda index: (size[index], index), default=None)
    return replace(
        spanning, active=starters, steps=steps, y=spanning.y[: len(tally)], stuck=stuck, all_grow=True
    )


def events_of(growth: Growth, ties: Ties, listed: bool) -> Iterator[e.Event]:
    """The events that the textbook loop gives. `listed` says that the edges are the instance's own."""
    yield e.Started(tuple(growth.active), all_grow=growth.all_grow)
    now, active, index = 0.0, set(growth.active), len(growth.y) - sum(len(step) > 3 for step in growth.steps)
    asleep: set[int] = set()
    for step in growth.steps:
        epsilon = step[0] - now if step[0] > ties.latest(now) else 0.0
        now = step[0] if epsilon else now
        if len(step) == 3:
            _, poorest, penalty = step
            if epsilon:
                yield e.MoatsGrew(epsilon, now, len(active), e.TightPenalty(poorest, penalty, epsilon))
            yield e.SetExhausted(poorest, penalty)
            asleep.add(poorest)
            active.remove(poorest)
            continue
        _, edge, first, second, paid_u, paid_v, pays_u, pays_v, alive = step
        link = Link(growth.u[edge], growth.v[edge], growth.cost[edge], edge if listed else None)
        if epsilon:
            before = max(paid_u - epsilon * pays_u, 0.0), max(paid_v - epsilon * pays_v, 0.0)
            yield e.MoatsGrew(epsilon, now, len(active), e.TightEdge(link, before, (pays_u, pays_v)))
        yield e.EdgeAdded(link, (paid_u, paid_v), (first, second), index, alive)
        if not alive:
            asleep.add(index)
            yield e.SetSatisfied(index)
        elif first in asleep or second in asleep:
            yield e.SetReactivated(index, first if first in asleep else second)
        active.discard(first)
        active.discard(second)
        if alive:
            active.add(index)
        index += 1
    if growth.stuck is not None:
        yield e.Stuck(growth.stuck)
