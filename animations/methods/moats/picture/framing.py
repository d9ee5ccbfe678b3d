"""What a camera that follows the run must show, and how long it needs to get there."""

from collections.abc import Mapping
from math import log

import numpy as np

from animations.methods.moats.picture.kinds import Moats
from animations.methods.moats.replay import MoatReplay
from animations.scenes.cast import bounds_of, with_room_for
from animations.scenes.scene import Bounds, Cast
from animations.scenes.timeline import ease
from engine.instances.layout import ASPECT
from engine.methods.moats.events import MoatsGrew
from engine.methods.moats.run import Phase

_OUTGROWN = 3.0  # A fixed camera would show the points smaller by this factor.
_SECONDS_A_ZOOM = 2.5  # For zooming out by a factor of e.
_FEW = 0.02  # On each side.
_SECONDS_BACK = 2.0


class Framing:
    """While moats grow, it holds them all. If they outgrow the points, it returns to those once they stop.

    A few points may lie far from all the rest. Their moats come into view as they near the others.
    """

    def __init__(self, replay: MoatReplay, moats: Mapping[Phase, Moats], bare: Cast, full: Cast) -> None:
        self._replay, self._moats, self._bare = replay, moats, bare
        self._bulk = _bulk(bare) if all(each.to_scale for each in moats.values()) else bare.bounds
        self.outgrows = _size(full.bounds) > _OUTGROWN * _size(self._bulk)
        self._bulk = self._bulk if self.outgrows else bare.bounds
        self.has_outliers = self._bulk != bare.bounds

    def at(self, position: float) -> Bounds:
        moment = self._replay.at(position)
        if moment.fraction == 1 or isinstance(self._replay.run.events[moment.step], MoatsGrew):
            return self._needed(position)
        before, after, done = self._needed(moment.step - 1), self._needed(moment.step), ease(moment.fraction)
        if abs((zoom := _size(after) / _size(before)) - 1) > 0.01:
            done = (zoom**done - 1) / (zoom - 1)  # By the same factor in each instant.
        left, bottom, right, top = (old + done * (new - old) for old, new in zip(before, after, strict=True))
        return left, bottom, right, top

    def least_seconds(self) -> dict[int, float]:
        """For the steps in which the camera moves. No moat is wider than the clock says."""
        events, times, size = self._replay.run.events, self._replay.times, _size(self._bulk)
        seconds = {}
        for step in range(1, len(events)):
            if isinstance(events[step], MoatsGrew):
                seconds[step] = _SECONDS_A_ZOOM * log((size + 4 * times[step]) / (size + 4 * times[step - 1]))
            elif events[step - 1].stage == "grow" != events[step].stage:
                seconds[step] = _SECONDS_BACK
        return seconds

    def _needed(self, position: float) -> Bounds:
        moment = self._replay.at(position)
        if self.outgrows and self._replay.run.events[moment.step].stage != "grow":
            return self._bulk
        whole = with_room_for(self._bare, self._moats[moment.phase].extent(moment)).bounds
        if not self.has_outliers:
            return whole
        # A moat that has met the others has its centre within two radii of them, and its far side within three.
        near = np.reshape(self._bulk, (2, 2)) + 3 * moment.time * np.array([[-1], [1]])
        return bounds_of(np.clip(np.reshape(whole, (2, 2)), *near))


def _bulk(cast: Cast) -> Bounds:
    """Around the points, without the few that would make the others far smaller."""
    if len(cast.xy) < 1 / _FEW:
        return cast.bounds
    low, high = np.quantile(cast.xy, [_FEW, 1 - _FEW], axis=0)
    margin = 0.25 * (high - low).max()
    bulk = bounds_of(cast.xy[((cast.xy >= low - margin) & (cast.xy <= high + margin)).all(axis=1)])
    return bulk if margin and 2 * _size(bulk) < _size(cast.bounds) else cast.bounds


def _size(bounds: Bounds) -> float:
    """The height of a screen that holds them."""
    return max((bounds[2] - bounds[0]) / ASPECT, bounds[3] - bounds[1])
