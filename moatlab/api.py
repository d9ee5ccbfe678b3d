"""The public functions."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from animations.export.options import LAYERS, parse_options
from animations.methods import board_for
from animations.scenes.proof_board import ProofBoard
from animations.scenes.themes import theme_named
from engine import methods
from engine.basics.errors import InputError, unknown
from engine.basics.values import number
from engine.editing.configure import configure
from engine.editing.keyed import is_frame, is_series, settled
from engine.formats import late as readers
from engine.formats import native
from engine.formats.reading import Reading, parse_columns
from engine.instances.instance import Instance
from engine.methods import problem_named, with_optimum
from engine.runs.layouts import laid_out
from engine.runs.optimum import TIME_LIMIT, checked_time_limit
from engine.runs.problem import DIRECTED
from engine.runs.run import Run as AnyRun
from moatlab import late
from moatlab.notebook import Run, new_axes, showing_itself
from moatlab.own_functions import Task, as_problem
from moatlab.version import __version__
from sample_instances import read_file_or_sample

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from engine.formats.tables.cells import Grid


def load(
    path: Any,
    problem: Task | None = None,
    *,
    weight: str | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    pair_with: Any = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    tp: str | None = None,
    read_as: str | None = None,
    first_row: str | None = None,
    **params: Any,
) -> Instance:
    """Reads a file, a sample by its name, or a DataFrame. `problem` and `params` override what it says.

    The other keywords settle what a file leaves open, as the flags of the same names do: see docs/files.md.
    """
    reading = Reading(weight, parse_columns(columns), None, sheet, decimal, encoding, tp, read_as, first_row)
    if is_series(pair_with):
        pair_with = pair_with.to_frame()
    given = _path_or_table(path, "the first table" if is_frame(pair_with) else "the table")
    has_partner = bool(pair_with) if isinstance(pair_with, str) else pair_with is not None
    partner = _path_or_table(pair_with, "the paired table") if has_partner else None
    if not isinstance(given, Path) or not isinstance(partner, Path | None):
        instance = readers.frame.with_own_nodes(
            readers.dispatch.read_given(given, partner, reading), path, pair_with
        )
    else:
        instance = read_file_or_sample(path, replace(reading, pair_with=partner))
    return configure(instance, as_problem(problem), settled(instance, params))


def _path_or_table(given: Any, name: str) -> "Path | Grid":
    if is_frame(given):
        return readers.frame.frame_grid(given, name)
    if not isinstance(given, str | PathLike):
        raise InputError(
            f"Expected a path or a DataFrame, not {type(given).__name__}. See from_points and from_networkx."
        )
    return Path(given)


def from_points(xy: Iterable[Any], problem: Task, **params: Any) -> Instance:
    """The complete graph on (x, y) pairs, or on a DataFrame's rows. The ids are their keys, or "1", "2" and so on."""
    if is_frame(xy):
        return load(xy, problem, read_as="points", **params)
    instance = readers.points.points_instance(xy)
    return configure(instance, as_problem(problem), settled(instance, params))


def from_networkx(graph: Any, problem: Task, *, weight: str | None = None, **params: Any) -> Instance:
    """Attributes are known by the same names as in files. `weight` chooses the one that is an edge's cost."""
    task = as_problem(problem)
    record = problem_named(task) if isinstance(task, str) else task
    heeds_direction = record is not None and DIRECTED in record.edge_attributes
    instance = readers.graph.graph_instance(graph, weight, keeps_arcs=heeds_direction)
    return configure(instance, task, settled(instance, params))


def save(instance: Instance, path: str | PathLike[str]) -> None:
    """Writes the instance file."""
    native.save(instance, Path(path))


def solve(instance: Instance, exact: bool = False, time_limit: float = TIME_LIMIT) -> Run:
    """Runs the algorithm and certifies the result. Raises `Infeasible` if there is no solution.

    With `exact`, also looks for the true optimum for up to `time_limit` seconds: see `Run.optimum`.
    """
    seconds = checked_time_limit(time_limit)
    run = methods.solve(instance)
    return showing_itself(with_optimum(run, seconds) if exact else run)


def show(instance: Instance | AnyRun) -> None:
    """Opens the window on the instance, and returns when it is closed. Raises `RuntimeError` if none can open."""
    late.app.visit(__version__, lambda _: instance.instance if isinstance(instance, AnyRun) else instance)


def export(run: AnyRun | Sequence[AnyRun], path: str | PathLike[str], **options: Any) -> None:
    """Writes a picture, a figure, slides, an animation, a web page, a trace or a folder of frames, as the suffix says.

    Slides, a video or a web page may hold several runs, one after the other.
    """
    if not (runs := [run] if isinstance(run, AnyRun) else list(run)):
        raise InputError("There is no run to export.")
    if note := late.formats.export_runs(runs, Path(path), parse_options(options)).note:
        warnings.warn(note, stacklevel=2)


def plot(
    run: AnyRun, step: float | None = None, ax: "Axes | None" = None, theme: str = "light", **options: Any
) -> "Axes":
    """Draws one moment, by default the end, with matplotlib. Returns the axes.

    The `options` are those of `export` that say what shows, such as `duals=True` or `legend=False`.
    """
    for name in options:
        if name not in (known := (*LAYERS, "camera", "layout", "proof")):
            raise unknown("plot option", name, known)
    chosen, colours = parse_options(options), theme_named(theme)
    board = board_for(laid_out(run, chosen.layout))
    board = ProofBoard(board) if chosen.proof else board
    position = board.last if step is None else number(step, "A step")
    if position > board.last:
        raise InputError(f"There is no step {position:g}: this run has steps 0 to {board.last}.")
    axes = ax or new_axes()
    if note := late.plot.plot_frame(axes, board, position, colours, chosen.layers, options):
        warnings.warn(note, stacklevel=2)
    return axes
