"""What the window is doing with the user: guiding a lesson, asking questions, or letting them try."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QObject, Signal

from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.instances.instance import Instance
from gui.models.worker import Worker


@dataclass(frozen=True)
class Choice:
    text: str
    act: Callable[[], object]
    chosen: bool = False


@dataclass(frozen=True)
class Prompt:
    """What the coach shows. Enter takes the first choice."""

    heading: str
    text: str
    choices: tuple[Choice, ...] = ()
    tone: Literal["plain", "right", "wrong", "blank"] = "plain"
    field: str = ""  # If something can be typed: what.
    typed: Callable[[str], None] | None = None
    eager: bool = True  # The field takes the keyboard at once.
    asides: tuple[Choice, ...] = ()  # Such as going back. They have no keys.


class Activity(QObject):
    changed = Signal()
    plays = True  # It uses the run's timeline. If not, it has a picture and an undo of its own.
    wide = False  # Its picture takes the room of the side panels too.
    workers: tuple[Worker, ...] = ()
    message = ""  # What it has to say about the last thing that the user did.

    def prompt(self) -> Prompt | None:
        raise NotImplementedError

    def begin(self) -> None:
        """The mode is entered, or its run has changed."""

    def end(self) -> None:
        """The mode is left."""

    def lens(self, board: Storyboard) -> Storyboard:
        """What the window shows in place of the run's own storyboard."""
        return board

    def set_task(self, what: str) -> None:
        """A lesson asks for a "bound" or a "cost"."""

    def reached(self, what: str) -> float | None:
        """How far the user has got with that, if anywhere."""
        return None

    def scene(self) -> Scene | None:
        """In place of the run's."""
        return None

    def own_picture(self) -> tuple[Storyboard, Bounds] | None:
        """What the pointer is on, in place of the run, and the room that it needs."""
        return None

    def undo(self) -> None:
        """Takes back the last thing that the user did in it."""

    def click_on(self) -> bool:
        """A clicker's forward key shows the answer to an open question. False if it should step as usual."""
        return False


def typed_vertices(instance: Instance, text: str) -> list[int]:
    """Names with spaces, commas or dashes between them. A name may itself hold those."""
    found: list[int] = []
    rest, separators = text.strip(), " ,-–{}"
    index = {**_without_dollars(instance), **instance.index}
    by_length = sorted(index, key=len, reverse=True)
    while rest := rest.lstrip(" ,{}" if not found else separators):
        name = next(
            (n for n in by_length if rest.startswith(n) and rest[len(n) : len(n) + 1] in separators), None
        )
        if name is None:
            raise InputError(f"There is no vertex {quoted(rest.split()[0])}.")
        found.append(index[name])
        rest = rest[len(name) :]
    return found


def _without_dollars(instance: Instance) -> dict[str, int]:
    """A name that is typeset may be typed as s_1 or s1."""
    names = enumerate(instance.ids if instance.math else ())
    return {
        re.sub(signs, "", name) or name: vertex for vertex, name in names for signs in ("[$]", r"[$_^{}\\]")
    }


def typed_pair(instance: Instance, text: str) -> tuple[int, int]:
    """Such as "a b" or "a-b"; or "ab", if that can be read in only one way."""
    splits = [
        (instance.index[text[:cut]], instance.index[text[cut:]])
        for cut in range(1, len(text))
        if text[:cut] in instance.index and text[cut:] in instance.index
    ]
    vertices = (
        splits[0] if len(splits) == 1 and text not in instance.index else typed_vertices(instance, text)
    )
    if len(set(vertices)) != 2 or len(vertices) != 2:
        raise InputError("Name the two ends of an edge, with a space between them.")
    return vertices[0], vertices[1]


def typed_vertex(instance: Instance, text: str) -> int:
    if len(vertices := typed_vertices(instance, text)) != 1:
        raise InputError("Name one vertex.")
    return vertices[0]
