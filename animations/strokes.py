"""The edges of the solution at one moment, each in its style."""

from collections.abc import Iterator

import numpy as np

from animations.cast import link_path
from animations.replay import VERDICT, Moment, Replay
from animations.scene import Cast, EdgeStyle, Stroke
from engine import events as e
from engine.arrays import Floats


def ease(fraction: float) -> float:
    fraction = min(max(fraction, 0.0), 1.0)
    return fraction * fraction * (3 - 2 * fraction)


class Strokes:
    def __init__(self, replay: Replay, cast: Cast) -> None:
        self._replay, self._cast = replay, cast
        self._paths = [link_path(cast, life.link) for life in replay.lives]

    def at(self, moment: Moment) -> tuple[Stroke, ...]:
        return tuple(sorted(self._strokes(moment), key=lambda stroke: stroke.style.value))

    def _strokes(self, moment: Moment) -> Iterator[Stroke]:
        event, step, done = self._replay.run.events[moment.step], moment.step, ease(moment.fraction)
        match event:
            case e.MoatsGrew(until=e.TightEdge(link=link)):
                yield Stroke(link_path(self._cast, link), EdgeStyle.NEXT)
            case e.EdgeAdded(link=link) if done < 1:
                yield Stroke(link_path(self._cast, link), EdgeStyle.NEXT, 1 - done)
            case e.EdgesShortcut():
                for link, route in zip(event.added, event.routes, strict=True):
                    points = _morph(self._cast.xy[list(route)], link_path(self._cast, link), done)
                    yield Stroke(
                        points,
                        EdgeStyle.SHORTCUT,
                        min(1.0, 5 * moment.fraction),
                        sidestep=done * bool(link.via),
                    )

        for life, path in zip(self._replay.lives, self._paths, strict=True):
            if life.added > step:
                break
            if life.shortcut and life.added == step:
                continue
            style = (
                EdgeStyle.SHORTCUT
                if life.shortcut
                else EdgeStyle.FINAL
                if life.kept <= step
                else EdgeStyle.ADDED
            )
            if life.kept == step or (life.deleted and life.removed == step):
                verdict = EdgeStyle.DELETED if life.deleted else EdgeStyle.FINAL
                yield Stroke(path, verdict if moment.fraction >= VERDICT else EdgeStyle.TESTING, marked=True)
            elif life.removed > step:
                yield Stroke(path, style, done if life.added == step else 1.0, sidestep=bool(life.link.via))
            elif life.deleted:
                yield Stroke(path, EdgeStyle.DELETED)
            elif life.removed == step:  # A ghost of what the shortcut replaced stays while the step is read.
                yield Stroke(path, style, 1 - 0.8 * done, sidestep=bool(life.link.via))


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
