"""What every part of one phase's proof needs: its facts, its pictures, and its numbers in words."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import fsum, isclose
from typing import cast

import numpy as np

from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.proof.scenery import Scenery
from animations.methods.moats.sentences.teller import Teller
from animations.scenes.arguments import Line, Stacks
from animations.scenes.cast import role_keys
from animations.scenes.narrator import Listener
from animations.scenes.scene import Key
from animations.scenes.slides import Picture, Slide
from animations.scenes.storyboard import Storyboard
from animations.scenes.things import EdgeStyle
from engine.instances.instance import Instance, total_cost
from engine.methods.moats.proof import Count, Proof

MOST_TERMS = 10
_MOST_COMPARED = 24
_LONGEST_SUM = 130  # In letters.
MOATS, KEPT = Key("regions", "moats"), Key(EdgeStyle.FINAL, "kept in the end")
SETS = Key("active", "active"), Key("inactive", "inactive")
NODES = Key("active", "active"), Key("hollow", "inactive")


def formula(text: str) -> Line:
    return Line(text, "formula")


def aside(text: str) -> Line:
    return Line(text, "aside")


class Telling:
    def __init__(self, board: Storyboard, moats: Moats, proof: Proof) -> None:
        self.proof, self.run, self.family, self.number = proof, proof.run, proof.family, board.number
        self.scenery = Scenery(board, moats, proof)
        self.tell, self._listener = (
            Teller(proof.run, proof.phase.first_step, board.number),
            Listener(proof.run.case),
        )
        self.tell.instance = cast(Instance, self._listener)
        self.moats = np.flatnonzero(self.family.y).tolist()
        self.counted = [index for index in self.moats if self.family.counts[index]]
        self.duals, self.cost = fsum(self.family.y[self.counted]), total_cost(proof.kept)
        self.most_active = max((event.active_count for event in proof.growths.values()), default=1)
        self._always = [
            *role_keys(proof.run),
            *([Key(EdgeStyle.EXISTING, "built")] if self.scenery.built else []),
        ]

    @property
    def what(self) -> str:
        """The kept edges' cost, in words that are not taken for a larger whole."""
        return "cost" if isclose(self.cost, self.run.cost) else "the kept edges' cost"

    def slide(
        self,
        key: str,
        heading: tuple[str, str],
        caption: str,
        lines: Iterable[str | Line],
        picture: Picture,
        legend: Sequence[Key] = (MOATS, KEPT),
        stacks: Callable[[float], Stacks] | None = None,
    ) -> Slide:
        """The heading is the slide's stage and its title."""
        named = tuple(vertex for vertex in self._listener.heard if self.run.case.name(vertex) in caption)
        self._listener.heard.clear()
        paragraphs = tuple(
            Line(line) if isinstance(line, str) else line for line in lines if line and line[0]
        )
        keys = (*legend, *self._always) if legend else ()  # A picture without a legend is not of the run.
        return Slide(key, *heading, caption, paragraphs, picture, keys, stacks, named)

    def best_count(self, merit: Callable[[Count], tuple[float, ...]], deletion: bool = True) -> Count:
        """Of some steps from all over the run."""
        steps = list(self.proof.growths)
        some = (
            steps[:: 1 + len(steps) // _MOST_COMPARED]
            if self.run.case.n < 2000
            else steps[-10:-9] or steps[:1]
        )
        return max((self.proof.count(step, deletion) for step in some), key=merit)

    def added_up(self, parts: Sequence[float], total: float, times: Sequence[int] | None = None) -> str:
        """Such as '2 + 1.5 = 3.5' or '2 × 1 + 1.5 × 2 = 5'; or the total alone, if that would be too long."""

        def compute(*shown: Decimal) -> Decimal:
            return sum(
                (part * weight for part, weight in zip(shown, times or [1] * len(parts), strict=True)),
                Decimal(0),
            )

        if (1 < len(parts) <= MOST_TERMS or (times and len(parts) == 1)) and (
            worked := self.number.equation(parts, total, compute, most_extra=3)
        ):
            terms = [f"{{}} × {weight}" for weight in times] if times else ["{}"] * len(parts)
            if len(written := worked.written(" + ".join(terms))) <= _LONGEST_SUM:
                return written
        return self.number(total)

    def within(self, value: float, times: Fraction, written: str, other: float) -> Line:
        """Such as '12 ≤ (2 − 2/4) × 9', with enough digits to be true; or no text if it is not."""

        def holds(shown: Callable[[float], Decimal]) -> bool:
            return Fraction(shown(value)) <= times * Fraction(shown(other))

        number = self.number.until(lambda finer: holds(finer.shown), most_extra=6)
        return Line(f"{number(value)} ≤ {written}{number(other)}" if holds(number.shown) else "", "holds")

    @property
    def less(self) -> str:
        """What follows 2k in the count."""
        return f" − {self.proof.slack}" if self.proof.slack else ""

    def factor(self, most: object = "ℓ") -> str:
        return f"(2{self.less}/{most})" if self.proof.slack else "2"

    def counted_up(self, count: Count) -> Line:
        """Such as '1 + 2 + 1 = 4 ≤ 2 × 3 − 2'."""
        terms = (
            [*count.degrees.values()] if len(count.degrees) <= MOST_TERMS else [sum(count.degrees.values())]
        )
        written = " + ".join([*map(str, terms), *([f"{count.left_out} left out"] if count.left_out else [])])
        left = f"{written} = {count.total}" if "+" in written else written
        right = f"2 × {len(count.active)}{self.less}"
        return (
            Line(f"{left} ≤ {right}", "holds")
            if count.total <= count.limit
            else Line(f"{left} > {right}", "fails")
        )
