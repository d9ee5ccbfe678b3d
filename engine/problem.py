"""The record that declares a problem. Menus, editing tools, help and shared tests are all built from it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, Literal

from engine.basics.arrays import Flags, Ints
from engine.events import Demand, Event
from engine.instance import Instance, Link
from engine.teaching.programs import LinearProgram

if TYPE_CHECKING:
    from engine.exact.model import Model

# The thesis's h(S) or f(S), given the members of S: how many edges must leave this set?
SetFunction = Callable[[Ints], int]
# How many of the edges that are on offer every solution has across a set, not counting those to its cut.
Worth = Callable[[Ints, Sequence[int]], float]


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Literal["vertex", "vertices", "groups", "pairs", "count", "amount", "choice"]
    help: str
    role: str = ""  # What one marked vertex is called.
    choices: tuple[str, ...] = ()  # The first is the default.
    optional: bool = False
    # For an amount: a value to start from, given the usual distance between neighbours and the number of vertices.
    typical: Callable[[float, int], float] = lambda spacing, _n: spacing
    # Choices that others offer, and why this does not.
    refusals: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Attribute:
    """A value that a vertex or an edge may be given. An arrow is a flag that makes an edge one-way, from u to v."""

    name: str
    help: str
    kind: Literal["amount", "count", "level", "flag", "arrow"] = "amount"
    symbol: str = ""  # Stands before its value in a picture.
    default: float = 0.0  # For a vertex that has none.


DIRECTED = Attribute("directed", "the edge leads only from its first vertex to its second", "arrow")


@dataclass(frozen=True)
class Line:
    """A line of pseudocode. It is highlighted during the events that have its `rule`."""

    text: str
    indent: int = 0
    rule: str = ""


def _nothing(_instance: Instance) -> str:
    return ""


def _itself(instance: Instance) -> Sequence[Instance]:
    return (instance,)


@dataclass(frozen=True, kw_only=True)
class Problem:
    """What every problem declares. Each method has a subclass for what it needs besides."""

    method: ClassVar[str]  # Its heading in menus.
    function_title: ClassVar[str]
    name: str
    title: str
    order: int  # Its place in menus.
    statement: str
    source: str
    parameters: tuple[Parameter, ...] = ()
    attributes: tuple[Attribute, ...] = ()
    edge_attributes: tuple[Attribute, ...] = ()
    function_text: str
    guarantee_text: str
    program: Callable[[Instance], LinearProgram]
    pseudocode: Callable[[Instance], tuple[Line, ...]]
    advice: Callable[[Instance], str] = _nothing  # What is missing before the instance is worth solving.
    remark: Callable[[Instance], str] = _nothing  # What a reader of the result must know.
    optimal_because: str = ""  # Set if the result is optimal although the bound need not show it.

    @property
    def has_penalties(self) -> bool:
        return any(attribute.name == "penalty" for attribute in self.attributes)


@dataclass(frozen=True, kw_only=True)
class MoatProblem(Problem):
    method, function_title = "Moats", "Violated sets"
    function: Callable[[Instance], SetFunction]
    primal: str  # The program in words.
    dual: str
    guarantee: Callable[[Instance], float | None]
    crossings: Callable[[Instance], int] = lambda _: 1  # 2 for tours, which cross each moat twice.
    # For problems with phases: a set's worth in the dual, given which edges are no longer on offer.
    worth: Callable[[Instance, Flags], Worth] | None = None
    # The active sets' degrees add up to at most twice their number less this: 2 if the function is symmetric.
    degree_slack: Callable[[Instance], int] = lambda _: 2
    takes_shortcuts: Callable[[Instance], bool] = lambda _: False  # On a graph, a path may stand for an edge.
    model: Callable[[Instance], "Model"]  # For the exact optimum.

    algorithm: Callable[[Instance, SetFunction], Iterator[Event]]
    # The instances to try, where this one leaves a choice open. Some optimum must be a solution of one.
    cases: Callable[[Instance], Sequence[Instance]] = _itself
    # What is wrong with these edges as a solution, or "". It must not rely on `function`.
    check: Callable[[Instance, Sequence[Link]], str]

    # Phrases for the narration: which sets start active, and why h is what it is ("holds 2 of 5 terminals").
    starters: Callable[[Instance], str]
    why: Callable[[Instance, Ints], str]
    shortfall: Callable[[Instance, Demand], str] | None = None  # In place of `why`, where sets need several.

    @property
    def phased(self) -> bool:
        return self.worth is not None
