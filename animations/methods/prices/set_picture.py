"""Outlines that fill with their points' prices."""

from collections.abc import Iterator
from dataclasses import replace

from animations.methods.prices.ledger import Standing
from animations.methods.prices.narration import PriceNarrator
from animations.methods.prices.picture import Emphasis, Picture
from animations.scenes.cast import build_cast, with_room_for
from animations.scenes.group_shapes import Shapes
from animations.scenes.scene import Key
from animations.scenes.things import (
    HUES,
    Glow,
    Marker,
    Markers,
    Note,
    Notes,
    Outline,
    Tag,
    Tags,
    Thing,
    Tone,
)
from engine.basics.arrays import Flags, Floats
from engine.methods.prices.events import Paid

_POINT = Marker()
_MOST_OUTLINES, _MOST_NOTES = 60, 400


class SetPicture(Picture):
    def __init__(self, tell: PriceNarrator) -> None:
        super().__init__(tell)
        system, case = self.system, replace(self.run.case, edges=None)
        self.shapes = Shapes(case.xy, system.members, system.holders)
        self._drawn = tuple(held for held, members in enumerate(system.members) if members)
        self._is_small = len(self._drawn) <= _MOST_OUTLINES
        dearest = max(system.costs, default=0.0)
        room = dict.fromkeys(system.needed if case.n <= _MOST_NOTES else (), f"pays {self.widest(dearest)}")
        cast = build_cast(replace(self.run, case=case), tell.number, (), room, self.shapes.reach)
        if self._is_small:  # One that swerves round other points may go beyond its own.
            cast = with_room_for(cast, *(ring for held in self._drawn for ring in self.shapes.rings(held)))
        self._markers = [_POINT if holders else Marker(quiet=True) for holders in system.holders]
        self.cast = replace(cast, markers=tuple(self._markers))
        self.keys = (
            Key(replace(_POINT, hollow=True), "uncovered"),
            Key(_POINT, "covered"),
            Key("unbought", "set, filled as far as it is paid"),
            Key("bought", "bought"),
        )
        self.dropped_key = Key("dropped", "deleted")
        if not self._is_small:
            self.keys = (*self.keys, Key("", "Only the set of this step is drawn."))

    def done(self, standing: Standing) -> Flags:
        return standing.covered

    def hue(self, element: int) -> int:
        """That of the set which it paid for."""
        event = self.run.events[min(self.tell.ledger.priced_at[element], len(self.run.events) - 1)]
        return self.shapes.hues[event.set] if isinstance(event, Paid) else HUES[0]

    def on_show(self, emphasis: Emphasis) -> tuple[int, ...]:
        drawn = self._drawn if self._is_small else tuple(emphasis.sets)[:_MOST_OUTLINES]
        return tuple(held for held in drawn if self.shapes.rings(held))

    def things(self, standing: Standing, emphasis: Emphasis) -> Iterator[Thing]:
        drawn = self.on_show(emphasis)
        for held in drawn:
            cost, state = self.system.costs[held], standing.state(held)
            filled = (
                self.shapes.filled(held, standing.paid[held] / cost) if cost and state == "unbought" else ()
            )
            yield Outline(
                held, self.shapes.hues[held], self.shapes.rings(held), filled, state, emphasis.sets.get(held)
            )
        yield Tags(tuple(self._tag(held, drawn, standing, emphasis) for held in drawn))
        if emphasis.elements:
            yield Glow.on(emphasis.elements, Tone.ALARM if emphasis.alarm else Tone.WITNESS)
        hollow = replace(_POINT, hollow=True)
        pairs = zip(self._markers, standing.covered.tolist(), strict=True)
        yield Markers(
            tuple(hollow if marker is _POINT and not covered else marker for marker, covered in pairs)
        )
        noted = (point for point in self.cast.note_room if standing.priced[point])
        prices = {point: f"pays {self.tell.number(standing.prices[point])}" for point in noted} | dict(
            emphasis.prices
        )
        yield Notes({point: Note(text, urgent=True) for point, text in prices.items()})

    def _tag(self, held: int, drawn: tuple[int, ...], standing: Standing, emphasis: Emphasis) -> Tag:
        tell, cost = self.tell, self.system.costs[held]
        name, amount = tell.item(held), emphasis.costs.get(held) or tell.paid_of(standing.paid[held], cost)
        widest = f"{self.widest(cost)} of {tell.number(cost)}"
        if self.run.is_greedy:
            widest = f"{tell.number(cost)} / {len(self.system.members[held])} = {self.widest(cost)}"
        tracks = self.shapes.tracks(held, drawn)
        widest = f"{name}: {max(amount, widest, key=len)}"
        return Tag(f"set-{held}/name", f"{name}: {amount}", tracks, hue=self.shapes.hues[held], widest=widest)

    def set_at(self, point: Floats, reach: float) -> int | None:
        return self.shapes.at(point, reach, self._drawn if self._is_small else ())

    def element_at(self, point: Floats, reach: float) -> int | None:
        vertex = self._vertex_at(point, 2.2 * reach)
        return vertex if vertex is not None and self.system.holders[vertex] else None
