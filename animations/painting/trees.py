"""Paints a decision tree."""

from animations.painting.brush import Brush
from animations.painting.surface import Colour, Font, Pen, Point, Rect, Surface
from animations.scenes.themes import Theme
from animations.scenes.trees import Fork, Tree

_TITLE, _LINE, _LARGEST, _DEEPEST_ROW = 21.0, 15.0, 14.0, 64.0
_SMALL = Font(11)


def paint_tree(brush: Brush, tree: Tree, box: Rect, name: str = "chart-0") -> None:
    surface, theme, forks = brush.surface, brush.theme, tree.forks
    surface.name(name)
    surface.fitted_text(tree.title, box._replace(height=_TITLE), Font(13, True), theme.ink)
    field = box.adjusted(0, _TITLE + _LINE + 4, 0, -_LINE + 2)
    if not forks or field.height <= 0:
        return
    _paint_key(surface, theme, tree.remark, Rect(box.left, box.top + _TITLE, box.width, _LINE))
    slot = field.width / sum(fork.kind != "test" for fork in forks)
    pitch = min(_DEEPEST_ROW, field.height / (1 + max(fork.depth for fork in forks)))
    radius = min(_LARGEST, 0.4 * pitch, 0.45 * slot)
    places = [
        (field.left + field.width * fork.across, field.top + pitch * (fork.depth + 0.5)) for fork in forks
    ]
    for fork, (x, y) in zip(forks, places, strict=True):
        if fork.parent is not None:
            start = from_x, from_y = places[fork.parent]
            if fork.taken:
                end = from_x + fork.taken * (x - from_x), from_y + fork.taken * (y - from_y)
                surface.polyline([start, end], Pen(theme.accent, 0.7 * radius, opacity=0.35))
            surface.polyline([start, (x, y)], _pen(theme, fork.yes))
    has_small_print = all(surface.ruler.advance(fork.below, Font(10)) <= slot - 2 for fork in forks)
    for fork, (x, y) in zip(forks, places, strict=True):
        _paint_fork(surface, theme, fork, (x, y), radius, slot)
        if fork.below and has_small_print:
            surface.text(fork.below, Rect(x - slot / 2, y + radius, slot, 13), Font(10), theme.muted, 0.5)


def _pen(theme: Theme, yes: bool) -> Pen:
    return Pen(theme.good, 1.5) if yes else Pen(theme.alarm, 1.5, (2.5, 2), flat=True)


def _paint_key(surface: Surface, theme: Theme, remark: str, line: Rect) -> None:
    y = line.centre[1]
    for offset, yes, word in ((0, True, "yes"), (50, False, "no")):
        surface.polyline([(line.left + offset, y), (line.left + offset + 17, y)], _pen(theme, yes))
        surface.fitted_text(word, line.adjusted(offset + 21, 0, 0, 0), _SMALL, theme.ink)
    surface.fitted_text(remark, line.adjusted(98, 0, 0, 0), _SMALL, theme.muted)


def _paint_fork(surface: Surface, theme: Theme, fork: Fork, at: Point, radius: float, slot: float) -> None:
    (x, y), is_reached = at, fork.taken >= 1
    font = Font(max(8, round(min(13, 1.25 * radius))), is_reached or fork.kind == "test")
    fill, rim = (theme.wash, Pen(theme.accent, 2)) if is_reached else (theme.paper, Pen(theme.muted, 1))
    half = max(radius, min(surface.ruler.advance(fork.text, font) / 2 + 2.5, slot / 2 - 0.5))
    box = Rect(x - half, y - radius, 2 * half, 2 * radius)
    if fork.kind == "folded":
        corners = [(x, y - radius), (x + radius, y + radius), (x - radius, y + radius)]
        surface.polygon(corners, Colour(theme.border), rim)
        return
    surface.box(box, fill, rim, rounding=radius if fork.kind == "test" else 2)
    shrink = min(1.0, (2 * half - 2) / max(surface.ruler.advance(fork.text, font), 1))
    font = font._replace(pixels=max(7, int(font.pixels * shrink)))
    surface.fitted_text(fork.text, box, font, theme.ink, anchor=0.5)
