"""The public functions."""

from collections.abc import Iterable, Mapping
from dataclasses import fields
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

import engine.run
import engine.solve
import moatlab
from engine.basics.values import number
from engine.configure import configure
from engine.errors import InputError
from engine.exact.optimum import TIME_LIMIT, checked_time_limit, with_optimum
from engine.formats import native
from engine.formats.objects import graph_instance, points_instance
from engine.formats.reading import Reading, parse_columns
from engine.instance import Instance
from engine.problem import DIRECTED, Problem
from engine.problems import problem_of
from engine.problems._custom import custom_problem
from engine.set_functions import FunctionReport, UserFunction, by_mask, examine
from moatlab.environment import qt_libraries
from moatlab.notebook import Run
from sample_instances import read_file_or_sample

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def load(
    path: str | PathLike[str],
    problem: str | UserFunction | None = None,
    *,
    weight: str | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    pair_with: str | PathLike[str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    tp: str | None = None,
    **params: Any,
) -> Instance:
    """Reads a file, or a sample by its name. `problem` and `params` override what it says.

    The other keywords settle what a file leaves open, as the flags of the same names do: see docs/files.md.
    """
    roles = parse_columns(columns)
    reading = Reading(weight, roles, Path(pair_with) if pair_with else None, sheet, decimal, encoding, tp)
    return configure(read_file_or_sample(path, reading), _problem(problem), params)


def from_points(xy: Iterable[Any], problem: str | UserFunction, **params: Any) -> Instance:
    """The complete graph on (x, y) pairs. The points get the ids "1", "2", and so on."""
    return configure(points_instance(xy), _problem(problem), params)


def from_networkx(
    graph: Any, problem: str | UserFunction, *, weight: str | None = None, **params: Any
) -> Instance:
    """Costs come from the edge attribute `weight`: by default "cost" or "weight"."""
    instance = configure(graph_instance(graph, weight), _problem(problem), params)
    if graph.is_directed() and DIRECTED not in problem_of(instance).edge_attributes:
        raise InputError(
            "The graph is directed, and this problem's edges have no direction: use to_undirected()."
        )
    return instance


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
    seconds = checked_time_limit(time_limit)
    run = engine.solve.solve(instance)
    run = with_optimum(run, seconds) if exact else run
    return Run(*(getattr(run, field.name) for field in fields(run)))


def show(instance: Instance | engine.run.Run) -> None:
    """Opens the window on the instance, and returns when it is closed."""
    with qt_libraries():
        from gui.app import launch

    launch(
        moatlab.__version__, lambda _: instance.instance if isinstance(instance, engine.run.Run) else instance
    )


def export(run: engine.run.Run, path: str | PathLike[str], **options: Any) -> None:
    """Writes a picture, slides, an animation, a web page, a trace or a folder of frames, as the suffix says."""
    with qt_libraries():
        from animations.export import export_run, parse_options

    export_run(run, Path(path), parse_options(options))


def plot(
    run: engine.run.Run, step: float | None = None, ax: "Axes | None" = None, theme: str = "light"
) -> "Axes":
    """Draws one moment, by default the end, with matplotlib. Returns the axes."""
    from animations.boards import board_for
    from animations.plotting import plot_scene
    from animations.themes import theme_named

    board, colours = board_for(run), theme_named(theme)
    position = board.last if step is None else number(step, "A step")
    if position > board.last:
        raise InputError(f"There is no step {position:g}: this run has steps 0 to {board.last}.")
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(figsize=(8, 5), layout="constrained")[1]
    plot_scene(ax, board, position, colours)
    return ax
