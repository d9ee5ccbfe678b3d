"""The strip that speaks for a lesson, a question or the student's own attempt, and takes the reply."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from engine.basics.wording import shorten
from gui.models.activity import Prompt
from gui.models.workspace import Workspace
from gui.widgets.parts import FittedText, announce, label, menu_text

_MOST_BUTTONS, _MOST_ASIDES = 13, 4
_PLAYING_KEYS = Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Home, Qt.Key.Key_End, Qt.Key.Key_Space


class _Field(QLineEdit):
    """While it is empty, the keys that play still do."""

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and event.key() in _PLAYING_KEYS
            and not self.text()
        ):
            return False
        return super().event(event)


class Coach(QFrame):
    def __init__(self, space: Workspace, canvas: QWidget) -> None:
        super().__init__()
        self._space, self._canvas = space, canvas
        self.setObjectName("coach")
        self.prompt: Prompt | None = None
        self.heading, self.text, self.field = label(style="heading"), FittedText(space, 46, 16), _Field()
        self.field.setFixedWidth(150)
        self.field.returnPressed.connect(self._type)
        self.buttons = [QPushButton() for _ in range(_MOST_BUTTONS)]
        self.asides = [QPushButton() for _ in range(_MOST_ASIDES)]
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(self.heading)
        words.addWidget(self.text)
        self._layout = layout = QHBoxLayout(self)
        layout.setSpacing(5)
        layout.addLayout(words, 1)
        for place, button in enumerate(self.asides):
            button.setObjectName("aside")
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(lambda _=False, place=place: self._step_aside(place))
            layout.addWidget(button)
        layout.addWidget(self.field)
        for place, button in enumerate(self.buttons):
            button.setCheckable(True)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(lambda _=False, place=place: self.choose(place))
            layout.addWidget(button)
        for signal in (space.activity_changed, space.player.moved, space.player.state_changed):
            signal.connect(self._refresh)

    def arrange(self, low: bool, magnification: float) -> None:
        self.text.resize_text(*((38, 14) if low else (round(size * magnification) for size in (46, 16, 44))))
        self._layout.setContentsMargins(*((12, 3, 8, 1) if low else (16, 6, 12, 4)))

    def choose(self, place: int) -> None:
        if self.prompt and place < len(self.prompt.choices):
            self.prompt.choices[place].act()
            self._refresh()

    def _step_aside(self, place: int) -> None:
        if self.prompt and place < len(self.prompt.asides):
            self._canvas.setFocus()
            self.prompt.asides[place].act()
            self._refresh()

    def press_enter(self) -> None:
        """Enter goes on, or into the field. It never answers a question by accident."""
        if self.prompt and self.prompt.typed:
            self.field.setFocus()
        elif self.prompt and len(self.prompt.choices) == 1:
            self.choose(0)

    def _type(self) -> None:
        if self.prompt and self.prompt.typed and (text := self.field.text().strip()):
            self.field.clear()
            self.prompt.typed(text)

    def _refresh(self) -> None:
        before, prompt = self.prompt, self._space.prompt()
        self.prompt = prompt
        if self.field.hasFocus() and not (prompt and prompt.typed):
            self._canvas.setFocus()  # Or the next field in the window would get the keys that play.
        if prompt is None:
            self.hide()
            return
        self.heading.setText(prompt.heading)
        self.heading.setVisible(bool(prompt.heading))
        self.text.set_text(prompt.text)
        if before is None or before.text != prompt.text:
            announce(self, prompt.text)
        if before is None or (before.heading, before.field) != (prompt.heading, prompt.field):
            self.field.clear()
        self.field.setVisible(prompt.typed is not None)
        self.field.setPlaceholderText(prompt.field)
        self.field.setAccessibleName(prompt.field or "Answer")
        if (
            prompt.typed
            and prompt.eager
            and not prompt.choices
            and not (before and (before.heading, before.field) == (prompt.heading, prompt.field))
        ):
            self.field.setFocus()
        for place, button in enumerate(self.asides):
            button.setVisible(place < len(prompt.asides))
            button.setText(prompt.asides[place].text if place < len(prompt.asides) else "")
        for place, button in enumerate(self.buttons):
            button.setVisible(place < len(prompt.choices))
            if place < len(prompt.choices):
                button.setText(menu_text(shorten(prompt.choices[place].text, 34)))
                button.setToolTip(
                    "Enter" if len(prompt.choices) == 1 else f"Key {place + 1}" if place < 9 else ""
                )
                button.setChecked(prompt.choices[place].chosen or len(prompt.choices) == 1)
        self.show()  # Only now, or the buttons that are not needed would widen the window.
        if self.property("tone") != prompt.tone:
            self.setProperty("tone", prompt.tone)
            self.style().unpolish(self)
            self.style().polish(self)
