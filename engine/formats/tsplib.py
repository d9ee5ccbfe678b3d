"""TSPLIB (Reinelt, 1991): points, distance matrices and the graphs of Hamiltonian cycle problems."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.geography import project
from engine.formats.reading import MOST_VERTICES, check_size
from engine.formats.text import lines, numbered, on_line, vertex_number, whole_number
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
# Whether the numbers run along the rows of the upper triangle, and whether they include the diagonal.
_TRIANGLES = {
    f"{side}_{'DIAG_' * diagonal}{way}": ((side == "UPPER") == (way == "ROW"), diagonal)
    for side in ("UPPER", "LOWER")
    for diagonal in (False, True)
    for way in ("ROW", "COL")
}
_Rows = list[tuple[int, str]]


@dataclass
class _File:
    header: dict[str, tuple[int, str]] = field(default_factory=dict)
    comments: list[str] = field(default_factory=list)
    sections: dict[str, _Rows] = field(default_factory=dict)
    last_line: int = 0

    def word(self, key: str, default: str | None = None) -> str:
        words = self.header.get(key, (0, ""))[1].upper().split()
        if not words and default is None:
            raise InputError(f"The file has no {key}.")
        return words[0] if words else default or ""

    def dimension(self) -> int:
        word = self.word("DIMENSION")
        with on_line(self.header["DIMENSION"][0]):
            return whole_number(word, "DIMENSION", MOST_VERTICES)

    def take(self, section: str) -> _Rows:
        if section not in self.sections:
            raise InputError(f"Line {self.last_line}: the file ends without its {section}.")
        return self.sections.pop(section)

    def miscounted(self, found: str) -> InputError:
        return InputError(f"Line {self.header['DIMENSION'][0]}: DIMENSION is {self.dimension():,}, {found}.")


def claims(text: str) -> bool:
    return bool(
        re.search(r"^[ \t]*(DIMENSION\s*:?\s*\d|EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)", text, re.I | re.M)
    )


def parse(text: str) -> Instance:
    file = _split(text)
    if (kind := file.word("TYPE", "TSP")) not in ("TSP", "HCP"):
        raise InputError(_OTHER_TYPES.get(kind, f"Its TYPE is {quoted(kind)}; Moatlab reads TSP and HCP."))
    instance = _cycle_graph(file) if kind == "HCP" else _tour_instance(file)
    title, notes = file.header.get("NAME", (0, ""))[1], "\n".join(file.comments)
    unused = (f"The file's {name} is not used." for name in file.sections)
    return replace(instance, title=title, notes=notes, remarks=(*instance.remarks, *unused))


def _split(text: str) -> _File:
    file, section = _File(), None
    for place, line in lines(text):
        file.last_line, keyword = place, re.fullmatch(r"(?!nan\b|inf)([a-z_]+)\s*:?\s*(.*)", line, re.I)
        if line.startswith("#"):
            continue
        if keyword is None:
            if section is None:
                raise InputError(f"Line {place}: {quoted(line)} stands outside any section.")
            section.append((place, line))
        elif (key := keyword[1].upper()) == "EOF":
            break
        elif key.endswith("_SECTION"):
            section = file.sections.setdefault(key, [])
            section += [(place, keyword[2])] if keyword[2] else []
        elif key == "COMMENT":
            file.comments.append(keyword[2])
        elif file.header.setdefault(key, (place, keyword[2]))[1] != keyword[2]:
            raise InputError(f"Line {place}: {key} is given twice.")
    return file


def _tour_instance(file: _File) -> Instance:
    if (kind := file.word("EDGE_WEIGHT_TYPE")) == "EXPLICIT":
        edges = _matrix(file)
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


def _points(file: _File, section: str) -> tuple[tuple[str, ...], Floats]:
    points: dict[str, tuple[float, float]] = {}
    for place, line in file.take(section):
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
    (latitude, longitude), (u, v) = (3.141592 * degrees / 180.0).T, np.triu_indices(len(ids), 1)
    q1, q2, q3 = np.cos([longitude[u] - longitude[v], latitude[u] - latitude[v], latitude[u] + latitude[v]])
    costs = np.floor(6378.388 * np.arccos(np.clip(0.5 * ((1 + q1) * q2 - (1 - q1) * q3), -1, 1)) + 1.0)
    remark = "Costs are TSPLIB's GEO distances in kilometres; the map is for the picture only."
    return Instance(ids, project(degrees[:, ::-1]).xy, Edges.all_pairs(len(ids), costs), remarks=(remark,))


def _matrix(file: _File) -> Edges:
    n, layout = file.dimension(), file.word("EDGE_WEIGHT_FORMAT")
    with on_line(file.header["DIMENSION"][0]):
        check_size(edges=n * (n - 1) // 2)
    if layout != "FULL_MATRIX" and layout not in _TRIANGLES:
        raise InputError(f"The EDGE_WEIGHT_FORMAT {quoted(layout)} is not a layout of a matrix.")
    values, places = list[float](), list[int]()
    for place, line in file.take("EDGE_WEIGHT_SECTION"):
        with on_line(place):
            values += [number(word, "A distance") for word in line.split()]
            places += [place] * (len(values) - len(places))
    upper, diagonal = _TRIANGLES.get(layout, (True, True))
    needed = n * n if layout == "FULL_MATRIX" else n * (n - 1) // 2 + n * diagonal
    if len(values) != needed or not n:
        raise file.miscounted(f"so {layout} takes {count(needed, 'number')}, but there are {len(values):,}")
    if layout == "FULL_MATRIX":
        table = np.reshape(values, (n, n))
        for u, v in np.argwhere(table != table.T)[:1].tolist():
            raise InputError(
                f"Line {places[v * n + u]}: the costs are asymmetric, {table[u, v]:g} from {u + 1} to {v + 1} but "
                f"{table[v, u]:g} back, and Moatlab's edges have no direction."
            )
    else:
        table = np.zeros((n, n))
        table[np.triu_indices(n, 1 - diagonal) if upper else np.tril_indices(n, diagonal - 1)] = values
        table = table + table.T
    return Edges.all_pairs(n, table[np.triu_indices(n, 1)])


def _cycle_graph(file: _File) -> Instance:
    n, adjacency = file.dimension(), file.word("EDGE_DATA_FORMAT") == "ADJ_LIST"
    pairs: dict[frozenset[int], tuple[int, int, float]] = {}
    first, word = None, ""
    for place, line in file.take("EDGE_DATA_SECTION"):
        with on_line(place):
            for word in line.split():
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
