"""Jain and Vazirani's argument for the factor 3, with this run's numbers."""

from collections.abc import Iterator
from math import fsum

import numpy as np

from animations.methods.facilities.narration import FacilityNarrator, verb
from animations.methods.facilities.picture.scenery import Scenery
from animations.methods.facilities.proof.hop_slides import HopSlides
from animations.methods.facilities.proof.hops import (
    pays_a_kept_site,
)
from animations.methods.facilities.proof.staging import slide_with
from animations.scenes.arguments import Line
from animations.scenes.numbers import Numbers
from animations.scenes.scene import Key
from animations.scenes.slides import Slide
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import EdgeStyle
from engine.basics.wording import count
from engine.methods.facilities import events as e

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
        "so each pays just one, i. No other kept site is within its α, so it goes there:"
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
_SUM = (
    Line("For P, three times its equation gives"),
    Line("P's connection + 3 × opening ≤ 3 × P's Σ b(j) α(j)", "formula"),
    Line("Each other client is within 3 α(j) of a kept site. Multiply that by b(j), and add all up:"),
    Line("connection + 3 × opening ≤ 3 Σ b(j) α(j)", "formula"),
)


def slides(board: Storyboard, tell: FacilityNarrator, scenery: Scenery) -> Iterator[Slide]:
    proof = _Proof(board, tell, scenery)
    yield from (proof.claim(), proof.bound())
    if not len(scenery.clients) or any(isinstance(event, e.Reopened) for event in tell.run.events):
        yield proof.conclusion()
        return
    hops = HopSlides(tell, scenery)
    yield from (proof.payers(), proof.witness(), hops.three_hops(), hops.order(), hops.triangle())
    if tell.run.guarantee is not None:
        yield proof.total()
    yield proof.conclusion()


class _Proof:
    def __init__(self, board: Storyboard, tell: FacilityNarrator, scenery: Scenery) -> None:
        self.board, self.tell, self.scenery, self.number = board, tell, scenery, tell.number
        self.run, self.market, self.alpha = tell.run, tell.run.market, tell.run.ascent.alpha
        self.end, self.is_payer = tell.replay.state(board.last), pays_a_kept_site(tell.run)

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
        if opening and not payers:
            caption = "The kept sites cost too little to show beside the distances."
        if payers:
            times = ", times demand," if (self.market.demand[payers] != 1).any() else ""
            caption = (
                f"The α of {self.tell.clients(payers)}{times} {verb('pay', payers)} for all the kept sites and for "
                f"{'their own connections' if len(payers) > 1 else 'its own connection'}, exactly."
            )
        offers = [*self.scenery.offers(self.alpha, self.end.kept)]
        things = offers or self.scenery.service({client: self.run.paths[client] for client in payers})
        keys = self.scenery.reach_keys()[1:] or [Key(EdgeStyle.SERVES, "to the site that it pays")]
        return slide_with(
            self.scenery,
            self.end,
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
        return slide_with(
            self.scenery,
            self.end,
            "witness",
            "The others",
            "The other clients",
            caption,
            _WITNESS,
            ~self.is_payer,
            lambda _: strokes,
            keys,
        )

    def total(self) -> Slide:
        connection, opening, bound = self.run.connection_cost, self.run.opening_cost, self.run.lower_bound

        def holds(number: Numbers) -> bool:
            return number.shown(connection) + 3 * number.shown(opening) <= 3 * number.shown(bound)

        number, lines = self.number.until(holds), [*_SUM]
        if holds(number):
            lines.append(Line(f"{number(connection)} + 3 × {number(opening)} ≤ 3 × {number(bound)}", "holds"))
        budget = "the sum of demand × α pays" if self.tell.has_demands else "the α pay"
        caption = f"Three times {budget} for all the connections, and for the kept sites three times over."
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
