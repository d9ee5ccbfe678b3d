"""A focus as bars: the listed paths are stacked above the line, and the chosen subpaths below it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.focus import Focus, witness_hue
from animations.scenes.arrows import Beam, Role, Side, Sides
from animations.scenes.cast import build_cast, with_room_for
from animations.scenes.scene import Key
from animations.scenes.things import EdgeStyle, Stroke, Thing
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.arcs.definition import Generation
from engine.methods.arcs.pairs import Arc, Pair, first, holds

_PITCH, _GAP = 0.42, 0.62  # Between two rows, and between the line and a stack, in steps along the line.
_TALLEST = 0.36  # A stack, for the line's length.
_THICK = 0.55  # A bar, for the pitch.
_PALE = 0.3


def stacked(spans: Mapping[int, Arc]) -> dict[int, int]:
    """A row for each, from the left, in which it touches no other."""
    rows, ends = {}, list[int]()
    for number, span in sorted(spans.items(), key=lambda each: each[1]):
        rows[number] = next((row for row, end in enumerate(ends) if end < span.tail), len(ends))
        ends[rows[number] : rows[number] + 1] = [span.head]
    return rows


class BarPicture:
    def __init__(self, tell: ArcNarrator) -> None:
        task, xy = tell.run.task, tell.instance.xy
        assert isinstance(task, Generation)
        self._tell, self._paths = tell, [Arc(*path) for path in task.paths]
        reach: dict[int, Arc] = {}  # A subpath keeps its row, wherever its start goes.
        for number, arc in tell.ledger.lanes:
            reach[number] = min(arc, reach.get(number, arc))
        self._above, self._below = stacked(dict(enumerate(self._paths))), stacked(reach)

        # Bars stand over their vertices if those are in order from the left. If not, the guides slant.
        self._x = xy[:, 0]
        if not (np.diff(self._x) > 0).all():
            self._x = self._x.min() + (np.ptp(xy, axis=0).max() or 1.0) * np.linspace(0, 1, len(xy))
        length = float(np.ptp(self._x)) if len(xy) else 0.0
        step = length / min(max(len(xy) - 1, 4), 14)
        rows = 1 + max([0, *self._above.values(), *self._below.values()])
        self._pitch = min(_PITCH * step, _TALLEST * length / rows)
        self._top = xy[:, 1].max(initial=-np.inf) + _GAP * step
        self._bottom = xy[:, 1].min(initial=np.inf) - _GAP * step
        line = [Link(vertex, vertex + 1, 1.0) for vertex in range(len(xy) - 1)]
        self.cast = replace(build_cast(tell.run, tell.number, line), seated=True, curve=self._of_link)
        self._strokes = [
            Stroke(self.cast.edge_name(link), xy[[link.u, link.v]], EdgeStyle.PRESENT) for link in line
        ]
        if self._paths:
            guides = [*self._guides()]
            self._strokes[:0] = guides
            self.cast = with_room_for(self.cast, *(guide.points for guide in guides))

    def _guides(self) -> Iterator[Stroke]:
        highest = self._top + self._pitch * (max(self._above.values()) + 0.5)
        lowest = self._bottom - self._pitch * (max([0, *self._below.values()]) + 0.5)
        for vertex, (x, point) in enumerate(
            zip(self._x.tolist(), self._tell.instance.xy.tolist(), strict=True)
        ):
            points = [(x, highest), (x, self._top), point, (x, self._bottom), (x, lowest)]
            yield Stroke(f"vertex-{vertex}/guide", np.array(points), EdgeStyle.ABSENT)

    def _of_link(self, link: Link) -> Floats:
        return self.curve(Arc(link.u, link.v), self._below.get(link.batch, 0))

    def curve(self, arc: Arc, row: int = 0) -> Floats:
        """The middle line of a subpath's bar."""
        y = self._bottom - self._pitch * row
        return np.array([(self._x[arc.tail], y), (self._x[arc.head], y)])

    def things(self, focus: Focus, paths: Mapping[int, Floats] | None = None) -> list[Thing]:
        """`paths` are those of subpaths that are not the run's."""
        where = paths or {number: self.curve(arc, self._below[number]) for number, arc in focus.arcs.items()}
        pair = focus.pair or Pair(0, 0)
        sides = tuple(
            Side.TAILS if holds(pair.tails, v) else Side.HEADS if holds(pair.heads, v) else Side.NEITHER
            for v in range(len(self._x))
        )
        return [*self._strokes, *self._listed(focus), *self._chosen(focus, where), Sides(sides)]

    def _listed(self, focus: Focus) -> Iterator[Beam]:
        """A pair is one of them, in two colours with a gap at the edge where it is cut."""
        pair, rebuilt = focus.pair, focus.routes[:1]
        for place, path in enumerate(self._paths):
            y, name = self._top + self._pitch * self._above[place], f"path-{place}"
            beam = Beam(name, self._x[path.tail], self._x[path.head], y, _THICK * self._pitch, Role.OLD)
            if path in rebuilt:
                yield beam._replace(name=f"{name}/route", look=Role.ROUTE, opacity=focus.done)
                yield beam
            elif pair and _path_of(pair) == path:
                yield from self._cut(beam, pair, Side.TAILS, Side.HEADS)
            elif focus.second and _path_of(focus.second.pair) == path:
                yield from self._cut(beam, focus.second.pair, Role.SECOND, Role.SECOND)
            else:
                yield beam._replace(opacity=0.45 if pair or focus.roles else 1.0)
        for place, witness in enumerate(focus.witnesses if pair is None else ()):
            row, end = self._above[self._paths.index(_path_of(witness.pair))], first(witness.pair.heads)
            y, name = self._top + self._pitch * row, f"witness-{place}"
            yield Beam(
                name,
                self._x[end - 1],
                self._x[end],
                y,
                _THICK * self._pitch,
                Role.NEW,
                hue=witness_hue(place),
            )

    def _cut(self, whole: Beam, pair: Pair, left: Side | Role, right: Side | Role) -> Iterator[Beam]:
        """Each part reaches a little past its vertices, so that one with a single vertex shows."""
        before, after = self._x[first(pair.heads) - 1], self._x[first(pair.heads)]
        reach = 0.16 * (after - before)
        yield whole._replace(height=whole.height / 8)
        yield whole._replace(left=whole.left - reach, right=before + reach, look=left)
        yield whole._replace(left=after - reach, right=whole.right + reach, look=right)

    def _chosen(self, focus: Focus, where: Mapping[int, Floats]) -> Iterator[Beam]:
        pair, hues, pieces = focus.pair, focus.hues, [*focus.routes[1:]]
        for number, arc in focus.arcs.items():
            (left, y), (right, _) = where[number].tolist()
            role = focus.roles.get(number, Role.NEW)
            beam = Beam(
                f"arc-{number}", left, right, y, _THICK * self._pitch, role, focus.arrived, hues.get(number)
            )
            if arc in pieces and role not in (Role.GONE, Role.SECOND):
                pieces.remove(arc)
                yield beam._replace(name=f"{beam.name}/route", look=Role.ROUTE, opacity=focus.done)
            elif focus.moving and focus.moving[0] == number:
                before = float(self._x[focus.moving[1].tail])
                if before < left:
                    yield beam._replace(name=f"{beam.name}/was", left=before, right=left, look=Role.WAS)
                beam = beam._replace(left=before + focus.done * (left - before))
            elif role is Role.NEW and (pair or focus.roles) and not (pair and pair.is_served_by(arc)):
                beam = beam._replace(opacity=_PALE)
            yield beam

    def keys(self, focus: Focus) -> list[Key]:
        keys = [
            Key(self.symbol(Role.OLD), "listed path"),
            Key(
                self.symbol(Role.NEW),
                "chosen subpath, in the colour of its witness" if focus.witnesses else "chosen subpath",
            ),
        ]
        if focus.first:
            keys += [Key(Side.TAILS, "X: it must start here"), Key(Side.HEADS, "Y: and end here")]
        if focus.first or focus.second:
            keys.append(Key("", "A listed path with a gap is a pair: that edge must be covered within it."))
        elif focus.witnesses:
            keys.append(Key("", "Each coloured edge of a listed path needs a subpath of its own."))
        if focus.routes:
            keys.append(Key(Role.ROUTE, "a listed path, and its pieces"))
        return keys

    @staticmethod
    def symbol(role: Role) -> Beam:
        return Beam("legend", 0, 0, 0, 0, role)


def _path_of(pair: Pair) -> Arc:
    return pair.as_cut_path()[0]
