from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter

import moatlab
from animations.methods import board_for
from animations.painting.picture import paint_picture
from animations.painting.placement import place_labels
from animations.painting.qt import QT_RULER, QtSurface
from animations.painting.surface import Rect
from animations.painting.view import View
from animations.scenes.themes import LIGHT
from engine.editing.generate import random_instance

pytestmark = pytest.mark.usefixtures("app")


@pytest.mark.parametrize(
    ("metric", "inside", "outside"),
    [("l2", (0.65, 0.65), (0.8, 0.8)), ("l1", (0.45, 0.45), (0.6, 0.6)), ("linf", (0.9, 0.9), (0.5, 1.05))],
)
def test_balls_are_painted_in_the_shape_of_the_metric(metric, inside, outside):
    board = board_for(moatlab.solve(moatlab.from_points([(0, 0), (-2, 0)], "matching", metric=metric)))
    image, view = QImage(400, 400, QImage.Format.Format_RGB32), View(0, 0, 100, Rect(0, 0, 400, 400))
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        paint_picture(QtSurface(painter), board.scene(1), view, LIGHT)
    colours = [
        image.pixelColor(*view.to_page(np.array(point)).astype(int).tolist()).name()
        for point in (inside, outside)
    ]
    assert colours == [LIGHT.moats[board.colour(0, board.replay.at(1))], "#ffffff"]


@pytest.mark.parametrize(("n", "least", "most"), [(12, 12, 12), (120, 40, 120), (900, 0, 0)])
def test_labels_never_collide_and_thin_out(n, least, most):
    problem = "prize-steiner-tree" if n < 500 else "matching"
    cast = board_for(moatlab.solve(random_instance(problem, "uniform", n, 1))).cast
    placement = place_labels(cast, View.fitting(cast.bounds, Rect(0, 0, 1000, 600)), QT_RULER)
    assert least <= len(placement.names) <= most
    for a, b in combinations([*placement.names.values(), *placement.notes.values()], 2):
        assert min(a[2], b[2]) - max(a[0], b[0]) < 1e-6 or min(a[3], b[3]) - max(a[1], b[1]) < 1e-6


@pytest.mark.parametrize("seed", range(12))
def test_a_long_name_is_nearest_to_its_own_point_or_has_a_line_to_it(seed):
    instance = moatlab.from_points(
        np.random.default_rng(seed).random((14, 2)), "prize-steiner-tree", penalty=0.2
    )
    cast = board_for(moatlab.solve(replace(instance, ids=tuple(f"Newtown {v}" for v in range(14))))).cast
    placement = place_labels(cast, view := View.fitting(cast.bounds, Rect(0, 0, 1000, 480)), QT_RULER)
    assert len(placement.names) >= 13
    for vertex, name in placement.names.items():
        corners = np.reshape([name, placement.notes.get(vertex, name)], (-1, 2))
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
        nearest = np.linalg.norm(view.to_page(cast.xy) - middle, axis=1).argmin()
        assert nearest == vertex or vertex in placement.leaders
