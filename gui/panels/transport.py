"""This step's sentence, the playback buttons and the timeline."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from gui.models.workspace import Workspace
from gui.panels.timeline_bar import TimelineBar
from gui.widgets.actions import Actions
from gui.widgets.parts import FittedText, MenuButton, announce, button, label


class Transport(QWidget):
    def __init__(self, space: Workspace, actions: Actions) -> None:
        super().__init__()
        self._space = space
        self.caption = FittedText(space, 50, 20)
        self.timeline = TimelineBar(space)
        self.counter = label(style="muted")
        self.counter.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.speed = MenuButton("Speed", actions.menus["Speed"])
        self.speed.setFixedWidth(72)
        self.buttons = {
            name: button(actions[name], with_text=False)
            for name in ("first", "back", "play", "forward", "last")
        }

        row = QHBoxLayout()
        row.setSpacing(5)
        for widget in self.buttons.values():
            widget.setIconSize(QSize(16, 16))
            widget.setFixedWidth(40)
            row.addWidget(widget, alignment=Qt.AlignmentFlag.AlignBottom)
        play = self.buttons["play"]
        play.setObjectName("primary")
        play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        play.setFixedWidth(96)
        row.addWidget(self.speed, alignment=Qt.AlignmentFlag.AlignBottom)
        row.addSpacing(12)
        row.addWidget(self.timeline)
        self.counter.setFixedHeight(28)
        row.addWidget(self.counter, alignment=Qt.AlignmentFlag.AlignBottom)
        self._layout = layout = QVBoxLayout(self)
        layout.setSpacing(0)
        self.buttons["inner"] = button(actions["inner"])
        self.buttons["inner"].setObjectName("primary")
        self.buttons["inner"].setProperty("worded", True)
        self._inner = actions["inner"]
        self._inner.changed.connect(self._refresh)
        top = QHBoxLayout()
        top.setSpacing(10)
        top.addWidget(self.caption)
        top.addWidget(self.buttons["inner"])
        layout.addLayout(top)
        layout.addLayout(row)
        space.player.moved.connect(self._refresh)
        space.player.state_changed.connect(self._refresh)

    def arrange(self, low: bool) -> None:
        self.caption.resize_text(*((36, 15) if low else (50, 20)))
        self._layout.setContentsMargins(*((12, 1, 12, 3) if low else (16, 4, 16, 10)))
        for each in (self.speed, *self.buttons.values()):
            each.setFixedHeight(32 if low else 36)

    def _refresh(self) -> None:
        player = self._space.player
        caption = self._space.board.caption(player.step)
        if caption != self.caption.text:
            announce(self.caption, caption)
        self.caption.set_text(caption)
        self.buttons["inner"].setVisible(self._inner.isVisible())
        widest = "0" * max(2, len(str(player.last)))
        self.counter.setFixedWidth(self.counter.fontMetrics().horizontalAdvance(f"{widest}.0 / {widest}") + 4)
        partway = player.position != player.step and not player.moving
        place = f"{min(player.position, player.step - 0.1):.1f}" if partway else player.step
        self.counter.setText(f"{place} / {player.last}")
        self.speed.show_value(f"{player.speed:g}×")
