"""Rings that are handled together, and rims that are painted side by side."""

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from animations.export.pixels import words
from animations.painting.qt import QtSurface
from animations.painting.rings import Rings
from animations.painting.surface import Pen


def blob(corners, waves=1.0):
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    radius = 30 + waves * (12 * np.sin(3 * turn) + 4 * np.cos(7 * turn))
    ring = 50 + radius[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])
    return np.vstack([ring, ring[:1]])


def test_each_ring_is_inset_by_its_own_distance():
    # On the page y points down, so a ring with its inside on the left turns this way.
    circles = Rings.of([blob(40, 0)[::-1], blob(7, 0)[::-1]])
    for ring, radius in zip(circles.inset([1, 4]).each(), (29, 26), strict=True):
        assert np.hypot(*(ring - 50).T) == pytest.approx(radius)


def test_simplified_rings_stay_closed_and_apart():
    fine, coarse = Rings.of([blob(2000), blob(5) + 100]).simplified(0.1).each()
    assert len(fine) < 200 and (fine[0] == fine[-1]).all() and (coarse == blob(5) + 100).all()


@pytest.mark.parametrize("width", [0.4, 1.0, 1.6, 2.8])
@pytest.mark.parametrize("corners", [3, 30, 120])
def test_a_rim_has_no_crack_and_as_much_ink_as_one_line(app, width, corners):
    def ink(vector):
        image = QImage(200, 200, QImage.Format.Format_RGB32)
        image.fill(0xFF000000)
        with QPainter(image) as painter:
            painter.scale(2, 2)
            QtSurface(painter, vector).rim([blob(corners)], Pen("#0000ff", width))
        return (words(image) & 255) / 255

    sides, line = ink(vector=False), ink(vector=True)
    solid = sides[line == 1]  # A few of these pixels lie on the edge, at a sharp corner.
    assert (solid > 0.6).all() and (solid < 0.9).sum() <= 6
    assert (sides - line).max() < 0.5  # Nothing sticks out.
    assert sides.sum() == pytest.approx(line.sum(), rel=0.06)
