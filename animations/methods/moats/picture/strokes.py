"""The edges of the solution at one moment, each in its style."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from operator import attrgetter

import numpy as np

from animations.methods.moats.replay import Life, MoatMoment, MoatReplay
from animations.scenes.replay import VERDICT
from animations.scenes.scene import Cast
from animations.scenes.things import EdgeStyle, Stroke
from animations.scenes.timeline import ease
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.moats import events as e

_MOST_LANES = 4


class Strokes:
    def __init__(self, replay: MoatReplay, cast: Cast) -> None:
        run, self._replay, self._cast = replay.run, replay, cast
        self.line = cache(partial(_line, cast, replay.lives))
        self._at_rest = cache(self._styled)
        self._places = [_place(cast, life.link) for life in replay.lives]
        times = Counter(self._places)
        self._repeated = [
            times[place] > 1 or life.link.copies > 1
            for place, life in zip(self._places, replay.lives, strict=True)
        ]
        self._fixed = [
            cast.stroke(link, EdgeStyle.OPTIMAL) for link in (run.exact.links if run.exact else ())
        ]
        if run.case.edges is not None and any(a.name == "existing" for a in run.problem.edge_attributes):
            built = np.flatnonzero(run.case.edges.attribute("existing", 0)).tolist()
            self._fixed += [cast.stroke(run.case.link(edge), EdgeStyle.EXISTING) for edge in built]

    def at(self, moment: MoatMoment, among: Sequence[int] | None = None) -> list[Stroke]:
        strokes = [*self._fixed, *self._arriving(moment)]
        bundles: defaultdict[object, list[tuple[Life, Stroke]]] = defaultdict(list)
        lives, step = self._replay.lives, moment.step
        for index in range(len(lives)) if among is None else among:
            life = lives[index]
            if life.added > step:
                break
            if life.added < step < life.removed and life.kept != step:  # As nearly all are.
                stroke: Stroke | None = self._at_rest(index, _held_style(life, step))
            else:
                stroke = self._stroke(index, life, moment)
            if stroke and self._repeated[index] and life.removed >= step:
                bundles[self._places[index]].append((life, stroke))
            elif stroke:
                strokes.append(stroke)
        strokes += (stroke for bundle in bundles.values() for stroke in _side_by_side(bundle, moment))
        return sorted(strokes, key=attrgetter("style"))

    def _arriving(self, moment: MoatMoment) -> Iterator[Stroke]:
        event, done = self._replay.run.events[moment.step], ease(moment.fraction)
        match event:
            case e.MoatsGrew(until=e.TightEdge(link=link)):
                yield self._cast.stroke(link, EdgeStyle.NEXT)
            case e.EdgeBought(link=link) if done < 1:
                yield self._cast.stroke(link, EdgeStyle.NEXT, 1 - done)
            case e.EdgesShortcut():
                for link, route in zip(event.added, event.routes, strict=True):
                    stroke = self._cast.stroke(link, EdgeStyle.SHORTCUT, min(1.0, 5 * moment.fraction))
                    points = _morph(self._cast.xy[list(route)], stroke.points, done)
                    yield replace(stroke, points=points, sidestep=done if link.via else 0.0)

    def _stroke(self, index: int, life: Life, moment: MoatMoment) -> Stroke | None:
        step, event = moment.step, self._replay.run.events[moment.step]
        style, opacity, marked = _held_style(life, step), 1.0, False
        deleted_now = life.deleted and life.removed == step
        if life.added == step and isinstance(event, e.EdgesShortcut):
            return None
        if deleted_now or (life.kept == step and isinstance(event, e.EdgeDecided)):
            verdict = EdgeStyle.DELETED if deleted_now else EdgeStyle.FINAL
            style, marked = verdict if moment.fraction >= VERDICT else EdgeStyle.TESTING, True
        elif life.removed > step:
            opacity = ease(moment.fraction) if life.added == step else 1.0
        elif (
            life.deleted and life.removed > moment.phase.first_step
        ):  # Earlier phases' would only be clutter.
            style = EdgeStyle.DELETED
        elif life.removed == step:  # A ghost of what a shortcut replaced stays while the step is read.
            opacity = 1 - 0.8 * ease(moment.fraction)
        else:
            return None
        return (
            self._styled(index, style, opacity, marked)
            if marked or opacity < 1
            else self._at_rest(index, style)
        )

    def _styled(self, index: int, style: EdgeStyle, opacity: float = 1.0, marked: bool = False) -> Stroke:
        sidestep = float(bool(self._replay.lives[index].link.via))
        return Stroke(*self.line(index), style, opacity, marked, sidestep)


def _held_style(life: Life, step: int) -> EdgeStyle:
    if life.shortcut:
        return EdgeStyle.SHORTCUT
    return EdgeStyle.FINAL if life.kept <= step else EdgeStyle.ADDED


def _line(cast: Cast, lives: Sequence[Life], index: int) -> tuple[str, Floats]:
    return cast.edge_name(lives[index].link), cast.link_path(lives[index].link)


def _place(cast: Cast, link: Link) -> tuple[tuple[int, ...], int | None]:
    """The same for links that are drawn along one line."""
    bowed = link.index is not None and cast.bends[link.index]
    return min(link.route, link.route[::-1]), link.index if bowed else None


def _side_by_side(bundle: list[tuple[Life, Stroke]], moment: MoatMoment) -> Iterator[Stroke]:
    """Gives each copy of an edge a lane, up to a few, and says how many there are in all."""
    widths = [min(life.link.copies, _MOST_LANES - 1) for life, _ in bundle]
    widths = widths if sum(widths) <= _MOST_LANES + 2 else [1] * len(bundle)
    total = sum(life.link.copies for life, _ in bundle if life.added <= moment.settled < life.removed)
    spread = ease(moment.fraction) if sum(widths) == 2 and bundle[-1][0].added == moment.step else 1.0
    lane = -(sum(widths) - 1) / 2
    for place, ((life, stroke), width) in enumerate(zip(bundle, widths, strict=True)):
        turn = spread if life.link.u < life.link.v else -spread
        lanes = tuple(turn * (lane + copy) for copy in range(width)) if sum(widths) > 1 else ()
        yield replace(
            stroke, lanes=lanes, tally=f"×{total}" if total > 2 and place == len(bundle) - 1 else ""
        )
        lane += width


def _morph(start: Floats, end: Floats, done: float) -> Floats:
    """A line partway between two paths with the same ends."""
    if done >= 1:
        return end
    marks = [_shares(path) for path in (start, end)]
    common = np.union1d(*marks)
    first, second = (
        np.column_stack([np.interp(common, shares, path[:, axis]) for axis in (0, 1)])
        for shares, path in zip(marks, (start, end), strict=True)
    )
    return first + done * (second - first)


def _shares(path: Floats) -> Floats:
    along = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    return along / along[-1] if along[-1] else np.linspace(0.0, 1.0, len(path))
