"""Why prices are within f of the optimum, with one run's numbers."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from operator import mul

import numpy as np

from animations.methods.prices.argument import MOST_TERMS, Argument
from animations.methods.prices.picture import Emphasis
from animations.scenes.arguments import Line, Piece, Stacks
from animations.scenes.slides import Slide
from animations.scenes.things import Tone
from engine.basics.wording import count, plural

_MOST_ROWS = 7  # With more, the bars are left out.


class PriceProof(Argument):
    def slides(self) -> list[Slide]:
        f = round(self.run.guarantee or 1)
        self.times = {each: int(self.end.bought[self.system.holders[each]].sum()) for each in self.payers}
        deletion = Line(
            f"Prices rise until every {self.payer} is covered, and a {self.item} is deleted only if the rest "
            "still cover all. So the result is a cover.",
            "aside",
        )
        return [
            self._claim(f),
            self._bound(),
            self._tight(),
            self._regroup(),
            self._count(f),
            self.conclusion(str(f), [deletion]),
        ]

    def _claim(self, f: int) -> Slide:
        lines = [
            Line(self.run.problem.statement),
            Line(
                f"Write y for the {plural(self.payer)}' prices, and Σ y for their sum. There are two halves:"
            ),
            Line("Σ y ≤ optimum", "formula"),
            Line(f"cost ≤ {f} × Σ y", "formula"),
        ]
        if not self.run.problem.on_edges:
            lines.append(
                Line(f"The factor is f, the most sets that hold one point. Here that is {f}.", "aside")
            )
        return self.slide(
            "claim", "The claim", f"The claim: this cover costs at most {f} times the optimum.", lines
        )

    def _bound(self) -> Slide:
        item, payer = self.item, self.payer
        lines = (
            Line(
                f"A price stops rising as soon as one {item} is paid for. So no {item} is paid more than it costs."
            ),
            Line(f"Take any cover. Each {payer} pays its price to at least one {item} of it."),
            Line("Σ y ≤ payments to it ≤ its cost", "formula"),
            Line("That holds for the cheapest cover too, although we do not know it.", "aside"),
        )
        total = self.total(self.run.prices[self.payers].tolist(), self.run.lower_bound)
        caption = f"No {item} is overpaid, so every cover costs at least the sum of the prices, {total}."
        nothing = np.zeros_like(self.end.bought)
        standing = replace(self.end, bought=nothing, dropped=nothing)
        return self.slide("bound", "1. A lower bound", caption, lines, standing=standing)

    def _tight(self) -> Slide:
        item, cover = self.item, self.run.cover
        lines = (
            Line(f"A {item} is bought only when it is paid for, and no price ever falls."),
            Line("cost = the payments to our cover", "formula"),
        )
        total = self.total([self.system.costs[held] for held in cover], self.run.cost)
        caption = (
            f"Each {item} of our cover is paid exactly its cost, so the payments to them add up to {total}."
        )
        emphasis = Emphasis(sets=dict.fromkeys(cover, Tone.FOCUS))
        return self.slide(
            "tight", "2. Paid in full", caption, lines, emphasis, stacks=self._stacks(regrouped=False)
        )

    def _regroup(self) -> Slide:
        prices, payers = self.run.prices, self.payers
        lines = (
            Line(
                f"Sort the same payments by who pays. Each {self.payer} pays its price k times, "
                f"where k is the number of bought {plural(self.item)} that cover it."
            ),
            Line("cost = Σ k × y", "formula"),
        )
        times = [self.times[each] for each in payers]
        sums = (
            self.number.equation(
                prices[payers].tolist(),
                self.run.cost,
                lambda *shown: sum(map(mul, times, shown), Decimal(0)),
            )
            if len(payers) <= MOST_TERMS
            else None
        )
        total = (
            sums.written(" + ".join(f"{k} × {{}}" for k in times))
            if sums
            else f"the same {self.number(self.run.cost)}"
        )
        caption = f"Counted by {self.payer}, the payments to our cover are {total}."
        return self.slide(
            "regroup", "3. Regroup", caption, lines, self._with_times(), stacks=self._stacks(regrouped=True)
        )

    def _count(self, f: int) -> Slide:
        most = max(self.times.values())
        busiest = [each for each in self.payers if self.times[each] == most]
        reason = (
            "An edge has only 2 ends"
            if self.run.problem.on_edges
            else f"No point is in more than {count(f, 'set')}"
        )
        number = self.number.until(
            lambda finer: finer.shown(self.run.cost) <= f * finer.shown(self.run.lower_bound)
        )
        lines = [
            Line(f"{reason}, so every k is at most {f}."),
            Line(f"cost ≤ {f} × Σ y", "formula"),
        ]
        if number.shown(self.run.cost) <= f * number.shown(self.run.lower_bound):
            lines.append(Line(f"{number(self.run.cost)} ≤ {f} × {number(self.run.lower_bound)}", "holds"))
        often = "once" if most == 1 else "twice" if most == 2 else f"{most} times"
        caption = (
            f"{reason}; here no price is counted more often than that of {self.tell.element(busiest[0])}: "
            f"{often}."
        )
        emphasis = replace(self._with_times(), elements=busiest[:1])
        return self.slide("count", "4. Count", caption, lines, emphasis)

    def _with_times(self) -> Emphasis:
        return Emphasis(
            prices={each: f"{k} × {self.number(self.run.prices[each])}" for each, k in self.times.items()}
        )

    def _stacks(self, regrouped: bool) -> Callable[[float], Stacks] | None:
        """The pieces start in the rows of the bought sets, and move to those of their payers."""
        cover, payers, prices, number = self.run.cover, self.payers, self.run.prices.tolist(), self.number
        if max(len(cover), len(payers)) > _MOST_ROWS:
            return None
        longest = max(
            *(self.system.costs[held] for held in cover), *(self.times[p] * prices[p] for p in payers)
        )
        before, after, ends = self.pieces(cover, prices, longest), [], dict.fromkeys(payers, 0.0)
        for element, piece in before:
            start, ends[element] = ends[element], ends[element] + piece.end - piece.start
            after.append(Piece(payers.index(element), start, ends[element], piece.hue))
        by_set = tuple((self.tell.item(held), number(self.system.costs[held])) for held in cover)
        by_payer = tuple((self.tell.element(p), f"{self.times[p]} × {number(prices[p])}") for p in payers)

        def stacks(done: float) -> Stacks:
            moved = done if regrouped else 0.0
            pieces = (_between(old, new, moved) for (_, old), new in zip(before, after, strict=True))
            return Stacks(by_payer if moved > 0.5 else by_set, tuple(pieces), max(len(cover), len(payers)))

        return stacks


def _between(old: Piece, new: Piece, share: float) -> Piece:
    row, start, end = (a + share * (b - a) for a, b in zip(old[:3], new[:3], strict=True))
    return Piece(row, start, end, old.hue)
