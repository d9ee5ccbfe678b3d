"""The public functions."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

import engine.solve
from engine.configure import configure
from engine.formats import native
from engine.formats.objects import graph_instance, points_instance
from engine.instance import Instance
from engine.run import Run
from moatlab.environment import qt_libraries
from sample_instances import read_file_or_sample


def load(path: str | PathLike[str], problem: str | None = None, **params: Any) -> Instance:
    """Reads a file, or a sample by its name. `problem` and `params` override what it says."""
    return configure(read_file_or_sample(path), problem, params)


def from_points(xy: Iterable[Any], problem: str, **params: Any) -> Instance:
    """The complete graph on (x, y) pairs. The points get the ids "1", "2", and so on."""
    return configure(points_instance(xy), problem, params)


def from_networkx(graph: Any, problem: str, *, weight: str | None = None, **params: Any) -> Instance:
    """An undirected graph. Costs come from the edge attribute `weight`: by default "cost" or "weight"."""
    return configure(graph_instance(graph, weight), problem, params)


def save(instance: Instance, path: str | PathLike[str]) -> None:
    """Writes the instance file."""
    native.save(instance, Path(path))


def solve(instance: Instance) -> Run:
    """Runs the algorithm and certifies the result. Raises `Infeasible` if there is no solution."""
    return engine.solve.solve(instance)


def export(run: Run, path: str | PathLike[str], **options: Any) -> None:
    """Writes one PNG picture, or a folder of them. Options: size, fps, from_step, to_step, theme."""
    with qt_libraries():
        from animations.export import export_run, parse_options

    export_run(run, Path(path), parse_options(options))
