"""Puts a scene together: the digraph or the bars, the matrix beside them, and the legend."""

from collections.abc import Mapping

from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.bars import BarPicture
from animations.methods.arcs.picture.digraph import DigraphPicture
from animations.methods.arcs.picture.focus import Focus
from animations.methods.arcs.picture.matrix import MatrixPicture
from animations.scenes.arrows import Role
from animations.scenes.charts import Panel
from animations.scenes.scene import Key, Scene
from engine.basics.arrays import Floats


class Scenery:
    def __init__(self, tell: ArcNarrator) -> None:
        self.tell, self.matrix = tell, MatrixPicture(tell)
        self.picture = DigraphPicture(tell) if tell.digraph else BarPicture(tell)
        self.cast = self.picture.cast

    def scene(self, focus: Focus, paths: Mapping[int, Floats] | None = None) -> Scene:
        panel = Panel(matrix=self.matrix.of(focus), wide=True)
        return Scene(self.cast, self.legend(focus), (*self.picture.things(focus, paths), panel))

    def matrix_alone(self, focus: Focus) -> Scene:
        return Scene(self.cast, (), (self.matrix.of(focus),))

    def legend(self, focus: Focus) -> tuple[Key, ...]:
        keys, symbol = self.picture.keys(focus), self.picture.symbol
        if focus.first and focus.second and not focus.is_question:
            keys.append(Key(symbol(Role.FIRST), "moves" if focus.moving else "is pushed"))
            keys.append(Key(symbol(Role.SECOND), "is relieved" if focus.moving else "pushes"))
        elif focus.second and not focus.first:
            keys.append(Key(symbol(Role.FIRST), "has moved"))
        if focus.was:
            keys += [Key("was", "before the push"), Key("overlap", "the overlap then")]
        elif focus.first and focus.second:
            keys.append(Key("overlap", "a dot here serves both"))
        return tuple(keys)
