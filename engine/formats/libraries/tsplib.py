"""TSPLIB (Reinelt, 1991): points, distance matrices and the graphs of Hamiltonian cycle problems."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.geography import project
from engine.formats.libraries.tsplib_file import File, split
from engine.formats.libraries.tsplib_matrix import matrix_edges
from engine.formats.reading import check_size
from engine.formats.text import line_starts, numbered, on_line, vertex_number, whole_number
from engine.instances.instance import Edges, Instance

_OTHER_TYPES = {
    "ATSP": "Its costs are asymmetric (TYPE: ATSP), and Moatlab's edges have no direction.",
    "SOP": "Its costs are asymmetric (TYPE: SOP), and Moatlab's edges have no direction.",
    "CVRP": "It is a vehicle routing problem (TYPE: CVRP), whose demands Moatlab cannot honour.",
    "TOUR": "It is a tour (TYPE: TOUR), not an instance. Open the .tsp file that it belongs to.",
}
_PLANAR = {
    "EUC_2D": ("l2", "nearest"),
    "CEIL_2D": ("l2", "up"),
    "ATT": ("l2", "up"),
    "MAN_2D": ("l1", "nearest"),
    "MAX_2D": ("linf", "nearest"),
}
# Those that are read, and those that only announce what a section then shows.
_KNOWN_KEYS = (
    *("NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "EDGE_DATA_FORMAT"),
    *("NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"),
)
_CONSEQUENCES = {
    "FIXED_EDGES": ", so a solution need not hold those edges",
    "EDGE_DATA": ", so every pair of vertices is an edge",
}


def claims(text: str) -> bool:
    return any(line_starts(r"[ \t]*+(DIMENSION\s*:?\s*\d|EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)", text))


def parse(text: str) -> Instance:
    file = split(text)
    if (kind := file.word("TYPE", "TSP")) not in ("TSP", "HCP"):
        raise InputError(_OTHER_TYPES.get(kind, f"Its TYPE is {quoted(kind)}; Moatlab reads TSP and HCP."))
    instance = _cycle_graph(file) if kind == "HCP" else _tour_instance(file)
    title, notes = file.header.get("NAME", (0, ""))[1], "\n".join(file.comments)
    return replace(instance, title=title, notes=notes, remarks=(*instance.remarks, *_unused(file)))


def _unused(file: File) -> Iterator[str]:
    """The sections that were read have been taken out."""
    for name in (*file.sections, *file.header):
        if name not in _KNOWN_KEYS:
            yield f"The file's {name} is not used{_CONSEQUENCES.get(name.removesuffix('_SECTION'), '')}."
    if file.goes_on:
        yield f"What follows the EOF on line {file.last_line} is not used."


def _tour_instance(file: File) -> Instance:
    if (kind := file.word("EDGE_WEIGHT_TYPE")) == "EXPLICIT":
        edges = matrix_edges(file)
        drawn = next((s for s in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if s in file.sections), None)
        xy = np.full((n := file.dimension(), 2), np.nan)
        if drawn:
            names, points = _points(file, drawn)
            xy[[vertex_number(name, n) for name in names]] = points
        return Instance(numbered(n), xy, edges)
    if kind not in (*_PLANAR, "GEO"):
        known = ", ".join([*_PLANAR, "GEO"])
        raise InputError(f"Its EDGE_WEIGHT_TYPE is {quoted(kind)}; Moatlab reads {known} and EXPLICIT.")
    ids, xy = _points(file, "NODE_COORD_SECTION")
    if kind == "GEO":
        return _on_the_globe(ids, xy)
    metric, rounding = _PLANAR[kind]
    if kind == "ATT":
        remark = "Coordinates were divided by √10, so that each ATT distance is a length, rounded up."
        return Instance(ids, xy / np.sqrt(10), rounding=rounding, remarks=(remark,))
    return Instance(ids, xy, metric=metric, rounding=rounding)


def _points(file: File, section: str) -> tuple[tuple[str, ...], Floats]:
    points: dict[str, tuple[float, float]] = {}
    for place, line in file.take(section).lines():
        with on_line(place):
            words = line.split()
            if len(words) != 3:
                raise InputError(f"Expected a point's number, x and y, not {quoted(line)}.")
            if (name := str(whole_number(words[0], "A point's number"))) in points:
                raise InputError(f"Point {name} is listed twice.")
            points[name] = number(words[1], "x", signed=True), number(words[2], "y", signed=True)
    if "DIMENSION" in file.header and file.dimension() != len(points):
        raise file.miscounted(f"but the file lists {count(len(points), 'point')}")
    if not points:
        raise InputError(f"Line {file.last_line}: the {section} is empty.")
    return tuple(points), np.array(list(points.values()))


def _on_the_globe(ids: tuple[str, ...], written: Floats) -> Instance:
    """A coordinate is degrees.minutes. The constants and the truncation are those behind the published tours."""
    check_size(edges=len(ids) * (len(ids) - 1) // 2)
    degrees = np.trunc(written) + 5.0 * (written - np.trunc(written)) / 3.0
    latitude, longitude = (3.141592 * degrees / 180.0).T
    costs = np.concatenate([_to_later_cities(latitude, longitude, city) for city in range(len(ids))])
    remark = "Costs are TSPLIB's GEO distances in kilometres; the map is for the picture only."
    return Instance(ids, project(degrees[:, ::-1]).xy, Edges.all_pairs(len(ids), costs), remarks=(remark,))


def _to_later_cities(latitude: Floats, longitude: Floats, city: int) -> Floats:
    """One city at a time, for the steps of this formula would each take as much memory as all the costs."""
    q1 = np.cos(longitude[city] - longitude[city + 1 :])
    q2 = np.cos(latitude[city] - latitude[city + 1 :])
    q3 = np.cos(latitude[city] + latitude[city + 1 :])
    return np.floor(6378.388 * np.arccos(np.clip(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1, 1)) + 1.0)


def _cycle_graph(file: File) -> Instance:
    n, layout = file.dimension(), file.word("EDGE_DATA_FORMAT")
    if layout not in ("ADJ_LIST", "EDGE_LIST"):
        raise InputError(f"Its EDGE_DATA_FORMAT is {quoted(layout)}; Moatlab reads ADJ_LIST and EDGE_LIST.")
    adjacency = layout == "ADJ_LIST"
    pairs: dict[frozenset[int], tuple[int, int, float]] = {}
    first, word = None, ""
    for place, line in file.take("EDGE_DATA_SECTION").lines():
        with on_line(place):
            for word in line.split():
                if word == "-1" and first is not None and not adjacency:
                    raise InputError(f"The edge from {first + 1} has no other end.")
                if word == "-1" or first is None:
                    first = None if word == "-1" else vertex_number(word, n)
                else:
                    second = vertex_number(word, n)
                    pairs.setdefault(frozenset((first, second)), (first, second, 1.0))
                    first = first if adjacency else None
    if word != "-1":
        raise InputError(
            f"Line {file.last_line}: the edges do not end with -1, so the file may be cut short."
        )
    remark = "A Hamiltonian cycle problem has no costs, so each edge costs 1."
    return Instance(numbered(n), np.full((n, 2), np.nan), Edges.of(pairs.values()), remarks=(remark,))
