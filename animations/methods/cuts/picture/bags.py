"""The picture of the algorithm on bags: the bag at hand, all that is forgotten below it, and its best cut."""

from collections.abc import Iterator

from animations.methods.cuts.narration import CutNarrator
from animations.methods.cuts.picture.scenery import FORGOTTEN, REMOVED_KEY, Scenery, by_removals, marker_of
from animations.scenes.charts import Bar, Bars, Panel
from animations.scenes.group_shapes import Shapes
from animations.scenes.scene import Key, Scene
from animations.scenes.things import HUES, Glow, Outline, Thing, Tone
from engine.methods.cuts import events as e
from engine.methods.cuts.graph import components

BAG_KEYS = (Key("unbought", "bag"), Key(Tone.WITNESS, "forgotten now"), Key(FORGOTTEN, "forgotten below"))
_KEYS = (*BAG_KEYS, REMOVED_KEY, Key(marker_of(0), "finished component"))
_MOST_LISTED = 40  # Bags, around the one at hand.


class BagPicture(Scenery):
    def __init__(self, tell: CutNarrator) -> None:
        super().__init__(tell)
        self.bags = {event.vertex: event for event in self.run.events if isinstance(event, e.Tabled)}
        self.parent = {child: bag.vertex for bag in self.bags.values() for child in bag.children}
        self.legends.append(_KEYS)

    def below(self, bag: e.Tabled) -> list[int]:
        """The vertices that are forgotten at the bag or under it."""
        found = [bag.vertex]
        for vertex in found:
            found += self.bags[vertex].children
        return found

    def at(self, step: int) -> Scene:
        event = self.run.events[step]
        if isinstance(event, e.Tabled):
            cut, forgotten = event.example or (), set(self.below(event))
            parts = components(self.graph, cut) if event.example is not None else []
            finished = [part for part in parts if forgotten.issuperset(part)]
            chart = by_removals("Finished components", event.best, self.run.cost)
            things = self.painted(cut, finished, forgotten)
            return self.scene(_KEYS, things, self.marked(event), [Panel((chart, self._tree(step)))])
        if step == 0:
            return super().at(0).replacing(Panel, [Panel((self._tree(0),))])
        root = self.bags[next(reversed(self.bags))]
        return self.of_cut(self.run.cut, Panel((by_removals("Components", root.best, self.run.cost),)))

    def before(self, step: int) -> Scene:
        event = self.run.events[step]
        if not isinstance(event, e.Tabled):
            return self.at(0)
        return self.scene(BAG_KEYS, self.bare(event), [Panel((self._tree(step),))])

    def bare(self, bag: e.Tabled) -> Iterator[Thing]:
        """With no cut."""
        yield from self.painted((), (), self.below(bag))
        yield from self.marked(bag)

    def marked(self, bag: e.Tabled) -> Iterator[Thing]:
        members = (*bag.rest, bag.vertex)
        holders = [[0] if vertex in members else [] for vertex in range(len(self.graph))]
        rings = Shapes(self.cast.xy, [members], holders).rings(0)
        yield Outline(bag.vertex, HUES[0], rings, filled=rings)
        yield Glow.on([bag.vertex], Tone.WITNESS)

    def _tree(self, step: int) -> Bars:
        """Each bag goes by the vertex that it forgets."""
        rows, first = [], max(0, step - _MOST_LISTED // 2)
        for bag in list(self.bags.values())[first : first + _MOST_LISTED]:
            members, parent = self.tell.vertices((*bag.rest, bag.vertex)), self.parent.get(bag.vertex)
            above = "is the root" if parent is None else f"under {self.run.case.name(parent)}"
            strong = bag is self.run.events[step]
            rows.append(Bar(self.run.case.name(bag.vertex), None, f"{members} {above}", strong=strong))
        return Bars("The bags, by the vertex each forgets", tuple(rows))
