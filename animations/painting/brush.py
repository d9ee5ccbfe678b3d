"""What every part of the painter needs to know."""

from dataclasses import dataclass

from animations.painting.surface import Surface
from animations.painting.view import View
from animations.scenes.scene import Cast, Layers
from animations.scenes.themes import Theme


@dataclass(frozen=True)
class Brush:
    surface: Surface
    view: View
    theme: Theme
    size: float = 1.0  # Markers and lines shrink by this as the picture gets dense.
    layers: Layers = Layers()  # noqa: RUF009  It is frozen.


def size_for(cast: Cast, view: View) -> float:
    return min(1.0, max(0.22, (cast.spacing * view.scale / 95) ** 0.7))
