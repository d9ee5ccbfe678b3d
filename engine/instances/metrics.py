"""Distances in the plane."""

import numpy as np

from engine.basics.arrays import Floats

METRICS = {"l2": "L2, straight line", "l1": "L1, city block", "linf": "L∞, larger axis"}
POWERS = {"l1": 1, "l2": 2, "linf": np.inf}
ROUNDINGS = {"nearest": 0.5, "up": 1.0}  # How far each may move a length.


def norm(dx: Floats, dy: Floats, metric: str) -> Floats:
    if metric == "l1":
        return np.abs(dx) + np.abs(dy)
    if metric == "linf":
        return np.maximum(np.abs(dx), np.abs(dy))
    # Unlike hypot, sqrt is exactly specified, so every machine gets the same bits.
    return np.sqrt(dx * dx + dy * dy)


def rounded(lengths: Floats, rounding: str | None) -> Floats:
    """TSPLIB rounds halves up, where numpy would round them to even."""
    if rounding == "up":
        return np.ceil(lengths - 1e-9) + 0.0  # A whole length must not go up for an error in its last bit.
    return np.floor(lengths + 0.5) if rounding == "nearest" else lengths
