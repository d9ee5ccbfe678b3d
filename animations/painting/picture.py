"""Paints a whole scene."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from animations.painting.brush import Brush, size_for
from animations.painting.edges import (
    paint_arrows,
    paint_fills,
    paint_glow,
    paint_graph,
    paint_next_halo,
    paint_requirements,
    paint_strokes,
)
from animations.painting.labels import paint_labels
from animations.painting.legend import legend_height, paint_legend
from animations.painting.markers import paint_vertices
from animations.painting.moats import paint_moats, paint_reaches
from animations.painting.overview import paint_overview
from animations.painting.panel import paint_panel
from animations.painting.view import View
from animations.scene import Layers, Scene
from animations.storyboard import Storyboard
from animations.themes import Theme

_ALL = Layers()
_PANEL, _PANEL_SHARE = 262.0, 0.38


def divide(
    board: Storyboard, area: QRectF, layers: Layers = _ALL, also: Storyboard | None = None
) -> tuple[QRectF, QRectF | None]:
    """The picture's part of the area and the legend's, at every step. The panel goes to the right of the picture.

    `also` is a second run whose picture must be as large.
    """
    height = legend_height(board.legends + (also.legends if also else ()), area.width()) * layers.legend
    width = min(_PANEL, _PANEL_SHARE * area.width()) * (board.has_panel and layers.numbers)
    return area.adjusted(0, 0, -width, -height), area.adjusted(
        0, area.height() - height, 0, 0
    ) if height else None


def paint_picture(
    painter: QPainter,
    scene: Scene,
    view: View,
    theme: Theme,
    legend: QRectF | None = None,
    layers: Layers = _ALL,
) -> None:
    size = size_for(scene.cast, view)
    brush = Brush(painter, view, theme, size, crowded=size < 1 or not scene.to_scale, layers=layers)
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    area = view.rect
    if legend is not None:
        paint_legend(Brush(painter, view, theme), scene.legend, legend)
        area.setBottom(legend.top())
    if scene.panel is not None and layers.numbers:
        width = min(_PANEL, area.width() * _PANEL_SHARE / (1 - _PANEL_SHARE))
        paint_panel(brush, scene.panel, QRectF(area.right(), area.top(), width, area.height()))
    painter.setClipRect(area.toAlignedRect())
    if scene.overview:
        paint_overview(brush, scene, scene.overview)
        painter.restore()
        return
    paint_moats(brush, scene)
    paint_reaches(brush, scene)
    if scene.graph_shown:
        paint_graph(brush, scene.cast)
    paint_requirements(brush, scene.cast)
    for glow in scene.glows:
        paint_glow(brush, scene.cast, glow)
    paint_next_halo(brush, scene.strokes)
    paint_fills(brush, scene)
    paint_strokes(brush, scene.strokes)
    paint_arrows(brush, scene.cast)
    paint_vertices(brush, scene)
    paint_labels(brush, scene)
    painter.restore()
