"""A one-line field that opens on the canvas, for a cost, a penalty or a name."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QLabel, QLineEdit, QVBoxLayout, QWidget

from engine.basics.errors import InputError
from engine.basics.inline_math import flattened


class Entry(QFrame):
    """Enter or a click elsewhere accepts, and Escape cancels. A value that is refused says why."""

    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self.setObjectName("entry")
        self._canvas, self.magnification = canvas, 1.0
        self._accept: Callable[[str], None] | None = None
        self.label = QLabel(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.field = QLineEdit()
        self.field.installEventFilter(self)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 8, 10, 10)
        layout.addWidget(self.label)
        layout.addWidget(self.field)
        self.setFixedWidth(230)
        self.hide()

    def ask(self, at: QPointF, question: str, text: str, accept: Callable[[str], None]) -> None:
        self._accept, self._given = accept, text
        self.field.setAccessibleName(question)
        self.field.setText(text)
        self.field.selectAll()
        self.move((at * self.magnification).toPoint() + QPoint(16, 16))
        self._say(question)
        self.show()
        self.field.setFocus()

    def dismiss(self) -> None:
        self._accept = None
        if self.isVisible():
            self._canvas.setFocus()
            self.hide()

    def commit(self) -> str:
        """Gives the reason if the value is refused."""
        accept, self._accept = self._accept, None
        try:
            if accept and self.field.text() != self._given:
                accept(self.field.text().strip())
        except InputError as error:
            self._accept = accept
            self._say(str(error))
            return str(error)
        self.dismiss()
        return ""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() in (
            Qt.Key.Key_Escape,
            Qt.Key.Key_Return,
            Qt.Key.Key_Enter,
        ):
            event.accept()  # Or the window's shortcuts would take these keys.
            if event.type() == QEvent.Type.KeyPress:
                self.dismiss() if event.key() == Qt.Key.Key_Escape else self.commit()
            return True
        if event.type() == QEvent.Type.FocusOut and self._accept:
            self.commit()
        return False

    def _say(self, text: str) -> None:
        self.label.setText(flattened(text))
        self.setFixedHeight(
            self.label.heightForWidth(self.width() - 22) + self.field.sizeHint().height() + 28
        )
        right, bottom = self._canvas.width() - self.width() - 4, self._canvas.height() - self.height() - 4
        self.move(max(4, min(self.x(), right)), max(4, min(self.y(), bottom)))
