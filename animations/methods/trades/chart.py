"""The plane in which a routing is a point: what system 1 pays, against what system 2 pays."""

from collections.abc import Iterable, Iterator

import numpy as np

from animations.methods.trades.narration import TradeNarrator, request_name
from animations.scenes.plots import Axis, Block, Curve, Ink, Label, Mark, Plot, Spot
from engine.basics.arrays import Flags, Floats
from engine.basics.wording import count

_HUES = (3, 9, 7, 6, 5, 8, 1, 2)  # Not those of the systems. The first are the darkest in print.
_SHAPES = (Spot(0, 0, shape="dot"), Spot(0, 0, shape="diamond"), Spot(0, 0, shape="ring"))
_MOST_SPOTS = 120  # More points are drawn as a line,
_MOST_CORNERS = 300  # which has no more corners than can be made out.
MOST_NAMED = 4  # Crossings of one request.
_MOST_LABELS = 10
_LABEL_SIZE, _LETTER = (0.3, 0.045), 0.027  # As shares of the axes.
_RAISED = 0.033
_MARGIN = 1.12
_SMALL_SHARE = 0.2  # A request that spans less of the axes gets its own.
_STRETCH = 1.25  # A dropped crossing that lies further out widens the axes for its own step alone.
_HEIGHT = 470.0

_STAIRS = Curve((), Ink.MAIN, width=1.3)
_OLD = Curve((), Ink.MUTED, width=1.2, dashed=True)
_DROPPED = Spot(0, 0, Ink.ALARM, "cross")
_DOMINATED = Block(0, 0, 0, 0, Ink.MUTED, 0.12)
_ACCEPTABLE = Block(0, 0, 0, 0, Ink.GOOD, 0.16, rim=True)
_SAME_TOTAL = Curve((), Ink.ACCENT, width=1.5, dashed=True)
_Keys = Iterable[tuple[Curve | Block | Spot, str]]


def hue_of(place: int) -> int:
    """Of a request, or of one request's crossing. No picture has both."""
    return _HUES[place % len(_HUES)]


def _spot_of(copy: int) -> Spot:
    """Shapes differ too, for a page without colour."""
    return _SHAPES[copy % len(_SHAPES)]._replace(ink=hue_of(copy))


def _spots(like: Spot, points: Floats) -> Iterator[Spot]:
    return (like._replace(x=x, y=y) for x, y in points.tolist())


def _stairs(points: Floats) -> tuple[tuple[float, float], ...]:
    """From the first point to the last, along the edge of all that they dominate."""
    if len(points) > _MOST_CORNERS:  # Its steps are too small to see, and those of a sample would be false.
        some = points[np.linspace(0, len(points) - 1, _MOST_CORNERS).astype(int)]
        return tuple((x, y) for x, y in some.tolist())
    xs, ys = np.repeat(points[:, 0], 2)[1:], np.repeat(points[:, 1], 2)[:-1]
    return tuple(zip(xs.tolist(), ys.tolist(), strict=True))


class Chart:
    """Its axes hold still from the first request to the choice."""

    def __init__(self, tell: TradeNarrator) -> None:
        self._tell, self._run = tell, tell.run
        dropped = [each.costs for done in self._run.rounds for each in done.dropped]
        x, y = self._run.pareto.max(axis=0).tolist()
        near = [costs for costs in dropped if costs[0] <= _STRETCH * x and costs[1] <= _STRETCH * y]
        self._extent = np.array([(x, y), *near]).max(axis=0)

    def plot(self, title: str, marks: Iterable[Mark], keys: _Keys = (), extent: Floats | None = None) -> Plot:
        x, y = self._axes(self._extent if extent is None else extent)
        return Plot(title, x, y, tuple(marks), tuple(keys), _HEIGHT)

    def _axes(self, extent: Floats) -> list[Axis]:
        highs = _MARGIN * np.where(extent > 0, extent, extent.max() or 1.0)
        return [Axis.up_to(f"system {system + 1} pays", high) for system, high in enumerate(highs.tolist())]

    def empty(self) -> Plot:
        return self.plot("Each routing is a point", ())

    def hot_potato(self, request: int, done: float) -> Plot:
        """Each request adds its own costs to those before it."""
        path = np.array([(0.0, 0.0), *(each.hot_so_far for each in self._run.rounds[: request + 1])])
        path[-1] = path[-2] + done * (path[-1] - path[-2])
        x, y = path[-1].tolist()
        marks: list[Mark] = [_OLD._replace(points=tuple(map(tuple, path.tolist())))]
        marks += [*_spots(Spot(0, 0, Ink.MUTED, size=0.6), path[:-1]), Spot(x, y, size=1.2)]
        if done == 1:
            marks.append(Label(x, y, self._tell.point(self._run.rounds[request].hot_so_far)))
        return self.plot(f"Hot-potato costs of {self._tell.so_far(request)}", marks)

    def crossings(self, request: int) -> Plot:
        done = self._run.rounds[request]
        kept, dropped = (
            np.reshape([each.costs for each in own], (-1, 2)) for own in (done.kept, done.dropped)
        )
        own = np.concatenate([kept, dropped]).max(axis=0)
        extent = own if (own < _SMALL_SHARE * self._extent).all() else np.maximum(own, self._extent)
        marks: list[Mark] = [*self._dominated(kept, extent), *_spots(_DROPPED, dropped[:_MOST_SPOTS])]
        for copy, costs in enumerate(kept[:_MOST_SPOTS]):
            marks += _spots(_spot_of(copy)._replace(size=1.2), costs[None])
        marks += self._coordinates(kept, extent)
        keys = [*self._copy_keys(request), (_DOMINATED, "dominated")]
        if done.dropped:
            keys.append((_DROPPED, "dropped"))
        return self.plot(f"The crossings of {request_name(request)} alone", marks, keys, extent)

    def shifted(self, request: int, done: float) -> Plot:
        old, kept = self._run.frontier(request), self._run.rounds[request].kept
        is_small = self._tell.candidates(request) <= _MOST_SPOTS
        marks: list[Mark] = [_OLD._replace(points=_stairs(old))]
        if is_small:
            marks += _spots(Spot(0, 0, Ink.MUTED, size=0.6), old)
        for copy, crossing in enumerate(kept):
            points = old + done * np.array(crossing.costs)
            marks.append(Curve(_stairs(points), hue_of(copy), width=1.3))
            if is_small:
                marks += _spots(_spot_of(copy), points)
        keys = [(_OLD, "frontier before"), *self._copy_keys(request)]
        return self.plot(f"A copy for each crossing of {request_name(request)}", marks, keys)

    def pruned(self, request: int, done: float = 1.0) -> Plot:
        """The new frontier's shade comes in, and shows what it dominates."""
        old, new = self._run.frontier(request), self._run.frontier(request + 1)
        marks: list[Mark] = [*self._dominated(new, self._extent, done)]
        keys: list[tuple[Curve | Block | Spot, str]] = [(_STAIRS, "frontier"), (_DOMINATED, "dominated")]
        if (candidates := self._tell.candidates(request)) <= _MOST_SPOTS:
            copies = np.array([old + crossing.costs for crossing in self._run.rounds[request].kept])
            survivors = self._survivors(request)
            if done > 0.5:
                marks += _spots(_DROPPED, copies[~survivors])
            for copy, points in enumerate(copies):
                marks += _spots(_spot_of(copy), points[survivors[copy]] if done > 0.5 else points)
            if done > 0.5:
                marks += self._coordinates(new, self._extent)
            keys += self._copy_keys(request)
            if candidates > len(new):
                keys.append((_DROPPED, "dropped"))
        return self.plot(
            f"The frontier of {self._tell.so_far(request)}: {count(len(new), 'point')}", marks, keys
        )

    def frontier(self, requests: int) -> Plot:
        points = self._run.frontier(requests)
        marks: list[Mark] = [*self._dominated(points, self._extent)]
        if len(points) <= _MOST_SPOTS:
            marks += _spots(Spot(0, 0), points)
        keys = (_STAIRS, "frontier"), (_DOMINATED, "dominated")
        return self.plot(f"The frontier of {self._tell.so_far(requests - 1)}", marks, keys)

    def boxed(self, done: float = 1.0) -> Plot:
        marks, keys = self._rectangle(done)
        if self._run.moved:  # Or else the one point has its label already.
            marks += self._coordinates(self._run.pareto[self._run.acceptable], self._extent)
        return self.plot("What both systems accept", marks, keys)

    def chosen(self, done: float = 1.0) -> Plot:
        """A line of equal totals moves out from the origin until it meets a point in the rectangle."""
        (marks, keys), total = self._rectangle(1.0), done * self._run.cost
        marks.append(_SAME_TOTAL._replace(points=((0.0, total), (total, 0.0))))
        if done == 1:
            x, y = self._run.paid
            marks += [Spot(x, y, Ink.ACCENT), Spot(x, y, Ink.ACCENT, "ring", 2.0)]
            if self._run.moved:
                text = self._tell.point((x, y), self._tell.for_choice())
                label = Label(x, y, f"{text}  ", side="left")
                if x < _LETTER * len(label.text) * self._axes(self._extent)[0].high or not y:
                    label = self._up_and_right(x, y, text, self._extent)
                marks.append(label._replace(ink=Ink.ACCENT))
        keys.append((_SAME_TOTAL, "the same total"))
        return self.plot("The least total in the rectangle", marks, keys)

    def _rectangle(self, done: float) -> tuple[list[Mark], list[tuple[Curve | Block | Spot, str]]]:
        run, (x, y) = self._run, self._run.hot_potato
        marks: list[Mark] = [
            _ACCEPTABLE._replace(left=(1 - done) * x, right=x, bottom=(1 - done) * y, top=y),
            _STAIRS._replace(points=_stairs(run.pareto)),
        ]
        if len(run.pareto) <= _MOST_SPOTS:
            marks += _spots(Spot(0, 0, Ink.MUTED, size=0.7), run.pareto)
            marks += _spots(Spot(0, 0, Ink.GOOD, size=1.1), run.pareto[run.acceptable])
        corner = self._tell.point((x, y), self._tell.for_choice())
        marks += [Spot(x, y, shape="diamond"), self._up_and_right(x, y, f"hot potato {corner}", self._extent)]
        return marks, [(_STAIRS, "frontier"), (_ACCEPTABLE, "neither system loses")]

    def _coordinates(self, points: Floats, extent: Floats) -> Iterator[Label]:
        """Of a frontier's points, if all of them have room. They stand outside the shade, where that can be."""
        shares = points / [axis.high for axis in self._axes(extent)]
        if len(points) > _MOST_LABELS or (np.abs(np.diff(shares, axis=0)) < _LABEL_SIZE).all(axis=1).any():
            return
        number = self._tell.for_points(*map(tuple, points.tolist()))
        for (x, y), (across, up) in zip(points.tolist(), shares.tolist(), strict=True):
            text = self._tell.point((x, y), number)
            if up > _LABEL_SIZE[1] and across > _LETTER * len(text):
                yield Label(x, y, text, Ink.MUTED, "left")
            else:
                yield self._up_and_right(x, y, text, extent)._replace(ink=Ink.MUTED)

    def _up_and_right(self, x: float, y: float, text: str, extent: Floats) -> Label:
        """No staircase passes there."""
        return Label(x, y + _RAISED * self._axes(extent)[1].high, text, side="right")

    def _dominated(self, points: Floats, extent: Floats, opacity: float = 1.0) -> Iterator[Curve]:
        right, top = (axis.high for axis in self._axes(extent))
        stairs = _stairs(points)
        edge = ((stairs[0][0], top), *stairs, (right, stairs[-1][1]))
        # A curve that ends where it began is filled on its inside.
        yield Curve((*edge, (right, top), edge[0]), _DOMINATED.ink, _DOMINATED.opacity * opacity, width=0)
        if opacity > 0.5:
            yield _STAIRS._replace(points=edge)

    def _copy_keys(self, request: int) -> list[tuple[Curve | Block | Spot, str]]:
        kept = self._run.rounds[request].kept
        named = kept if len(kept) <= 2 * MOST_NAMED else ()
        return [(_spot_of(copy), f"by {self._tell.crossing(each)}") for copy, each in enumerate(named)]

    def _survivors(self, request: int) -> Flags:
        """A row for each copy. It comes from the record, since floats could not tell a tie."""
        done = self._run.rounds[request]
        survivors = np.full((len(done.kept), len(self._run.frontier(request))), False)
        survivors[done.copies, done.parents] = True
        return survivors
