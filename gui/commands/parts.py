"""The parts of the window that commands act on."""

from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from gui.canvas.canvas import Canvas
from gui.dialogs.files import Files
from gui.models.workspace import Workspace
from gui.panels.beside import Beside
from gui.panels.coach import Coach
from gui.panels.presenting import Presenter
from gui.panels.sidebar import Sidebar


@dataclass(frozen=True)
class Parts:
    window: QWidget
    space: Workspace
    files: Files
    canvas: Canvas
    sidebar: Sidebar
    coach: Coach
    presenter: Presenter
    beside: Beside
