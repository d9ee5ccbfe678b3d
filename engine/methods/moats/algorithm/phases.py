"""Growth and deletion put together: once (§3.1, §3.2), or in phases (§3.3, §7.2)."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.instances.instance import Instance, Link
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.deletion import delete_edges
from engine.methods.moats.algorithm.growth import grow_components, grow_moats
from engine.methods.moats.algorithm.violated_sets import Oracle, ViolatedSets
from engine.methods.moats.functions import SetFunction
from engine.runs.events import Event

Steps = Generator[Event, None, list[Link] | None]  # Returns the edges that are kept, or None if it is stuck.


def grow_and_delete(instance: Instance, h: SetFunction, all_grow: bool = False) -> Steps:
    """Approx-Proper-0-1: within 2 - 2/ℓ of the optimum, where ℓ sets are active at the start."""
    return (yield from _one_phase(instance, grow_components(instance, h, all_grow=all_grow), h))


def cover_violated_sets(instance: Instance, oracle: Oracle, available: Flags | None = None) -> Steps:
    """Approx-Uncrossable (Figure 3-12)."""
    available = np.ones(len(instance.listed), dtype=bool) if available is None else available
    growing = grow_moats(instance, ViolatedSets(instance.n, oracle, available))
    return (yield from _one_phase(instance, growing, oracle))


def _one_phase(instance: Instance, growing: Iterator[Event], judge: SetFunction | Oracle) -> Steps:
    growth: list[Event] = []
    for event in growing:
        growth.append(event)
        yield event
    if isinstance(growth[-1], e.Stuck):
        return None
    kept = dict.fromkeys(event.link for event in growth if isinstance(event, e.EdgeBought))
    for event in delete_edges(instance.n, growth, judge, instance.params["deletion"]):
        if isinstance(event, e.EdgeDecided) and not event.kept:
            del kept[event.link]
        yield event
    return list(kept)


def augment(
    instance: Instance, oracle_for: Callable[[Floats], Oracle], available: Flags, weight: Callable[[int], int]
) -> Iterator[Event]:
    """Approx-Weakly-Supermodular (Figure 3-18): each phase gives the sets that lack the most one more edge.

    `oracle_for` is told which edges the phases have bought. `weight` turns a deficiency into how many times
    the phase's duals count.
    """
    bought = np.zeros(len(available))
    for number in count(1):
        oracle = oracle_for(bought)
        if oracle.deficiency <= 0:
            return
        on_offer = available & (bought == 0)
        kept = yield from _as_phase(
            cover_violated_sets(instance, oracle, on_offer),
            number=number,
            deficiency=oracle.deficiency,
            weight=weight(oracle.deficiency),
            unavailable=tuple(np.flatnonzero(~on_offer).tolist()),
        )
        if kept is None:
            return
        bought[[link.index for link in kept if link.index is not None]] = 1


def double_down(instance: Instance, f: SetFunction, most: int) -> Iterator[Event]:
    """Figure 7-5: for each power of two, largest first, buy that many copies of a forest for the sets that need it."""
    for number, power in enumerate(reversed(range(most.bit_length())), start=1):
        copies = 1 << power
        steps = grow_and_delete(instance, _at_least(f, copies))
        kept = yield from _as_phase(steps, number=number, deficiency=power + 1, weight=copies, copies=copies)
        if kept is None:
            return
        if copies > 1:
            yield e.EdgesCopied(
                (), tuple(replace(link, copies=copies - 1, batch=-number) for link in kept), (), copies
            )


def _at_least(f: SetFunction, least: int) -> SetFunction:
    return lambda members: f(members) >= least


def _as_phase(steps: Steps, **facts: Any) -> Steps:
    """Opens with `PhaseBegan`, and marks each edge with the phase, since another phase may buy it too."""
    try:
        started = next(steps)
        assert isinstance(started, e.Started)
        yield e.PhaseBegan(started.active, started.violated, **facts)
        while True:
            yield _in_batch(next(steps), facts["number"])
    except StopIteration as end:
        return end.value


def _in_batch(event: Event, batch: int) -> Event:
    match event:
        case e.EdgeBought() | e.EdgeDecided():
            return replace(event, link=replace(event.link, batch=batch))
        case e.DeletionSkipped():
            return replace(event, links=tuple(replace(link, batch=batch) for link in event.links))
    return event
