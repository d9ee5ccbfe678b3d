"""Why rounding a fractional tree for each budget makes no group wait long, in expectation (§6.3.3)."""

from animations.methods.trees.proof.argument import ProgramArgument, aside, formula, holds
from animations.scenes.arguments import Line
from animations.scenes.groups import group_name
from animations.scenes.slides import Slide
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.levels import longest_tour, sample_count


class LevelProof(ProgramArgument):
    def slides(self) -> list[Slide]:
        routed = max(self.steps(e.Routed) or self.steps(e.Fixed))
        return [
            self._claim(),
            self.stretch("walk"),
            self.cuts(),
            self._bound(),
            self.flow(routed),
            *self.luck(routed),
            self._level(),
            self._wait(),
            self._conclusion(),
        ]

    def _claim(self) -> Slide:
        sizes = f"g = {self.task.largest_group} and D {self.tell.stretch()}"
        lines = (
            Line(
                "The groups have at most g members, and the spanning tree has stretch D. Write L = 3 + ln g."
            ),
            formula("E[cost] ≤ 768 L (4D + 1) × optimum"),
            holds(f"Here {sizes}, so the factor is at most {self.factor}."),
            aside("The constant is huge. The point is that the factor grows only as D log g."),
        )
        caption = (
            "We show that the walk costs, on average over the coins, at most O(D log g) times the optimum."
        )
        return self.slide("claim", "Claim", caption, lines, self.last)

    def _bound(self) -> Slide:
        lines = (
            Line(
                "Each level has a budget B, a fractional tree x within it, and for each group a y "
                "that never falls from level to level."
            ),
            formula("LP = min Σ (B / 2)(1 − y)"),
            Line(
                "A walk on T gives each level its first B of length. A group that it covers at time "
                "t pays B / 2 for each B below t, which is less than t in all."
            ),
            formula("LP ≤ optimum on T ≤ D × optimum"),
            self.bound_line(),
        )
        caption = "The LP's value, divided by D, is a lower bound."
        return self.slide("bound", "Bound", caption, lines, self.waiting(with_bound=True))

    def _level(self) -> Slide:
        step = self.steps(e.Toured)[-1]
        event, budget, g = self.run.events[step], self.tell.standings[step].budget, self.task.largest_group
        assert isinstance(event, e.Toured) and budget
        lines = (
            Line(
                "Call a level good for a group if y ≥ 1/2, so that z = 4x gives it a flow of 2r. All "
                f"⌈6L⌉ samples, here {sample_count(g)}, fail with chance at most exp(−3)."
            ),
            Line(
                "The fixed edges cost at most 4 times their part of B, and on average so does each "
                "sample of the rest. The tour takes each edge twice."
            ),
            formula("E[tour] ≤ 8⌈6L⌉B < 51 L B"),
            Line(
                "By Markov's inequality it exceeds 192 L B with chance below 0.27. Both chances together are below 1/3."
            ),
            holds(f"This tour and its limit: {self.compared(event.length, longest_tour(g) * budget)}"),
        )
        caption = (
            "A level that covers a group by half in the LP covers it for real, more than two times in three."
        )
        return self.slide("level", "One level", caption, lines, step)

    def _first_good(self, group: int) -> float:
        good = (at for at, level in enumerate(self.run.fractional) if level.y[group] >= 0.5)
        return self.run.budgets[next(good, -1)]

    def _wait(self) -> Slide:
        times = self.run.cover_times
        group = times.index(max(times))
        budget, time = self.number(self._first_good(group)), self.number(times[group])
        lines = (
            Line(
                "Let b be the budget of a group's first good level. A level adds at most 192 L B to "
                "the walk, and the budgets up to b add up to less than 2b."
            ),
            Line(
                "The i-th level after that has budget 2ⁱb, and the group still waits for it with chance below (1/3)ⁱ."
            ),
            formula("E[time] ≤ 192 L (2b + Σ (2/3)ⁱ b) = 768 L b"),
            holds(f"{group_name(group)} has b = {budget}, and is covered at time {time}."),
        )
        caption = "The budgets double, but the chance of still waiting falls faster."
        return self.slide("wait", "Waiting", caption, lines, self.last)

    def _conclusion(self) -> Slide:
        waiting = [group for group, time in enumerate(self.run.cover_times) if time]
        budgets = [*map(self._first_good, waiting)]
        return self.conclusion(
            (
                Line(
                    "Below b the group has y < 1/2, so the LP charges it at least (b − first budget) "
                    "/ 4. Unless it is covered at time 0, no walk covers it before the first budget."
                ),
                formula("Σ b ≤ 4 LP + optimum ≤ (4D + 1) × optimum"),
                holds(f"Σ b: {self.total(budgets, sum(budgets))}"),
                formula("E[cost] ≤ 768 L (4D + 1) × optimum"),
            )
        )
