"""What every part of the painter needs to know."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from animations.painting.surface import Surface
from animations.painting.view import View
from animations.scenes.scene import Cast, Layers
from animations.scenes.themes import Theme
from engine.basics.arrays import Floats

_Made = TypeVar("_Made")
_Item = TypeVar("_Item", bound=Hashable)
Paint = Callable[["Brush"], None]


@dataclass(frozen=True)
class Brush:
    surface: Surface
    view: View
    theme: Theme
    size: float = 1.0  # Markers and lines shrink by this as the picture gets dense.
    layers: Layers = Layers()  # noqa: RUF009  It is frozen.
    setting: object = None  # For a surface's memory, it stands for all of the above.
    cast: Cast | None = None
    steady: bool = False  # The frame before had the same setting and cast.

    @property
    def dragged(self) -> bool:
        """Whether it paints one in a series of moves, each of which changes little."""
        return bool(self.surface.memory and self.cast and self.cast.dragged)

    def for_cast(self, cast: Cast) -> "Brush":
        size, memory = size_for(cast, self.view), self.surface.memory
        if not memory:
            return replace(self, size=size)
        setting = memory.recall((size, self.view, self.theme, replace(self.layers, remark=None)), object)
        return replace(self, size=size, setting=setting, cast=cast, steady=memory.again((setting, cast)))

    def kept(self, key: Hashable, paint: Paint, around: Callable[[], Floats], margin: float = 24.0) -> None:
        """Paints what depends only on the key, the setting and the cast, and stays near those points of the page."""
        self.kept_alone((key, self.cast), paint, around, margin)

    def kept_alone(
        self, key: Hashable, paint: Paint, around: Callable[[], Floats], margin: float = 24.0
    ) -> None:
        """The same for what does not depend on the cast, and so outlasts an edit."""
        self.surface.kept(
            (key, self.setting),
            lambda: self.view.area.around(around(), margin),
            lambda own: paint(self.on(own)),
        )

    def kept_if_unmoved(
        self,
        role: Hashable,
        items: Sequence[_Item],
        paint: Callable[["Brush", Sequence[_Item]], None],
        around: Callable[[], Floats],
    ) -> None:
        """During a drag. Items that no move has changed yet are kept together, and the rest go over them.

        The role and an item say all that its picture depends on, beside the setting.
        """
        assert self.surface.memory
        unmoved = self.surface.memory.recall((role, self.setting), lambda: set(items))
        unmoved.intersection_update(items)
        still = [item for item in items if item in unmoved]
        self.kept_alone((role, *still), lambda own: paint(own, still), around)
        paint(self, [item for item in items if item not in unmoved])

    def recalled(self, key: Hashable, make: Callable[[], _Made]) -> _Made:
        """Something that depends only on the key, the setting and the cast."""
        memory = self.surface.memory
        return memory.recall((key, self.setting, self.cast), make) if memory else make()

    def on(self, surface: Surface) -> "Brush":
        return Brush(surface, self.view, self.theme, self.size, self.layers)


def size_for(cast: Cast, view: View) -> float:
    """In steps, so that it seldom changes while a point is dragged."""
    return round(50 * min(1.0, max(0.22, (cast.spacing * view.scale / 95) ** 0.7))) / 50
