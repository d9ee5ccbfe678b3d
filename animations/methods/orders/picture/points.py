"""What the pictures have in common: points in outlined groups, beside a panel."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from animations.methods.orders.narration import OrderNarrator
from animations.scenes.cast import build_cast
from animations.scenes.charts import Bars, Panel
from animations.scenes.groups import GroupOutlines
from animations.scenes.plots import Plot
from animations.scenes.replay import Moment
from animations.scenes.scene import Key, Scene
from animations.scenes.things import Marker, Thing
from animations.scenes.trees import Tree
from engine.basics.arrays import Floats

QUIET, WAITING = Marker(quiet=True), Marker(hollow=True)


class Picture(ABC):
    def __init__(
        self,
        tell: OrderNarrator,
        marker: Marker,
        keys: Iterable[Key],
        room: Mapping[int, str],
        reach: Floats | float = 0.0,
    ) -> None:
        """`marker` is the largest that a group's member gets, and `room` has each vertex's widest note."""
        self.tell, self.run, self.members = tell, tell.run, {*tell.run.members}
        case = self.run.case if self.run.problem.heeds_edges else replace(self.run.case, edges=None)
        self.outlines = GroupOutlines(case)
        cast = build_cast(replace(self.run, case=case), tell.number, (), room, reach)
        markers = tuple(marker if vertex in self.members else QUIET for vertex in range(case.n))
        self.cast = self.outlines.with_room(replace(cast, markers=markers))
        self.keys = (*keys, *self.outlines.keys)

    @abstractmethod
    def at(self, moment: Moment, focus: Sequence[int]) -> Scene:
        """`focus` has the groups to point out."""

    def scene(self, things: Iterable[Thing], *charts: Bars | Plot | Tree) -> Scene:
        return Scene(self.cast, self.keys, (*things, Panel(charts, wide=True)))
