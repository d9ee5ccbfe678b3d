"""Jain and Vazirani's argument for the factor 3, with this run's numbers."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from math import fsum

import numpy as np

from animations.methods.facilities.hops import (
    Hops,
    around_hops,
    hop_strokes,
    longest_hops,
    pays_a_kept_site,
    sketch,
    spotlight,
)
from animations.methods.facilities.narration import FacilityNarrator, titled
from animations.methods.facilities.picture.scenery import FULL, Scenery
from animations.scenes.numbers import Numbers
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import EdgeStyle, Line, Note, Notes, Piece, Purse, Stacks, Stroke, Thing
from engine.basics.arrays import Flags
from engine.basics.wording import count
from engine.methods.facilities import events as e
from engine.methods.facilities.algorithm.market import TIE

_NOTATION = Line(
    "Client j has demand b(j), lies d(i, j) from site i, and offers it b(j) × max(0, α(j) − d(i, j)).",
    "aside",
)
_BOUND = (
    Line("Take any solution, and let it serve j from i. By the definition of an offer,"),
    Line("b(j) α(j) ≤ b(j) d(i, j) + j's offer to i", "formula"),
    Line(
        "Add this up over the clients. The first terms make its connection cost. The second make at most its "
        "opening cost, since no site is offered more than it costs: its payers stop when it is paid for."
    ),
    Line("Σ b(j) α(j) ≤ optimum", "formula"),
)
_PAYERS = (
    Line(
        "Let P be the clients that pay a kept site. Kept sites do not conflict, "
        "so each pays just one, i, and goes there:"
    ),
    Line("b(j) α(j) = b(j) d(i, j) + j's offer to i", "formula"),
    Line("Each kept site is paid for in full. So, adding up,"),
    Line("P's connection + opening = P's Σ b(j) α(j)", "formula"),
)
_WITNESS = (
    Line(
        "Any other client j pays no kept site. It stopped at a site i, its witness, "
        "which was paid for at some time t(i). So"
    ),
    Line("d(i, j) ≤ α(j) and t(i) ≤ α(j)", "formula"),
    Line("If i is kept, that one hop will do. It remains to find a site for j if i was dropped."),
)
_HOPS = (
    Line("Site i was dropped because some client k pays both i and a kept site i′."),
    Line(
        "That gives three hops: from j to i, on to k, and on to i′. Client j reaches i, and k reaches past both:"
    ),
    Line("d(i, j) ≤ α(j)", "formula"),
    Line("d(i, k) < α(k) and d(i′, k) < α(k)", "formula"),
)
_ORDER = (
    Line("Client k pays i, so it had reached i by the time t(i). It stopped then, if not before."),
    Line("Client j stopped at i, so then or later."),
    Line("α(k) ≤ t(i) ≤ α(j)", "formula"),
)
_TRIANGLE = (
    Line("So each hop is at most α(j). In a metric, the direct way is no longer than the three together:"),
    Line("d(i′, j) ≤ d(i, j) + d(i, k) + d(i′, k) ≤ 3 α(j)", "formula"),
    Line("The nearest kept site, which serves j, is no further than i′."),
)
_SUM = (
    Line("For P, three times its equation gives"),
    Line("P's connection + 3 × opening ≤ 3 × P's Σ b(j) α(j)", "formula"),
    Line("Each other client is within 3 α(j) of a kept site. Multiply that by b(j), and add all up:"),
    Line("connection + 3 × opening ≤ 3 Σ b(j) α(j)", "formula"),
)
_NOT_METRIC = Line(
    "These costs are not metric, so that step is not sure to hold, and no factor follows.", "fails"
)


def slides(board: Storyboard, tell: FacilityNarrator, scenery: Scenery) -> Iterator[Slide]:
    proof = _Proof(board, tell, scenery)
    yield from (proof.claim(), proof.bound())
    if not len(scenery.clients) or any(isinstance(event, e.Reopened) for event in tell.run.events):
        yield proof.conclusion()
        return
    yield from (proof.payers(), proof.witness(), proof.three_hops(), proof.order(), proof.triangle())
    if tell.run.guarantee is not None:
        yield proof.total()
    yield proof.conclusion()


class _Proof:
    def __init__(self, board: Storyboard, tell: FacilityNarrator, scenery: Scenery) -> None:
        self.board, self.tell, self.scenery, self.number = board, tell, scenery, tell.number
        self.run, self.market, self.alpha = tell.run, tell.run.market, tell.run.ascent.alpha
        self.end, self.is_payer = tell.replay.state(board.last), pays_a_kept_site(tell.run)
        self.hops = longest_hops(tell.run)

    def claim(self) -> Slide:
        if self.run.guarantee is None:
            caption = (
                "These costs are not metric, so no factor is claimed, but the α still prove a lower bound."
            )
            formula = "Σ b(j) α(j) ≤ optimum ≤ cost"
        else:
            caption = "The claim: this solution costs at most 3 times the optimum."
            formula = "cost ≤ 3 Σ b(j) α(j) ≤ 3 × optimum"
        lines = Line(self.run.problem.statement), Line(formula, "formula"), _NOTATION
        return self.board.slide("claim", "The claim", caption, lines, self.board.last)

    def bound(self) -> Slide:
        caption = (
            "No site is offered more than it costs, so no solution costs less than the sum of demand × α, "
            f"which is {self.number(self.run.lower_bound)}."
        )
        return self.board.slide(
            "bound", "The lower bound", caption, _BOUND, self.tell.replay.conflicts_found - 1
        )

    def payers(self) -> Slide:
        payers, opening = np.flatnonzero(self.is_payer).tolist(), self.run.opening_cost
        connection = fsum(self.market.connection_costs(self.run.serving)[payers])
        worked = self.number.addition([connection, opening], fsum((self.market.demand * self.alpha)[payers]))
        lines = [*_PAYERS, Line(worked.written("{} + {}"), "holds")] if worked else _PAYERS
        caption = "The kept sites cost nothing, so no client has to pay for them."
        if payers:
            caption = (
                f"The α of {self.tell.clients(payers)} pay for all the kept sites and for "
                f"{'their own connections' if len(payers) > 1 else 'its own connection'}, exactly."
            )
        offers = [*self.scenery.offers(self.alpha, self.end.kept)]
        things = offers or self.scenery.service({client: self.run.paths[client] for client in payers})
        keys = self.scenery.reach_keys()[1:] or [Key(EdgeStyle.SERVES, "to the site that it pays")]
        return self._slide(
            "payers",
            "The payers",
            "Those who pay a kept site",
            caption,
            lines,
            self.is_payer,
            lambda _: things,
            keys,
        )

    def witness(self) -> Slide:
        others, witness = np.flatnonzero(~self.is_payer).tolist(), self.run.ascent.witness
        lost = [client for client in others if self.end.dropped[witness[client]]]
        caption = "Here every client pays a kept site, but in general some do not."
        if others:
            caption = (
                f"That leaves {self.tell.clients(others)}, and {count(len(lost), 'client') if lost else 'none'} "
                "stopped at a site that was then dropped."
            )
        if len(lost) == 1:
            caption = (
                f"That leaves {self.tell.clients(others)}; {self.tell.client(lost[0])} stopped at "
                f"{self.tell.site(witness[lost[0]])}, which was then dropped."
            )
        by_site = sorted(others, key=lambda client: witness[client])
        strokes = self.scenery.service(
            {client: self.market.path(witness[client], client) for client in by_site}
        )
        keys = [Key(EdgeStyle.SERVES, "to its witness")]
        return self._slide(
            "witness",
            "The others",
            "The other clients",
            caption,
            _WITNESS,
            ~self.is_payer,
            lambda _: strokes,
            keys,
        )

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

    def total(self) -> Slide:
        connection, opening, bound = self.run.connection_cost, self.run.opening_cost, self.run.lower_bound

        def holds(number: Numbers) -> bool:
            return number.shown(connection) + 3 * number.shown(opening) <= 3 * number.shown(bound)

        number, lines = self.number.until(holds), [*_SUM]
        if holds(number):
            lines.append(Line(f"{number(connection)} + 3 × {number(opening)} ≤ 3 × {number(bound)}", "holds"))
        caption = "Three times the α pay for all the connections, and for the kept sites three times over."
        return self.board.slide("sum", "Adding up", caption, lines, self.board.last)

    def conclusion(self) -> Slide:
        lines = [
            Line("The cost is connection + opening, so"),
            Line("cost ≤ 3 Σ b(j) α(j) ≤ 3 × optimum", "formula"),
        ]
        if self.run.guarantee is None:
            lines = [Line("Σ b(j) α(j) ≤ optimum ≤ cost", "formula"), Line("Without a metric, that is all.")]
        return self.board.slide(
            "conclusion", "Done", self.board.caption(self.board.last), lines, self.board.last
        )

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

    def _slide(
        self,
        key: str,
        stage: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        clients: Flags,
        drawn: Callable[[float], Iterable[Thing]],
        keys: Iterable[Key],
    ) -> Slide:
        """Its picture has the circles of these clients alone."""
        scenery, alpha = self.scenery, np.where(clients, self.alpha, 0.0)
        fates = Key(Purse(0, FULL, "bought"), "kept"), Key(Purse(0, FULL, "dropped"), "dropped")
        legend = (*fates, scenery.reach.key, *keys)

        def picture(done: float, sight: Sight | None) -> Scene:
            things: list[Thing] = [*scenery.purses(self.end, self.end.kept)]
            things += scenery.reaches(alpha, clients, sight)
            if scenery.is_crowded(sight):
                things.append(scenery.overview({}))
            else:
                things += [scenery.notes(self.alpha), *drawn(done)]
            return Scene(scenery.cast, legend, tuple(things))

        return Slide(key, stage, title, caption, tuple(lines), picture, legend)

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
        slide = self._slide(key, "Three hops", title, caption, lines, shown, drawn, keys)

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
