"""Wheels and trackpads, with the events that Qt makes of them on each system."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QNativeGestureEvent, QPointingDevice, QWheelEvent
from PySide6.QtWidgets import QApplication

from gui.canvas import steering
from tests.support.driver import PLAIN

Phase, Kind = Qt.ScrollPhase, Qt.NativeGestureType
CONTROL = Qt.KeyboardModifier.ControlModifier


def scroll(widget, at, turn, pixels=(0, 0), phase=Phase.NoScrollPhase, keys=PLAIN):
    places = QPointF(at), QPointF(widget.mapToGlobal(at))
    deltas = QPoint(*pixels), QPoint(*turn)
    QApplication.sendEvent(widget, QWheelEvent(*places, *deltas, Qt.MouseButton.NoButton, keys, phase, False))


def gesture(widget, at, kind, value=0.0):
    """Sent to the window, as the system does, which must find the widget."""
    window, device = widget.window(), QPointingDevice.primaryPointingDevice()
    inside, outside = QPointF(widget.mapTo(window, at)), QPointF(widget.mapToGlobal(at))
    event = QNativeGestureEvent(kind, device, 2, inside, inside, outside, value, QPointF())
    QApplication.sendEvent(window.windowHandle(), event)


def near(first, second):
    return (first - second).manhattanLength() <= 2


def test_two_fingers_pan(user, monkeypatch):
    monkeypatch.setattr(steering, "_STROKE", 60)  # However slow the machine is, it is one stroke.
    start, scale = user.at("c"), user.canvas.view.scale
    scroll(user.canvas, start, (0, 120), (0, 60), Phase.ScrollUpdate)  # macOS
    scroll(user.canvas, start, (-40, 0), (-20, 0), Phase.ScrollMomentum)
    assert near(user.at("c"), start + QPoint(-20, 60))
    for turn in ((0, -7), (0, -120), (60, 0), (0, -33)):  # Windows. One happens to be as large as a notch.
        scroll(user.canvas, start, turn)
    assert near(user.at("c"), start + QPoint(10, -20)) and user.canvas.view.scale == scale


def test_a_wheel_and_a_pinch_zoom_around_the_pointer(user, monkeypatch):
    start, canvas = user.at("c"), user.canvas
    scroll(canvas, start, (0, 2))
    scroll(canvas, start, (0, -2))
    monkeypatch.setattr(steering, "_STROKE", -1)  # The fingers are lifted.
    for act in (
        lambda: scroll(canvas, start, (0, 120)),
        lambda: scroll(canvas, start, (0, 120), (0, 2)),  # A Mac's mouse has pixels too.
        lambda: scroll(canvas, start, (0, 15)),  # A fine wheel.
        lambda: scroll(canvas, start, (0, 37), keys=CONTROL),  # A pinch on Windows.
        lambda: gesture(canvas, start, Kind.ZoomNativeGesture, 0.5),
    ):
        scale = canvas.view.scale
        act()
        assert canvas.view.scale > scale and near(user.at("c"), start)


def test_a_double_tap_fits_and_a_drag_holds_the_view_still(user):
    fitted, start = user.canvas.view, user.at("c")
    scroll(user.canvas, start, (0, 120))
    gesture(user.canvas, start, Kind.SmartZoomNativeGesture)
    user.hold("c")
    gesture(user.canvas, start, Kind.ZoomNativeGesture, 0.5)
    assert user.canvas.view == fitted
    user.let_go("c")


def test_fingers_that_only_rest_do_not_take_the_camera(user):
    steered = []
    user.space.camera.steered.connect(lambda: steered.append(True))
    scroll(user.canvas, user.at("c"), (0, 0), phase=Phase.ScrollBegin)
    assert not steered


def test_the_view_menu_makes_all_scrolling_zoom(user):
    user.choose("show:panning")
    scale = user.canvas.view.scale
    scroll(user.canvas, user.at("c"), (0, 8), (0, 4), Phase.ScrollUpdate)
    assert user.canvas.view.scale > scale


def test_the_second_picture_steers_too(user):
    user.space.rival.show(("metric", "l1"))
    user.settle()
    second, start, scale = user.window.pictures.second, user.at("c"), user.canvas.view.scale
    scroll(second, start, (0, 60), (0, 30), Phase.ScrollUpdate)
    assert near(user.at("c"), start + QPoint(0, 30))
    gesture(second, start, Kind.ZoomNativeGesture, 0.5)
    assert user.canvas.view.scale == pytest.approx(1.5 * scale)
