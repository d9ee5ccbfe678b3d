"""One step of a proof: a sentence, a picture, and the argument beside it."""

from collections.abc import Callable
from dataclasses import dataclass

from animations.scenes.arguments import Line, Stacks
from animations.scenes.scene import Bounds, Key, Scene, Sight

Picture = Callable[[float, Sight | None], Scene]  # Given how far it has come into view, from 0 to 1.


@dataclass(frozen=True)
class Slide:
    key: str  # What a lesson calls it. Saved files hold it, so it must keep its meaning.
    stage: str  # Its part of the timeline.
    title: str
    caption: str
    lines: tuple[Line, ...]
    picture: Picture
    legend: tuple[Key, ...] = ()
    stacks: Callable[[float], Stacks] | None = None
    named: tuple[int, ...] = ()  # The vertices that the caption names.
    focus: Bounds | None = None  # The part of the picture that it is about, if that may be small.
