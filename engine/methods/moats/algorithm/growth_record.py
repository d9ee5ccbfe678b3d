"""What the fast loop records, and the events that it stands for."""

from collections.abc import Iterator, MutableSequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Link
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.ties import Ties
from engine.methods.moats.functions import Tally
from engine.runs.events import Event


class Merge(NamedTuple):
    """Each pair is for the edge's first end and its second."""

    time: float
    edge: int
    sets: tuple[int, int]
    paid: tuple[float, float]
    paying: tuple[bool, bool]
    active: bool  # Whether the merged set is.


class Exhaustion(NamedTuple):
    time: float
    set: int
    penalty: float


@dataclass
class Growth:
    """What happened, in a form that is cheap to make and to throw away."""

    u: Ints
    v: Ints
    cost: Floats
    active: list[int]  # At the start.
    y: MutableSequence[float]
    steps: list[Merge | Exhaustion] = field(default_factory=list)
    stuck: int | None = None
    all_grow: bool = False

    @property
    def merges(self) -> list[Merge]:
        """The one at place i forms set n + i."""
        return [step for step in self.steps if isinstance(step, Merge)]


def until_satisfied(spanning: Growth, n: int, h: Tally) -> Growth:
    """Figure 7-3: the beginning of a run in which every component grew, up to when h asks for no more."""
    tally, size = h.listed(n), [1] * n
    starters = [vertex for vertex in range(n) if h.test(tally[vertex])]
    active, steps = set(starters), list[Merge | Exhaustion]()
    for step in spanning.steps:
        if not active:
            break
        assert isinstance(step, Merge)
        first, second = step.sets
        active -= {first, second}
        if alive := bool(h.test(tally[first] + tally[second])):
            active.add(len(tally))
        tally.append(tally[first] + tally[second])
        size.append(size[first] + size[second])
        steps.append(step._replace(active=alive))
    stuck = min(active, key=lambda index: (size[index], index), default=None)
    return replace(
        spanning, active=starters, steps=steps, y=spanning.y[: len(tally)], stuck=stuck, all_grow=True
    )


def events_of(growth: Growth, ties: Ties, n: int, listed: bool) -> Iterator[Event]:
    """The events that the textbook loop gives. `listed` says that the edges are the instance's own."""
    yield e.Started(tuple(growth.active), all_grow=growth.all_grow)
    now, active, asleep, formed = 0.0, set(growth.active), set[int](), n
    links = _links(growth, listed)
    for step in growth.steps:
        epsilon = 0.0
        if step.time > ties.latest(now):
            epsilon, now = step.time - now, step.time
        if isinstance(step, Exhaustion):
            if epsilon:
                yield e.MoatsGrew(epsilon, now, len(active), e.TightPenalty(step.set, step.penalty, epsilon))
            yield e.SetExhausted(step.set, step.penalty)
            asleep.add(step.set)
            active.remove(step.set)
            continue

        link, (_, _, sets, paid, paying, _) = next(links), step
        if epsilon:
            before = max(paid[0] - epsilon * paying[0], 0.0), max(paid[1] - epsilon * paying[1], 0.0)
            yield e.MoatsGrew(epsilon, now, len(active), e.TightEdge(link, before, paying))
        yield e.EdgeAdded(link, paid, sets, formed, step.active)
        active.difference_update(sets)
        if step.active:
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
    edges = [merge.edge for merge in growth.merges]
    u, v, cost = (column[edges].tolist() for column in (growth.u, growth.v, growth.cost))
    return map(Link, u, v, cost, edges) if listed else map(Link, u, v, cost)
