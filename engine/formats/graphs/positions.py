"""A position that is one field, such as pos="3,4", where the shared rules want an x and a y."""

import re

from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import quoted
from engine.formats.network.records import POSITION_NAMES, Column, Network, Records, named
from engine.formats.numerals import looks_numeric


def position(x: object, y: object, y_down: bool) -> str:
    """A place in a drawing, as a field. Moatlab's y points up."""
    across, up = number(x, "x", signed=True), number(y, "y", signed=True)
    return f"{across!r},{-up if y_down else up!r}"


def find_positions(network: Network, drawn: str = "") -> None:
    """`drawn` is the field that has the places in the file's drawing. Coordinates among its data come first."""
    vertices = network.vertices
    if vertices is None or _has_coordinates(vertices):
        return
    usual = [name for name in vertices.unused if name.lower() in POSITION_NAMES and name != drawn]
    # A "position" may as well be somebody's job.
    names = [name for name in usual if any(_parts(cell) for cell in vertices.column(name) if cell)]
    if drawn in vertices.unused:
        names.append(drawn)
    if not names:
        return
    xs, ys, zs = _axes(vertices, names[0])
    vertices.names.remove(names[0])
    if len(xs) > 1 and len(set(zip(xs, ys, strict=True))) == 1:
        network.remarks.append("The file puts all vertices at one place, so its positions are not used.")
        return
    for place, (axis, column) in enumerate((("x", xs), ("y", ys))):
        name = vertices.roles[axis] = f"{names[0]}[{place}]"
        vertices.names.append(name)
        vertices.rewritten[name] = column
    if len(set(zs) - {None}) > 1:
        network.unused.append(f"the z of {names[0]}")


def _has_coordinates(vertices: Records) -> bool:
    pairs = ("latitude", "longitude"), ("x", "y")
    return any(named(first, vertices.unused) and named(second, vertices.unused) for first, second in pairs)


def _parts(cell: str) -> list[str]:
    """Two or three numbers, as Graphviz, Python or NumPy print them; or none."""
    bare = re.sub(r"np\.\w+|array|[()\[\]!]", "", cell).strip()
    parts = [part.strip() for part in bare.split(",")] if "," in bare else bare.split()
    return parts if len(parts) in (2, 3) and all(map(looks_numeric, parts)) else []


def _axes(vertices: Records, name: str) -> tuple[Column, Column, Column]:
    axes: tuple[Column, Column, Column] = [], [], []
    for line, cell in zip(vertices.lines, vertices.column(name), strict=True):
        parts = _parts(cell) if cell else []
        if cell and not parts:
            raise InputError(f"Line {line}: {quoted(name)} must be an x and a y, not {quoted(cell)}.")
        for place, axis in enumerate(axes):
            axis.append(parts[place] if place < len(parts) else None)
    return axes
