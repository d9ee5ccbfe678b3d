"""Works a real window with mouse and key events, as a person would."""

import time

from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

LEFT, PLAIN, SHIFT = (
    Qt.MouseButton.LeftButton,
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
)


class Driver:
    def __init__(self, window):
        self.window, self.space, self.canvas = window, window.space, window.canvas
        self.player, self.document = window.space.player, window.space.document

    @property
    def instance(self):
        return self.document.instance

    @property
    def run(self):
        return self.space.board.run

    @property
    def caption(self):
        return self.window.transport.caption.text

    @property
    def banner(self):
        return self.window.banner.message.text

    def wait(self, condition, seconds=30):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline, "the window never got there"
            QApplication.processEvents()
            time.sleep(0.002)
        QApplication.processEvents()

    def settle(self):
        """Finishes background work, and hurries any animation to its end."""
        self.wait(lambda: not any(worker.busy for worker in self.space.workers))
        while self.player.moving and not self.player.playing:
            self.player.advance(0.05)
        self.space.camera.rest()

    def focus(self):
        self.window.activateWindow()
        self.wait(self.window.isActiveWindow)

    def keys(self, *names, settle=True):
        for name in names:
            self.focus()
            QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(name))
            if settle:
                self.settle()

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)
        self.keys("Return")

    def at(self, place):
        """A pixel on the canvas: given as one, or a vertex's id, or (id, id, share of the way between them)."""
        if isinstance(place, QPoint):
            return place
        u, v, share = (place, place, 0) if isinstance(place, str) else place
        start, end = self.canvas.view.to_page(self.instance.xy[self.instance.vertices([u, v])])
        return QPointF(*(start + share * (end - start)) * self.window.presenter.magnification).toPoint()

    def on_rim(self, held):
        """A pixel that is on this set's outline alone."""
        every = tuple(range(len(self.run.system.members)))
        place = self.space.board.picture.shapes.tracks(held, every)[0, 0]
        return QPointF(*self.canvas.view.to_page(place).tolist()).toPoint()

    def click(self, *places, modifier=PLAIN):
        for place in places:
            QTest.mouseClick(self.canvas, LEFT, modifier, self.at(place))
            self.settle()

    def double_click(self, place):
        QTest.mouseDClick(self.canvas, LEFT, PLAIN, self.at(place))
        self.settle()

    def hold(self, place, modifier=PLAIN):
        QTest.mousePress(self.canvas, LEFT, modifier, self.at(place))

    def move(self, place):
        QTest.mouseMove(self.canvas, self.at(place))
        self.settle()

    def let_go(self, place):
        QTest.mouseRelease(self.canvas, LEFT, PLAIN, self.at(place))
        self.settle()

    def drag(self, start, end, modifier=PLAIN):
        start, end = self.at(start), self.at(end)
        self.hold(start, modifier)
        self.move((start + end) / 2)
        self.move(end)
        self.let_go(end)

    def hover(self, place):
        self.move(self.at(place) + QPoint(1, 0))
        self.move(place)
        self.canvas.repaint()
        return self.canvas.detail

    def press(self, widget):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT)
        self.settle()

    def tool(self, name):
        """Clicks its button; or, where that has given way, its entry in a menu."""
        button = self.window.toolbar.buttons[name]
        self.press(
            button
        ) if button.isVisible() or not self.window.toolbar.marks.isVisible() else self.choose(name)

    def choose(self, command):
        """Clicks the command in its menu."""
        action = self.window.commands[command]
        menu = next(menu for menu in self.window.findChildren(QMenu) if action in menu.actions())
        assert action.isVisible() and action.isEnabled()
        menu.popup(self.window.mapToGlobal(QPoint(50, 50)))
        QTest.mouseClick(menu, LEFT, PLAIN, menu.actionGeometry(action).center())
        QApplication.processEvents()
        if QApplication.activeModalWidget() is None:
            self.focus()  # With no window manager, nobody else gives the focus back.
        self.settle()

    def expect_dialog(self, answer):
        """Calls `answer` with the next dialog that opens. Returns a list that then holds its result."""
        results, timer = [], QTimer(self.window, interval=5)

        def look():
            if dialog := QApplication.activeModalWidget():
                timer.stop()
                try:
                    results.append(answer(dialog))
                except BaseException:
                    dialog.reject()
                    raise

        timer.timeout.connect(look)
        timer.start()
        return results

    def picture(self):
        """Once it has settled: the first frame under a new view is painted in another way, and may lack detail."""
        self.canvas.grab()
        self.wait(lambda: self.canvas.easel.finished)
        return self.canvas.grab().toImage()


def push(text):
    """An answer that clicks the button with this text, and gives what a message box said."""

    def answer(dialog):
        from PySide6.QtWidgets import QMessageBox, QPushButton

        said = dialog.text() if isinstance(dialog, QMessageBox) else ""
        buttons = [
            b
            for b in dialog.findChildren(QPushButton)
            if any(t in b.text().replace("&", "") for t in text.split("|"))
        ]
        QTest.mouseClick(buttons[0], LEFT)
        return said

    return answer


def name_file(path):
    """An answer that types a path into a file dialog."""

    def answer(dialog):
        from PySide6.QtWidgets import QLineEdit

        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)

    return answer
