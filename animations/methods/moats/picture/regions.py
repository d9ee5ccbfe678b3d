"""A phase's moats where costs are not the drawn distances: the regions that a scene shows at each moment."""

from collections.abc import Iterable
from functools import cache, cached_property, lru_cache, partial

import numpy as np

from animations.methods.moats.picture.colouring import colour_sets
from animations.methods.moats.picture.shores import Shores
from animations.methods.moats.picture.skeleton import skeleton_of
from animations.methods.moats.replay import MoatMoment
from animations.scenes.replay import VERDICT
from animations.scenes.scene import MOST_SMOOTH, Cast, Sight
from animations.scenes.things import Area, Look, Regions
from animations.scenes.timeline import ease
from engine.basics.arrays import Floats, Ints
from engine.basics.deferred import Deferred
from engine.methods.moats.events import EdgeBought, MoatsGrew
from engine.methods.moats.run import MoatRun, Phase

_TINTING = 5.0  # A new moat takes its colour in this part of its first stretch of growth.
_STEP = 0.3  # In a large graph, regions on a screen move by so many pixels at a time,
_MOST_FLOWING = 12  # and those of larger sets than this form at once.
_GOLDEN = 0.618034


class GraphMoats:
    """One phase's. Rough ones are traced on a coarser grid."""

    ball, to_scale, overlapping = "l2", False, False

    def __init__(self, run: MoatRun, phase: Phase, cast: Cast, rough: bool = False) -> None:
        self._run, self._family, self._cast, self._rough = run, phase.family, cast, rough
        self.skeleton = skeleton_of(run, phase, cast)
        bought = [event.link for _, event in run.steps_of(phase) if isinstance(event, EdgeBought)]
        self.colour = colour_sets(phase.family, [(link.u, link.v) for link in bought])
        self._inner = cache(self._finished)
        self._outer = lru_cache(maxsize=2 * len(cast.xy) + 16)(self._as_it_stands)

    @cached_property
    def _shores(self) -> Shores:
        return Shores(self._family, self.skeleton, self._cast, self._rough)

    @property
    def typical_scale(self) -> float:
        return self._shores.scale

    def extent(self, moment: MoatMoment | None = None) -> Floats:
        """Points that enclose the moats, at a moment or else when they are largest."""
        family = self._family
        tops = moment.outermost() if moment else np.flatnonzero(family.parent < 0)
        duals = moment.duals if moment else family.y
        shown = tops[(duals[tops] > 0) | (family.size[tops] > 1)].tolist()
        return _joined(ring for index in shown for ring in self._shores.outline(index, float(duals[index])))

    def regions(self, moment: MoatMoment, look: Look, sight: Sight | None = None) -> Regions:
        family, tops = self._family, moment.outermost()
        inner = np.flatnonzero((moment.duals > 0) & (family.merged <= moment.settled))
        seen = (moment.duals[tops] > 0) | (family.size[tops] > 1) | (family.stopped[tops] > moment.settled)
        shown = tops[seen]
        pixel = sight.pixel if sight and len(self._cast.xy) > MOST_SMOOTH else 0.0
        duals = self._in_steps(shown, moment.duals[shown], pixel) if pixel else moment.duals[shown]
        if self._rough:  # It shows for one frame, so no region is at hand from an earlier one.
            sets, their_duals = np.append(shown, inner), np.append(duals, family.y[inner])
            self._shores.foresee(sets.tolist(), their_duals.tolist())
        outer = [
            self._outermost(index, dual, moment, smooth=not pixel)
            for index, dual in zip(shown.tolist(), duals.tolist(), strict=True)
        ]
        latest_first = inner[np.argsort(family.merged[inner], kind="stable")[::-1]]
        return Regions(look, areas=(*outer, *map(self._inner, latest_first.tolist())))

    def _in_steps(self, sets: Ints, duals: Floats, pixel: float) -> Floats:
        """Tracing is slow, so in a large graph a region moves by a step too small to see, each at its own time."""
        final = self._family.y[sets]
        growing = np.flatnonzero((duals > 0) & (duals < final))
        step = _STEP * pixel / np.array([self._shores.pace(index) for index in sets[growing].tolist()])
        shift, stepped = sets[growing] * _GOLDEN % 1, duals.copy()
        stepped[growing] = np.maximum(np.floor(duals[growing] / step - shift) + shift, 0) * step
        return stepped

    def borders(self, index: int) -> tuple[Floats, Floats]:
        """Points along the outside and the inside of the set's band, when it is widest."""
        family, inner, waiting = self._family, list[Floats](), list(self._family.sets[index].children)
        while waiting:
            if family.y[part := waiting.pop()] > 0:
                inner += self._shores.outline(part, float(family.y[part]))
            else:
                waiting += family.sets[part].children
        return _joined(self._shores.outline(index, float(family.y[index]))), _joined(inner)

    def set_at(self, x: float, y: float, moment: MoatMoment) -> int | None:
        """The set whose moat covers this point."""
        areas = self.regions(moment, Look("")).areas
        return next(
            (area.set for area in reversed(areas) if moment.duals[area.set] > 0 and area.holds(x, y)), None
        )

    def _finished(self, index: int) -> Area:
        rings = Deferred(partial(self._shores.outline, index, float(self._family.y[index])))
        return Area(index, int(self.colour[index]), rings, lasting=not self._rough)

    def _outermost(self, index: int, dual: float, moment: MoatMoment, smooth: bool) -> Area:
        family, formed = self._family, 1.0
        if family.born[index] == moment.step and 1 < family.size[index] <= (
            np.inf if smooth else _MOST_FLOWING
        ):
            formed = ease((moment.fraction - VERDICT) / (1 - VERDICT))
        tint = self._tint(index, moment) if smooth else float(moment.duals[index] > 0)
        passing = formed < 1 or (smooth and moment.fraction < 1 and 0 < dual < family.y[index])
        return self._outer(index, dual, formed, moment.is_active(index), tint, not (passing or self._rough))

    def _as_it_stands(
        self, index: int, dual: float, formed: float, active: bool, tint: float, lasting: bool
    ) -> Area:
        rings = Deferred(partial(self._rings, index, dual, formed))
        depths = Deferred(lambda: self._shores.depths(index, dual).tolist())
        members, gaps = self._family.members(index), Deferred(partial(self._shores.gaps, rings))
        return Area(index, int(self.colour[index]), rings, True, active, tint, members, depths, gaps, lasting)

    def _rings(self, index: int, dual: float, formed: float) -> tuple[Floats, ...]:
        if formed < 1:
            return self._shores.forming(index, self._earlier_parts(index), formed)
        return self._shores.outline(index, dual) if dual > 0 or self._family.size[index] > 1 else ()

    def _earlier_parts(self, index: int) -> list[int]:
        """The largest sets within it that had a region before it formed."""
        family, parts, waiting = self._family, [], list(self._family.sets[index].children)
        while waiting:
            part = waiting.pop()
            if family.born[part] == family.born[index]:
                waiting += family.sets[part].children
            elif family.y[part] > 0 or family.size[part] > 1:
                parts.append(part)
        return parts

    def _tint(self, index: int, moment: MoatMoment) -> float:
        if not moment.duals[index] > 0:
            return 0.0
        event = self._run.events[moment.step]
        if isinstance(event, MoatsGrew) and moment.fraction < 1:
            began_now = moment.duals[index] <= (1 + 1e-6) * moment.fraction * event.epsilon
            if began_now and moment.is_active(index):
                return ease(_TINTING * moment.fraction)
        return 1.0


def _joined(rings: Iterable[Floats]) -> Floats:
    return np.concatenate([np.zeros((0, 2)), *rings])
