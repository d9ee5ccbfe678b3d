"""Why this solution is optimal."""

from dataclasses import replace

from animations.methods.arcs.picture.focus import Focus, Shown, added_up
from animations.methods.arcs.proof.chapter import Chapter
from animations.scenes.arguments import Line
from animations.scenes.slides import Slide
from engine.basics.wording import count
from engine.methods.arcs.definition import Connectivity

_OF_A_PATH = (
    Line("Cut a listed path at one of its edges, into X and Y."),
    Line("The path is a union of subpaths. One of them has that edge, so it starts in X and ends in Y."),
    Line("p = 1", "formula"),
    Line(
        "If a shorter listed path within it has that edge, the pair is left out: what serves that serves both.",
        "aside",
    ),
)


def _of_a_cut(task: Connectivity, has_ends: bool) -> tuple[Line, ...]:
    ends = "a source in X to a target in Y" if has_ends else "a vertex in X to one in Y"
    start, old = (
        ("Let no old arc lead from X to Y. ", "") if task.is_simple else ("", " − old arcs from X to Y")
    )
    each, gates = "Each of them takes an arc from X to Y, and they share no arc.", ""
    if task.has_gates:
        each = "Each takes an arc from X to Y, or goes through a gate: a vertex in neither set. They share neither."
        gates = " − gates"
    return (
        Line(f"{start}A solution has k paths from {ends}."),
        Line(each),
        Line(f"p = k{gates}{old}", "formula"),
        Line("By Menger's theorem, arcs that give every pair its p are a solution.", "aside"),
    )


class Optimal(Chapter):
    stage = "This solution is optimal"

    def slides(self) -> list[Slide]:
        return [self._claim(), self._need(), self._independent(), self._count()]

    def _claim(self) -> Slide:
        lines = (
            Line(self._run.problem.statement),
            Line(
                f"A pair X|Y is two sets that share no vertex. A {self._noun} from X to Y serves it, "
                "and p is how many must."
            ),
            Line(f"fewest {self._noun}s = most Σ p", "formula"),
            Line(f"The sum is over independent pairs: no {self._noun} could serve two of them."),
            Line(
                "Frank and Jordán proved this. The algorithm finds both sides."
                if self._tell.digraph
                else "Győri proved this. The algorithm finds both sides.",
                "aside",
            ),
        )
        caption = f"The claim: no solution has fewer than {count(len(self._run.links), self._noun)}."
        return self._slide("claim", "The claim", caption, lines, Focus(self._end.arcs), as_matrix=False)

    def _need(self) -> Slide:
        """With the witness whose need takes the most working out."""
        tell = self._tell
        pair = max((each.pair for each in self._run.witnesses), key=lambda pair: len(tell.sum_for(pair)))
        lines = _of_a_cut(tell.digraph, "sources" in tell.instance.params) if tell.digraph else _OF_A_PATH
        focus = Focus(self._end.arcs, first=Shown(pair))
        return self._slide(
            "need", "1. What one pair needs", f"Here {tell.why_needed(pair)}.", lines, focus, as_matrix=False
        )

    def _independent(self) -> Slide:
        lines = (
            Line(
                f"Each cell is a {self._noun} that could be chosen. "
                "Those that serve X|Y are the rows of X by the columns of Y."
            ),
            Line(
                f"These rectangles share no cell. So each {self._noun} of any solution serves one of them at most."
            ),
            Line("Σ p ≤ optimum", "formula"),
            Line(f"Σ p = {added_up(self._run.witnesses)}", "holds"),
        )
        caption = (
            f"No {self._noun} could serve two witnesses, "
            f"so every solution has at least {self._run.lower_bound:,.0f}."
        )
        return self._slide(
            "independent", "2. No cell serves two", caption, lines, replace(self._end, arcs={}, remark="")
        )

    def _count(self) -> Slide:
        lines = (
            Line("Our dots each lie in the rectangle of their own witness, and so in no other."),
            Line("A witness is tight: it holds just p dots."),
            Line("cost = Σ p ≤ optimum", "formula"),
            Line(f"{self._run.cost:,.0f} = {self._run.lower_bound:,.0f}", "holds"),
            Line("That is all that the certificate checks, beside that this is a solution.", "aside"),
        )
        caption = (
            "Counted by rectangles, our solution has exactly the "
            f"{count(len(self._run.links), self._noun)} that the witnesses need."
        )
        return self._slide("count", "3. Count our dots", caption, lines, self._end)
