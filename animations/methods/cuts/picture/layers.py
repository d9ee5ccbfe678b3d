"""The picture of shifting: the layers as coloured rings, and then each shift with its forbidden parts and its cut."""

from collections.abc import Collection

from animations.methods.cuts.narration import CutNarrator, numbered
from animations.methods.cuts.picture.scenery import CUT_KEYS, Scenery
from animations.scenes.charts import Bar, Bars, Panel
from animations.scenes.scene import Key, Scene
from animations.scenes.things import Marker, Note, Notes, Thing, Tone
from engine.methods.cuts import events as e

_HUES = (0, 9, 6, 7, 8)  # Not the first components', or a layer might be taken for one.


def _ring_marker(number: int) -> Marker:
    return Marker("circle", 0, hue=_HUES[number % len(_HUES)])


_LAYER_KEY = Key(_ring_marker(0), "layers, from L1 outside")
FORBIDDEN_KEY = Key(Tone.WITNESS, "forbidden, and contracted")


class LayerPicture(Scenery):
    def __init__(self, tell: CutNarrator) -> None:
        events = tell.run.events
        self.layers = [event.members for event in events if isinstance(event, e.Peeled)]
        self.shifts = [event for event in events if isinstance(event, e.Forbade)]
        self.results = [event for event in events if isinstance(event, e.Shifted)]
        super().__init__(tell)
        self.legends += [(_LAYER_KEY, FORBIDDEN_KEY), (*CUT_KEYS, FORBIDDEN_KEY)]

    def note_room(self) -> dict[int, str]:
        return {vertex: f"L{number}" for number, layer in enumerate(self.layers, start=1) for vertex in layer}

    def at(self, step: int) -> Scene:
        match self.run.events[step]:
            case e.Began():
                return super().at(0)
            case e.Peeled(number):
                return self.rings(number, self._charts(number, 0))
            case e.Forbade(shift):
                return self.forbidding(shift, self._charts(len(self.layers), shift - 1, shift))
            case e.Shifted(shift, _, cut):
                return self.within(shift, cut, self._charts(len(self.layers), shift, shift))
        chosen = self.run.events[-2]
        assert isinstance(chosen, e.Chosen)
        charts = self._charts(len(self.layers), len(self.shifts), chosen.shift)
        return self.of_cut(self.run.cut, self._notes(len(self.layers)), charts)

    def rings(self, peeled: int, *more: Thing, keys: tuple[Key, ...] = ()) -> Scene:
        return self.scene(
            (_LAYER_KEY, *keys),
            self.painted((), self.layers[:peeled], marker=_ring_marker),
            [self._notes(peeled), *more],
        )

    def forbidden(self, shift: int) -> list[int]:
        return [vertex for group in self.shifts[shift - 1].groups for vertex in group]

    def forbidding(self, shift: int, *more: Thing) -> Scene:
        glow = self.glow(self.forbidden(shift), Tone.WITNESS)
        return self.rings(len(self.layers), glow, *more, keys=(FORBIDDEN_KEY,))

    def within(self, shift: int, cut: Collection[int], *more: Thing) -> Scene:
        glow = self.glow(self.forbidden(shift), Tone.WITNESS)
        return self.of_cut(cut, glow, self._notes(len(self.layers)), *more, keys=(FORBIDDEN_KEY,))

    def _notes(self, peeled: int) -> Notes:
        return Notes(
            {vertex: Note(self.cast.note_room[vertex]) for layer in self.layers[:peeled] for vertex in layer}
        )

    def _charts(self, peeled: int, solved: int, strong: int | None = None) -> Panel:
        if strong is None:
            rows = (
                Bar(f"L{n}", None, self.tell.vertices(layer))
                for n, layer in enumerate(self.layers[:peeled], 1)
            )
            return Panel((Bars("The layers", tuple(rows)),))
        forbids, counts = [], []
        for shift, result in zip(self.shifts, self.results, strict=True):
            label, is_strong = f"Shift {shift.shift}", shift.shift == strong
            layers = numbered("layer", shift.layers) if shift.layers else "nothing"
            forbids.append(Bar(label, None, layers, strong=is_strong))
            share, text = (
                (result.cost / self.run.cost, f"{result.cost:,}") if shift.shift <= solved else (0.0, "?")
            )
            counts.append(Bar(label, share, text, strong=is_strong))
        title = f"Forbidden, with period {self.run.period}"
        return Panel((Bars(title, tuple(forbids)), Bars("Most components", tuple(counts))))
