"""Puts a step's picture together."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache

from animations.methods.trees.phrases import Phrases, share, shown_flow, times
from animations.methods.trees.picture.charts import Charts
from animations.methods.trees.picture.lines import along
from animations.methods.trees.picture.tree import OFF_THE_MIDDLE, TreePicture
from animations.methods.trees.picture.walk import WalkPicture
from animations.methods.trees.standing import Standing
from animations.scenes.arrows import Role
from animations.scenes.cast import build_cast, role_keys, with_room_for
from animations.scenes.charts import Bars, Panel
from animations.scenes.groups import GroupOutlines
from animations.scenes.plots import Plot
from animations.scenes.replay import VERDICT
from animations.scenes.scene import Key, Scene
from animations.scenes.things import EdgeStyle, Marker, Markers, Note, Notes, Stroke, Thing, Tone
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.walk import Walk
from engine.runs.events import Event, Finished

_COUNTED, _UNCOUNTED = Marker(), Marker(hollow=True)
_MOST_NOTES = 60
_WITHOUT_BANDS = e.Spanned, e.Routed, e.Sampled  # These have their own things to show along the same edges.


class Scenery:
    def __init__(self, tell: Phrases) -> None:
        self.tell, self.run, case = tell, tell.run, tell.run.case
        self.outlines = GroupOutlines(case)
        self._members = {member for group in self.outlines.groups for member in group}
        links = self.run.forest if self.run.tree else ()
        cast = build_cast(self.run, tell.number, links, self._note_room())
        markers = (
            _UNCOUNTED if vertex in self._members and marker.colour is None else marker
            for vertex, marker in enumerate(cast.markers)
        )
        self.cast = self.outlines.with_room(replace(cast, markers=tuple(markers)))
        self.keys = (*role_keys(self.run), *self.outlines.keys)
        if self.run.task is None:
            return
        if self.run.is_walk:
            self.walk = WalkPicture(tell, self.cast)
            self.cast = with_room_for(self.cast, self.cast.xy, *self.walk.extent())
        if self.run.tree:
            self.tree = TreePicture(tell, self.cast)
        self.charts = Charts(tell, self.outlines.shapes.hues)
        self.walk_of = cache(lambda stops: Walk(tell.task, stops))

    def _note_room(self) -> dict[int, str]:
        room = dict.fromkeys(self._members, "flow 1/3") if self.run.tree else {}
        clock = max((event.clock for event in self.run.events if isinstance(event, e.Walked)), default=0.0)
        times = (f"t = {self.tell.number(clock * part)}" for part in (1, 0.987654321))
        room |= dict.fromkeys(
            self.run.order[1:] if self.run.is_walk else (), max(*times, "flow 1/3", key=len)
        )
        return room if len(room) <= _MOST_NOTES else {}

    def legend(self, event: Event, standing: Standing) -> tuple[Key, ...]:
        keys = [*self.keys]
        if standing.spanned:
            keys.append(Key(EdgeStyle.PRESENT, "spanning tree"))
        if standing.levels and not isinstance(event, _WITHOUT_BANDS):
            keys.append(Key(EdgeStyle.SHARE, "wider: more x"))
        if standing.taken:
            keys.append(Key(EdgeStyle.FINAL, "this level's tree" if self.run.is_walk else "bought"))
        if standing.stops:
            keys.append(Key(Role.NEW, "the walk, at time t"))
        if self.run.task and self.run.task.root in standing.stops:
            keys.append(Key(Role.WAS, "return"))
        if standing.budget is not None and not self.run.has_program:
            keys.append(self.walk.budget_key(standing.budget))
        if self.run.task and self.run.is_walk and self.walk.discs([self.run.task.root]):
            keys.append(Key("reach", "radius"))
        return (*keys, *self._step_keys(event))

    def _step_keys(self, event: Event) -> Iterator[Key]:
        match event:
            case e.Spanned() if self.tell.tree.most_stretched:
                yield from (Key(EdgeStyle.TESTING, "stretched most"), Key(Tone.WITNESS, "its detour"))
            case e.Violated(cuts):
                if cuts[0].edges:
                    yield Key(EdgeStyle.CUT, f"cut: counts {times(cuts[0].lack)}")
                if cuts[0].leaves:
                    yield Key(Tone.WITNESS, "not cut off: counts once")
            case e.Routed():
                yield Key(Tone.WITNESS, "flow")
            case e.Sampled():
                yield from (
                    Key(EdgeStyle.SHORTCUT, "drawn, with chance p"),
                    Key(EdgeStyle.DELETED, "not drawn"),
                )
            case Finished() if self.run.optimum is not None:
                yield Key(EdgeStyle.OPTIMAL, "an optimal walk" if self.run.is_walk else "an optimal tree")

    def blank(self, focus: Collection[int]) -> Scene:
        things = self.outlines.things([0] * len(self.outlines.groups), focus)
        return Scene(self.cast, self.keys, tuple(things))

    def scene(self, step: int, done: float = 1.0, focus: Collection[int] = ()) -> Scene:
        """`done` is how far the step has been carried out."""
        tell, event = self.tell, self.run.events[step]
        before, after = tell.standings[max(step - 1, 0)], tell.standings[step]
        things: list[Thing] = []
        settled = after if done >= VERDICT else before
        charts: list[Bars | Plot] = [
            *self.charts.bars(event, settled if isinstance(event, e.Sampled) else after)
        ]
        counted: Sequence[int] = tell.counted(settled)
        notes: dict[int, str] = {}
        if self.run.is_walk:
            walk, times, cover_times, clock = self._walking(event, before, after, done)
            counted = [stop for stop, time in zip(walk.stops, times, strict=True) if time <= clock]
            notes = {
                stop: f"t = {tell.number(time)}" for stop, time in zip(counted, walk.times, strict=False)
            }
            old_legs = len((before if isinstance(event, e.Walked) else after).stops)
            things += [self.walk.arrows(walk, clock if isinstance(event, e.Walked) else walk.clock, old_legs)]
            things += self.walk.discs(counted)
            if after.budget is not None and not self.run.has_program:
                things += self.walk.within((before.budget or 0.0) * (1 - done) + after.budget * done)
            has_bound = getattr(event, "bound", self.run.lower_bound) > 0
            charts.insert(
                0, self.charts.waiting(cover_times, clock, self.charts.bound(after) if has_bound else ())
            )
        if after.spanned:
            things += self._on_tree(event, before, after, done)
        if isinstance(event, Finished):
            things += self._optimal()
        notes |= self._notes(event, after)
        # The groups' tags are placed first, so that they hold still while the edges' come and go.
        things[:0] = self.marks(counted, focus or self._focus(event), notes)
        return Scene(self.cast, self.legend(event, after), (*things, Panel(tuple(charts))))

    def _walking(
        self, event: Event, before: Standing, after: Standing, done: float
    ) -> tuple[Walk, list[float], list[float], float]:
        """The walk after the step, when it reaches its stops and covers the groups, and the time by now."""
        old, new = self.walk_of(before.stops), self.walk_of(after.stops)
        clock = new.clock if done == 1 else old.clock + done * (new.clock - old.clock)
        if not isinstance(event, e.Shortcut):
            return new, new.times, new.cover_times, clock
        sliding = [
            done * now + (1 - done) * was for was, now in zip(old.cover_times, new.cover_times, strict=True)
        ]
        return new, [0.0] * len(new.times), sliding, max(sliding)

    def marks(self, counted: Sequence[int], focus: Collection[int], notes: dict[int, str]) -> Iterator[Thing]:
        """The groups, and which of their members count."""
        seen = self.tell.task.seen(counted)
        yield from self.outlines.things(self.tell.task.has(counted), focus)
        markers = enumerate(self.cast.markers)
        yield Markers(
            tuple(_COUNTED if seen[v] and marker == _UNCOUNTED else marker for v, marker in markers)
        )
        shown = self.cast.note_room.keys() - {self.tell.task.root}
        yield Notes({vertex: Note(text, urgent=True) for vertex, text in notes.items() if vertex in shown})

    def _focus(self, event: Event) -> list[int]:
        match event:
            case e.Violated(cuts):
                return [cuts[0].group]
            case e.Routed(flows):
                return [shown_flow(flows).group]
        is_change = isinstance(event, e.Walked | e.Sampled)
        return self.tell.newly_covered(event) if is_change and not self.outlines.draws_all else []

    def _notes(self, event: Event, standing: Standing) -> dict[int, str]:
        if isinstance(event, e.Violated):
            cut, x = event.cuts[0], standing.levels[standing.level].x
            return dict.fromkeys(cut.spared, "given") | {leaf: f"x = {share(x[leaf])}" for leaf in cut.leaves}
        if isinstance(event, e.Routed):
            return {member: f"flow {share(amount)}" for member, amount in shown_flow(event.flows).into}
        return {}

    def _on_tree(self, event: Event, before: Standing, after: Standing, done: float) -> Iterator[Thing]:
        tree, rounding = self.tree, after.rounding
        if not isinstance(event, _WITHOUT_BANDS):
            yield from tree.bands(before, after, done)
        yield from tree.spanning(event.missed if isinstance(event, e.Sampled) and done == 1 else ())
        match event:
            case e.Spanned():
                yield from tree.detour()
            case e.Violated(cuts):
                yield from tree.cut(cuts[0], self.outlines.shapes.hues[cuts[0].group])
                yield tree.values(after, also=cuts[0].edges)
            case e.Fixed(edges):
                yield from tree.spreading(edges, (), done, EdgeStyle.FINAL)
                yield tree.values(after)
            case e.Routed(flows) if rounding:
                yield tree.flow(shown_flow(flows), rounding.fixed)
                yield from tree.taken(after.taken)
                yield tree.tags({edge: f"z = {share(rounding.z[edge])}" for edge in rounding.open})
            case e.Sampled(_, drawn, missed) if rounding:
                yield from tree.taken(edge for edge in before.taken if done < 1 or edge not in drawn)
                yield from tree.spreading(drawn, missed, done, EdgeStyle.SHORTCUT)
                chances = {edge: f"p = {share(rounding.chance(edge))}" for edge in (*drawn, *missed)}
                yield tree.tags(chances, OFF_THE_MIDDLE)
            case e.Solved() | e.LevelBegan():
                yield tree.values(after)
            case _:
                yield from tree.taken(after.taken)

    def _optimal(self) -> Iterator[Stroke]:
        for link in self.run.exact.links if self.run.exact else ():
            yield Stroke(self.cast.edge_name(link, "optimal"), along(self.cast, link), EdgeStyle.OPTIMAL)
