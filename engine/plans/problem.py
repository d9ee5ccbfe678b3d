"""The record of an incremental problem, and of its result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import fsum
from typing import TYPE_CHECKING, Any

import numpy as np

from engine.basics.arrays import Ints
from engine.instance import Instance, Link, total_cost
from engine.problem import Problem

if TYPE_CHECKING:
    from engine.exact.program import Program
    from engine.run import Run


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


def united(instance: Instance, _level: int, built: Solution, chosen: Solution) -> Solution:
    return Solution.of(instance, (*built.links, *chosen.links), (*built.vertices, *chosen.vertices))


@dataclass(frozen=True, kw_only=True)
class PlanProblem(Problem):
    method, function_title = "Incremental plans", "The rule"
    noun: str  # What one level's solution is called.
    verb: str = "builds"  # What a level does with its parts.
    buys_vertices: bool = False
    task: Callable[[Instance, int], str]  # What a level must do, such as "join 3 terminals".
    # A level on its own: an instance of another problem, or its optimum, or the vertices that make it impossible.
    alone: Callable[[Instance, int], "Instance | Solution | Impossible"]
    # What a level adds to the one before, given the solution that was chosen for it.
    extend: Callable[[Instance, int, Solution, Solution], Solution] = united
    # What is wrong with this as a level's solution, or "". It must not rely on `alone`.
    check: Callable[[Instance, int, Solution], str]
    rows: Callable[["Program", Ints, Instance, int], None]  # Says that these variables solve that level.
    least_sum: Callable[[Instance], "Reduction"] | None = None  # Where the least sum can be found exactly.
    sum_program: Callable[[Instance], "Program"] | None = None  # To check that with.
    online: Callable[[Instance], list[Solution]] | None = None  # A rival that does not know the later levels.

    @property
    def levels_on_edges(self) -> bool:
        return any(attribute.kind == "level" for attribute in self.edge_attributes)

    def level_count(self, instance: Instance) -> int:
        """An edge without a level is there from the first; a vertex without one never arrives."""
        if not self.levels_on_edges:
            return int(instance.attribute("level").max(initial=0))
        return 1 if instance.edges is None else int(instance.edges.attribute("level", 1).max(initial=1))


@dataclass(frozen=True)
class Impossible:
    vertices: tuple[int, ...]
    cause: str


@dataclass(frozen=True)
class Reduction:
    """A problem of one level whose optimum is the least sum. Each edge has the level at which it would be built."""

    offered: tuple[tuple[Link, int], ...]
    taken: tuple[tuple[Link, int], ...]


@dataclass(frozen=True)
class Level:
    own: Solution  # For this level alone.
    bound: float
    run: "Run | None" = None  # That found `own`. Without one it is optimal.
    built: Solution = Solution()
    online: Solution | None = None

    @property
    def ratio(self) -> float:
        return self.built.cost / self.bound if self.bound else 1.0


@dataclass(frozen=True)
class Plan:
    levels: tuple[Level, ...]
    buys_vertices: bool

    @property
    def vertices(self) -> tuple[int, ...]:
        return tuple(sorted(self.levels[-1].built.vertices)) if self.levels else ()

    @property
    def sizes(self) -> list[float]:
        return [level.own.cost for level in self.levels]

    def facts(self, ids: Sequence[str]) -> dict[str, Any]:
        def entry(level: Level) -> dict[str, Any]:
            facts: dict[str, Any] = {
                "cost": level.built.cost,
                "own_cost": level.own.cost,
                "lower_bound": level.bound,
            }
            if self.buys_vertices:
                facts["vertices"] = [ids[vertex] for vertex in sorted(level.built.vertices)]
            else:
                facts["edges"] = [[ids[link.u], ids[link.v]] for link in level.built.links]
            return facts | ({} if level.online is None else {"online_cost": level.online.cost})

        last = {"vertices": [ids[vertex] for vertex in self.vertices]} if self.buys_vertices else {}
        return {"levels": [entry(level) for level in self.levels], **last}


def due(instance: Instance, level: int) -> list[int]:
    """The vertices that have arrived by this level, in order of arrival."""
    levels = instance.attribute("level")
    return [vertex for vertex in np.argsort(levels, kind="stable").tolist() if 0 < levels[vertex] <= level]
