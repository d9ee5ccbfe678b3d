"""The public functions."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

import engine.solve
import moatlab
from engine.configure import configure
from engine.errors import InputError
from engine.exact.optimum import TIME_LIMIT, with_optimum
from engine.formats import native
from engine.formats.objects import graph_instance, points_instance
from engine.instance import Instance
from engine.problem import Problem
from engine.problems._custom import custom_problem
from engine.run import Run
from engine.set_functions import FunctionReport, UserFunction, by_mask, examine
from engine.values import number
from moatlab.environment import qt_libraries
from sample_instances import read_file_or_sample


def load(path: str | PathLike[str], problem: str | UserFunction | None = None, **params: Any) -> Instance:
    """Reads a file, or a sample by its name. `problem` and `params` override what it says."""
    return configure(read_file_or_sample(path), _problem(problem), params)


def from_points(xy: Iterable[Any], problem: str | UserFunction, **params: Any) -> Instance:
    """The complete graph on (x, y) pairs. The points get the ids "1", "2", and so on."""
    return configure(points_instance(xy), _problem(problem), params)


def from_networkx(
    graph: Any, problem: str | UserFunction, *, weight: str | None = None, **params: Any
) -> Instance:
    """An undirected graph. Costs come from the edge attribute `weight`: by default "cost" or "weight"."""
    return configure(graph_instance(graph, weight), _problem(problem), params)


def _problem(problem: str | UserFunction | None) -> str | Problem | None:
    """A problem is a name, or a function from a frozenset of ids to how many edges must leave that set."""
    if not callable(problem):
        return problem
    name = getattr(problem, "__name__", "")
    return custom_problem(problem, f"Function {name}" if name.isidentifier() else "Your function")


def check_function(function: UserFunction, vertices: Iterable[Any] | Instance) -> FunctionReport:
    """Says whether the function is proper and whether it is uncrossable, with two sets that show it if not."""
    ids = vertices.ids if isinstance(vertices, Instance) else tuple(dict.fromkeys(map(str, vertices)))
    return examine(by_mask(function, ids), ids)


def save(instance: Instance, path: str | PathLike[str]) -> None:
    """Writes the instance file."""
    native.save(instance, Path(path))


def solve(instance: Instance, exact: bool = False, time_limit: float = TIME_LIMIT) -> Run:
    """Runs the algorithm and certifies the result. Raises `Infeasible` if there is no solution.

    With `exact`, also looks for the true optimum for up to `time_limit` seconds: see `Run.optimum`.
    """
    seconds = number(time_limit, "The time limit")
    if seconds == 0:
        raise InputError("The time limit must be above 0 seconds.")
    run = engine.solve.solve(instance)
    return with_optimum(run, seconds) if exact else run


def show(instance: Instance | Run) -> None:
    """Opens the window on the instance, and returns when it is closed."""
    with qt_libraries():
        from gui.app import launch

    launch(instance.instance if isinstance(instance, Run) else instance, None, moatlab.__version__)


def export(run: Run, path: str | PathLike[str], **options: Any) -> None:
    """Writes one PNG picture, or a folder of them. Options: size, fps, from_step, to_step, theme."""
    with qt_libraries():
        from animations.export import export_run, parse_options

    export_run(run, Path(path), parse_options(options))
