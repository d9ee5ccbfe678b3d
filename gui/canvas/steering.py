"""Moves the camera by wheel and trackpad: a wheel zooms, two fingers pan, and a pinch zooms.

Each system reports these in its own way.

    macOS, Wayland   Fingers scroll in phases, from a beginning to an end, and a wheel has none. A pinch is a gesture.
    X11              Fingers look like a wheel that turns by any amount. A pinch is a gesture.
    Windows          Fingers look like such a wheel too, and a pinch like that wheel with Ctrl held.
"""

from math import inf
from time import monotonic

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from animations.painting.view import View
from gui.models.workspace import Workspace

# Qt measures a wheel's turn in eighths of a degree. A notch is 120, which a fine wheel reports in 6 or 8 steps.
_WHEEL_STEPS = 20, 15
_ZOOM_PER_EIGHTH, _PIXELS_PER_EIGHTH = 1.0015, 0.5
_STROKE = (
    0.3  # Seconds. Fingers that moved so lately are still at it, even if they happen to move by a whole step.
)


def steers(event: QEvent) -> bool:
    return isinstance(event, QWheelEvent | QNativeGestureEvent)


class Steering:
    def __init__(self, space: Workspace, widget: QWidget) -> None:
        self._camera, self._preferences, self._widget = space.camera, space.preferences, widget
        self._fingers_seen = -inf

    def follow(self, event: QEvent, view: View, magnification: float = 1.0) -> None:
        if isinstance(event, QWheelEvent):
            self._scroll(event, view, magnification)
        elif isinstance(event, QNativeGestureEvent):
            self._gesture(event, view, magnification)

    def _scroll(self, event: QWheelEvent, view: View, magnification: float) -> None:
        turn, control = event.angleDelta(), event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if not control and self._preferences.shows("panning") and self._is_fingers(event):
            # Where there are no phases, Qt's count of pixels depends on the driver.
            in_pixels = (_has_phases(event) or turn.isNull()) and not event.pixelDelta().isNull()
            shift = QPointF(event.pixelDelta()) if in_pixels else QPointF(turn) * _PIXELS_PER_EIGHTH
            if not shift.isNull():  # Fingers that only rest must not stop the camera from following the run.
                self._camera.pan(view, shift / magnification)
        elif turn.y():
            self._camera.zoom(view, _ZOOM_PER_EIGHTH ** turn.y(), event.position() / magnification)

    def _is_fingers(self, event: QWheelEvent) -> bool:
        """The event's device cannot tell: Windows calls every one a mouse, and macOS may call a mouse a trackpad."""
        if _has_phases(event):
            return True
        turn = event.angleDelta()
        like_a_wheel = turn.y() and not turn.x() and any(turn.y() % step == 0 for step in _WHEEL_STEPS)
        if not like_a_wheel:
            self._fingers_seen = monotonic()
        return monotonic() - self._fingers_seen < _STROKE

    def _gesture(self, event: QNativeGestureEvent, view: View, magnification: float) -> None:
        match event.gestureType():
            case Qt.NativeGestureType.ZoomNativeGesture:
                # Its own position may be the window's rather than the widget's.
                around = self._widget.mapFromGlobal(event.globalPosition()) / magnification
                self._camera.zoom(view, 1 + event.value(), around)
            case Qt.NativeGestureType.PanNativeGesture:
                self._camera.pan(view, event.delta() / magnification)
            case Qt.NativeGestureType.SmartZoomNativeGesture:  # Two fingers tap twice.
                self._camera.fit()


def _has_phases(event: QWheelEvent) -> bool:
    return event.phase() != Qt.ScrollPhase.NoScrollPhase
