"""The record of an incremental problem, and of one level's solution."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import fsum

import numpy as np

from engine.basics.arrays import Ints
from engine.instances.instance import Instance, Link, total_cost
from engine.runs.method import Method
from engine.runs.problem import Problem
from engine.solvers.program import Program


@dataclass(frozen=True)
class Solution:
    """Edges, or else centres."""

    links: tuple[Link, ...] = ()
    vertices: tuple[int, ...] = ()
    cost: float = 0.0

    @classmethod
    def of(cls, instance: Instance, links: Sequence[Link] = (), vertices: Sequence[int] = ()) -> "Solution":
        edges = tuple(
            instance.link(index) for index in dict.fromkeys(link.index for link in links) if index is not None
        )
        centres = tuple(dict.fromkeys(vertices))
        return cls(
            edges, centres, total_cost(edges) + fsum(instance.attribute("opening_cost", 1)[list(centres)])
        )


@dataclass(frozen=True)
class Impossible:
    vertices: tuple[int, ...]
    cause: str


@dataclass(frozen=True)
class Reduction:
    """A problem of one level whose optimum is the least sum. Each edge has the level at which it would be built."""

    offered: tuple[tuple[Link, int], ...]
    taken: tuple[tuple[Link, int], ...]


def united(instance: Instance, _level: int, built: Solution, chosen: Solution) -> Solution:
    return Solution.of(instance, (*built.links, *chosen.links), (*built.vertices, *chosen.vertices))


@dataclass(frozen=True, kw_only=True)
class PlanProblem(Problem):
    method, function_title = "plans", "The rule"
    noun: str  # What one level's solution is called.
    verb: str = "builds"  # What a level does with its parts.
    buys_vertices: bool = False
    task: Callable[[Instance, int], str]  # What a level must do, such as "join 3 terminals".
    # A level on its own: another method's instance, or its optimum, or the vertices that make it impossible.
    alone: Callable[[Instance, int], tuple[Method, Instance] | Solution | Impossible]
    # What a level adds to the one before, given the solution that was chosen for it.
    extend: Callable[[Instance, int, Solution, Solution], Solution] = united
    # What is wrong with this as a level's solution, or "". It must not rely on `alone`.
    check: Callable[[Instance, int, Solution], str]
    rows: Callable[["Program", Ints, Instance, int], None]  # Says that these variables solve that level.
    least_sum: Callable[[Instance], "Reduction"] | None = None  # Where the least sum can be found exactly.
    sum_program: Callable[[Instance], "Program"] | None = None  # To check that with.
    online: Callable[[Instance], list[Solution]] | None = None  # A rival that does not know the later levels.


def due(instance: Instance, level: int) -> list[int]:
    """The vertices that have arrived by this level, in order of arrival."""
    levels = instance.attribute("level")
    return [vertex for vertex in np.argsort(levels, kind="stable").tolist() if 0 < levels[vertex] <= level]
