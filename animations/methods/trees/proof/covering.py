"""Why the covering tree is cheap in expectation (§6.2.5)."""

from math import fsum

from animations.methods.trees.proof.argument import ProgramArgument, aside, formula, holds
from animations.scenes.arguments import Line
from animations.scenes.numbers import at_most
from animations.scenes.slides import Slide
from engine.basics.wording import count
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.covering import expected_samples


class CoveringProof(ProgramArgument):
    def slides(self) -> list[Slide]:
        [fixed] = self.steps(e.Fixed)
        routed = max(self.steps(e.Routed), default=fixed)
        samples = self.steps(e.Sampled) or [fixed]
        return [
            self._claim(),
            self.stretch("tree"),
            self.cuts(),
            self._bound(),
            self._threshold(fixed),
            self._sample(samples[0]),
            self.flow(routed),
            *self.luck(routed),
            self._count(samples[-1]),
            self._conclusion(),
        ]

    def _claim(self) -> Slide:
        sizes = f"m = {len(self.task.groups)}, g = {self.task.largest_group} and D {self.tell.stretch()}"
        lines = (
            Line("There are m groups of at most g members, and the spanning tree has stretch D."),
            formula("E[cost] ≤ 2D(1 + 2(3 + ln g)(1 + ln m)) × optimum"),
            holds(f"Here {sizes}, so the factor is at most {self.factor}."),
            aside("That is an average over the coins. One run can be unlucky."),
        )
        caption = f"We show that the tree costs, on average over the coins, at most {self.factor} times the optimum."
        return self.slide("claim", "Claim", caption, lines, self.last)

    def _bound(self) -> Slide:
        lines = (
            Line("The LP finds the cheapest x that meets all cuts, with no edge above the x of its parent."),
            Line("The best tree within T is one such x."),
            formula("LP ≤ optimum on T ≤ D × optimum"),
            self.bound_line(),
        )
        return self.slide(
            "bound", "Bound", "So the LP's value, divided by D, is a lower bound.", lines, self.solved
        )

    def _paid(self, step: int) -> tuple[float, float, float]:
        """What the fixed edges cost, what the LP pays for them, and what it pays for the rest."""
        rounding, cost = (
            self.tell.standings[step].rounding,
            {v: link.cost for v, link in self.tree.above.items()},
        )
        assert rounding
        fixed, rest = (
            fsum(cost[v] * rounding.x[v] for v in edges) for edges in (rounding.fixed, rounding.open)
        )
        return self.tree.weight(rounding.fixed), fixed, rest

    def _threshold(self, step: int) -> Slide:
        cost, paid, _ = self._paid(step)
        lines = (
            Line("A fixed edge has x ≥ 1/2, so the LP pays at least half of it."),
            formula("cost of fixed edges ≤ 2 × their part of the LP"),
            holds(f"Their part is {self.number(paid)}, and {self.compared(cost, 2 * paid)}."),
        )
        return self.slide(
            "threshold",
            "Threshold",
            "The fixed edges cost at most twice what the LP pays for them.",
            lines,
            step,
        )

    def _sample(self, step: int) -> Slide:
        rest = self._paid(step)[2]
        lines = (
            Line(
                "An edge is drawn if each coin from the root down to it says yes. The chances z / "
                "z(edge above) multiply to its own z = 2x."
            ),
            formula("E[cost of a sample] = 2 × the rest of the LP"),
            holds(f"The rest is {self.number(rest)}, so a sample costs {self.number(2 * rest)} on average."),
        )
        return self.slide(
            "sample",
            "Sample",
            "On average, a sample costs twice what the LP pays for the other edges.",
            lines,
            step,
        )

    def _count(self, step: int) -> Slide:
        most = at_most(expected_samples(self.task.largest_group, len(self.task.groups)))
        lines = (
            Line(
                "Write c = 2(3 + ln g), and let N samples be needed. Some one of the m groups must "
                "fail for N to exceed t."
            ),
            formula("P(N > t) ≤ min(1, m exp(−t / c))"),
            Line("Add that up over t from 0. It is 1 up to c ln m, and the tail adds at most 1 + c."),
            formula("E[N] ≤ 1 + c(1 + ln m)"),
            holds(f"That is at most {most}; this run took {count(len(self.steps(e.Sampled)), 'sample')}."),
        )
        return self.slide(
            "count", "Count", "Few samples are needed, on average, until every group is covered.", lines, step
        )

    def _conclusion(self) -> Slide:
        return self.conclusion(
            (
                Line(
                    "Whether a sample is taken depends only on those before it, so all of them "
                    "together cost E[N] times what one does, on average."
                ),
                formula("E[cost] ≤ 2 LP(fixed) + 2 LP(rest) × E[N]"),
                formula("≤ 2(1 + c(1 + ln m)) × LP"),
                Line("And the LP is at most D times the optimum."),
                holds(f"E[cost] ≤ {self.factor} × optimum"),
            )
        )
