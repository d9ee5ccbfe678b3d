"""The picture of greedy: each vertex's degree in what is left, and the vertex that is cut off."""

from collections.abc import Collection

from animations.methods.cuts.narration import CutNarrator
from animations.methods.cuts.picture.scenery import CUT_KEYS, Scenery
from animations.scenes.charts import Bar, Bars, Panel
from animations.scenes.scene import Key, Scene
from animations.scenes.things import Glow, Note, Notes, Tone
from engine.methods.cuts import events as e

_LEAST_KEY = Key(Tone.FOCUS, "had the least degree")


class GreedyPicture(Scenery):
    def __init__(self, tell: CutNarrator) -> None:
        super().__init__(tell)
        self.legends.append((*CUT_KEYS, _LEAST_KEY))

    def note_room(self) -> dict[int, str]:
        return {vertex: f"degree {len(near)}" for vertex, near in enumerate(self.graph)}

    def cut_after(self, step: int) -> set[int]:
        events = self.run.events[: step + 1]
        return {vertex for event in events if isinstance(event, e.Isolated) for vertex in event.neighbours}

    def at(self, step: int) -> Scene:
        event, cut = self.run.events[step], self.cut_after(step)
        if isinstance(event, e.Isolated | e.Stopped) and event.vertex is not None:
            glow = Glow.on([event.vertex], Tone.FOCUS)
            return self.of_cut(cut, self._degrees(cut), self._chart(step), glow, keys=(_LEAST_KEY,))
        return self.of_cut(cut, self._degrees(cut), self._chart(step))

    def _degrees(self, cut: Collection[int]) -> Notes:
        degrees = {
            vertex: len(near.difference(cut)) for vertex, near in enumerate(self.graph) if vertex not in cut
        }
        return Notes({vertex: Note(f"degree {degree}") for vertex, degree in degrees.items() if degree})

    def _chart(self, step: int) -> Panel:
        events = [event for event in self.run.events[: step + 1] if isinstance(event, e.Began | e.Isolated)]
        rows = []
        for event in events:
            removed = self.run.budget - event.spare if isinstance(event, e.Isolated) else 0
            share = event.cost / self.run.cost
            rows.append(Bar(f"{removed:,}", share, f"{event.cost:,}", strong=event is events[-1]))
        return Panel((Bars("Components, by removals", tuple(rows)),))
