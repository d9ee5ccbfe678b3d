"""The widget that shows the picture and takes the mouse."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QMouseEvent, QNativeGestureEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from animations.cast import edge_path, link_path
from animations.details import Detail
from animations.painting.picture import paint_picture, split_off_legend
from animations.painting.tools import font, pen, polygon, translucent
from animations.painting.view import View
from engine.arrays import Floats
from engine.instance import Link
from gui.canvas.card import paint_card
from gui.canvas.entry import Entry
from gui.canvas.gestures import Gesture, Pan
from gui.canvas.picking import describe, vertex_at
from gui.canvas.tools import Tools
from gui.models.editor import ADD_POINT, MOVE
from gui.models.workspace import Workspace


class Canvas(QWidget):
    def __init__(self, space: Workspace) -> None:
        super().__init__()
        self._space = space
        self.entry = Entry(self)
        self._tools = Tools(space, self.entry)
        self._gesture: Gesture | None = None
        self._pointer: QPointF | None = None
        self._area: tuple[object, QRectF] = None, QRectF()
        self.detail: Detail | None = None  # The card that is showing.
        self.setAccessibleName("Picture")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(360, 240)
        for signal in (
            space.player.moved,
            space.camera.changed,
            space.editor.changed,
            space.editor.lit_changed,
            space.preferences.changed,
        ):
            signal.connect(self.update)
        space.document.changed.connect(self._document_changed)
        space.player.state_changed.connect(self._rest_pointer)

    def _areas(self) -> tuple[QRectF, QRectF | None]:
        if not self._space.preferences.shows("legend"):
            return QRectF(self.rect()), None
        return split_off_legend(self._space.board.legends, QRectF(self.rect()))

    @property
    def view(self) -> View:
        """The legend may gain a line after an edit, but the points stay where they are until the next fit."""
        key = self.size(), self._space.camera.fits, self._space.preferences.shows("legend")
        if self._area[0] != key:
            self._area = key, self._areas()[0]
        return self._space.camera.view(self._area[1])

    def zoom(self, factor: float) -> None:
        self._space.camera.zoom(self.view, factor, self.view.rect.center())

    def cancel_gesture(self) -> bool:
        gesture, self._gesture = self._gesture, None
        if gesture:
            gesture.cancel()
            self.update()
        return gesture is not None

    def paintEvent(self, event: QPaintEvent) -> None:
        space, view, board = self._space, self.view, self._space.board
        self.detail, target = None, None
        if self._pointer is not None and self._gesture is None and not self.entry.isVisible():
            self.detail, target = describe(board, view, self._pointer, space.player.moment)
        scene = board.scene(space.player.position, target if isinstance(target, int) else space.editor.lit)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_picture(painter, scene, view, space.theme, self._areas()[1])
            if isinstance(target, Link):
                self._outline(painter, view.to_page(link_path(board.cast, target)), 0.14)
            self._paint_selection(painter, view)
            if self._gesture:
                self._gesture.paint(painter)
            if self.detail and self._pointer is not None:
                paint_card(painter, self.detail, self._pointer, QRectF(self.rect()), space.theme)
            if not space.document.instance.n and not space.loader.busy:
                painter.setFont(font(18))
                painter.setPen(pen(space.theme.muted, 1))
                verb = "Click" if space.editor.tool == ADD_POINT else "Double-click"
                painter.drawText(
                    view.rect, Qt.AlignmentFlag.AlignCenter, f"{verb} to place points, or drop a file here"
                )

    def _paint_selection(self, painter: QPainter, view: View) -> None:
        editor, instance, board = self._space.editor, self._space.document.instance, self._space.board
        if editor.edge is not None and board.run.instance.edges is instance.edges:
            self._outline(painter, view.to_page(edge_path(board.cast, editor.edge)), 0.45)
        painter.setPen(pen(self._space.theme.accent, 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for x, y in view.to_page(instance.xy[instance.vertices(editor.vertices)]).tolist():
            painter.drawEllipse(QPointF(x, y), 11, 11)

    def _outline(self, painter: QPainter, points: Floats, opacity: float) -> None:
        painter.setPen(pen(translucent(self._space.theme.accent, opacity), 13))
        painter.drawPolyline(polygon(points))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.entry.isVisible() and (refusal := self.entry.commit()):
            self.entry.dismiss()
            self._space.tell(refusal)
        self.cancel_gesture()
        self._space.camera.rest()
        if event.button() == Qt.MouseButton.LeftButton:
            shift = bool(
                event.modifiers() & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier)
            )
            self._gesture = self._tools.press(self.view, event.position(), shift)
        else:
            self._gesture = Pan(self._space, self.view, event.position())
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.cancel_gesture()
        if event.button() != Qt.MouseButton.LeftButton or not self._tools.double_click(
            self.view, event.position()
        ):
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._gesture:
            self._gesture.move(event.position())
        else:
            self._pointer = event.position()
            over_point = vertex_at(self._space.document.instance, self.view, event.position()) is not None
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
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._rest_pointer()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._gesture is None:
            self._space.camera.zoom(self.view, 1.0015 ** event.angleDelta().y(), event.position())

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self._space.camera.zoom(self.view, 1 + event.value(), event.position())
            return True
        return super().event(event)

    def _rest_pointer(self) -> None:
        """A mouse left lying on the picture must not cover it while someone steps with the keys."""
        self._pointer = None
        self.update()

    def _document_changed(self) -> None:
        """A gesture or a question belongs to the instance that it began on."""
        self.entry.dismiss()
        if not self._space.document.dragging:
            self._gesture = None
