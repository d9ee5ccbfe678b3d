"""Why greedy is within H(d) of the optimum, with one run's numbers (Chvátal, 1979)."""

from dataclasses import replace
from math import fsum

import numpy as np

from animations.methods.prices.argument import Argument
from animations.methods.prices.ledger import Standing
from animations.methods.prices.picture import Emphasis
from animations.scenes.arguments import Line, Piece, Stacks
from animations.scenes.numbers import RATIOS, Numbers
from animations.scenes.slides import Slide
from animations.scenes.things import Tone
from engine.methods.prices.system import harmonic


class GreedyProof(Argument):
    def slides(self) -> list[Slide]:
        system = self.system
        self.d, self.costs_only = system.largest, Emphasis(costs=self._costs())
        self.own = replace(self.end, paid=np.zeros_like(self.end.paid))
        # The set that the prices overpay most is the one to follow.
        priced = (held for held, cost in enumerate(system.costs) if cost and system.members[held])
        self.worst = max(
            priced,
            key=lambda held: (
                round(float(self.end.paid[held]) / system.costs[held], 9),
                len(system.members[held]),
            ),
        )
        factor = f"H({self.d})"
        exact = Line(
            "Greedy's cost is the sum of its prices, so the first inequality is an equation.", "aside"
        )
        return [
            self._claim(),
            self._shared(),
            self._offers(),
            self._harmonic(),
            self._scaled(),
            self.conclusion(factor, [exact]),
        ]

    def _costs(self) -> dict[int, str]:
        return {
            held: f"costs {self.number(self.system.costs[held])}" for held in self.picture.on_show(Emphasis())
        }

    def _claim(self) -> Slide:
        lines = (
            Line(self.run.problem.statement),
            Line(f"Let d be the most points in one set. Here that is {self.d}."),
            Line("H(d) = 1 + 1/2 + … + 1/d", "formula"),
            Line("Greedy's prices may overpay a set, but by no more than this factor.", "aside"),
        )
        caption = (
            f"The claim: this cover costs at most H({self.d}) {RATIOS.equals(harmonic(self.d))} times the "
            "optimum."
        )
        return self.slide("claim", "The claim", caption, lines, self.costs_only, self.own)

    def _shared(self) -> Slide:
        lines = (
            Line(
                "When greedy buys a set, its new points share its cost equally. Each point is new only once."
            ),
            Line("cost = Σ prices", "formula"),
        )
        total = self.total(self.run.prices[self.payers].tolist(), self.run.cost)
        return self.slide(
            "shared",
            "1. The cost",
            f"The prices add up to the cost, {total}.",
            lines,
            self.costs_only,
            self.own,
        )

    def _offers(self) -> Slide:
        held, number, prices = self.worst, self.number, self.run.prices
        name, cost = self.tell.item(held), self.system.costs[held]
        members = sorted(self.system.members[held], key=lambda each: self.tell.ledger.priced_at[each])
        lines = (
            Line(f"Take any set, such as {name}, and its points in the order in which they were covered."),
            Line(
                f"When the j-th from the end was covered, {name} had at least j new points. "
                "Greedy took a set at least as cheap:"
            ),
            Line("that point's price ≤ the set's cost / j", "formula"),
        )
        rows, pieces = [], []
        for row, element in enumerate(members):
            within = _within(number, float(prices[element]), cost, len(members) - row)
            rows.append((self.tell.element(element), within))
            pieces.append(Piece(row, 0.0, prices[element] / cost, self.picture.hue(element)))
        stacks = Stacks(tuple(rows), tuple(pieces), len(rows))
        caption = f"No point of {name} paid more than {name} would have asked of it at that moment."
        emphasis = replace(self.costs_only, elements=members, sets={held: Tone.FOCUS})
        return self.slide(
            "offers",
            "2. One set",
            caption,
            lines,
            emphasis,
            self.own,
            (lambda _: stacks) if len(rows) <= 5 else None,
        )

    def _harmonic(self) -> Slide:
        held = self.worst
        name, size, cost = self.tell.item(held), len(self.system.members[held]), self.system.costs[held]
        paid = fsum(self.run.prices[list(self.system.members[held])])
        lines = (
            Line("Add that up, as j falls from the set's size to 1. No set has more than d points."),
            Line("its prices ≤ H(d) × its cost", "formula"),
            Line(
                f"Now each set shows all its points' prices. No set is paid more for its cost than {name}.",
                "aside",
            ),
        )
        caption = (
            f"The prices in {name} add up to {self.number(paid)} and it costs {self.number(cost)}, "
            f"which is within the factor H({size}) {RATIOS.equals(harmonic(size))}."
        )
        return self.slide(
            "harmonic", "3. Add up", caption, lines, Emphasis(sets={held: Tone.FOCUS}), self._unbought(1.0)
        )

    def _scaled(self) -> Slide:
        lines = (
            Line(
                "Divide every price by H(d), and call the results y. Then no set is paid more than it costs."
            ),
            Line("Take any cover. Each point pays its y to at least one set of it."),
            Line("Σ y ≤ payments to it ≤ its cost", "formula"),
            Line("Σ y = our cost / H(d)", "formula"),
        )
        caption = (
            f"Divided by H({self.d}), the prices overpay no set, so every cover costs at least their sum, "
            f"{self.number(self.run.lower_bound)}."
        )
        return self.slide(
            "bound", "4. A lower bound", caption, lines, standing=self._unbought(self.run.scale)
        )

    def _unbought(self, scale: float) -> Standing:
        nothing = np.zeros_like(self.end.bought)
        return replace(self.end, prices=self.end.prices / scale, paid=self.end.paid / scale, bought=nothing)


def _within(number: Numbers, price: float, cost: float, j: int) -> str:
    """Such as "3 ≤ 13 / 4". A price of just 2 / 3 rounds upwards at any digit, so that is "0.667 ≈ 2 / 3"."""

    def holds(finer: Numbers) -> bool:
        return finer.shown(price) * j <= finer.shown(cost)

    shown = number.until(holds, most_extra=3)
    return f"{shown(price)} {'≤' if holds(shown) else '≈'} {shown(cost)} / {j}"
