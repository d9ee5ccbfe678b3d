"""TSPLIB files of points (Reinelt, 1991). EUC_2D distances are rounded to the nearest whole number."""

import re

import numpy as np

from engine.errors import InputError
from engine.formats.text import MOST_VERTICES, lines, on_line, whole_number
from engine.instance import Instance
from engine.values import number
from engine.wording import count, quoted

_OTHER_TYPES = {
    "ATSP": "Its costs are asymmetric (TYPE: ATSP), and Moatlab's edges have no direction.",
    "SOP": "Its costs are asymmetric (TYPE: SOP), and Moatlab's edges have no direction.",
    "CVRP": "It is a vehicle routing problem (TYPE: CVRP), whose demands Moatlab cannot honour.",
    "TOUR": "It is a tour (TYPE: TOUR), not an instance. Open the .tsp file that it belongs to.",
}


def parse(text: str) -> Instance:
    header: dict[str, str] = {}
    comments: list[str] = []
    sections: dict[str, list[tuple[int, str]]] = {}
    section: list[tuple[int, str]] | None = None
    for place, line in lines(text):
        keyword = re.fullmatch(r"([A-Za-z_]+)\s*:?\s*(.*)", line)
        if line.startswith("#"):
            continue
        if keyword is None:
            if section is None:
                raise InputError(f"Line {place}: {quoted(line)} stands outside any section.")
            section.append((place, line))
        elif (key := keyword[1].upper()) == "EOF":
            break
        elif key.endswith("_SECTION"):
            section = sections.setdefault(key, [])
        elif key == "COMMENT":
            comments.append(keyword[2])
        else:
            header[key] = keyword[2]

    _require_points(header)
    if "NODE_COORD_SECTION" not in sections:
        raise InputError("The file has no NODE_COORD_SECTION.")
    points = _points(sections.pop("NODE_COORD_SECTION"))
    if "DIMENSION" in header:
        dimension = whole_number(header["DIMENSION"], "DIMENSION", MOST_VERTICES)
        if dimension != len(points):
            raise InputError(f"DIMENSION is {dimension:,}, but the file lists {count(len(points), 'point')}.")
    return Instance(
        tuple(points),
        np.array(list(points.values())),
        rounding="nearest",
        title=header.get("NAME", ""),
        notes="\n".join(comments),
        remarks=tuple(f"The file's {name} is not used." for name in sections),
    )


def _require_points(header: dict[str, str]) -> None:
    kind = (header.get("TYPE", "").upper().split() or ["TSP"])[0]
    if kind != "TSP":
        raise InputError(_OTHER_TYPES.get(kind, f"Its TYPE is {quoted(kind)}; Moatlab reads TYPE: TSP."))
    if "EDGE_WEIGHT_TYPE" not in header:
        raise InputError("The file has no EDGE_WEIGHT_TYPE, so its distances are unknown.")
    if header["EDGE_WEIGHT_TYPE"].upper() != "EUC_2D":
        raise InputError(
            f"Its EDGE_WEIGHT_TYPE is {quoted(header['EDGE_WEIGHT_TYPE'])}; Moatlab reads EUC_2D."
        )


def _points(rows: list[tuple[int, str]]) -> dict[str, tuple[float, float]]:
    points: dict[str, tuple[float, float]] = {}
    for place, line in rows:
        with on_line(place):
            words = line.split()
            if len(words) != 3:
                raise InputError(f"Expected a point's number, x and y, not {quoted(line)}.")
            if words[0] in points:
                raise InputError(f"Point {words[0]} is listed twice.")
            points[words[0]] = number(words[1], "x", signed=True), number(words[2], "y", signed=True)
    return points
