"""Paints a whole scene."""

from collections.abc import Callable
from typing import TypeVar

from animations.painting.areas import paint_areas
from animations.painting.argument import paint_argument
from animations.painting.arrows import paint_arrow_layer, paint_beams, paint_sides
from animations.painting.brush import Brush
from animations.painting.diagram import paint_diagram
from animations.painting.edges import paint_arrows, paint_faint_edges, paint_graph
from animations.painting.fills import paint_fills
from animations.painting.flood import paint_flood, suits_flood
from animations.painting.glows import paint_glow
from animations.painting.haze import paint_haze
from animations.painting.labels import paint_labels, paint_named_only, paint_outside
from animations.painting.legend import legend_height, paint_legend
from animations.painting.markers import marker_radius, paint_vertices
from animations.painting.matrix import paint_matrix
from animations.painting.outlines import paint_outlines
from animations.painting.overview import paint_overview
from animations.painting.panel import paint_panel
from animations.painting.plots import paint_plot
from animations.painting.purses import paint_purses
from animations.painting.regions import paint_ball, paint_bands, paint_graph_balls
from animations.painting.strokes import paint_next_halo, paint_strokes
from animations.painting.surface import Rect, Ruler, Surface
from animations.painting.trees import paint_tree
from animations.painting.view import View
from animations.scenes.arguments import Argument, Diagram
from animations.scenes.arrows import Arrows, Beam, Matrix, Sides
from animations.scenes.cast import PURSE
from animations.scenes.charts import Panel
from animations.scenes.plots import Plot
from animations.scenes.scene import Layers, Scene
from animations.scenes.storyboard import Storyboard
from animations.scenes.themes import Theme
from animations.scenes.things import (
    Ball,
    Fills,
    Glow,
    GraphBall,
    Haze,
    Outline,
    Overview,
    Purse,
    Regions,
    Stroke,
)
from animations.scenes.trees import Tree

_Aside = TypeVar("_Aside", Panel, Argument)
_ALL = Layers()
_CHARTS, _WIDE_CHARTS, _ARGUMENT = (262.0, 0.38), (420.0, 0.42), (540.0, 0.44)  # Width, and most share.
BENEATH = 330.0  # A panel's height, on an upright page.


def divide(
    board: Storyboard, area: Rect, ruler: Ruler, layers: Layers = _ALL, also: Storyboard | None = None
) -> tuple[Rect, Rect | None]:
    """The picture's part of the area and the legend's, at every step. The panel goes to the right of the picture.

    `also` is a second run whose picture must be as large.
    """
    most, share = _room(board.panel, board.wide_panel) if board.panel and layers.numbers else (0.0, 0.0)
    width = min(most, share * area.width)
    if layers.upright and width:
        area, width = area.adjusted(0, 0, 0, -BENEATH), 0.0
    if not layers.legend:
        return area.adjusted(0, 0, -width, 0), None
    height = legend_height(board.legends + (also.legends if also else ()), area.width, ruler)
    return area.adjusted(0, 0, -width, -height), area.adjusted(0, area.height - height, 0, 0)


def paint_picture(
    surface: Surface,
    scene: Scene,
    view: View,
    theme: Theme,
    legend: Rect | None = None,
    layers: Layers = _ALL,
) -> None:
    brush, area = Brush(surface, view, theme, layers=layers).for_cast(scene.cast), view.area
    if legend is not None:
        surface.kept(
            (scene.legend, legend, theme),
            lambda: legend,
            lambda own: paint_legend(Brush(own, view, theme), scene.legend, legend),
        )
        area = area._replace(height=legend.top - area.top)
    beneath = area._replace(top=(legend or area).bottom, height=BENEATH) if layers.upright else None
    if (panel := scene.one(Panel)) and layers.numbers:
        _keep(brush, paint_panel, panel, beneath or _beside(area, *_room(Panel, panel.wide)))
    if (argument := scene.one(Argument)) and layers.numbers:
        _keep(brush, paint_argument, argument, beneath or _beside(area, *_ARGUMENT))
    surface.clip(area)
    for haze in scene.all(Haze):
        paint_haze(brush, scene.cast, haze)
    if matrix := scene.one(Matrix):
        paint_matrix(brush, matrix, area.adjusted(20, 8, -20, 0))
    elif plot := scene.one(Plot):
        paint_plot(brush, plot, area.adjusted(20, 8, -20, -8))
    elif tree := scene.one(Tree):
        paint_tree(brush, tree, area.adjusted(20, 8, -20, -8))
    elif overview := scene.one(Overview):
        paint_overview(brush, scene, overview)
        paint_purses(brush, scene.all(Purse), view.to_page(scene.cast.xy), marker_radius(PURSE, brush.size))
        paint_named_only(brush, scene)
    else:
        _paint_layers(brush, scene)
    for diagram in scene.all(Diagram):
        paint_diagram(brush, diagram, area)
    paint_outside(brush, scene.cast)
    surface.clip(None)


def _keep(brush: Brush, paint: Callable[[Brush, _Aside, Rect], None], thing: _Aside, box: Rect) -> None:
    brush.surface.kept((thing, box, brush.theme), lambda: box, lambda own: paint(brush.on(own), thing, box))


def _room(kind: type, wide: bool) -> tuple[float, float]:
    return _ARGUMENT if kind is Argument else _WIDE_CHARTS if wide else _CHARTS


def _beside(picture: Rect, most: float, share: float) -> Rect:
    return Rect(picture.right, picture.top, min(most, picture.width * share / (1 - share)), picture.height)


def _paint_layers(brush: Brush, scene: Scene) -> None:
    cast, strokes = scene.cast, scene.all(Stroke)
    paint_faint_edges(brush, cast)
    for regions in scene.all(Regions):
        if regions.flood and suits_flood(brush, regions.flood):
            paint_flood(brush, regions.flood, regions.look)
        else:
            paint_bands(brush, regions)
        paint_areas(brush, cast, regions)
    for ball in scene.all(Ball):
        paint_ball(brush, cast, ball)
    paint_graph_balls(brush, scene.all(GraphBall))
    paint_outlines(brush, scene.all(Outline))
    paint_graph(brush, cast)
    for glow in scene.all(Glow):
        paint_glow(brush, cast, glow)
    paint_next_halo(brush, cast, strokes)
    for fills in scene.all(Fills):
        paint_fills(brush, fills)
    paint_strokes(brush, strokes)
    paint_arrows(brush, cast)
    paint_beams(brush, scene.all(Beam))
    for arrows in scene.all(Arrows):
        paint_arrow_layer(brush, arrows)
    for sides in scene.all(Sides):
        paint_sides(brush, cast, sides)
    paint_vertices(brush, scene)
    paint_labels(brush, scene)
