"""The record of an incremental problem, and of one level's solution."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from engine.basics.arrays import Ints
from engine.instances.instance import Instance, Link
from engine.methods.plans.definition import Definition, Solution
from engine.runs.method import Method
from engine.runs.problem import Problem
from engine.solvers.program import Program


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
    definition: Definition
    noun: str  # What one level's solution is called.
    verb: str = "builds"  # What a level does with its parts.
    buys_vertices: bool = False
    task: Callable[[Instance, int], str]  # What a level must do, such as "join 3 terminals".
    # A level on its own: another method's instance, or its optimum, or the vertices that make it impossible.
    alone: Callable[[Instance, int], tuple[Method, Instance] | Solution | Impossible]
    # What a level adds to the one before, given the solution that was chosen for it.
    extend: Callable[[Instance, int, Solution, Solution], Solution] = united
    rows: Callable[[Program, Ints, Instance, int], None]  # Says that these variables solve that level.
    # For the program on show: the sets of edges or centres of which a level's solution must have one each.
    demands: Callable[[Instance, int], Iterable[Iterable[int]]]
    demands_text: str
    least_sum: Callable[[Instance], Reduction] | None = None  # Where the least sum can be found exactly.
    online: Callable[[Instance], list[Solution]] | None = None  # A rival that does not know the later levels.
