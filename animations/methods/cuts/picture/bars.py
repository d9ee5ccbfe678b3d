"""The picture of intervals: the graph, and under it a bar for each vertex and a line for each separator."""

from collections.abc import Collection, Iterator, Sequence
from heapq import heappop, heappush
from math import isfinite

import numpy as np

from animations.methods.cuts.narration import CutNarrator
from animations.methods.cuts.picture.scenery import CUT_KEYS, REMOVED_KEY, Scenery, by_removals, marker_of
from animations.scenes.arrows import Beam, Role
from animations.scenes.cast import with_room_for
from animations.scenes.charts import Bar, Bars, Panel
from animations.scenes.scene import Key, Scene
from animations.scenes.things import EdgeStyle, Glow, Note, Notes, Stroke, Tag, Tags, Thing, Tone
from engine.instances.instance import Instance
from engine.methods.cuts import events as e
from engine.methods.cuts.case import intervals
from engine.methods.cuts.graph import components

_FINEST = (
    1 / 50
)  # Of the whole line. Ends that are closer could not be told apart, so all are then spaced evenly.
_OVERHANG = 0.16  # Of the least gap between ends: intervals that share only a point are seen to overlap.
_ROW, _TALLEST = 0.062, 0.5  # Of the line's length: one row of bars, and all of them.
_MOST_NAMED, _MOST_COLUMNS, _MOST_LISTED = 40, 9, 30
_CHAIN_KEY = Key(EdgeStyle.ADDED, "separator of the cut")
_SEPARATOR_KEYS = (
    Key(EdgeStyle.TESTING, "this separator"),
    Key(EdgeStyle.NEXT, "the one before it in the cut"),
)


def _written(case: Instance) -> dict[int, str]:
    """Each interval, as far as it is given."""
    ends = (
        [f"{at:.10g}".replace("-", "−") if isfinite(at) else "?" for at in side] for side in intervals(case)
    )
    texts = (f"[{start}, {end}]" for start, end in zip(*ends, strict=True))
    return {vertex: text for vertex, text in enumerate(texts) if text != "[?, ?]"}


class Unsolved(Scenery):
    """While intervals are being typed in, those that are there show under the names."""

    def note_room(self) -> dict[int, str]:
        return _written(self.run.case)

    def at(self, step: int) -> Scene:
        notes = Notes({vertex: Note(text) for vertex, text in self.cast.note_room.items()})
        return super().at(step).replacing(Notes, [notes])


class BarPicture(Scenery):
    def __init__(self, tell: CutNarrator) -> None:
        super().__init__(tell)
        self.steps = [event for event in self.run.events if isinstance(event, e.Separated)]
        starts, ends = intervals(self.run.case)
        values = np.unique([starts, ends])
        to_scale = len(values) < 2 or np.diff(values).min() >= _FINEST * np.ptp(values)
        places = values - values[0] if to_scale else np.arange(len(values), dtype=np.float64)
        least = float(np.diff(places).min()) if len(values) > 1 else 1.0

        left, bottom, right, top = self.cast.bounds
        length = max(right - left, 1.6 * (top - bottom))
        unit, self._left = length / (places[-1] + 2 * least), (left + right - length) / 2
        self._x = dict(zip(values.tolist(), (self._left + unit * (places + least)).tolist(), strict=True))
        overhang = _OVERHANG * least * unit
        self._spans = [
            (self._x[a] - overhang, self._x[b] + overhang) for a, b in zip(starts, ends, strict=True)
        ]
        self._rows = _rows(self._spans)
        self._pitch = length * min(_ROW, _TALLEST / (max(self._rows) + 1))
        self._top = bottom - 0.075 * length
        self._bottom = self._top - self._pitch * (max(self._rows) + 1.3)
        self._lines = [(self._x[end] + self._x[start]) / 2 for end, start in self.run.gaps] + [
            self._left + length
        ]
        corners = [(self._left, self._bottom - 0.03 * length), (self._left + 1.02 * length, self._top)]
        self.cast = with_room_for(self.cast, np.array(corners))
        self._scale_keys = () if to_scale else (Key("", "The ends are in order, but not to scale."),)
        self._keys = (
            *_SEPARATOR_KEYS,
            REMOVED_KEY,
            Key(marker_of(0), "piece to its left"),
            *self._scale_keys,
        )
        self.legends += [self._keys, (*CUT_KEYS, _CHAIN_KEY, *self._scale_keys)]

    def note_room(self) -> dict[int, str]:
        return _written(self.run.case)

    def at(self, step: int) -> Scene:
        event = self.run.events[step]
        if step == 0:
            return self.plain()
        if not isinstance(event, e.Separated):
            chart = by_removals("Components", self.steps[-1].best, self.run.cost)
            return self.of_cut(self.run.cut, Panel((chart, self._table(len(self.steps)))))
        cut, pieces = event.example or (), []
        if event.example is not None:
            line = self._lines[event.number - 1]
            pieces = [part for part in components(self.graph, cut) if self._spans[part[0]][1] < line]
        lines = {event.number: EdgeStyle.TESTING, event.previous or 0: EdgeStyle.NEXT}
        chart = by_removals(f"Pieces left of {self.line_name(event.number)}", event.best, self.run.cost)
        panel = Panel((chart, self._table(event.number)))
        return self.scene(self._keys, self.painted(cut, pieces), self._bars(cut, pieces, lines), [panel])

    def before(self, step: int) -> Scene:
        event = self.run.events[step]
        if not isinstance(event, e.Separated):
            return self.plain()
        return self.plain(event.number).replacing(Panel, [Panel((self._table(event.number - 1),))])

    def plain(self, separator: int = 0, lit: Collection[int] = ()) -> Scene:
        keys: tuple[Key, ...] = (
            _SEPARATOR_KEYS[0] if separator else Key(EdgeStyle.ABSENT, "separator"),
            *self._scale_keys,
        )
        bars = self._bars((), (), {separator: EdgeStyle.TESTING}, lit)
        keys += (Key(Tone.FOCUS, "its vertices"),) if lit else ()
        return self.scene(keys, self.painted(()), bars, [Glow.on(lit, Tone.FOCUS)] if lit else [])

    def of_cut(self, cut: Collection[int], *more: Thing, keys: tuple[Key, ...] = ()) -> Scene:
        lines = dict.fromkeys(self.run.chain[:-1] if cut else (), EdgeStyle.ADDED)
        bars = self._bars(cut, components(self.graph, cut), lines)
        return super().of_cut(cut, *more, *bars, keys=(*keys, _CHAIN_KEY, *self._scale_keys))

    def line_name(self, number: int) -> str:
        return "the end" if number == len(self.steps) else f"S{number}"

    def _bars(
        self,
        cut: Collection[int],
        parts: Sequence[Sequence[int]],
        lines: dict[int, EdgeStyle],
        lit: Collection[int] = (),
    ) -> Iterator[Thing]:
        hues = {vertex: marker_of(number).hue for number, part in enumerate(parts) for vertex in part}
        is_small, tags = len(self._spans) <= _MOST_NAMED, []
        for number, x in enumerate(self._lines, start=1):
            is_end = number == len(self._lines)
            if number in lines or (is_small and not is_end):
                points = np.array([(x, self._top), (x, self._bottom)])
                yield Stroke(f"separator-{number}", points, lines.get(number, EdgeStyle.ABSENT))
                text = "end" if is_end else f"S{number}"
                tags.append(Tag(f"separator-{number}/label", text, np.array([points[[1, 1]]])))
        for vertex, ((left, right), row) in enumerate(zip(self._spans, self._rows, strict=True)):
            y, hue = self._top - self._pitch * (row + 0.5), hues.get(vertex)
            role = Role.GONE if vertex in cut else Role.FIRST if vertex in lit else Role.OLD
            yield Beam(f"interval-{vertex}", left, right, y, 0.42 * self._pitch, role, hue=hue)
            if is_small:
                # A removed bar has its cross in the middle.
                at = (left + 0.25 * (right - left), y)
                tags.append(Tag(f"interval-{vertex}/label", self.run.case.name(vertex), np.array([[at, at]])))
        yield Tags(tuple(tags))
        yield Notes({vertex: Note(text) for vertex, text in self.cast.note_room.items()})

    def _table(self, known: int) -> Bars:
        rows = []
        for event in self.steps[max(0, known - _MOST_LISTED) : known]:
            entries = ["–" if most is None else str(most) for most in event.best[:_MOST_COLUMNS]]
            text = ",  ".join(entries) + (",  …" if len(event.best) > _MOST_COLUMNS else "")
            label = "end" if event is self.steps[-1] else f"S{event.number}"
            rows.append(Bar(label, None, text, strong=event.number == known))
        return Bars("Pieces, with ≤ 0, 1, 2, … removed", tuple(rows))


def _rows(spans: list[tuple[float, float]]) -> list[int]:
    """Each bar goes in the first row that is free."""
    rows, busy, free = [0] * len(spans), list[tuple[float, int]](), list[int]()
    for vertex in sorted(range(len(spans)), key=lambda each: spans[each]):
        while busy and busy[0][0] < spans[vertex][0]:
            heappush(free, heappop(busy)[1])
        rows[vertex] = heappop(free) if free else len(busy)
        heappush(busy, (spans[vertex][1], rows[vertex]))
    return rows
