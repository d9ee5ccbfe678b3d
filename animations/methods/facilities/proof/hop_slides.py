"""The heart of the proof: a client whose site was dropped is within three hops of one that is kept."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import fsum

import numpy as np

from animations.methods.facilities.narration import FacilityNarrator, titled
from animations.methods.facilities.picture.scenery import Scenery
from animations.methods.facilities.proof.hops import (
    Hops,
    around_hops,
    hop_strokes,
    longest_hops,
    sketch,
    spotlight,
)
from animations.methods.facilities.proof.staging import slide_with
from animations.scenes.arguments import Line, Piece, Stacks
from animations.scenes.numbers import Numbers
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.things import EdgeStyle, Note, Notes, Purse, Stroke, Thing
from engine.methods.facilities.algorithm.market import TIE

_HOPS = (
    Line("Site i was dropped because some client k pays both i and a kept site i′."),
    Line(
        "That gives three hops: from j to i, on to k, and on to i′. Client j reaches i, and k reaches past both:"
    ),
    Line("d(i, j) ≤ α(j)", "formula"),
    Line("d(i, k) < α(k) and d(i′, k) < α(k)", "formula"),
)
_ORDER = (
    Line(
        "Client k pays i, so it reached i before t(i), "
        "since a later client stops on arrival and pays nothing. It stopped at t(i), if not before."
    ),
    Line("Client j stopped at i, so then or later."),
    Line("α(k) ≤ t(i) ≤ α(j)", "formula"),
)
_TRIANGLE = (
    Line("So each hop is at most α(j). In a metric, the direct way is no longer than the three together:"),
    Line("d(i′, j) ≤ d(i, j) + d(i, k) + d(i′, k) ≤ 3 α(j)", "formula"),
    Line("The nearest kept site, which serves j, is no further than i′."),
)
_NOT_METRIC = Line(
    "These costs are not metric, so that step is not sure to hold, and no factor follows.", "fails"
)


class HopSlides:
    def __init__(self, tell: FacilityNarrator, scenery: Scenery) -> None:
        self.tell, self.scenery, self.number = tell, scenery, tell.number
        self.run, self.market, self.alpha = tell.run, tell.run.market, tell.run.ascent.alpha
        self.end, self.hops = tell.replay.state(tell.replay.last), longest_hops(tell.run)

    def three_hops(self) -> Slide:
        if (hops := self.hops) is None:
            return self._in_general(
                "hops",
                "Three hops",
                "No client of this run needs the three hops, so the sketch shows them in general.",
                _HOPS,
            )
        j, i, k, kept = self._names(hops)
        caption = (
            f"From {j} it is one hop to the dropped {titled('site', i)}, a second to its payer {k}, "
            f"and a third to the kept {titled('site', kept)}."
        )
        lines = [*_HOPS, Line(f"Here j is {j}, i is {i}, k is {k}, and i′ is {kept}.", "aside")]
        return self._with_hops(
            "hops", "Three hops", caption, lines, lambda done: hop_strokes(self.scenery, hops, done)
        )

    def order(self) -> Slide:
        title = "k stopped no later than j"
        if (hops := self.hops) is None:
            return self._in_general(
                "order",
                title,
                "The shared payer k stopped no later than j did, so its α is no larger.",
                _ORDER,
            )
        j, i, k, _ = self._names(hops)
        first, paid, last = self.number.apart(
            self.alpha[hops.k], self.run.ascent.paid[hops.i], self.alpha[hops.j]
        )
        caption = (
            f"{titled('Client', k)} stopped at {first}, {titled('site', i)} was paid for at {paid}, "
            f"and {j} stopped at {last}, so no hop is longer than the α of {j}."
        )
        lines = [*_ORDER, Line(f"{first} ≤ {paid} ≤ {last}", "holds")]
        slide = self._with_hops("order", title, caption, lines, lambda _: hop_strokes(self.scenery, hops))
        stacks = self._stacks(hops)
        return replace(slide, stacks=lambda _: stacks)

    def triangle(self) -> Slide:
        title, is_metric = "At most 3 α", self.run.guarantee is not None
        lines = [*_TRIANGLE] if is_metric else [*_TRIANGLE[:2], _NOT_METRIC]
        if (hops := self.hops) is None:
            caption = "In a metric, going straight from j to i′ is no longer than the three hops, so at most 3 α(j)."
            return self._in_general("triangle", title, caption, lines)
        j, _, _, kept = self._names(hops)
        direct, alpha = float(self.market.distance[hops.kept, hops.j]), float(self.alpha[hops.j])
        lengths = [float(self.market.distance[pair]) for pair in hops.pairs]

        def holds(number: Numbers) -> bool:
            return number.shown(direct) <= sum(map(number.shown, lengths)) <= 3 * number.shown(alpha)

        number = self.number.until(holds)
        if direct > fsum(lengths) * TIE:
            caption = (
                f"The direct way from {j} to {kept} is longer than the three hops, so the proof breaks here."
            )
        else:
            caption = (
                f"The distance from {j} to {kept} is {number(direct)}, "
                f"within 3 times the α of {j}, which is {number(alpha)}."
            )
            if holds(number):
                lines.append(
                    Line(
                        f"{number(direct)} ≤ {' + '.join(map(number, lengths))} ≤ 3 × {number(alpha)}",
                        "holds",
                    )
                )
        ends = self.market.sites[hops.kept], self.market.clients[hops.j]
        line = (
            self.scenery.cast.xy[list(ends)]
            if self.run.case.is_point_set
            else self.scenery.cast.requirement_path(*ends)
        )

        def strokes(done: float) -> Iterator[Stroke]:
            yield from hop_strokes(self.scenery, hops)
            yield Stroke("hop-direct", line, EdgeStyle.NEXT, done)

        slide = self._with_hops("triangle", title, caption, lines, strokes)
        return replace(slide, legend=(*slide.legend, Key(EdgeStyle.NEXT, "from j to i′")))

    def _names(self, hops: Hops) -> tuple[str, str, str, str]:
        return (
            self.tell.client(hops.j),
            self.tell.site(hops.i),
            self.tell.client(hops.k),
            self.tell.site(hops.kept),
        )

    def _stacks(self, hops: Hops) -> Stacks:
        """Each hop beside the α of j."""
        bars = [
            (f"hop {n}", float(self.market.distance[pair]), pair[1]) for n, pair in enumerate(hops.pairs, 1)
        ]
        bars += [("α(k)", float(self.alpha[hops.k]), hops.k), ("α(j)", float(self.alpha[hops.j]), hops.j)]
        number = self.number.ordering(*(length for _, length, _ in bars))
        pieces = (
            Piece(row, 0.0, length / self.alpha[hops.j], int(self.scenery.hues[client]))
            for row, (_, length, client) in enumerate(bars)
        )
        return Stacks(tuple((label, number(length)) for label, length, _ in bars), tuple(pieces), len(bars))

    def _with_hops(
        self,
        key: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        drawn: Callable[[float], Iterable[Thing]],
    ) -> Slide:
        """The four vertices have the proof's letters in place of their notes."""
        hops = self.hops
        assert hops
        sites, clients, letters = self.market.sites, self.market.clients, dict[int, str]()
        for vertex, letter in (
            (clients[hops.j], "j"),
            (sites[hops.i], "i"),
            (clients[hops.k], "k"),
            (sites[hops.kept], "i′"),
        ):
            letters[int(vertex)] = f"{letters[vertex]} and {letter}" if vertex in letters else letter
        texts = {vertex: f"is {text}" for vertex, text in letters.items()}
        notes = Notes({vertex: Note(text, urgent=True) for vertex, text in texts.items()})
        shown, cast = np.isin(np.arange(len(clients)), (hops.j, hops.k)), spotlight(self.scenery, hops, texts)
        keys = [Key(EdgeStyle.SERVES, "the three hops")]
        slide = slide_with(
            self.scenery, self.end, key, "Three hops", title, caption, lines, shown, drawn, keys
        )

        def picture(done: float, sight: Sight | None) -> Scene:
            scene = slide.picture(done, sight).replacing(Notes, [notes])
            purses = [purse for purse in scene.all(Purse) if purse.vertex in letters]
            return replace(scene.replacing(Purse, purses), cast=cast)

        focus = None if self.scenery.has_regions else around_hops(self.scenery, hops)
        return replace(slide, picture=picture, named=tuple(letters), focus=focus)

    def _in_general(self, key: str, title: str, caption: str, lines: Iterable[Line]) -> Slide:
        cast = self.scenery.cast

        def picture(done: float, _sight: Sight | None) -> Scene:
            return Scene(cast, (), (sketch(cast, done if key == "hops" else 1.0),))

        return Slide(key, "Three hops", title, caption, tuple(lines), picture)
