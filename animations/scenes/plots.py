"""A chart with two axes. Places are in the axes' own units, and what lies beyond them is cut off."""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from math import ceil, floor, log10
from typing import Literal, NamedTuple

_MOST_TICKS = 6


class Ink(Enum):
    """A mark has one of these, or else a hue."""

    MAIN = auto()
    ACCENT = auto()
    MUTED = auto()
    GOOD = auto()
    ALARM = auto()


class Curve(NamedTuple):
    points: tuple[tuple[float, float], ...]
    ink: Ink | int = Ink.MAIN
    fill: float = 0.0  # The opacity of the area between it and the lower axis.
    width: float = 1.8  # With 0 there is no line.
    dashed: bool = False


class Block(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float
    ink: Ink | int = Ink.ACCENT
    opacity: float = 0.3
    text: str = ""  # In its middle, if there is room.
    rim: bool = False


class Spot(NamedTuple):
    x: float
    y: float
    ink: Ink | int = Ink.MAIN
    shape: Literal["dot", "ring", "cross", "diamond"] = "dot"
    size: float = 1.0
    opacity: float = 1.0


class Label(NamedTuple):
    x: float
    y: float
    text: str
    ink: Ink | int = Ink.MAIN
    side: Literal["above", "below", "left", "right", "on"] = "above"


Mark = Curve | Block | Spot | Label


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    ticks: tuple[tuple[float, str], ...]

    @classmethod
    def up_to(
        cls, title: str, high: float, whole: bool = False, written: Callable[[float], str] = "{:g}".format
    ) -> "Axis":
        """From 0, with ticks at round numbers."""
        high = high or 1.0
        power = 10.0 ** floor(log10(high / _MOST_TICKS))
        step = next(each * power for each in (1, 2, 5, 10) if high / (each * power) <= _MOST_TICKS)
        step = ceil(step) if whole else step
        places = (step * place for place in range(floor(high / step + 1e-9) + 1))
        return cls(title, 0.0, high, tuple((place, written(place)) for place in places))

    @classmethod
    def of_names(cls, title: str, names: Sequence[str]) -> "Axis":
        """Name i stands in the middle of the stretch from i to i + 1."""
        return cls(
            title, 0.0, max(len(names), 1), tuple((place + 0.5, name) for place, name in enumerate(names))
        )


class Plot(NamedTuple):
    """One of a panel's charts. On its own in a scene, it takes the picture's place."""

    title: str
    x: Axis
    y: Axis
    marks: tuple[Mark, ...]  # Later ones are painted over earlier ones.
    keys: tuple[
        tuple[Curve | Block | Spot, str], ...
    ] = ()  # Under it: a mark, whose place is ignored, and its meaning.
    height: float = 280.0  # It takes so much, with all its text, if the panel has the room.
