"""Edges that fill from both ends in the colours of the sets that pay for them: tight exactly when full."""

import numpy as np

from animations.cast import bend_points
from animations.replay import Moment
from animations.scene import Cast, Fills
from engine.arrays import Floats, Ints
from engine.events import EdgeAdded, MoatsGrew
from engine.run import Run


class EdgeFills:
    """Fills every edge of a sparse graph. Where edges are too many to read, only those bought and the next."""

    def __init__(self, run: Run, cast: Cast, colour: Ints) -> None:
        instance, family = run.case, run.family
        self.of_every_edge = instance.edges is not None and not cast.dense
        if self.of_every_edge:
            first_shown = np.zeros(len(cast.graph))
            ends, cost, middle = cast.graph, instance.costs, bend_points(cast, np.arange(len(cast.graph)))
        else:
            steps = [step for step, event in enumerate(run.events) if isinstance(event, EdgeAdded)]
            links = [event.link for event in run.events if isinstance(event, EdgeAdded)]
            first_shown = np.array([step - isinstance(run.events[step - 1], MoatsGrew) for step in steps])
            ends = np.array([(link.u, link.v) for link in links], dtype=np.intp).reshape(-1, 2)
            cost, middle = np.array([link.cost for link in links]), cast.xy[ends].mean(axis=1)
            if instance.edges is not None:
                middle = bend_points(cast, np.array([link.index for link in links], dtype=np.intp))
        near, far = np.concatenate([ends, ends[:, ::-1]]).T
        self._cost, self._middle = np.tile(cost, 2), np.tile(middle, (2, 1))
        self._near, self._far, self._colour = cast.xy[near], cast.xy[far], colour
        self._bent = (self._middle != (self._near + self._far) / 2).any(axis=1)

        # Climb from each end through the sets that hold it and not the other end.
        rows: list[tuple[Ints, Ints, Floats]] = []
        side = np.flatnonzero(self._cost > 0)
        payer, paid = family.leaf[near[side]], np.zeros(len(side))
        while True:
            offset = family.place[far[side]] - family.start[payer]
            climbing = (payer >= 0) & ((offset < 0) | (offset >= family.size[payer]))
            side, payer, paid = side[climbing], payer[climbing], paid[climbing]
            pays = family.y[payer] > 0
            rows.append((side[pays], payer[pays], paid[pays]))
            if not len(side):
                break
            payer, paid = family.parent[payer], paid + family.y[payer]
        self._side, self._payer, self._before = (np.concatenate(column) for column in zip(*rows, strict=True))
        self._first_shown = np.tile(first_shown, 2)[self._side]

    def at(self, moment: Moment) -> Fills:
        paying = (moment.duals[self._payer] > 0) & (self._first_shown <= moment.step)
        side, payer, before = self._side[paying], self._payer[paying], self._before[paying]
        start, end = before / self._cost[side], (before + moment.duals[payer]) / self._cost[side]
        turns = self._bent[side] & (start < 0.5) & (end > 0.5)  # These stretches go round the bend.
        side, payer = np.concatenate([side, side[turns]]), np.concatenate([payer, payer[turns]])
        start = np.concatenate([start, np.full(turns.sum(), 0.5)])
        end = np.concatenate([np.where(turns, 0.5, end), end[turns]])
        return Fills(self._along(side, start), self._along(side, end), self._colour[payer], payer)

    def _along(self, side: Ints, share: Floats) -> Floats:
        middle, reach = self._middle[side], (2 * share - 1)[:, None]
        points: Floats = middle + np.abs(reach) * (
            np.where(reach < 0, self._near[side], self._far[side]) - middle
        )
        return points
