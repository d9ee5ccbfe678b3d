"""GeoJSON. Points alone are points. With lines it is a graph, whose vertices are where lines end or meet."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.basics.errors import InputError
from engine.basics.late import spatial
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.graphs.gathering import Gathering, Way
from engine.formats.graphs.geojson_shapes import TYPES, Place, Shape, Shapes, shapes_in
from engine.formats.graphs.json_values import spelt
from engine.formats.graphs.junctions import junctions, lengths, pieces
from engine.formats.json_fields import JsonObject
from engine.formats.network.records import Network, named
from engine.formats.numerals import looks_numeric
from engine.formats.reading import Reading, check_size
from engine.formats.text import on_line

_LENGTH = "line_length"
_AXES = {"x": "coordinates[0]", "y": "coordinates[1]"}
_NEAR = 1e-5  # Degrees, or about a metre. On a plane, a share of the map's width.


def claims(data: Any) -> bool:
    parts = ("features", "geometry", "geometries", "coordinates")
    return isinstance(data, dict) and data.get("type") in TYPES and any(part in data for part in parts)


def parse(data: JsonObject, reading: Reading) -> Network:
    shapes, found = shapes_in(data), Gathering("number", ("first position", "last position"))
    found.title, found.geographic = spelt(data.get("name")), not shapes.crs
    _account_for_the_rest(shapes, found)
    cost = _cost_property(shapes.lines, reading)
    if shapes.lines:
        _add_graph(shapes, cost, found)
    else:
        for point in shapes.points:
            _add_vertex(point.line, point.paths[0][0], point.fields, found)

    network = found.network()
    if vertices := network.vertices:
        vertices.roles |= _AXES
        vertices.offer("label", named("label", vertices.unused) + named("id", vertices.unused))
    if network.edges and shapes.lines:
        network.edges.roles["cost"] = cost or _LENGTH
        if reading.weight is None:
            network.remarks.append(_about_costs(cost, found.geographic))
    else:
        network.edges = None
    return network


def _account_for_the_rest(shapes: Shapes, found: Gathering) -> None:
    skipped = " and ".join(count(amount, kind) for kind, amount in shapes.skipped.items())
    if not shapes.points and not shapes.lines:
        raise InputError(
            f"Moatlab reads the points and lines of GeoJSON, and this has {f'only {skipped}' if skipped else 'none'}."
        )
    if skipped:
        found.remarks.append(f"Neither points nor lines, and so left out: {skipped}.")
    if shapes.crs:
        is_mercator = re.search(r"\b(3857|900913)$", shapes.crs)
        found.remarks.append(
            f"The coordinates are on a plane, {quoted(shapes.crs)}, and lengths are in its unit."
            + (" That is Web Mercator, which stretches them away from the equator." if is_mercator else "")
        )
    found.leave(shapes.unused)


def _cost_property(lines: list[Shape], reading: Reading) -> str | None:
    """The one that was chosen, or else one with a usual name that holds numbers: a "time" may be a date."""
    names = list(dict.fromkeys(name for line in lines for name in line.fields))
    if reading.weight is not None:
        chosen = [name for name in names if name.lower() == reading.weight.lower()]
        return reading.weight if reading.weight in names else next(iter(chosen), None)
    for name in named("cost", names):
        if name.lower() == "cost" or any(looks_numeric(line.fields.get(name, "")) for line in lines):
            return name
    return None


def _about_costs(cost: str | None, geographic: bool) -> str:
    if cost:
        return f"Costs come from {quoted(cost)}; --weight {_LENGTH} takes the length along each line."
    return f"Each edge costs its length along its line{', in kilometres' if geographic else ''}."


def _add_vertex(line: int, place: Place, properties: dict[str, str], found: Gathering) -> str:
    """Tells its id."""
    key = str(len(found.vertices) + 1)
    found.add_vertex(line, key, properties | {_AXES["x"]: repr(place[0]), _AXES["y"]: repr(place[1])})
    return key


def _add_graph(shapes: Shapes, cost: str | None, found: Gathering) -> None:
    marks = _marks(shapes.points)
    cuts = junctions([path for line in shapes.lines for path in line.paths], marks)
    check_size(vertices=len(cuts))
    ids = {place: _add_vertex(point.line, place, point.fields, found) for place, point in marks.items()}
    by_line = [[piece for path in line.paths for piece in pieces(path, cuts)] for line in shapes.lines]
    measured = iter(lengths([piece for parts in by_line for piece in parts], found.geographic))
    reached: set[Place] = set()
    for line, parts in zip(shapes.lines, by_line, strict=True):
        own_lengths = [next(measured) for _ in parts]
        for piece, fields in zip(parts, _shared_out(line, own_lengths, cost), strict=True):
            for place in (piece[0], piece[-1]):
                reached.add(place)
                if place not in ids:
                    ids[place] = _add_vertex(line.line, place, {}, found)
            found.add_edge(line.line, ids[piece[0]], ids[piece[-1]], fields, Way.BOTH)
    if divided := sum(len(parts) > 1 for parts in by_line):
        shared = f", which share its {quoted(cost)} by their lengths" if cost else ""
        found.remarks.append(
            f"A line that has parts, or passes a junction or a point, is several edges{shared}: "
            f"{count(divided, 'line')}."
        )
    if apart := len(marks.keys() - reached):
        found.remarks.append(f"At no position of any line, and so without edges: {count(apart, 'point')}.")
    _tell_of_gaps(list(ids), found)


def _shared_out(line: Shape, own_lengths: list[float], cost: str | None) -> Iterator[dict[str, str]]:
    """The fields of each of its pieces. A piece has all of the line's properties, but only a share of its cost."""
    whole = sum(own_lengths)
    for length in own_lengths:
        fields = line.fields | {_LENGTH: f"{length:.10g}"}
        if cost and line.fields.get(cost, "").strip() and len(own_lengths) > 1:
            share = length / whole if whole else 1 / len(own_lengths)
            with on_line(line.line):
                fields[cost] = repr(share * number(fields[cost], "An edge's cost"))
        yield fields


def _marks(points: list[Shape]) -> dict[Place, Shape]:
    """A point names or marks the vertex at its place."""
    marks: dict[Place, Shape] = {}
    for point in points:
        earlier = marks.setdefault(point.paths[0][0], point)
        if earlier.fields != point.fields:
            raise InputError(
                f"Line {point.line}: this point has the place of one on line {earlier.line}, but other properties. "
                "Among lines a place is one vertex, so keep one of them."
            )
    return marks


def _tell_of_gaps(places: list[Place], found: Gathering) -> None:
    """Lines that were drawn by hand often miss each other by less than the picture can show."""
    found.remarks.append("Lines are joined only where they have a position in common.")
    if len(places) < 2:
        return
    xy = np.array(places)
    gaps = spatial.cKDTree(xy).query(xy, k=2)[0][:, 1]
    is_near = gaps < (_NEAR if found.geographic else _NEAR * np.ptp(xy, axis=0).max())
    if is_near.any():
        x, y = places[int(is_near.argmax())]
        found.remarks.append(
            f"{count(int(is_near.sum()), 'vertex')} nearly touch another and stay apart, such as at ({x}, {y})."
        )
