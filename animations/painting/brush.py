"""What every part of the painter needs to know."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace

from animations.painting.surface import Rect, Surface
from animations.painting.view import View
from animations.scenes.scene import Cast, Layers
from animations.scenes.themes import Theme
from engine.basics.arrays import Floats


@dataclass(frozen=True)
class Brush:
    surface: Surface
    view: View
    theme: Theme
    size: float = 1.0  # Markers and lines shrink by this as the picture gets dense.
    layers: Layers = Layers()  # noqa: RUF009  It is frozen.
    setting: object = None  # Stands for all of the above and the cast, once they have held still for a frame.

    def for_cast(self, cast: Cast) -> "Brush":
        """While the camera or a point moves, nothing would be used twice, so nothing is kept."""
        brush, memory = replace(self, size=size_for(cast, self.view)), self.surface.memory
        key = cast, self.view, self.theme, replace(self.layers, remark=None)
        if memory and memory.saw(key):
            return replace(brush, setting=memory.recall((key, "setting"), object))
        return brush

    def kept(
        self,
        key: Hashable,
        paint: Callable[["Brush"], None],
        around: Callable[[], Floats] | None = None,
        margin: float = 24.0,
    ) -> None:
        """Paints something that depends only on the key and the setting, and stays near those points of the plane."""

        def box() -> Rect:
            return self.view.area.around(self.view.to_page(around()), margin) if around else self.view.area

        if self.setting is None:
            paint(self)
        else:
            self.surface.kept((key, self.setting), box, lambda surface: paint(self.on(surface)))

    def on(self, surface: Surface) -> "Brush":
        return Brush(surface, self.view, self.theme, self.size, self.layers)


def size_for(cast: Cast, view: View) -> float:
    return min(1.0, max(0.22, (cast.spacing * view.scale / 95) ** 0.7))
