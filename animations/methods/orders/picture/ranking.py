"""An order that grows: numbered vertices, their discs, and the members that they reach."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import inf

import numpy as np

from animations.methods.orders.narration import OrderNarrator
from animations.methods.orders.picture import charts
from animations.methods.orders.picture.points import QUIET, WAITING, Picture
from animations.scenes.replay import Moment
from animations.scenes.scene import Key, Scene
from animations.scenes.things import Ball, Glow, Marker, Markers, Note, Notes, Thing, Tone
from animations.scenes.timeline import ease
from engine.basics.wording import ordinal
from engine.methods.orders.algorithm.ranking import envelope
from engine.methods.orders.run import OrderRun

CHOSEN, REACHED = Marker("square", 6), Marker()
_DISC_HUE = 4


def cover_positions(run: OrderRun, order: Sequence[int]) -> list[float]:
    """Infinite for a group that this much of an order leaves uncovered."""
    positions = np.arange(1, len(order) + 1)[:, None]
    first = np.where(run.reach[list(order)], positions, inf).min(axis=0, initial=inf)
    return [
        float(np.sort(first[members])[need - 1]) for members, need in zip(run.groups, run.needs, strict=True)
    ]


class RankingPicture(Picture):
    def __init__(self, tell: OrderNarrator, for_any_order: bool = False) -> None:
        """The room for labels and discs is that which the run's own order needs, unless it is `for_any_order`."""
        run, case = tell.run, tell.run.case
        radius = case.params.get("radius")
        # Along a graph's edges, or with rounded distances, a disc would not hold just what is reached.
        self._radius = radius if case.is_point_set and not case.rounding else None
        keys = [Key(CHOSEN, "chosen"), Key(WAITING, "not yet" if radius is None else "not reached")]
        keys += [] if radius is None else [Key(REACHED, "reached")]
        keys += [Key("reach", "within the radius")] if self._radius else []
        reach, room = (
            np.zeros(case.n),
            {vertex: ordinal(place) for place, vertex in enumerate(run.order, start=1)},
        )
        if for_any_order:
            room = dict.fromkeys(range(case.n), ordinal(case.n))
        if self._radius and run.order:  # Room for a huge disc would leave the points small.
            reach[list(room)] = min(self._radius, np.ptp(case.xy, axis=0).max() / 2)
        super().__init__(tell, CHOSEN, keys, room, reach)

    @cached_property
    def times(self) -> list[float]:
        return cover_positions(self.run, self.run.order) if self.run.order else []

    def at(self, moment: Moment, focus: Sequence[int]) -> Scene:
        run = self.run
        taken, settled = (min(step, len(run.order)) for step in (moment.step, moment.settled))
        is_choice = 0 < moment.step <= len(run.order)
        done = ease(moment.fraction) if is_choice else 1.0
        focus = focus or (run.choices[taken - 1].covered if is_choice and settled == taken else ())
        things = [*self.things(run.order[:settled], focus), *self.discs(run.order[:taken], done, is_choice)]
        if is_choice:
            things.append(Glow.on([run.order[taken - 1]], Tone.FOCUS, ease(3 * moment.fraction)))
        if not run.order:
            return self.scene(things)
        floor = envelope(run.choices[:settled])
        area = charts.uncovered(run, self.times, taken - 1 + done, floor)
        if moment.step > len(run.order):
            return self.scene(things, area)
        return self.scene(things, area, charts.scores(run, run.choices[taken - 1] if is_choice else None))

    def things(self, order: Sequence[int], focus: Sequence[int] = ()) -> Iterator[Thing]:
        run = self.run
        reached = run.reached_by(order)
        yield from self.outlines.things([int(reached[members].sum()) for members in run.groups], focus)
        markers = [QUIET] * run.case.n
        for vertex in run.members:
            markers[vertex] = REACHED if reached[vertex] else WAITING
        for vertex in order:
            markers[vertex] = CHOSEN
        yield Markers((*markers,))
        yield Notes(
            {vertex: Note(ordinal(place), urgent=True) for place, vertex in enumerate(order, start=1)}
        )

    def discs(self, order: Sequence[int], done: float = 1.0, stress: bool = True) -> Iterator[Ball]:
        """The last grows as far as is `done`."""
        for vertex in order if self._radius else ():
            is_last = vertex == order[-1]
            radius = (self._radius or 0.0) * (done if is_last else 1.0)
            yield Ball(vertex, self.run.case.metric, radius, _DISC_HUE, strong=is_last and stress)
