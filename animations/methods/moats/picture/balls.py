"""A phase's moats as unions of balls.

Where costs are the drawn distances, a moat is the band between two such unions, and two moats touch exactly when
an edge becomes tight. On a graph that is too large for `regions`, the balls shrink to `rings`.
"""

from functools import partial
from statistics import median

import numpy as np

from animations.methods.moats.picture.colouring import colour_sets
from animations.methods.moats.picture.rings import ring_scales
from animations.methods.moats.replay import MoatMoment
from animations.scenes.scene import MOST_IN_FULL, Sight, touching
from animations.scenes.things import Band, Flood, Look, Nest, Regions
from engine.basics.arrays import Floats, Ints, all_pairs
from engine.basics.deferred import Deferred
from engine.instances.instance import Instance
from engine.instances.metrics import ROUNDINGS, norm
from engine.methods.moats.events import EdgeAdded, EdgeBought
from engine.methods.moats.family import Family
from engine.methods.moats.loads import Loads
from engine.methods.moats.run import MoatRun, Phase
from engine.methods.moats.sets import Sets

_INVISIBLE = 1 / 1500  # Of the picture's width: under a pixel.
_MOST_PAIRS_COLOURED = 300


def is_to_scale(instance: Instance, family: Family) -> bool:
    # A set does not pay for the edges to its cut, so its balls would pass their ends too early.
    if not instance.is_point_set or family.cuts:
        return False
    return (
        instance.rounding is None
        or instance.n < 2
        or np.ptp(instance.xy, axis=0).max() * _INVISIBLE >= ROUNDINGS[instance.rounding]
    )


class BallMoats:
    """One phase's."""

    def __init__(self, run: MoatRun, phase: Phase) -> None:
        instance, family = run.case, phase.family
        self._family = family
        self.to_scale = is_to_scale(instance, family)
        self.overlapping = self.to_scale and bool(phase.unavailable)
        self.ball = instance.metric if instance.is_point_set else "l2"
        bought = [event for _, event in run.steps_of(phase) if isinstance(event, EdgeBought)]
        self.colour = colour_sets(
            family, [(e.link.u, e.link.v) for e in bought] + _tied_pairs(instance, family)
        )
        self._scale = np.ones(instance.n) if self.to_scale else ring_scales(instance, family, self.ball)
        drawn = np.arange(instance.n) < instance.real_n

        # A point that a moat reached before it had one of its own stays inside that moat's ball for ever.
        if self.to_scale and instance.rounding is None:
            for event in (event for event in bought if isinstance(event, EdgeAdded)):
                for end, paid in zip((event.link.u, event.link.v), event.paid, strict=True):
                    if paid <= 0 and event.link.cost != 0:
                        drawn[end] = False
        order = family.order[drawn[family.order]]
        before = np.concatenate([[0], np.cumsum(drawn[family.order])])
        self._from, self._to = before[family.start], before[family.start + family.size]
        self._centres = instance.xy[order]
        self._scales = self._scale[order]
        self._depths = family.depth[family.leaf[order]]
        self.typical_scale = median(self._scale.tolist()) if instance.n else 1.0
        self._nest = Nest(
            self._centres,
            self._depths,
            family.leaf[order],
            family.parent,
            family.y,
            family.depth[:-1],
            self.colour,
        )

    def extent(self, moment: MoatMoment | None = None) -> Floats:
        """Points that enclose the moats, at a moment or else when they are largest."""
        radii = self.outermost_balls(moment)[1] if moment else self._depths * self._scales
        return np.concatenate([self._centres - radii[:, None], self._centres + radii[:, None]])

    def regions(self, moment: MoatMoment, look: Look, sight: Sight | None = None) -> Regions:
        sight = sight if len(self._scale) > MOST_IN_FULL else None
        return Regions(look, Deferred(partial(self._bands, moment, sight)), flood=self.flood(moment))

    def flood(self, moment: MoatMoment) -> Flood | None:
        if self.overlapping or not self.to_scale:
            return None
        _, radii, owner = self.outermost_balls(moment)
        discs = int((self._to - self._from)[moment.duals > 0].sum())
        return Flood(self._nest, radii, self._family.stopped[owner] > moment.settled, discs)

    def outermost_balls(self, moment: MoatMoment) -> tuple[Floats, Floats, Ints]:
        """The centre and radius of each ball of the outermost sets, and its set."""
        tops = moment.outermost()
        tops = tops[np.argsort(self._from[tops], kind="stable")]
        owner = np.repeat(tops, (self._to - self._from)[tops])
        unspent = self._family.depth[owner] - moment.duals[owner]
        return self._centres, (self._depths - unspent) * self._scales, owner

    def _bands(self, moment: MoatMoment, sight: Sight | None = None) -> tuple[Band, ...]:
        """With a sight, only the balls that reach into it, of the moats that are wide enough to see."""
        family, duals = self._family, moment.duals
        centres, depths, scales, begin, end = self._centres, self._depths, self._scales, self._from, self._to
        wanted = duals * self.typical_scale > 0.4 * sight.pixel if sight else duals > 0
        wanted[outermost := moment.outermost()] = True
        if sight:
            reach = self.outermost_balls(moment)[1][:, None]
            seen = touching(centres - reach, centres + reach, sight.window)
            before = np.append(0, np.cumsum(seen))
            centres, depths, scales = centres[seen], depths[seen], scales[seen]
            begin, end = before[begin], before[end]
            wanted &= end > begin
        outer, active = np.zeros(len(centres)), np.zeros(len(centres) + 1, dtype=bool)
        tops, chosen, bands = set(outermost[wanted[outermost]].tolist()), np.flatnonzero(wanted)[::-1], []
        for index, *ends in zip(chosen.tolist(), begin[chosen].tolist(), end[chosen].tolist(), strict=True):
            span = slice(*ends)
            radii = (depths[span] - (family.depth[index] - duals[index])) * scales[span]
            if index in tops:
                if not (len(radii) and radii.max() > 1e-12 * family.depth[index] * self.typical_scale):
                    continue
                outer[span], active[span] = radii, moment.is_active(index)
            dual, colour = float(duals[index]), int(self.colour[index])
            rim = outer[span], index in tops, bool(active[span.start])
            bands.append(
                Band(index, colour, centres[span], radii, dual * self.typical_scale, *rim, dual, scales[span])
            )
        return tuple(bands)

    def borders(self, index: int) -> tuple[Floats, Floats]:
        """Points along the outside and the inside of the set's band, when it is widest."""
        span, family = slice(self._from[index], self._to[index]), self._family
        centres, turn = self._centres[span], np.linspace(0, 2 * np.pi, 32, endpoint=False) - 1.0
        around = (
            np.column_stack([np.cos(turn), np.sin(turn)])
            / norm(np.cos(turn), np.sin(turn), self.ball)[:, None]
        )

        def border(dual: float) -> Floats:
            radii = (self._depths[span] - family.depth[index] + dual) * self._scales[span]
            points = (centres[:, None] + radii[:, None, None] * around).reshape(-1, 2)
            distance = norm(points[:, :1] - centres[:, 0], points[:, 1:] - centres[:, 1], self.ball)
            return points[(distance >= 0.999 * radii).all(axis=1)]

        return border(float(family.y[index])), border(0.0)

    def set_at(self, x: float, y: float, moment: MoatMoment) -> int | None:
        """The set whose moat covers this point."""
        family = self._family
        for band in reversed(self._bands(moment, Sight((x, y, x, y)))):
            distance = norm(band.centres[:, 0] - x, band.centres[:, 1] - y, self.ball)
            if family.y[band.set] > 0 and band.width > 0 and (distance <= band.radii).any():
                return band.set
        return None


def _tied_pairs(instance: Instance, family: Family) -> list[tuple[int, int]]:
    """Pairs of points whose moats touch, or nearly, whether or not the run buys their edge."""
    if not (instance.is_point_set and 1 < instance.n <= _MOST_PAIRS_COLOURED):
        return []
    u, v = all_pairs(instance.n)
    near = Loads(Sets(family.parent, family.leaf), family.depth).on(u, v) >= 0.95 * instance.lengths(u, v)
    return list(zip(u[near].tolist(), v[near].tolist(), strict=True))
