"""Try it: the student chooses arcs, and is shown a pair that is still short. It needs no Qt."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from animations.methods.arcs.picture.bars import stacked
from animations.methods.arcs.picture.focus import Focus, Shown
from animations.methods.arcs.picture.scenery import Scenery
from animations.scenes.cast import with_room_for
from animations.scenes.scene import Bounds, Scene
from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.methods.arcs.pairs import Arc, Pair
from engine.methods.arcs.solving import cover_for

MOST_VERTICES = 40


@dataclass(frozen=True, eq=False)
class Attempt:
    scenery: Scenery
    arcs: tuple[Arc, ...]
    short: Pair | None  # It has fewer arcs than it needs. Without one, they are a solution,
    spare: Arc | None  # which this one may not be needed in.
    paths: dict[int, Floats]  # Where each is drawn.

    @classmethod
    def of(cls, scenery: Scenery, arcs: tuple[Arc, ...] = ()) -> "Attempt":
        cover = cover_for(scenery.tell.run.task)
        for number, arc in enumerate(arcs):
            cover.add(number, arc)
        short = cover.short_pair()
        spare = None if short else next((arc for n, arc in enumerate(arcs) if cover.highest(n) is None), None)
        if scenery.tell.digraph:
            lanes = {number: Counter(arcs[:number])[arc] for number, arc in enumerate(arcs)}
        else:
            lanes = stacked(dict(enumerate(arcs)))
        paths = {number: scenery.picture.curve(arc, lanes[number]) for number, arc in enumerate(arcs)}
        return cls(scenery, arcs, short, spare, paths)

    def with_arc(self, tail: int, head: int) -> "Attempt":
        """Raises `InputError` if it is not permitted."""
        tell = self.scenery.tell
        task, arc = tell.digraph, Arc(tail, head)
        if task is None:
            arc = Arc(*sorted(arc))
            is_there = arc in self.arcs
        elif tail not in task.sources or head not in task.targets:
            wrong, role = (head, "target") if tail in task.sources else (tail, "source")
            raise InputError(
                f"New arcs lead from sources to targets, and {tell.instance.name(wrong)} is no {role}."
            )
        else:
            is_there = task.is_simple and (arc in self.arcs or arc in task.old_arcs)
        if is_there:
            raise InputError(f"{tell.ends(arc)} is there already, and a second would not help.")
        return Attempt.of(self.scenery, (*self.arcs, arc))

    def without(self, number: int) -> "Attempt":
        return Attempt.of(self.scenery, self.arcs[:number] + self.arcs[number + 1 :])

    def arc_at(self, point: Floats, reach: float) -> int | None:
        def distance(number: int) -> float:
            start, along = self.paths[number][:-1], np.diff(self.paths[number], axis=0)
            share = ((point - start) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-300)
            return float(np.hypot(*(start + share.clip(0, 1)[:, None] * along - point).T).min())

        nearest = min(self.paths, key=distance, default=None)
        return nearest if nearest is not None and distance(nearest) <= reach else None

    @property
    def verdict(self) -> str:
        tell = self.scenery.tell
        if self.short:
            return f"Still short: {tell.why_needed(self.short)}. Yours that serve it: {self._serving(self.short)}."
        if self.spare:
            return f"This is a solution, and it would be one without {tell.ends(self.spare)} too."
        return f"This is a solution, and none of its {tell.noun}s is spare."

    def _serving(self, pair: Pair) -> int:
        return sum(map(pair.is_served_by, self.arcs))

    def scene(self, compared: bool) -> Scene:
        """Once it is a solution and has been compared, the matrix has the run's witnesses under the student's dots."""
        tell, arcs = self.scenery.tell, dict(enumerate(self.arcs))
        if self.short:
            note = f"This pair needs {tell.sum_for(self.short)} and has {self._serving(self.short)}"
            focus = Focus(arcs, title="This rectangle lacks a dot", first=Shown(self.short, note))
        elif compared:
            witnesses = (
                replace(
                    each, arcs=tuple(number for number, arc in arcs.items() if each.pair.is_served_by(arc))
                )
                for each in tell.run.witnesses
            )
            note = f"They need {tell.run.lower_bound:,.0f} in all, and you have {len(arcs):,}"
            focus = Focus(arcs, title="The algorithm's witnesses", witnesses=(*witnesses,), remark=note)
        else:
            focus = Focus(arcs, title="No pair is short")
        return self.scenery.scene(focus, self.paths)

    @property
    def bounds(self) -> Bounds:
        return with_room_for(self.scenery.cast, *self.paths.values()).bounds
