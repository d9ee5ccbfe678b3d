"""What the two halves of the proof share."""

from collections.abc import Iterable

from animations.methods.arcs.picture.focus import Focus, on_step
from animations.methods.arcs.picture.scenery import Scenery
from animations.scenes.arguments import Line
from animations.scenes.arrows import Matrix
from animations.scenes.scene import Scene, Sight
from animations.scenes.slides import Slide


class Chapter:
    stage: str

    def __init__(self, scenery: Scenery) -> None:
        self._scenery, self._tell, self._run = scenery, scenery.tell, scenery.tell.run
        self._last = len(self._run.events) - 1
        self._end, self._noun = on_step(self._tell, self._last), self._tell.new_noun

    def _slide(
        self,
        key: str,
        title: str,
        caption: str,
        lines: Iterable[Line],
        step: int | Focus | Matrix,
        as_matrix: bool = True,
    ) -> Slide:
        def picture(done: float, _sight: Sight | None = None) -> Scene:
            if isinstance(step, Matrix):
                return Scene(self._scenery.cast, (), (step,))
            focus = step if isinstance(step, Focus) else on_step(self._tell, step, done)
            return self._scenery.matrix_alone(focus) if as_matrix else self._scenery.scene(focus)

        return Slide(key, self.stage, title, caption, tuple(lines), picture, picture(1.0).legend)
