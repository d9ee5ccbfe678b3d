"""Edges that fill from both ends in the colours of the sets that pay for them: tight exactly when full."""

import numpy as np

from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.picture.regions import GraphMoats
from animations.methods.moats.replay import MoatMoment
from animations.scenes.scene import MOST_IN_FULL, Cast
from animations.scenes.things import Fills, Look
from engine.basics.arrays import Flags, Floats, Ints
from engine.methods.moats.events import EdgeBought, MoatsGrew
from engine.methods.moats.family import NEVER, Family
from engine.methods.moats.run import MoatRun, Phase

_MOST_WITH_INNER = 60  # Edges. With more, those within a set would only be clutter, so they lose their fills.


class EdgeFills:
    """One phase's. Every edge of a sparse graph fills; where there are too many, those bought and the next.

    In a picture that is to scale, only the edges to depots' copies do. A large run has one stretch an end.
    """

    def __init__(self, run: MoatRun, phase: Phase, cast: Cast, moats: Moats) -> None:
        instance, family, colour, to_scale = run.case, phase.family, moats.colour, moats.to_scale
        self._beside_regions = isinstance(moats, GraphMoats)
        self.of_every_edge = not (instance.is_point_set or cast.faint.any())
        steps = {
            event.link: step - isinstance(run.events[step - 1], MoatsGrew)
            for step, event in run.steps_of(phase)
            if isinstance(event, EdgeBought)
        }
        if instance.edges is None:
            ends = np.array([(link.u, link.v) for link in steps], dtype=np.intp).reshape(-1, 2)
            cost, middle = np.array([link.cost for link in steps]), cast.xy[ends].mean(axis=1)
            bought, always = np.array(list(steps.values())), np.zeros(len(steps), dtype=bool)
        else:
            bought = np.full(len(cast.graph), NEVER)
            bought[[link.index for link in steps if link.index is not None]] = list(steps.values())
            always = (cast.graph.max(axis=1, initial=0) >= instance.real_n) | ~(
                cast.faint | instance.is_point_set
            )
            always[list(phase.unavailable)] = False
            edges = np.flatnonzero(always | ((bought < NEVER) & (not to_scale)))
            ends, cost, middle = cast.graph[edges], instance.costs[edges], cast.bend_points(edges)
            bought, always = bought[edges], always[edges]
        near, far = np.concatenate([ends, ends[:, ::-1]]).T
        self._cost, self._middle = np.tile(cost, 2), np.tile(middle, (2, 1))
        self._near, self._far, self._colour = cast.xy[near], cast.xy[far], colour
        self._bent = (self._middle != (self._near + self._far) / 2).any(axis=1)

        self._bought, self._always = np.tile(bought, 2), np.tile(always, 2)
        self._ends, self._others = near, far
        self._events = run.events
        self._coarse = instance.n > MOST_IN_FULL and not family.cuts
        if self._coarse:
            self._payer = family.last_payers(near, far)
            self._side = np.flatnonzero(self._payer >= 0)
        else:
            self._climb(family, near, far)

    def _climb(self, family: Family, near: Ints, far: Ints) -> None:
        """From each end through the sets that hold it and not the other end."""
        rows: list[tuple[Ints, Ints, Floats]] = []
        side = np.flatnonzero(self._cost > 0)
        payer, paid = family.leaf[near[side]], np.zeros(len(side))
        while True:
            offset = family.place[far[side]] - family.start[payer]
            climbing = (payer >= 0) & ((offset < 0) | (offset >= family.size[payer]))
            side, payer, paid = side[climbing], payer[climbing], paid[climbing]
            pays = family.y[payer] > 0
            if family.cuts:
                pays &= np.array(
                    [end not in family.cuts.get(s, ()) for s, end in zip(payer, far[side], strict=True)], bool
                )
            rows.append((side[pays], payer[pays], paid[pays]))
            if not len(side):
                break
            payer, paid = family.parent[payer], paid + family.y[payer] * pays
        self._side, self._payer, self._before = (np.concatenate(column) for column in zip(*rows, strict=True))

    def at(self, moment: MoatMoment, look: Look) -> Fills:
        side, payer, before, after = self._whole_ends(moment) if self._coarse else self._stretches(moment)
        start, end = before / self._cost[side], after / self._cost[side]
        turns = self._bent[side] & (start < 0.5) & (end > 0.5)  # These stretches go round the bend.
        side, payer = np.concatenate([side, side[turns]]), np.concatenate([payer, payer[turns]])
        start = np.concatenate([start, np.full(turns.sum(), 0.5)])
        end = np.concatenate([np.where(turns, 0.5, end), end[turns]])
        bought = (self._bought[side] <= moment.step) & (not self._beside_regions)
        ends, growing = (
            (self._along(side, start), self._along(side, end)),
            moment.duals[payer] < moment.family.y[payer],
        )
        return Fills(look, *ends, self._colour[payer], payer, bought, growing)

    def _shown(self, moment: MoatMoment) -> Flags:
        shown = self._always | (self._bought <= moment.step)
        if self._beside_regions:  # They show who paid for an edge that is added.
            coming = isinstance(self._events[moment.settled], MoatsGrew)
            shown &= (self._bought > moment.settled) | (coming & (self._bought == moment.settled))
            if len(self._ends) > 2 * _MOST_WITH_INNER:
                owners = moment.owners()
                shown &= owners[self._ends] != owners[self._others]
        return shown[self._side]

    def _stretches(self, moment: MoatMoment) -> tuple[Ints, Ints, Floats, Floats]:
        paying = (moment.duals[self._payer] > 0) & self._shown(moment)
        side, payer, before = self._side[paying], self._payer[paying], self._before[paying]
        return side, payer, before, before + moment.duals[payer]

    def _whole_ends(self, moment: MoatMoment) -> tuple[Ints, Ints, Floats, Floats]:
        """One stretch for each end, in the colour of the last set that has paid."""
        family, side = moment.family, self._side[self._shown(moment)]
        vertex, payer = self._ends[side], self._payer[side]
        payer = np.where(family.born[payer] <= moment.settled, payer, moment.owners()[vertex])
        paid = family.depth[family.leaf[vertex]] - family.depth[payer] + moment.duals[payer]
        return side, payer, np.zeros(len(side)), paid

    def _along(self, side: Ints, share: Floats) -> Floats:
        middle, reach = self._middle[side], (2 * share - 1)[:, None]
        points: Floats = middle + np.abs(reach) * (
            np.where(reach < 0, self._near[side], self._far[side]) - middle
        )
        return points
