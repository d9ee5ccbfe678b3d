"""Lines with a direction, and their first parts."""

import numpy as np

from animations.scenes.scene import Cast
from engine.basics.arrays import Floats
from engine.instances.instance import Link


def along(cast: Cast, link: Link) -> Floats:
    """From its u to its v, whichever way the instance lists it."""
    points = cast.link_path(link)
    is_reversed = link.index is not None and cast.graph[link.index, 0] != link.u
    return points[::-1].copy() if is_reversed else points


def first_part(points: Floats, share: float) -> Floats:
    if share >= 1:
        return points
    reached = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    length = share * reached[-1]
    end = [np.interp(length, reached, axis) for axis in points.T]
    return np.vstack([points[0], points[(reached > 0) & (reached < length)], end])


def bowed(start: Floats, end: Floats, height: float) -> Floats:
    """An arc to the left of the straight line, which it leaves by this share of its length."""
    share = np.linspace(0, 1, 25)[:, None]
    return start + share * (end - start) + 4 * height * share * (1 - share) * (end - start)[::-1] * (-1, 1)


def clearance(line: Floats, points: Floats) -> float:
    """How near it comes to any of them."""
    starts, steps = line[:-1, None], np.diff(line, axis=0)[:, None]
    share = ((points - starts) * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=2), 1e-300)
    gaps = starts + np.clip(share, 0, 1)[..., None] * steps - points
    return float(np.hypot(gaps[..., 0], gaps[..., 1]).min(initial=np.inf))
