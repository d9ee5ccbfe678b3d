"""What the two proofs share."""

from collections.abc import Callable, Iterable, Sequence

from animations.methods.prices.ledger import Standing
from animations.methods.prices.picture import Emphasis, Picture
from animations.scenes.arguments import Line, Piece, Stacks
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide

MOST_TERMS = 6  # A longer sum is not written out.


class Argument:
    def __init__(self, picture: Picture) -> None:
        self.picture, self.tell, self.run, self.system = picture, picture.tell, picture.run, picture.system
        self.number, self.item, self.payer = self.tell.number, self.run.problem.bought, self.run.problem.payer
        self.end = self.tell.ledger.at(len(self.run.events) - 1)
        self.payers = self.tell.ledger.payers

    def slide(
        self,
        key: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        emphasis: Emphasis | None = None,
        standing: Standing | None = None,
        stacks: Callable[[float], Stacks] | None = None,
    ) -> Slide:
        shown = standing or self.end
        keys = (*self.picture.keys, self.picture.dropped_key) if shown.dropped.any() else self.picture.keys

        def scene(_done: float, sight: Sight | None) -> Scene:
            return self.picture.scene(shown, emphasis or Emphasis(), keys, sight)

        return Slide(key, title, title, caption, tuple(lines), scene, keys, stacks)

    def total(self, parts: Sequence[float], total: float) -> str:
        """Such as "2 + 3 = 5", or the total alone if that would be long."""
        sums = self.number.addition(parts, total) if 1 < len(parts) <= MOST_TERMS else None
        return sums.written(" + ".join("{}" for _ in parts)) if sums else self.number(total)

    def pieces(self, sets: Sequence[int], prices: Sequence[float], longest: float) -> list[tuple[int, Piece]]:
        """A row for each set, of what each of its elements pays it."""
        found = []
        for row, held in enumerate(sets):
            start, members = 0.0, {*self.system.members[held]}
            for element in (each for each in self.payers if each in members):
                end = start + prices[element] / longest
                found.append((element, Piece(row, start, end, self.picture.hue(element))))
                start = end
        return found

    def conclusion(self, factor: str, lines: Iterable[Line]) -> Slide:
        chain = Line(f"cost ≤ {factor} × lower bound ≤ {factor} × optimum", "formula")
        return self.slide("conclusion", "Done", self.tell.caption(len(self.run.events) - 1), (chain, *lines))
