"""Paints a whole scene."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from animations.painting.brush import Brush, size_for
from animations.painting.edges import (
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
from animations.painting.moats import paint_moats
from animations.painting.overview import paint_overview
from animations.painting.view import View
from animations.scene import Key, Layers, Scene
from animations.themes import Theme

_ALL = Layers()


def split_off_legend(legends: tuple[tuple[Key, ...], ...], area: QRectF) -> tuple[QRectF, QRectF]:
    """The picture's part of the area and the legend's, which are the same at every step."""
    height = legend_height(legends, area.width())
    return area.adjusted(0, 0, 0, -height), area.adjusted(0, area.height() - height, 0, 0)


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
    painter.setClipRect(area.toAlignedRect())
    if scene.overview:
        paint_overview(brush, scene, scene.overview)
        painter.restore()
        return
    paint_moats(brush, scene)
    paint_graph(brush, scene.cast)
    paint_requirements(brush, scene.cast)
    for glow in scene.glows:
        paint_glow(brush, scene.cast, glow)
    paint_next_halo(brush, scene.strokes)
    paint_fills(brush, scene)
    paint_strokes(brush, scene.strokes)
    paint_vertices(brush, scene)
    paint_labels(brush, scene)
    painter.restore()
