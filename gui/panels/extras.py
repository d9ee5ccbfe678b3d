"""What a method may add to the window. A page shows while the storyboard `offers` its name."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QWidget

from animations.painting.view import View
from animations.scenes.storyboard import Storyboard
from gui.canvas.gestures import Gesture
from gui.models.activity import Activity


@dataclass(frozen=True)
class Game:
    """What Try it is, for the runs that it suits."""

    activity: Activity
    suits: Callable[[Storyboard], bool]
    press: Callable[[View, QPointF], Gesture]  # What the mouse does on the canvas.
    panel: QWidget  # In place of the side panels.


@dataclass(frozen=True)
class Extras:
    lists: Mapping[str, QWidget]  # Pages that come before the chart and the events.
    game: Game | None = None
