"""Distances in the plane."""

import numpy as np

from engine.arrays import Floats

METRICS = {"l2": "L2, straight line", "l1": "L1, city block", "linf": "L∞, larger axis"}
ROUNDINGS = ("nearest",)


def norm(dx: Floats, dy: Floats, metric: str) -> Floats:
    if metric == "l1":
        return np.abs(dx) + np.abs(dy)
    if metric == "linf":
        return np.maximum(np.abs(dx), np.abs(dy))
    # Unlike hypot, sqrt is exactly specified, so every machine gets the same bits.
    return np.sqrt(dx * dx + dy * dy)


def rounded(lengths: Floats, rounding: str | None) -> Floats:
    """TSPLIB rounds halves up, where numpy would round them to even."""
    return np.floor(lengths + 0.5) if rounding == "nearest" else lengths
