"""Positions mean nothing to a cover, so random points may move apart to make room for the picture."""

from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance

_MOST_MOVED, _ROUNDS = 400, 30
_ROOM = 0.8  # Of the distance that they would have on a grid.


def spread_out(points: Instance) -> Instance:
    if not 2 < points.n <= _MOST_MOVED:
        return points
    xy = points.xy.copy()
    room = _ROOM * np.sqrt(np.ptp(xy, axis=0).prod() / points.n)
    for _ in range(_ROUNDS):
        apart = xy[:, None] - xy[None, :]
        distance = np.sqrt((apart**2).sum(axis=2))
        push = np.maximum(room - distance, 0.0) / np.maximum(distance, 1e-9)
        xy += 0.4 * (apart * push[..., None]).sum(axis=1)
    return replace(points, xy=xy.round(2))
