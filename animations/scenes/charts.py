"""The charts that a scene can hold beside its picture."""

from dataclasses import dataclass
from typing import NamedTuple

from animations.scenes.arrows import Matrix
from animations.scenes.plots import Plot
from animations.scenes.trees import Tree


class Bar(NamedTuple):
    """Places are shares of the whole track."""

    label: str
    end: float | None
    text: str
    hue: int | None = None
    start: float = 0.0
    strong: bool = False
    mark: float | None = None  # Something to compare with.


class Bars(NamedTuple):
    title: str
    rows: tuple[Bar, ...]


class NumberLine(NamedTuple):
    """Places are shares of its length."""

    title: str
    zones: tuple[tuple[float, float], ...]
    ticks: tuple[tuple[float, str], ...]
    dots: tuple[tuple[float, str, int, bool], ...]  # Each with its text and hue, and whether it is chosen.


@dataclass(frozen=True)
class Panel:
    """The charts beside the picture."""

    charts: tuple[Bars | NumberLine | Plot | Tree, ...] = ()
    matrix: Matrix | None = None  # In place of them.
    wide: bool = False  # As its storyboard says.
