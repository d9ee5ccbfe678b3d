"""Maps of latitudes and longitudes, in kilometres. A place is a row of (longitude, latitude) in degrees."""

from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Floats

RADIUS = 6371.0088  # The Earth's mean radius.


def _directions(places: Floats) -> Floats:
    longitude, latitude = np.radians(places).T
    return np.stack(
        [np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude), np.sin(latitude)],
        axis=-1,
    )


def great_circle(first: Floats, second: Floats) -> Floats:
    a, b = _directions(first), _directions(second)
    return RADIUS * np.arctan2(np.linalg.norm(np.cross(a, b), axis=-1), (a * b).sum(axis=-1))


@dataclass(frozen=True)
class Map:
    xy: Floats
    stretch: float  # No distance on the map is shorter than on the globe, or longer by more than this share.
    faithful: float  # The share of the places that are so central that it is under 2% among them.


def project(places: Floats) -> Map:
    """Azimuthal equidistant about the places' centre, with north up there. NaN stays NaN."""
    directions = _directions(places)
    x, y, z = np.nansum(directions, axis=0)
    longitude, latitude = np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))
    centre = _directions(np.degrees([longitude, latitude]))
    east = np.array([-np.sin(longitude), np.cos(longitude), 0.0])
    across, up = directions @ east, directions @ np.cross(centre, east)
    angle, bearing = np.arctan2(np.hypot(across, up), directions @ centre), np.arctan2(up, across)
    xy = RADIUS * angle[:, None] * np.column_stack([np.cos(bearing), np.sin(bearing)])
    reach = float(np.nanmax(angle))
    stretch = 1 / float(np.sinc(reach / np.pi)) - 1 if reach < np.pi / 2 else np.inf
    return Map(np.round(xy, 6), stretch, float(np.mean(angle < 0.34)))
