"""Why the solution is optimal, and why the algorithm always ends with such a proof."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from animations.methods.arcs.picture.focus import Focus, added_up, described, on_step
from animations.methods.arcs.picture.scenery import Scenery
from animations.scenes.arguments import Line
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide
from engine.basics.wording import count
from engine.methods.arcs import events as e

_OPTIMAL, _ALWAYS = "This solution is optimal", "It always ends so"


class ArcProof:
    def __init__(self, scenery: Scenery) -> None:
        self._scenery, self._tell, self._run = scenery, scenery.tell, scenery.tell.run
        self._last = len(self._run.events) - 1
        self._end, self._noun = on_step(self._tell, self._last), self._tell.new_noun

    def slides(self) -> list[Slide]:
        return [
            self._claim(),
            self._need(),
            self._independent(),
            self._count(),
            *self._always(),
            self._conclusion(),
        ]

    def _slide(
        self,
        key: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        step: int | Focus,
        as_matrix: bool = True,
    ) -> Slide:
        def picture(done: float, _sight: Sight | None = None) -> Scene:
            focus = step if isinstance(step, Focus) else on_step(self._tell, step, done)
            return self._scenery.matrix_alone(focus) if as_matrix else self._scenery.scene(focus)

        stage = _OPTIMAL if key in ("claim", "need", "independent", "count") else _ALWAYS
        return Slide(key, stage, title, caption, tuple(lines), picture, picture(1.0).legend)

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
        tell, task = self._tell, self._tell.digraph
        witness = max(
            self._run.witnesses, key=lambda each: (len(tell.sum_for(each.pair)), -each.pair.tails.bit_count())
        )
        if task is None:
            lines = [
                Line("Cut a listed path at one of its edges, into X and Y."),
                Line(
                    "The path is a union of subpaths. One of them has that edge, so it starts in X and ends in Y."
                ),
                Line("p = 1", "formula"),
                Line(
                    "If a shorter listed path within it has that edge, the pair is left out: "
                    "what serves that serves both.",
                    "aside",
                ),
            ]
        else:
            gate = "goes through a gate, which is a vertex in neither set, or " if task.has_gates else ""
            shared = "gate and no arc" if task.has_gates else "arc"
            minus = [
                *(["gates"] if task.has_gates else []),
                *([] if task.is_simple else ["old arcs from X to Y"]),
            ]
            start = "Let no old arc lead from X to Y. " if task.is_simple else ""
            lines = [
                Line(
                    f"{start}A solution has k paths from a {'vertex' if task.is_simple else 'source'} "
                    f"in X to a {'vertex' if task.is_simple else 'target'} in Y."
                ),
                Line(f"Each of them {gate}takes an arc from X to Y. They share no {shared}."),
                Line(f"p = k − {' − '.join(minus)}", "formula"),
                Line("By Menger's theorem, arcs that give every pair its p are a solution.", "aside"),
            ]
        focus = Focus(self._end.arcs, first=described(tell, "It", witness.pair, self._last))
        why = tell.why_needed(witness.pair)
        return self._slide("need", "1. What one pair needs", f"Here {why}.", lines, focus, as_matrix=False)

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

    def _example(self, kind: type[e.Met]) -> int | None:
        """The first step of that kind in the highest round."""
        found = [
            (event.round, -step) for step, event in enumerate(self._run.events) if isinstance(event, kind)
        ]
        return -max(found)[1] if found else None

    def _always(self) -> Iterator[Slide]:
        push, swap, noun = self._example(e.Pushed), self._example(e.Swapped), self._tell.noun
        lines: tuple[Line, ...] = (
            Line(
                "Take two tight pairs that overlap. Their meet has the common X and both Ys. "
                "Their join has both Xs and the common Y."
            ),
            Line(
                f"Together, meet and join need at least as much as the two do, and no {noun} serves them more often."
            ),
            Line("so meet and join are tight", "formula"),
            Line(
                f"So each {noun} has a highest and a lowest tight pair, "
                "and a pushed witness has one highest place to go."
            ),
        )
        caption = "Tight pairs that overlap can be uncrossed, which gives every push just one result."
        yield self._slide("uncross", "4. Uncrossing", caption, lines, push or swap or self._last)

        lines = (
            Line(
                "Say that two witnesses overlap and neither pushes the other. "
                f"Then each of the two {noun}s serves their join."
            ),
            Line(
                "A witness that pushes a join pushes one of its two pairs, "
                "and still does when it is lower. No witness does now, so none ever pushed the join."
            ),
            Line(
                "Witnesses start at the top, and go down only as far as they must. So neither is below the join."
            ),
            Line("both are the join: they are equal", "formula"),
        )
        caption = "When a round pushes nothing, any two witnesses are equal or independent."
        yield self._slide("settle", "5. If nothing is pushed", caption, lines, self._last)

        tail = "tail" if self._tell.digraph else "start"
        lines = (
            Line(
                f"Say that a witness W pushes the lowest tight pair of some {noun}. By uncrossing, "
                f"the {tail} of W's {noun} is in that pair's X, and the stuck one's end is in W's Y."
            ),
            Line(f"So from that {tail}, it serves all that it had to, and W too."),
            Line(
                f"If W is from round 1, it is the highest, and W's {noun} is spare. If not, "
                "that is now stuck one round earlier."
            ),
            Line(f"stuck in round t: t swaps free one {noun}", "formula"),
            Line(
                "That a swap leaves the earlier rounds as they were is Végh and Benczúr's Theorem "
                "3.11, which is not proved here.",
                "aside",
            ),
        )
        caption = (
            f"When a witness is stuck, a chain of swaps goes back through the rounds and saves one {noun}."
        )
        yield self._slide("reduce", "6. If a witness is stuck", caption, lines, swap or self._last)

    def _conclusion(self) -> Slide:
        cover = self._run.events[1]
        assert isinstance(cover, e.Covered)
        lines = (
            Line(
                f"Each round lowers a witness, and each chain of swaps saves one {self._tell.noun}. "
                "Neither can go on for ever."
            ),
            Line("So the run ends with a round that pushes nothing."),
            Line("min = max", "formula"),
            Line(
                f"Here the first solution had {len(cover.arcs):,}, and the last has {len(self._run.links):,}.",
                "aside",
            ),
        )
        caption = (
            f"The fewest {self._noun}s equal the most that independent pairs need: {len(self._run.links):,}."
        )
        return self._slide("conclusion", "Conclusion", caption, lines, self._end, as_matrix=False)
