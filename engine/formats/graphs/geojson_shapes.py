"""The points and the lines in a GeoJSON file (RFC 7946), each with the properties of its feature."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import quoted
from engine.formats.graphs.json_values import fields_of, object_in, objects_in, other_keys, spelt
from engine.formats.json_fields import JsonObject, on_line_of
from engine.formats.reading import check_size

Place = tuple[float, float]

# How deep the lists of each kind of geometry are, above its positions.
_DEPTHS = {"Point": 0, "MultiPoint": 1, "LineString": 1, "MultiLineString": 2}
_POLYGONS = ("Polygon", "MultiPolygon")
TYPES = ("FeatureCollection", "Feature", "GeometryCollection", *_DEPTHS, *_POLYGONS)
# OGC's own names, EPSG's block of codes for degrees, and the newer datums of the USA, Japan and Australia.
_IN_DEGREES = re.compile(r"CRS:?(84|83|27)h?$|WGS ?84$|\b(4\d\d\d|6318|6668|7844)$", re.I)
_DIGITS = 9  # Places that agree so far differ only by a program's rounding.


@dataclass(frozen=True)
class Shape:
    """One point, or all the lines of one feature."""

    line: int  # In the file.
    paths: list[list[Place]]
    fields: dict[str, str]


@dataclass
class Shapes:
    crs: str = ""  # Its name, if the coordinates are not degrees.
    points: list[Shape] = field(default_factory=list)
    lines: list[Shape] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    unused: dict[str, None] = field(default_factory=dict)  # A set that keeps its order.


def shapes_in(data: JsonObject) -> Shapes:
    shapes = Shapes(_projection(data))
    _gather(data, {}, data.line, shapes)
    return shapes


def _projection(data: JsonObject) -> str:
    """The first edition of the format let a file name its system, and QGIS still does."""
    crs = data.get("crs")
    about = object_in(crs, "properties") if isinstance(crs, JsonObject) else {"name": crs}
    name = spelt(about.get("name") or about.get("code") or about.get("href"))
    if crs and not name:
        raise InputError(f'Line {data.line}: the "crs" has no name, so its coordinates have no meaning.')
    return "" if _IN_DEGREES.search(name) else name


def _gather(entry: JsonObject, fields: dict[str, str], line: int, shapes: Shapes) -> None:
    kind = spelt(entry.get("type"))
    if kind not in TYPES:
        raise InputError(f"Line {entry.line}: {quoted(entry.get('type'))} is not a type of GeoJSON.")
    if "crs" in entry and _projection(entry) != shapes.crs:
        raise InputError(f'Line {entry.line}: this has another "crs" than the file as a whole.')
    known = ["type", "bbox", "crs"]
    if kind in ("FeatureCollection", "GeometryCollection"):
        key = "features" if kind == "FeatureCollection" else "geometries"
        known += [key, "name"]
        for member in objects_in(entry, key):
            _gather(member, fields, member.line, shapes)
    elif kind == "Feature":
        known += ["geometry", "properties", "id"]
        if geometry := object_in(entry, "geometry"):
            _gather(geometry, _properties(entry), entry.line, shapes)
        else:
            shapes.skipped["empty feature"] += 1
    else:
        known.append("coordinates")
        with on_line_of(entry):
            _add_geometry(kind, entry.get("coordinates"), fields, line, shapes)
    shapes.unused |= dict.fromkeys(other_keys(entry, known))


def _properties(feature: JsonObject) -> dict[str, str]:
    fields = fields_of(object_in(feature, "properties"))
    if (key := spelt(feature.get("id"))) and fields.setdefault("id", key) != key:
        fields["id (feature)"] = key
    return fields


def _add_geometry(kind: str, coordinates: Any, fields: dict[str, str], line: int, shapes: Shapes) -> None:
    if kind in _POLYGONS:
        shapes.skipped["polygon"] += 1
    elif coordinates == []:
        shapes.skipped["empty feature"] += 1
    elif kind.endswith("Point"):
        places = _nested(coordinates, _DEPTHS[kind], shapes)
        shapes.points += [Shape(line, [[place]], fields) for place in (places if _DEPTHS[kind] else [places])]
    else:
        paths = _nested(coordinates, _DEPTHS[kind], shapes)
        paths = [paths] if kind == "LineString" else paths
        if any(len(path) < 2 for path in paths):
            raise InputError("A line needs at least two positions.")
        shapes.lines.append(Shape(line, paths, fields))
    check_size(len(shapes.points), len(shapes.lines))


def _nested(value: Any, depth: int, shapes: Shapes) -> Any:
    """The same lists, with a `Place` for each position."""
    if not isinstance(value, list):
        raise InputError(f"Among these coordinates, {quoted(spelt(value))} stands where a list must be.")
    if depth:
        return [_nested(part, depth - 1, shapes) for part in value]
    if len(value) < 2:
        raise InputError(f"A position needs a longitude and a latitude, not {quoted(spelt(value))}.")
    if len(value) > 4 or any(isinstance(part, list) for part in value):
        raise InputError("These coordinates do not have the shape that their type asks for.")
    x, y = (round(number(part, "A coordinate", signed=True), _DIGITS) for part in value[:2])
    if len(value) > 2:
        shapes.unused["altitude"] = None
    if shapes.crs:
        return x, y
    if abs(x) > 360 or abs(y) > 90:
        raise InputError(
            f"Longitude {x:g} and latitude {y:g} are not a place on Earth. GeoJSON puts the longitude first. "
            'If these are on a plane, put "crs": "plane" beside the outermost "type".'
        )
    return (180.0 if x == -180 else x), y  # A line that crosses the date line is cut there.
