"""Why the algorithm always ends with independent witnesses."""

from collections.abc import Iterator
from itertools import combinations, islice

from animations.methods.arcs.picture.focus import Focus, described
from animations.methods.arcs.proof.chapter import Chapter
from animations.scenes.arguments import Line
from animations.scenes.arrows import Grid, Matrix, Patch, Role
from animations.scenes.slides import Slide
from engine.methods.arcs import events as e
from engine.methods.arcs.pairs import Pair, bits

_MOST_SEARCHED = 60  # Steps, witnesses and examples.
_SUPERMODULAR = "They leave out as many vertices in all, and no old arc serves them more often."
# The rows and columns of a sketch, for a run in which no two witnesses cross.
_Lines = tuple[tuple[int, ...], tuple[int, ...]]
_A, _B = ((0, 1, 2), (0, 1)), ((1, 2, 3), (1, 2, 3))
_MEET, _JOIN = ((1, 2), (0, 1, 2, 3)), ((0, 1, 2, 3), (1,))


def _sketch(first_name: str, second_name: str, first: _Lines, second: _Lines) -> Matrix:
    patches = Patch(*first, Role.FIRST), Patch(*second, Role.SECOND)
    grid, overlap = Grid("from", "to", ("",) * 4, ("",) * 4, (), ()), Patch((1, 2), (1,), None)
    notes = tuple(zip(patches, (first_name, second_name), strict=True))
    return Matrix("A sketch, which is not from this run", grid, (), (*patches, overlap), notes=notes)


class Always(Chapter):
    stage = "It always ends so"

    def slides(self) -> list[Slide]:
        return [*self._uncrossing(), self._settle(), self._reduce(), self._conclusion()]

    def _example(self, kind: type[e.Met]) -> int | None:
        """The first step of that kind in the highest round."""
        found = [
            (event.round, -step) for step, event in enumerate(self._run.events) if isinstance(event, kind)
        ]
        return -max(found)[1] if found else None

    def _crossing_pairs(self) -> Iterator[tuple[int, Pair, Pair]]:
        """Pairs that are tight at some step and overlap, of which neither is above the other."""
        sources, targets, tight = bits(self._run.task.sources), bits(self._run.task.targets), list[Pair]()
        for step, event in enumerate(self._run.events[:_MOST_SEARCHED]):
            if isinstance(event, e.Witnessed):
                tight = [*event.witnesses.values()][:_MOST_SEARCHED]
            elif isinstance(event, e.Pushed):
                tight.append(event.lower)
            else:
                continue
            for one, other in combinations(dict.fromkeys(tight), 2):
                shared = one.shared_with(other)
                if shared.tails & sources and shared.heads & targets and one.meet(other) not in (one, other):
                    yield step, one, other

    def _uncrossing(self) -> Iterator[Slide]:
        """The best example has a join that needs an arc."""
        tell, noun = self._tell, self._tell.noun
        examples = [*islice(self._crossing_pairs(), _MOST_SEARCHED)]
        before, after = _sketch("A", "B", _A, _B), _sketch("The meet", "The join", _MEET, _JOIN)
        if examples:
            step, one, other = max(examples, key=lambda each: tell.need(each[1].join(each[2])) > 0)

            def two(title: str, names: tuple[str, str], *pairs: Pair) -> Matrix:
                first, second = (
                    described(tell, name, pair, step) for name, pair in zip(names, pairs, strict=True)
                )
                return self._scenery.matrix.of(Focus(tell.ledger.arcs(step), {}, title, first, second))

            before = two(f"Two tight pairs from step {step}", ("A", "B"), one, other)
            after = two(
                "Their meet and their join", ("The meet", "The join"), one.meet(other), one.join(other)
            )
        lines: tuple[Line, ...] = (
            Line("Take two tight pairs A and B that overlap."),
            Line("Their meet has the rows that they share, and the columns of both. It is below both."),
            Line("Their join has the rows of both, and the columns that they share. It is above both."),
            Line("p(meet) + p(join) ≥ p(A) + p(B)", "formula"),
            Line(
                _SUPERMODULAR
                if tell.digraph
                else "Meet and join are the same two paths, with their cuts kept or exchanged.",
                "aside",
            ),
        )
        caption = "Two pairs that overlap have a meet and a join, which together need at least as much."
        yield self._slide("uncross", "4. Meet and join", caption, lines, before)

        lines = (
            Line("No cell is in meet and join more often than it is in A and B."),
            Line(
                "So together they have no more dots than A and B, and need no fewer. Since neither is short:"
            ),
            Line("meet and join are tight", "formula"),
            Line(
                f"The tight pairs that one {noun} serves all overlap. So their join is the highest, "
                "and their meet the lowest."
            ),
        )
        caption = f"Meet and join are tight too, so each {noun} has one highest tight pair and one lowest."
        yield self._slide("tight", "5. They are tight too", caption, lines, after)

    def _settle(self) -> Slide:
        noun = self._tell.noun
        lines = (
            Line("A witness pushes an overlapping pair if its dot is in none of that pair's columns."),
            Line(
                "Suppose that two witnesses overlap at the end. Neither pushes, "
                f"so both {noun}s end in shared columns, and serve the tight join J."
            ),
            Line(
                "Had any witness ever pushed J, it would still push one of the two (the paper's "
                "Lemmas 3.2 and 3.3). So none did."
            ),
            Line("A witness starts highest, and passes only pairs that are pushed. So neither is below J."),
            Line("both are J", "formula"),
        )
        caption = "When a round pushes nothing, two witnesses can overlap only by being the same rectangle."
        return self._slide("settle", "6. If nothing is pushed", caption, lines, self._last)

    def _reduce(self) -> Slide:
        swap, noun = self._example(e.Swapped), self._tell.noun
        tail = "tail" if self._tell.digraph else "start"
        lines = (
            Line(
                f"Say that a witness W pushes the lowest tight pair of some {noun}. Their meet and join are tight, so "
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
        return self._slide("reduce", "7. If a witness is stuck", caption, lines, swap or self._last)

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
