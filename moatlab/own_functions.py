"""A user's own set function, as a problem for the moats."""

from collections.abc import Iterable
from typing import Any

from engine.instances.instance import Instance
from engine.methods.moats.problems._custom import custom_problem
from engine.methods.moats.user_functions import FunctionReport, UserFunction, by_mask, examine
from engine.runs.problem import Problem

Task = str | UserFunction


def as_problem(problem: Task | None) -> str | Problem | None:
    """A problem is a name, or a function from a frozenset of ids to how many edges must leave that set."""
    if not callable(problem):
        return problem
    name = getattr(problem, "__name__", "")
    return custom_problem(problem, f"Function {name}" if name.isidentifier() else "Your function")


def check_function(function: UserFunction, vertices: Iterable[Any] | Instance) -> FunctionReport:
    """Says whether the function is proper and whether it is uncrossable, with two sets that show it if not."""
    ids = vertices.ids if isinstance(vertices, Instance) else tuple(dict.fromkeys(map(str, vertices)))
    return examine(by_mask(function, ids), ids)
