"""The region that a set's balls cover."""

from typing import Any

from animations.painting.surface import Rect
from engine.basics.arrays import Floats
from engine.basics.late import shapely


def union_of_balls(metric: str, centres: Floats, radii: Floats, within: Rect | None = None) -> Any:
    """A shapely geometry."""
    points, cap = shapely.points(centres[radii > 0]), "square" if metric == "linf" else "round"
    balls = shapely.buffer(points, radii[radii > 0], quad_segs=1 if metric == "l1" else 24, cap_style=cap)
    union = shapely.union_all(balls)
    return (
        union.intersection(shapely.box(within.left, within.top, within.right, within.bottom))
        if within
        else union
    )


def outlines(region: Any) -> list[Floats]:
    """Its boundary. A hole's goes round the other way."""
    polygons = [part for part in shapely.get_parts(shapely.normalize(region)) if part.geom_type == "Polygon"]
    return [shapely.get_coordinates(ring) for polygon in polygons for ring in shapely.get_rings(polygon)]
