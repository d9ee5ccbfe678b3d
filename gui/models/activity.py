"""What the window is doing with the user: guiding a lesson, asking questions, or letting them try."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from PySide6.QtCore import QObject, Signal

from animations.scenes.scene import Bounds, Scene
from animations.scenes.storyboard import Storyboard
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

    @property
    def has_cards(self) -> bool:
        """Whether what the storyboard says of the thing under the pointer is true of this picture."""
        return True

    def undo(self) -> None:
        """Takes back the last thing that the user did in it."""

    def click_on(self) -> bool:
        """A clicker's forward key shows the answer to an open question. False if it should step as usual."""
        return False
