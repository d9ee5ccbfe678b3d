"""The numbers that are written in the picture: each moat's y on its band, and what each edge has been paid."""

from functools import cache, partial
from math import fsum

import numpy as np

from animations.methods.moats.narration import MoatNarrator
from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.replay import MoatMoment
from animations.scenes.scene import Cast
from animations.scenes.things import Duals, Payments, Tag
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.moats.events import MoatsGrew, TightEdge
from engine.methods.moats.run import Phase

_MOST_TAGGED, _MOST_MEMBERS = 60, 400  # The widest moats get a tag, unless their sets are huge.
_TRACKS, _BORDER_POINTS = 40, 240
_ROOMY = 0.13  # In spacings. More room than this around a tag is no better.


class Tags:
    def __init__(self, narrator: MoatNarrator, cast: Cast, moats: dict[Phase, Moats]) -> None:
        self._narrator, self._cast, self._moats = narrator, cast, moats
        self._tracks = cache(self._tracks_across)

    def duals(self, moment: MoatMoment, usual: bool) -> Duals:
        return Duals(partial(self._dual_tags, moment), usual)

    def payments(self, moment: MoatMoment) -> Payments:
        def of_edge(index: int) -> str | None:
            return None if index in moment.phase.unavailable else self._paid(case.link(index), moment)

        case = self._narrator.run.case
        return Payments(of_edge, partial(self._next, moment))

    def _dual_tags(self, moment: MoatMoment) -> list[Tag]:
        family, number, colour = moment.family, self._narrator.number, self._moats[moment.phase].colour
        grown = np.flatnonzero((moment.duals > 0) & (family.size <= _MOST_MEMBERS))
        widest = np.sort(grown[np.argsort(-family.y[grown], kind="stable")[:_MOST_TAGGED]])
        tags = []
        for index in widest[np.argsort(family.born[widest], kind="stable")].tolist():
            dual, final = float(moment.duals[index]), float(family.y[index])
            texts = f"y = {number(dual)}", f"y = {number(final)}"
            tracks = self._tracks(moment.phase, index)
            tags.append(Tag(f"dual-{index}", texts[0], tracks, dual / final, int(colour[index]), texts[1]))
        return tags

    def _tracks_across(self, phase: Phase, index: int) -> Floats:
        """From the band's inner border to its middle when it is widest: first where it is wide, and off the edges."""
        cast, moats = self._cast, self._moats[phase]
        outer, inner = (_thinned(points, _BORDER_POINTS) for points in moats.borders(index))
        if not len(outer):
            return np.zeros((0, 2, 2))
        inner = np.concatenate([inner, cast.xy[phase.family.members(index)]])
        ends = _thinned(outer, _TRACKS)
        starts = inner[_distances(ends, inner).argmin(axis=1)]
        middles, roomy = (starts + ends) / 2, _ROOMY * cast.spacing
        half_width, room = np.hypot(*(ends - middles).T), _distances(middles, outer).min(axis=1)
        first, last = np.moveaxis(cast.xy[_thinned(cast.lines, 400)], 1, 0)
        on_edges = (first + np.linspace(0, 1, 17)[:, None, None] * (last - first)).reshape(-1, 2)
        off_edges = _distances(middles, on_edges).min(axis=1, initial=np.inf)
        merit = np.minimum(room, roomy) + 0.6 * np.minimum(off_edges, roomy) + 0.02 * room
        order = np.argsort(-merit, kind="stable")
        within = [place for place in order.tolist() if room[place] > 0.3 * half_width[place]]
        return np.stack([starts, middles], axis=1)[within]

    def _paid(self, link: Link, moment: MoatMoment) -> str:
        """An edge that is not tight never reads as paid in full."""
        paid, number = fsum(moment.duals[moment.family.payers_of(link)]), self._narrator.number
        if self._narrator.replay.is_tight(paid, link.cost, moment):
            return f"{number(link.cost)} / {number(link.cost)}"
        number = number.ordering(paid, link.cost)
        return f"{number(paid)} / {number(link.cost)}"

    def _next(self, moment: MoatMoment) -> tuple[int | None, Tag] | None:
        match self._narrator.run.events[moment.step]:
            case MoatsGrew(until=TightEdge(link=link)):
                start, end = self._cast.xy[[link.u, link.v]]
                shares = np.array([0.5, 0.3, 0.7])[:, None, None] + np.zeros((1, 2, 1))
                text, name = self._paid(link, moment), self._cast.edge_name(link, "cost")
                return link.index, Tag(name, text, start + shares * (end - start))
        return None


def _thinned(rows: np.ndarray, most: int) -> np.ndarray:
    return rows[:: max(1, -(-len(rows) // most))]


def _distances(points: Floats, others: Floats) -> Floats:
    return np.hypot(points[:, :1] - others[:, 0], points[:, 1:] - others[:, 1])
