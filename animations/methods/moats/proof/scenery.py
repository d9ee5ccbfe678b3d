"""The pictures of one phase's proof."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.picture.shores import Shores
from animations.methods.moats.picture.skeleton import unpaid_skeleton
from animations.scenes.arguments import Diagram, Node, Tie
from animations.scenes.scene import MOST_IN_FULL, Scene, Sight
from animations.scenes.slides import Picture
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import (
    HUES,
    Area,
    Duals,
    EdgeStyle,
    Fills,
    Glow,
    Look,
    Notes,
    Overview,
    Regions,
    Stroke,
    Thing,
    Tone,
)
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.moats.definition import existing
from engine.methods.moats.family import Family
from engine.methods.moats.proof import Count, Proof
from engine.methods.moats.run import links_after

_MOST_TAGGED = 16  # With more vertices than this, the moats do not show their y unasked.
_NESTING = 0.3  # In spacings: the gap between the outlines of nested sets.


class Scenery:
    def __init__(self, board: Storyboard, moats: Moats, proof: Proof) -> None:
        self.board, self.cast, self.colour, self._proof = board, board.cast, moats.colour, proof
        run = proof.run
        built = links_after(run.events, proof.phase.first_step)
        if run.problem.phased and run.case.edges is not None:
            built += [run.case.link(edge) for edge in np.flatnonzero(existing(run.case)).tolist()]
        self.built = [self.cast.stroke(link, EdgeStyle.EXISTING) for link in built]

    def moats(self, things: Iterable[Thing] = (), lit: int | None = None, fade: float = 0.0) -> Picture:
        """All of the phase's, with these things on them."""
        over = tuple(things)
        return lambda _, sight: self._scene(self._proof.end_of_growth, sight, over, lit, fade)

    def growing(self, step: int, moving: bool = False) -> Picture:
        """The sets of one step, under the edges that are kept in the end."""
        kept = tuple(self.kept())
        return lambda done, sight: self._scene(step - (1 - done) * moving, sight, kept)

    def kept(self, marked: Collection[Link] = ()) -> list[Stroke]:
        return [self.cast.stroke(link, EdgeStyle.FINAL, marked=link in marked) for link in self._proof.kept]

    def lit(self, sets: Iterable[int], tone: Tone = Tone.FOCUS) -> list[Glow]:
        """Along the added edges that hold each together."""
        glows, family = [], self._proof.family
        for index in sets:
            held = (
                link
                for link in self._proof.added
                if family.holds(index, link.u) and family.holds(index, link.v)
            )
            glows.append(Glow(family.members(index), tuple(map(self.cast.link_path, held)), tone))
        return glows

    def stretches(self, links: Sequence[Link]) -> Fills:
        """Each edge, in the colours of the moats that paid for it."""
        ends, payers = [], []
        for link in links if len(self.cast.xy) <= MOST_IN_FULL else ():
            path, own = self.cast.link_path(link), self._proof.payers(link)
            marks = np.append(0, np.cumsum(self._proof.family.y[own])) / (link.cost or 1.0)
            for index, (start, end) in zip(own, pairwise(marks.tolist()), strict=True):
                for shares in pairwise(
                    [start, 0.5, end] if len(path) > 2 and start < 0.5 < end else [start, end]
                ):
                    ends.append([np.interp(shares, np.linspace(0, 1, len(path)), axis) for axis in path.T])
                    payers.append(index)
        points, sets = np.reshape(ends, (-1, 2, 2)), np.array(payers, dtype=np.intp)
        return Fills(
            Look("moat"), points[:, :, 0], points[:, :, 1], self.colour[sets], sets, np.ones(len(sets), bool)
        )

    def forest(
        self, count: Count, moving: bool = False, degrees: bool = False, alarm: Collection[int] = ()
    ) -> Picture:
        """Each set shrinks to a node at its most central vertex."""
        family, xy, case = self._proof.family, self.cast.xy, self._proof.run.case
        nodes, places = [], {}
        for index, degree in (
            {active: count.degrees[active] for active in count.active} | count.inactive
        ).items():
            members, is_active = family.members(index), index not in count.inactive
            places[index] = self.centre(members)
            labels = (
                case.set_name(members, room=18),
                *(["left out"] if self._proof.is_left_out(index) else []),
            )
            hue = int(self.colour[index]) if is_active else None
            nodes.append(
                Node(f"node-{index}", places[index], hue, str(degree) * degrees, labels, index in alarm)
            )

        def picture(done: float, sight: Sight | None) -> Scene:
            done = done if moving else 1.0
            ties = []
            for u, v, link in count.edges:
                ends = xy[[link.u, link.v]] * (1 - done) + np.array([places[u], places[v]]) * done
                ties.append(Tie(self.cast.edge_name(link, "tie"), ends, alarm=u in alarm or v in alarm))
            diagram = Diagram(tuple(nodes), tuple(ties), done, 0.86 * done)
            return self._scene(count.step, sight, (diagram,), numbers=False)

        return picture

    def alone(self, diagram: Diagram) -> Picture:
        return lambda _done, sight: self._scene(
            self._proof.phase.first_step, sight, (diagram,), numbers=False
        )

    def outlined(self, sets: Sequence[frozenset[int]]) -> Regions:
        """Sets that are nested or apart, in the colours of their places in the list."""
        proof, case = self._proof, self._proof.run.case
        if case.n > MOST_IN_FULL or not sets:
            return Regions(Look("witness"))
        gap = _NESTING * self.cast.spacing
        family, members = Family.of_sets(case.n, dict.fromkeys(sets, gap))
        shores = Shores(family, unpaid_skeleton(proof.run, proof.phase, self.cast, family), self.cast)
        areas = []
        for index in np.flatnonzero(family.y)[::-1].tolist():
            hue = HUES[sets.index(members[index]) % len(HUES)]
            rings, depths = shores.outline(index, gap), shores.depths(index, gap)
            whole = tuple(ring for place, ring in enumerate(rings) if place not in shores.gaps(rings))
            areas.append(Area(index, hue, whole, True, False, 0.8, family.members(index), depths.tolist()))
        return Regions(Look("witness", to_scale=False), areas=tuple(areas))

    def witnesses(
        self, count: Count, sets: Sequence[frozenset[int]], things: Iterable[Thing] = ()
    ) -> Picture:
        """With the step's active sets lit, in place of the moats."""
        over = (*self.kept(), *self.lit(count.active), *things)

        @cache
        def outlines() -> Regions:
            return self.outlined(sets)

        return lambda _, sight: self._scene(count.step, sight, over, numbers=False).replacing(
            Regions, [outlines()]
        )

    def centre(self, members: Iterable[int]) -> Floats:
        xy = self.cast.xy[list(members)]
        return xy[np.hypot(*(xy - xy.mean(axis=0)).T).argmin()]

    def spread(self, shares: Floats) -> Floats:
        """Places in the picture, for shares of its width and height."""
        low, high = np.reshape(self.board.framed(self.board.last, None), (2, 2))
        size = np.maximum(high - low, 0.45 * (high - low).max())
        return (low + high) / 2 + (shares - 0.5) * size * (1.0, 0.9)

    def _scene(
        self,
        position: float,
        sight: Sight | None,
        things: Sequence[Thing],
        lit: int | None = None,
        fade: float = 0.0,
        numbers: bool = True,
    ) -> Scene:
        scene = self.board.scene(position, None, sight)
        if overview := scene.one(Overview):
            over = Scene(scene.cast, (), tuple(things))
            ends = np.reshape([stroke.points[[0, -1]] for stroke in over.all(Stroke)], (-1, 2, 2))
            overview = replace(overview, lines={EdgeStyle.FINAL: (ends[:, 0], ends[:, 1])})
            return replace(scene, things=(overview, *over.all(Glow), *over.all(Diagram)))
        own: list[Thing] = [
            replace(each, look=replace(each.look, lit=lit, fade=fade)) for each in scene.all(Regions)
        ]
        if numbers:
            own += [replace(each, usual=len(self.cast.xy) <= _MOST_TAGGED) for each in scene.all(Duals)]
            own += (
                self.board.scene(self.board.last, None, sight).all(Notes)
                if self._proof.reason == "penalties"
                else ()
            )
        return replace(scene, things=(*own, *self.built, *things))
