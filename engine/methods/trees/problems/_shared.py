"""What the two problems have in common."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.instances.instance import Instance
from engine.instances.spreading import spread_out
from engine.runs.groups import random_groups, undrawn_groups
from engine.runs.problem import Line, Parameter

ROOT = Parameter("root", "vertex", "where the solution starts", role="root", exclusive=False)
GROUPS_TEXT = "A group is covered once the solution has as many of its members as it needs."
PROGRAM_LINES = (
    Line("T ← minimum spanning tree", rule="span"),
    Line("while x violates a cut of T:", rule="separate"),
    Line("add such cuts, and solve the LP", 1, "solve"),
)
_MOST_RANDOM_GROUPS = 12


def advice(instance: Instance) -> str:
    return undrawn_groups(instance) or ("" if "root" in instance.params else "No root is marked yet.")


def random_on(points: Instance, rng: Random) -> Instance:
    """The root is the point nearest to the middle."""
    if not points.n:
        return replace(points, params={"groups": ()})
    points = spread_out(points)
    root = int(np.hypot(*(points.xy - points.xy.mean(axis=0)).T).argmin())
    groups = random_groups(points, min(2 + points.n // 4, _MOST_RANDOM_GROUPS), rng)
    return replace(points, params={"root": points.ids[root], **groups})
