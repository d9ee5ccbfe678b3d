"""Numbers that are shown around the picture: the headline figures, and the card beside the pointer."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from animations.scenes.narrator import Names
from animations.scenes.numbers import Numbers, at_most, factor
from animations.scenes.replay import Moment
from animations.scenes.scene import Bounds
from engine.basics.wording import plural
from engine.instances.instance import Link
from engine.runs.problem import Problem


@dataclass(frozen=True)
class Figures:
    cells: tuple[tuple[str, str], ...]  # Label and value of the cost, the lower bound and the ratio.
    lines: tuple[str, ...]  # The small print.
    verdict: str = ""
    sound: bool = True


@dataclass(frozen=True)
class Row:
    text: str
    value: str = ""
    colour: int | None = None  # The moat colour of the set that it speaks of.


@dataclass(frozen=True)
class Detail:
    title: str
    rows: tuple[Row, ...] = ()
    remark: str = ""  # A sentence, which may need several lines.


@dataclass(frozen=True)
class Constraint:
    """One row of a linear program, with the numbers of one moment."""

    title: str
    symbols: str
    numbers: str
    state: str


class Inspector(Protocol):
    """Says what the edges and the numbered sets in a picture are, at a position."""

    def links_near(self, position: float, window: Bounds | None) -> list[Link]: ...
    def set_at(self, x: float, y: float, position: float) -> int | None: ...
    def detail(self, picked: Link | int, position: float) -> Detail: ...
    def constraints(self, picked: Link | int | None, position: float) -> list[Constraint]:
        """With nothing picked, those of the edge that the step is about."""

    def link_of(self, step: int) -> Link | None:
        """The edge that the step adds or decides."""

    def steps_of(self, picked: Link | int, position: float) -> list[int]:
        """The step that last decided an edge, or those at which a set begins and stops."""


class ObjectiveWords(NamedTuple):
    value: str
    meanwhile: str  # The same, before the end.
    bound: str
    chain: str


def objective_words(problem: Problem) -> ObjectiveWords:
    """Where more is better, nothing is called a cost."""
    if not problem.maximises:
        return ObjectiveWords("Cost", "Cost so far", "Lower bound", "bound ≤ optimum ≤ cost")
    counted = plural(problem.maximises)
    label = counted.capitalize()
    return ObjectiveWords(label, label, "Upper bound", f"{counted} ≤ optimum ≤ bound")


def guarantee_line(guarantee: float | None, expected: float | None = None) -> str:
    if guarantee is None and expected is not None:
        return f"In expectation: at most {at_most(expected)} × the optimum"
    if guarantee is None:
        return "No ratio is guaranteed"
    return f"Guarantee: the final ratio is at most {at_most(guarantee)}"


def cost_line(number: Numbers, parts: Mapping[str, float], cost: float) -> Iterator[str]:
    """Such as 'Edges 8 + penalties 1 = 9'."""
    if split := number.addition([*parts.values()], cost):
        yield split.written(" + ".join(f"{name} {{}}" for name in parts))


def headline(
    tell: Names,
    moment: Moment,
    complete: bool,
    small_print: Callable[[Numbers], Iterable[str]],
    meanwhile: str,
) -> Figures:
    """A ratio means something only once the solution is `complete`. `meanwhile` is the verdict until the end."""
    run = tell.run
    finished = moment.settled == len(run.events) - 1 and run.certificate is not None
    words, (greater, lesser) = objective_words(run.problem), (moment.cost, moment.proved_bound)
    if run.problem.maximises:
        greater, lesser = lesser, greater
    has_ratio = complete and lesser > 0 and run.certificate is not None
    number = tell.for_totals(greater, lesser, finished, has_ratio)
    cells = (
        (words.value if finished else words.meanwhile, number(moment.cost)),
        (words.bound, number(moment.proved_bound) if moment.is_bounded else "–"),
        ("Ratio", factor(greater / lesser) if has_ratio else "–"),
    )
    if run.certificate is None:
        return Figures(cells if len(run.events) > 1 else tuple((label, "–") for label, _ in cells), ())
    lines = tuple(small_print(number))
    if not run.certified:
        return Figures(cells, lines, "The certificate failed", sound=False)
    verdict = "Certified, and optimal" if run.is_optimal else f"Certified: {words.chain}"
    return Figures(cells, lines, verdict if finished else meanwhile)
