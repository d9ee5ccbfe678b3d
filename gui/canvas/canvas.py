"""The widget that shows the picture and takes the mouse."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QSinglePointEvent
from PySide6.QtWidgets import QWidget

from animations.painting.picture import divide, paint_picture
from animations.painting.qt import QT_RULER, QtSurface, font, pen, translucent
from animations.painting.surface import Pen, Rect, Surface
from animations.painting.view import View
from animations.scenes.readouts import Detail
from animations.scenes.storyboard import Storyboard
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from gui.canvas.asking import Asking
from gui.canvas.card import paint_card
from gui.canvas.easel import Easel
from gui.canvas.entry import Entry
from gui.canvas.gestures import Gesture, MovePoints, Pan
from gui.canvas.picking import describe, vertex_at
from gui.canvas.steering import Steering, steers
from gui.canvas.tools import Tools
from gui.models.editor import ADD_POINT, MOVE
from gui.models.workspace import Workspace
from gui.widgets.parts import area_of

_NUDGES = {
    Qt.Key.Key_Left: (-12, 0),
    Qt.Key.Key_Right: (12, 0),
    Qt.Key.Key_Up: (0, -12),
    Qt.Key.Key_Down: (0, 12),
}


class Canvas(QWidget):
    entered = Signal()  # Enter was pressed, and no point was waiting for it.

    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.entry, self.easel = Entry(self), Easel(self)
        space.camera.steered.connect(self.easel.camera_steered)
        space.activity_changed.connect(self._take_in_attempt)
        self._ask = Asking(space, self.entry)
        self.tools = Tools(space, self._ask)
        self._steering = Steering(space, self)
        self._gesture: Gesture | None = None
        self._pointer: QPointF | None = None
        self._area: tuple[object, Rect] = None, Rect(0, 0, 0, 0)
        self.magnification, self.spotlight = 1.0, False
        self.detail: Detail | None = None  # The card that is showing.
        self.setAccessibleName("Picture")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(260, 150)
        for signal in (
            space.player.moved,
            space.camera.changed,
            space.editor.changed,
            space.editor.lit_changed,
            space.preferences.changed,
            space.activity_changed,
        ):
            signal.connect(self.update)
        space.document.changed.connect(self._document_changed)
        space.player.state_changed.connect(self._rest_pointer)

    @property
    def _page(self) -> QRectF:
        return QRectF(0, 0, self.width() / self.magnification, self.height() / self.magnification)

    def _at(self, event: QSinglePointEvent) -> QPointF:
        return event.position() / self.magnification

    def _is_click(self, event: QMouseEvent) -> bool:
        """With the left button, and on the picture rather than the charts beside it."""
        return event.button() == Qt.MouseButton.LeftButton and self._at(event).x() <= self.view.area.right

    def magnify(self, factor: float, spotlight: bool) -> None:
        self.magnification = self.entry.magnification = factor
        self.spotlight = spotlight
        self.update()

    def _areas(self) -> tuple[Rect, Rect | None]:
        return divide(self._space.board, area_of(self._page), QT_RULER, self._space.preferences.layers)

    @property
    def view(self) -> View:
        """The legend may gain a line after an edit, but the points stay where they are until the next fit."""
        space = self._space
        key = (
            self._page,
            space.camera.fits,
            space.board.panel,
            space.board.wide_panel,
            space.preferences.shows("legend"),
        )
        if self._area[0] != key:
            self._area = key, self._areas()[0]
        return self._space.camera.view(self._area[1])

    def zoom(self, factor: float) -> None:
        self._space.camera.zoom(self.view, factor, QPointF(*self.view.area.centre))

    def cancel_gesture(self) -> bool:
        gesture, self._gesture = self._gesture, None
        if gesture:
            gesture.cancel()
            self.update()
        return gesture is not None

    def paintEvent(self, event: QPaintEvent) -> None:
        space, view, board, position = self._space, self.view, self._space.board, self._space.player.position
        if own := space.activity.own_picture():
            board, position = own[0], 0.0
        self.detail, target = None, None
        busy = (
            self._gesture
            or (space.watching and space.guide.asking)
            or self.entry.isVisible()
            or self.spotlight
        )
        if self._pointer is not None and not busy and space.activity.has_cards:
            self.detail, target = describe(board, view, self._pointer, position)
        lit = self._lit(board, target)

        def paint(surface: Surface) -> None:
            scene = space.activity.scene() or board.shown(position, lit, view.sight())
            paint_picture(surface, scene, view, space.theme, self._areas()[1], space.preferences.layers)

        with QPainter(self) as painter:
            painter.scale(self.magnification, self.magnification)
            self.easel.show(painter, board.cast, view, paint, space.player.moving)
            painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
            for link, opacity in ((target, 0.14), (space.editor.picked, 0.3)):
                if isinstance(link, Link):
                    self._outline(painter, view.to_page(board.cast.link_path(link)), opacity)
            if self.spotlight and self._pointer is not None:
                painter.setPen(pen(space.theme.accent, 3))
                painter.setBrush(translucent(space.theme.accent, 0.12))
                painter.drawEllipse(self._pointer, 22, 22)
            self._paint_selection(painter, view)
            self._paint_cursor(painter, view)
            if self._gesture:
                self._gesture.paint(painter)
            if self.detail and self._pointer is not None:
                paint_card(painter, self.detail, self._pointer, self._page, space.theme)
            if not space.document.instance.n and not space.loader.busy:
                painter.setFont(font(18))
                painter.setPen(pen(space.theme.muted, 1))
                verb = "Click" if space.editor.tool == ADD_POINT else "Double-click"
                advice = f"{verb} to place points, or drop a file here"
                painter.drawText(QRectF(*view.area), Qt.AlignmentFlag.AlignCenter, advice)

    def _lit(self, board: Storyboard, target: Link | int | None) -> int | None:
        """The set to point out: by what the pointer is on, or else by what is selected."""
        editor = self._space.editor
        for each in (target, editor.shown_set, editor.picked):
            if (lit := board.set_of(each) if isinstance(each, Link) else each) is not None:
                return lit
        return None

    def _paint_selection(self, painter: QPainter, view: View) -> None:
        editor, instance, board = self._space.editor, self._space.document.instance, self._space.board
        if editor.edge is not None and board.run.instance.edges is instance.edges:
            self._outline(painter, view.to_page(board.cast.edge_path(editor.edge)), 0.45)
        painter.setPen(pen(self._space.theme.accent, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for x, y in view.to_page(instance.xy[instance.vertices(editor.vertices)]).tolist():
            painter.drawEllipse(QPointF(x, y), 11, 11)

    def _paint_cursor(self, painter: QPainter, view: View) -> None:
        if (at := self._cursor_place(view)) is not None:
            painter.setPen(pen(self._space.theme.accent, 2, (1.5, 2)))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(at, 16, 16)

    def _cursor_place(self, view: View) -> QPointF | None:
        cursor = self._space.editor.cursor
        xy = (self._space.document.instance if self._space.watching else self._space.board.run.case).xy
        return (
            QPointF(*view.to_page(xy[cursor]).tolist()) if cursor is not None and cursor < len(xy) else None
        )

    def ask_amount(self, name: str) -> None:
        self._ask.amount(name, QPointF(0, 0))

    def add_point(self) -> None:
        """Beside the point that the keyboard is on, or in the middle; the keyboard then moves to it."""
        view, at = self.view, self._cursor_place(self.view) or QPointF(*self.view.area.centre)
        while vertex_at(self._space.document.instance, view, at, reach=30) is not None:
            at += QPointF(40, 12)
        self.tools.add_point(view, at)
        self._space.editor.point_at(self._space.document.instance.n - 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter is a click on the point that the keyboard is on, and Ctrl with an arrow is a short drag."""
        at, nudge = self._cursor_place(self.view), _NUDGES.get(Qt.Key(event.key()))
        control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if at is None or not self._space.watching:
                self.entered.emit()
            else:
                self.tools.press(
                    self.view, at, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
                ).release()
        elif event.key() == Qt.Key.Key_F2 and at is not None:
            self.tools.double_click(self.view, at)
        elif nudge and at is not None and self._space.watching and control:
            name = self._space.document.instance.ids[self._space.editor.cursor or 0]
            drag = MovePoints(self._space, self.view, at, name, None)
            drag.move(at + QPointF(*nudge))
            drag.release()
        elif self.tools.edges.awaits(event.text()):
            self.tools.edges.start_cost(event.text())
        else:
            super().keyPressEvent(event)

    def _outline(self, painter: QPainter, points: Floats, opacity: float) -> None:
        QtSurface(painter).polyline(points.tolist(), Pen(self._space.theme.accent, 13, opacity=opacity))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.entry.isVisible() and (refusal := self.entry.commit()):
            self.entry.dismiss()
            self._space.tell(refusal)
        self.cancel_gesture()
        self._space.camera.rest()
        if self._is_click(event):
            shift = bool(
                event.modifiers() & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier)
            )
            self._gesture = self.tools.press(self.view, self._at(event), shift)
        else:
            self._gesture = Pan(self._space, self.view, self._at(event))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.cancel_gesture()
        if not self._is_click(event) or not self.tools.double_click(self.view, self._at(event)):
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = self._at(event)
        if self._gesture:
            self._gesture.move(self._at(event))
        else:
            over_point = vertex_at(self._space.document.instance, self.view, self._at(event)) is not None
            moving = self._space.editor.tool == MOVE
            if over_point:
                self.setCursor(Qt.CursorShape.SizeAllCursor if moving else Qt.CursorShape.PointingHandCursor)
            else:
                self.setCursor(Qt.CursorShape.ArrowCursor if moving else Qt.CursorShape.CrossCursor)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self._gesture, self._pointer = self._gesture, None, None
        if gesture:
            gesture.release()
        self._take_in_attempt()
        self.update()

    def _take_in_attempt(self) -> None:
        """A student's moats may outgrow the algorithm's. The picture holds still until the drag is over."""
        if (own := self._space.activity.own_picture()) and not self._gesture:
            self._space.camera.also = lambda: own[1]
            self._space.camera.take_in_moats()

    def leaveEvent(self, event: QEvent) -> None:
        self._rest_pointer()

    def event(self, event: QEvent) -> bool:
        typed = event.text() if isinstance(event, QKeyEvent) else ""
        if event.type() == QEvent.Type.ShortcutOverride and self.tools.edges.awaits(typed):
            event.accept()  # Or the window's shortcuts would take the digit.
            return True
        if steers(event):
            if self._gesture is None:  # A drag belongs to the view that it began in.
                self._steering.follow(event, self.view, self.magnification)
            event.accept()
            return True
        return super().event(event)

    def _rest_pointer(self) -> None:
        """A mouse left lying on the picture must not cover it while someone steps with the keys."""
        self._pointer = self._pointer if self.spotlight and self.underMouse() else None
        self.update()

    def _document_changed(self) -> None:
        """A gesture or a question belongs to the instance that it began on."""
        self.entry.dismiss()
        if not self._space.document.dragging:
            self._gesture = None
