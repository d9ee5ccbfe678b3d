"""Why greedy paths within doubling budgets make the groups wait little (§5.3)."""

from math import fsum

from animations.methods.trees.phrases import share, share_sum
from animations.methods.trees.picture.scenery import Scenery
from animations.methods.trees.proof.argument import Argument, aside, formula, holds
from animations.scenes.arguments import Line
from animations.scenes.groups import group_name
from animations.scenes.plots import Axis, Block, Ink
from animations.scenes.slides import Slide
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.orienteering import factor, rounds

_MOST_BUDGETS = 6  # In a list.


class PathProof(Argument):
    def __init__(self, scenery: Scenery) -> None:
        super().__init__(scenery)
        self.rounds, self.factor = rounds(self.task.largest_need), factor(self.task.largest_need)
        events = enumerate(self.run.events)
        self.paths = {step: event for step, event in events if isinstance(event, e.PathTaken)}

    def slides(self) -> list[Slide]:
        parts = self._claim, self._area, self._bound, self._score, self._harmonic, self._quarter, self._time
        return [*(part() for part in parts), self._sum(), self._conclusion()]

    def _claim(self) -> Slide:
        lines = (
            Line(
                "No group needs more than k members. Each budget allows K = ⌈4H(k)⌉ paths, where "
                "H(k) is the sum of 1/i for i up to k."
            ),
            formula("cost ≤ 28K × optimum"),
            holds(
                f"Here k = {self.task.largest_need} and K = {self.rounds}, so the factor is {self.factor:g}."
            ),
            aside(
                "Each path is the best there is, found in exponential time. The thesis cites an "
                "approximation, whose loss would multiply the factor."
            ),
        )
        caption = f"We show that the walk costs at most {self.factor:g} times the optimum."
        return self.slide("claim", "Claim", caption, lines, self.last)

    def _area(self) -> Slide:
        lines = (
            Line("Each group is a strip of height 1, as long as its cover time."),
            formula("cost = the area under the staircase"),
            holds(self.total(sorted(self.run.cover_times), self.run.cost)),
            Line("So it is enough to show that few groups are still waiting at late times."),
        )
        caption = "The sum of the cover times is the area under the count of uncovered groups."
        return self.slide("area", "Area", caption, lines, self.waiting(with_bound=False))

    def _bound(self) -> Slide:
        soonest = sorted(self.run.soonest.tolist())
        lines = (
            Line("No walk covers a group sooner than the shortest walk that cares for that group alone."),
            formula("optimum ≥ Σ shortest covering walks"),
            holds(self.total(soonest, fsum(soonest))),
            aside("That is this run's lower bound. The factor is proved against the optimum itself."),
        )
        caption = "No walk's staircase goes below that of each group's shortest covering walk."
        return self.slide("bound", "Bound", caption, lines, self.waiting(with_bound=True))

    def _score(self) -> Slide:
        step = max(self.paths, key=lambda step: self.paths[step].score)
        path = self.paths[step]
        lines = (
            Line(
                "Let R(j) groups be uncovered after all paths of budget B(j), and R*(j) by the "
                "optimal walk at time B(j)."
            ),
            Line(
                "That walk's first B(j) is a path within the budget. It scores 1 for each waiting "
                "group that it covers, and the best path scores no less."
            ),
            formula("each of the K scores ≥ R(j) − R*(j)"),
            holds(f"Within {self.number(path.budget)} this path scores {share(path.score)}."),
            aside("A path that is skipped would have scored 0."),
        )
        caption = "While the walk lags behind the optimum, each path scores well."
        return self.slide("score", "Scores", caption, lines, step)

    def _harmonic(self) -> Slide:
        terms: dict[int, list[tuple[float, float]]] = {}
        for group, new, lacked in (gain for path in self.paths.values() for gain in path.gains):
            terms.setdefault(group, []).append((1, new / lacked))
        group = max(terms, key=lambda group: sum(value for _, value in terms[group]))
        lines = (
            Line(
                "A member that arrives when its group lacks i adds at most 1/i to a score. The next "
                "finds it lacking i − 1, and so on."
            ),
            formula("one group adds at most H(k) to all scores"),
            holds(f"{group_name(group)} adds most: {share_sum(terms[group])} ≤ H({self.task.largest_need})"),
        )
        scene = self.scenery.scene(self.last, focus=[group])
        return self.slide(
            "harmonic", "H(k)", "But no group can add much to the scores, over the whole run.", lines, scene
        )

    def _after_budgets(self) -> dict[float, int]:
        """The last step of each budget that has a path."""
        return {path.budget: step for step, path in self.paths.items()}

    def _quarter(self) -> Slide:
        after = self._after_budgets()
        left = {
            self.number(budget): len(self.task.uncovered(self.tell.counted(self.tell.standings[step])))
            for budget, step in [*after.items()][:_MOST_BUDGETS]
        }
        lines = (
            Line("Only the R(j − 1) groups that were waiting add to the scores of budget B(j)."),
            formula("K (R(j) − R*(j)) ≤ H(k) R(j − 1)"),
            Line("K is at least 4H(k), so:"),
            formula("R(j) ≤ R(j − 1) / 4 + R*(j)"),
            holds("R is " + ", ".join(f"{many} after budget {budget}" for budget, many in left.items())),
        )
        caption = "So each budget leaves only a quarter of the waiting groups, beyond those that the optimum leaves."
        return self.slide("quarter", "A quarter", caption, lines, min(after.values()))

    def _rectangles(self) -> list[tuple[float, int]]:
        """Each budget, and how many groups wait when it begins."""

        def waiting_after(step: int) -> int:
            return len(self.task.uncovered(self.tell.counted(self.tell.standings[step])))

        budget, waiting, found = self.task.first_budget, waiting_after(min(self.paths) - 1), []
        after = self._after_budgets()
        while waiting:
            found.append((budget, waiting))
            waiting = waiting_after(after[budget]) if budget in after else waiting
            budget *= 2
        return found

    def _time(self) -> Slide:
        rectangles, blocks, end = self._rectangles(), [], 0.0
        for budget, waiting in rectangles:
            start, end = end, end + 2 * self.rounds * budget
            blocks.append(
                Block(start, end, 0, waiting, Ink.MUTED, 0.12, f"B = {self.number(budget)}", rim=True)
            )
        plot = self.scenery.charts.waiting(self.run.cover_times, max(self.run.cover_times))
        plot = plot._replace(
            x=Axis.up_to(plot.x.title, end),
            marks=(*blocks, *plot.marks),
            keys=(*plot.keys, (blocks[0], "area = 2K A")),
        )
        terms = [budget * waiting for budget, waiting in rectangles]
        lines = (
            Line(
                "The K paths of budget B(j) and their returns take at most 2K B(j), and at most R(j − 1) "
                "groups wait meanwhile. Skipping returns only helps."
            ),
            formula("cost ≤ 2K A,  for A = Σ B(j) R(j − 1)"),
            holds(f"A: {self.total(terms, fsum(terms))}"),
            holds(f"cost ≤ 2K A: {self.compared(self.run.cost, 2 * self.rounds * fsum(terms))}"),
        )
        caption = "The area is covered by one rectangle for each budget."
        return self.slide("time", "Time", caption, lines, self.chart(plot))

    def _sum(self) -> Slide:
        lines = (
            Line(
                "Let R₀ groups wait at the start, and B₀ be the first budget. Put the quarter into "
                "A, where B(j + 1) is 2B(j):"
            ),
            formula("A ≤ B₀R₀ + A / 2 + 2 Σ B(j) R*(j)"),
            Line(
                "The optimum's own staircase is R₀ high up to B₀, and at least R*(j) high from B(j) / 2 to B(j)."
            ),
            formula("optimum ≥ B₀R₀ + Σ B(j) R*(j) / 2,  over j ≥ 1"),
            Line("The term for j = 0 is at most B₀R₀, so together:"),
            formula("A ≤ 8 × optimum"),
        )
        caption = (
            "The budgets only double while the lag falls to a quarter, so the sum is close to the "
            "optimum's own area."
        )
        return self.slide("sum", "Sum", caption, lines, self.waiting(with_bound=False))

    def _conclusion(self) -> Slide:
        return self.conclusion(
            (
                formula("cost ≤ 2K A ≤ 16K × optimum"),
                holds(f"That is within the stated factor 28K = {self.factor:g}."),
            )
        )
