"""A slide whose picture is the end of the run, with only some clients' circles."""

from collections.abc import Callable, Iterable

import numpy as np

from animations.methods.facilities.picture.scenery import FULL, Scenery
from animations.methods.facilities.replay import State
from animations.scenes.arguments import Line
from animations.scenes.scene import Key, Scene, Sight
from animations.scenes.slides import Slide
from animations.scenes.things import Purse, Thing
from engine.basics.arrays import Flags


def slide_with(
    scenery: Scenery,
    end: State,
    key: str,
    stage: str,
    title: str,
    caption: str,
    lines: Iterable[Line],
    clients: Flags,
    drawn: Callable[[float], Iterable[Thing]],
    keys: Iterable[Key],
) -> Slide:
    """Its picture has the circles of these clients alone."""
    alpha = np.where(clients, end.alpha, 0.0)
    fates = Key(Purse(0, FULL, "bought"), "kept"), Key(Purse(0, FULL, "dropped"), "dropped")
    legend = (*fates, scenery.reach.key, *keys)

    def picture(done: float, sight: Sight | None) -> Scene:
        things: list[Thing] = [*scenery.purses(end, end.kept)]
        things += scenery.reaches(alpha, clients, sight)
        if scenery.is_crowded(sight):
            things.append(scenery.overview({}))
        else:
            things += [scenery.notes(end.alpha), *drawn(done)]
        return Scene(scenery.cast, legend, tuple(things))

    return Slide(key, stage, title, caption, tuple(lines), picture, legend)
