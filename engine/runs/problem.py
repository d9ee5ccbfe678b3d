"""The record that declares a problem. Menus, editing tools, help and shared tests are all built from it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from random import Random
from typing import Any, ClassVar, Literal

from engine.basics.arrays import significant
from engine.instances.instance import Instance
from engine.runs.algebra import LinearProgram


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Literal[
        "vertex",
        "vertices",
        "groups",
        "pairs",
        "paths",
        "requests",
        "count",
        "amount",
        "amounts",
        "choice",
        "seed",
    ]
    help: str
    role: str = ""  # What one marked vertex is called.
    choices: tuple[str, ...] = ()  # The first is the default.
    optional: bool = False
    # For an amount or a count: a value to start from, given the distance between neighbours and their number.
    typical: Callable[[float, int], float] | None = None
    # Choices that others offer, and why this does not.
    refusals: Mapping[str, str] = field(default_factory=dict)
    tacit: bool = False  # Its default goes without saying: files and worksheets leave it out.
    overlaps: bool = False  # Of groups: a vertex may be in several, so they are drawn as outlines.
    parts: int = 0  # Of groups: there are so many, and each vertex is in exactly one.
    exclusive: bool = True  # Giving a vertex this role takes its other roles away.
    each_of: str = ""  # Of amounts: the groups that have one each, which is 1 unless it is given.
    of_members: bool = False  # Such an amount is a whole number, from 1 to its group's size.
    least: int = 1  # Of a count,
    unset: str = ""  # and what its field says while it is not given, if it then has a default.
    # The choice, as a name and a value, without which it has no effect.
    only_with: tuple[str, str] | None = None

    def applies(self, params: Mapping[str, Any]) -> bool:
        return self.only_with is None or params.get(self.only_with[0]) == self.only_with[1]

    def suggestion(self, spacing: float, n: int) -> float:
        if self.kind == "count":
            return self.typical(spacing, n) if self.typical else min(2, max(n - 1, 1))
        return significant(self.typical(spacing, n) if self.typical else spacing, 2)


@dataclass(frozen=True)
class Attribute:
    """A value that a vertex or an edge may be given. An arrow is a flag that makes an edge one-way, from u to v.

    A chance lies between 0 and 1, and a span is a whole number from 1.
    """

    name: str
    help: str
    # A position is on a line, and may be negative.
    kind: Literal["amount", "count", "level", "flag", "arrow", "position", "chance", "span"] = "amount"
    symbol: str = ""  # Stands before its value in a picture.
    default: float = 0.0  # For a vertex that has none.
    # Other files use its name for other things, so a column of that name settles nothing.
    everyday: bool = False


SEED = Parameter("seed", "seed", "fixes the random choices; by default 0", optional=True)
DIRECTED = Attribute("directed", "the edge leads only from its first vertex to its second", "arrow")


@dataclass(frozen=True)
class Line:
    """A line of pseudocode. It is highlighted during the events that have its `rule`."""

    text: str
    indent: int = 0
    rule: str = ""


@dataclass(frozen=True)
class Rival:
    """Another problem whose algorithm does the same task, so that the two can run side by side."""

    problem: str
    title: str  # What its algorithm is called there,
    own_title: str  # and what this problem's is.
    restated: Callable[[Instance], Instance]  # The same task, in its parameters and attributes.


def _nothing(_instance: Instance) -> str:
    return ""


@dataclass(frozen=True, kw_only=True)
class Problem:
    """What every problem declares. Each method has a subclass for what it needs besides."""

    method: ClassVar[str]  # Its name in the index of methods.
    function_title: ClassVar[str]
    name: str
    title: str
    order: int  # Its place in menus.
    statement: str
    source: str
    definition: Any  # All that the certificate knows of the problem. Each method has its own record for it.
    parameters: tuple[Parameter, ...] = ()
    attributes: tuple[Attribute, ...] = ()
    edge_attributes: tuple[Attribute, ...] = ()
    function_text: str
    guarantee_text: str
    program: Callable[[Any], LinearProgram]  # Given a run, which may be blank.
    pseudocode: Callable[[Instance], tuple[Line, ...]]
    advice: Callable[[Instance], str] = _nothing  # What is missing before the instance is worth solving.
    remark: Callable[[Instance], str] = _nothing  # What a reader of the result must know.
    is_random: Callable[[Instance], bool] = lambda _: False  # Whether another `SEED` may give another run.
    rivals: tuple[Rival, ...] = ()
    bought: str = "centre"  # What one of the vertices that it buys is called.
    # Set if more is better: what its cost counts, such as "component". Its runs then have an upper bound.
    maximises: str = ""
    heeds_edges: bool = True
    heeds_costs: bool = True  # Those of the edges.
    # Whether a graph's run depends on where its vertices are drawn, although its costs do not.
    heeds_drawing: Callable[[Instance], bool] = lambda _: False
    # They may join any two vertices, and the graph has only the arcs that are listed.
    buys_arcs: bool = False
    layout: Literal["auto", "circle", "line"] = "auto"  # For vertices that come without any positions.
    # For a problem that the usual marks do not suit: its instance on these random points, or on an exercise's graph.
    random_on: Callable[[Instance, Random], Instance] | None = None
    exercise_on: Callable[[Instance, Random], Instance] | None = None
    # Set if the result is optimal although the bound need not show it. The certificate must.
    optimal_because: str = ""

    @property
    def has_penalties(self) -> bool:
        return any(attribute.name == "penalty" for attribute in self.attributes)

    @property
    def by_hand(self) -> bool:
        """Whether it has exercises. Then its method says which runs are `fit_to_set`."""
        return False

    @property
    def levels_on_edges(self) -> bool:
        return any(attribute.kind == "level" for attribute in self.edge_attributes)

    def heeds_cost_between(self, instance: Instance, u: int, v: int) -> bool:
        """Whether it matters what an edge between these two costs."""
        return self.heeds_costs

    def counts(self, instance: Instance) -> list[Parameter]:
        """The whole numbers that it takes, with the instance's choices."""
        return [each for each in self.parameters if each.kind == "count" and each.applies(instance.params)]

    def owner_of(self, amounts: Parameter) -> str:
        """What one of the groups that have such an amount is called."""
        return next(each.role for each in self.parameters if each.name == amounts.each_of)

    def stated(self, params: Mapping[str, Any]) -> dict[str, Any]:
        """Without the defaults that go without saying."""
        tacit = [(each.name, each.choices[0]) for each in self.parameters if each.tacit]
        return {name: value for name, value in params.items() if (name, value) not in tacit}

    def level_count(self, instance: Instance) -> int:
        """An edge without a level is there from the first; a vertex without one never arrives."""
        if not self.levels_on_edges:
            return int(instance.attribute("level").max(initial=0))
        return 1 if instance.edges is None else int(instance.edges.attribute("level", 1).max(initial=1))

    def work(self, instance: Instance) -> float | None:
        """How long solving takes, in the time that moats need for one vertex. None if that is hard to tell."""
        return None


def source_and_target(instance: Instance) -> tuple[int, int]:
    return instance.index[instance.params["source"]], instance.index[instance.params["target"]]


def unmarked_ends(instance: Instance) -> str:
    missing = [name for name in ("source", "target") if name not in instance.params]
    return f"No {' or '.join(missing)} is marked yet." if missing else ""
