"""The region that a set's balls cover."""

from typing import Any

from engine.basics.arrays import Floats


def union_of_balls(metric: str, centres: Floats, radii: Floats) -> Any:
    """A shapely geometry."""
    import shapely

    points, cap = shapely.points(centres[radii > 0]), "square" if metric == "linf" else "round"
    return shapely.union_all(
        shapely.buffer(points, radii[radii > 0], quad_segs=1 if metric == "l1" else 24, cap_style=cap)
    )
