"""What the three proofs share, and the slides that both programs need."""

from collections.abc import Iterable
from math import log
from operator import truediv

from animations.methods.trees.phrases import share, share_sum, shown_flow
from animations.methods.trees.picture.scenery import Scenery
from animations.scenes.arguments import Line
from animations.scenes.groups import group_name
from animations.scenes.numbers import at_most
from animations.scenes.plots import Plot
from animations.scenes.scene import Scene
from animations.scenes.slides import Slide
from engine.methods.trees import events as e
from engine.runs.events import Event

MOST_TERMS = 6  # A longer sum is not written out.


def formula(text: str) -> Line:
    return Line(text, "formula")


def holds(text: str) -> Line:
    return Line(text, "holds")


def aside(text: str) -> Line:
    return Line(text, "aside")


class Argument:
    def __init__(self, scenery: Scenery) -> None:
        self.scenery, self.tell, self.run = scenery, scenery.tell, scenery.run
        self.task, self.number, self.last = self.tell.task, self.tell.number, len(self.run.events) - 1

    def steps(self, kind: type[Event]) -> list[int]:
        return [step for step, event in enumerate(self.run.events) if isinstance(event, kind)]

    def slide(self, key: str, title: str, caption: str, lines: Iterable[Line], picture: int | Scene) -> Slide:
        """Its picture may be a step of the run."""
        scene = picture if isinstance(picture, Scene) else self.scenery.scene(picture)
        return Slide(key, title, title, caption, tuple(lines), lambda _done, _sight: scene, scene.legend)

    def chart(self, plot: Plot) -> Scene:
        return Scene(self.scenery.cast, (), (plot,))

    def waiting(self, with_bound: bool) -> Scene:
        charts = self.scenery.charts
        bound = charts.bound(self.tell.standings[-1]) if with_bound else ()
        return self.chart(charts.waiting(self.run.cover_times, max(self.run.cover_times), bound))

    def total(self, parts: list[float], total: float) -> str:
        """Such as "2 + 3 = 5", or the total alone if that would be long."""
        sums = self.number.addition(parts, total) if 1 < len(parts) <= MOST_TERMS else None
        return sums.written(" + ".join("{}" for _ in parts)) if sums else self.number(total)

    def compared(self, lesser: float, greater: float) -> str:
        return "{} ≤ {}".format(*self.number.apart(lesser, greater))

    def conclusion(self, lines: Iterable[Line]) -> Slide:
        return self.slide("conclusion", "Done", self.tell.caption(self.last), lines, self.last)


class ProgramArgument(Argument):
    def __init__(self, scenery: Scenery) -> None:
        super().__init__(scenery)
        self.tree, self.solved = self.tell.tree, max(self.steps(e.Solved), default=self.last)
        self.factor = at_most(self.run.expected_factor or 0.0)

    def stretch(self, solution: str) -> Slide:
        lines = (
            Line("D is the largest ratio of an edge's way through the spanning tree T to its own cost."),
            Line(
                f"Take the optimal {solution}, and put that way in place of each edge. It reaches all that it did."
            ),
            formula("optimum on T ≤ D × optimum"),
            holds(f"D {self.tell.stretch()}"),
            aside(
                "The thesis draws a random tree, with an expected stretch of O(log n). For T, only D < n is sure."
            ),
        )
        caption = f"Keeping to the minimum spanning tree makes the best {solution} at most D times as costly."
        return self.slide("stretch", "Stretch", caption, lines, self.steps(e.Spanned)[0])

    def cuts(self) -> Slide:
        """With the cut that has the most to show."""

        def interest(step: int) -> tuple[int, bool, int]:
            event = self.run.events[step]
            assert isinstance(event, e.Violated)
            return bool(event.cuts[0].edges) * event.cuts[0].lack, bool(event.cuts[0].leaves), step

        step = max(self.steps(e.Violated), key=interest, default=self.solved)
        event, right = self.run.events[step], "r y" if self.run.is_walk else "r"
        lines = [
            Line("Take some members of a group as given, so that it lacks r more, and cut some edges."),
            Line(
                "A tree that covers it uses a cut edge, or has r of the other members that are not cut off."
            ),
            formula(f"r x(cut edges) + x(those members) ≥ {right}"),
        ]
        if isinstance(event, e.Violated):
            cut, level = event.cuts[0], self.run.fractional[event.cuts[0].level]
            lines.append(
                aside(f"The picture shows an earlier x, which misses this cut of {group_name(cut.group)}.")
            )
            carried = share_sum(self.tell.cut_terms(cut, level))
            lines.append(holds(f"The final x carries {carried}, for the {share(level.asked(cut))} asked."))
        return self.slide(
            "cuts", "Cuts", "Every whole tree that covers a group meets all of its cuts.", lines, step
        )

    def bound_line(self) -> Line:
        value, stretch = self.run.lp_value, self.tree.stretch
        quotient = self.number.equation([value, stretch], value / stretch, truediv)
        if stretch == 1 or not quotient:
            return holds(f"LP / D {self.number.equals(value / stretch)}")
        return holds(f"LP / D: {quotient.written('{} / {}')}")

    def flow(self, step: int) -> Slide:
        event, at_least = self.run.events[step], "r y" if self.run.is_walk else "r"
        lines = [
            Line("Let a group lack r members beyond the fixed edges. Send flow to its other members."),
            Line("An edge that is not fixed carries at most r x, and a member takes at most its x."),
            Line("Each cut of this network is a row of the LP, with the members on fixed edges as given."),
            formula(f"maximum flow = minimum cut ≥ {at_least}"),
        ]
        if isinstance(event, e.Routed):
            flow = shown_flow(event.flows)
            amounts = share_sum([(1, amount) for _, amount in flow.into])
            lines.append(holds(f"{group_name(flow.group)} has r = {flow.lack}, and a flow of {amounts}."))
        else:
            lines.append(aside("In this run the fixed edges leave no group that needs a flow."))
        caption = "The cuts promise each uncovered group a flow that does not lean too much on any one edge."
        return self.slide("flow", "Flow", caption, lines, step)

    def luck(self, step: int) -> list[Slide]:
        """Why one sample has a fair chance."""
        g = self.task.largest_group
        provided = " and y ≥ 1/2" if self.run.is_walk else ""
        spread = (
            Line(
                f"With z = {self.tell.scale}x{provided} the flow is at least 2r; scale it to just that. Let a "
                "member i that is reached count with the chance that makes its whole chance its flow "
                "f(i). The count X has mean 2r."
            ),
            Line("Members i and j are tied only by their lowest common edge e, whose flow is s(e) ≤ r z(e)."),
            formula("Cov(i, j) ≤ f(i) f(j) / z(e) ≤ r f(i) f(j) / s(e)"),
            Line(
                "Going up from i, s grows from f(i) to at most 2r, so the f(j) / s(e) add up to at "
                "most ln(2r / f(i)). Weighted by f(i), that averages at most ln g."
            ),
            formula("Var X ≤ 2r + 2r² ln g"),
        )
        chance = (
            Line("X has mean 2r, so to fall below r it must miss its mean by r. Cantelli's inequality says:"),
            formula("P(X ≥ r) ≥ r² / (r² + Var X) ≥ 1 / (3 + 2 ln g)"),
            Line("Samples are independent, and 1 − p ≤ exp(−p)."),
            formula("P(t samples all fail) ≤ exp(−t / (2(3 + ln g)))"),
            holds(f"With g = {g}, the chance is at least 1 / {at_most(3 + 2 * log(g))}."),
        )
        return [
            self.slide(
                "variance",
                "Spread",
                "The number of members that a sample brings a group does not vary much.",
                spread,
                step,
            ),
            self.slide(
                "chance", "Chance", "So one sample covers the group with a fair chance.", chance, step
            ),
        ]
