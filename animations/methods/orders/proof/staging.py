"""What the arguments share."""

from collections.abc import Callable

from animations.methods.orders.picture.points import Picture
from animations.scenes.arguments import Line
from animations.scenes.plots import Plot
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.trees import Tree

Shown = int | Plot | Tree | Callable[[float], Plot]  # A step of the run, a chart, or one that moves.


def formula(text: str) -> Line:
    return Line(text, "formula")


def holds(text: str) -> Line:
    return Line(text, "holds")


def aside(text: str) -> Line:
    return Line(text, "aside")


def slide(picture: Picture, key: str, title: str, shown: Shown, caption: str, *lines: Line | str) -> Slide:
    def scene(done: float, _sight: Sight | None) -> Scene:
        if isinstance(shown, int):
            return picture.at(picture.tell.replay.at(shown), ())
        return Scene(picture.cast, (), (shown(done) if callable(shown) else shown,))

    said = tuple(Line(line) if isinstance(line, str) else line for line in lines)
    return Slide(key, title, title, caption, said, scene, picture.keys if isinstance(shown, int) else ())


def conclusion(picture: Picture, shown: Shown, *lines: Line | str) -> Slide:
    return slide(picture, "conclusion", "Done", shown, picture.tell.caption(picture.tell.replay.last), *lines)
