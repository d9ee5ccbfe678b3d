"""Large inputs, until they are an instance or are solved: python -m benchmarks.opening [WORD ...]

With words, only the rows that hold one of them. Each input is made in one process and
opened in another, so that the memory is that of opening it, with Python and the libraries.
"""

import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

import moatlab
from benchmarks.timing import report, seconds
from engine.basics.arrays import Floats
from engine.basics.late import csgraph, nx, openpyxl, spatial

PLACES, CITIES, VERTICES = 1000, 2000, 100_000
TRIANGLES = [
    f"{side}_{diagonal}{way}"
    for side in ("UPPER", "LOWER")
    for diagonal in ("", "DIAG_")
    for way in ("ROW", "COL")
]
Work = Callable[[], object]


def distances(n: int) -> Floats:
    xy = 10_000 * np.random.default_rng(1).random((n, 2))
    return spatial.distance.cdist(xy, xy)


def write_table(
    path: Path,
    form: str = "%.2f",
    separator: str = ",",
    named: bool = True,
    change: Callable[[Floats], Floats] = np.asarray,
) -> None:
    rows = [[form % cost for cost in row] for row in change(distances(PLACES)).tolist()]
    if named:
        names = [f"Köln {place}" for place in range(PLACES)]
        rows = [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
    text = "".join(separator.join(row) + "\n" for row in rows)
    path.write_text(text.replace(".", ",") if separator == ";" else text, encoding="utf-8")


def last_pair_differs(table: Floats) -> Floats:
    table[-1, -2] += 1
    return table


def write_workbook(path: Path) -> None:
    book = openpyxl.Workbook()
    for row in distances(PLACES).round(2).tolist():
        book.active.append(row)
    book.save(path)


def write_explicit(path: Path, layout: str = "FULL_MATRIX", per_line: int = 10, form: str = "%.0f") -> None:
    listed = np.ones((CITIES, CITIES), dtype=bool)
    if layout != "FULL_MATRIX":
        listed = np.tri(CITIES, k=0 if "DIAG" in layout else -1, dtype=bool)
        if layout.startswith("UPPER") == layout.endswith("ROW"):
            listed = listed.T
    words = [form % cost for cost in distances(CITIES)[listed].tolist()]
    lines = (" ".join(words[start : start + per_line]) for start in range(0, len(words), per_line))
    header = f"DIMENSION: {CITIES}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
    path.write_text(header + "EDGE_WEIGHT_SECTION\n" + "\n".join(lines) + "\n")


def write_globe(path: Path) -> None:
    places = np.random.default_rng(1).uniform((-60, -180), (70, 180), (CITIES, 2))
    lines = (f"{city} {north:.2f} {east:.2f}\n" for city, (north, east) in enumerate(places, start=1))
    path.write_text(f"DIMENSION: {CITIES}\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n" + "".join(lines))


def write_delaunay(path: Path) -> None:
    """The graph of `benchmarks.scale`."""
    xy = np.random.default_rng(1).random((VERTICES, 2))
    corners = spatial.Delaunay(xy).simplices
    edges = np.unique(np.sort(np.vstack([corners[:, :2], corners[:, 1:], corners[:, ::2]]), axis=1), axis=0)
    with path.open("wb") as file:
        np.savez(file, xy=xy, edges=edges, lengths=np.hypot(*(xy[edges[:, 0]] - xy[edges[:, 1]]).T))


def load(path: Path) -> Work:
    return partial(moatlab.load, path, "spanning-tree")


def load_and_solve(path: Path) -> Work:
    return lambda: moatlab.solve(moatlab.load(path, "spanning-tree"))


def spanning_tree(path: Path) -> Work:
    return lambda: csgraph.minimum_spanning_tree(fromstring(path)().reshape(CITIES, CITIES))


def refuse(path: Path) -> Work:
    def work() -> None:
        with suppress(moatlab.InputError):
            load(path)()
            raise AssertionError("The file was accepted.")

    return work


def graph_in(path: Path, placed: bool = False) -> Any:
    arrays, graph = np.load(path), nx.empty_graph(VERTICES)
    graph.add_weighted_edges_from(zip(*arrays["edges"].T.tolist(), arrays["lengths"].tolist(), strict=True))
    if placed:
        nx.set_node_attributes(graph, dict(enumerate(arrays["xy"])), "pos")
    return graph


def convert(path: Path, placed: bool = False) -> Work:
    graph, penalty = graph_in(path, placed), np.random.default_rng(2).random(VERTICES)
    return partial(moatlab.from_networkx, graph, "prize-steiner-tree", root=0, penalty=penalty)


def copy(path: Path, placed: bool = False) -> Work:
    return graph_in(path, placed).copy


def loadtxt(path: Path, separator: str = ",", named: bool = True) -> Work:
    def work() -> Floats:
        lines = path.read_text(encoding="utf-8").splitlines()[named:]
        if separator == ";":
            lines = [line.replace(",", ".") for line in lines]
        return np.loadtxt(lines, delimiter=separator, usecols=range(named, PLACES + named))

    return work


def sheet_values(path: Path) -> Work:
    return lambda: list(openpyxl.load_workbook(path, read_only=True).active.values)


def fromstring(path: Path) -> Work:
    return lambda: np.fromstring(path.read_text().partition("_SECTION")[2], sep=" ")


def great_circles(path: Path) -> Work:
    def work() -> Floats:
        north, east = np.radians(np.loadtxt(path, skiprows=3, usecols=(1, 2))).T
        u, v = np.triu_indices(CITIES, 1)
        sine, cosine = np.sin(north), np.cos(north)
        return np.arccos(sine[u] * sine[v] + cosine[u] * cosine[v] * np.cos(east[u] - east[v]))

    return work


@dataclass(frozen=True)
class Case:
    title: str
    write: Callable[[Path], None]
    peer: str
    theirs: Callable[[Path], Work]
    ours: Callable[[Path], Work] = load


def table(title: str, separator: str = ",", named: bool = True, ours: Any = load, **options: Any) -> Case:
    write = partial(write_table, separator=separator, named=named, **options)
    peer = partial(loadtxt, separator=separator, named=named)
    return Case(f"Matrix of {PLACES:,}, {title}", write, "numpy.loadtxt", peer, ours)


def explicit(title: str, **options: Any) -> Case:
    write = partial(write_explicit, **options)
    return Case(f"EXPLICIT, {CITIES:,} cities, {title}", write, "numpy.fromstring", fromstring)


CASES = [
    Case(f"from_networkx, {VERTICES:,} vertices", write_delaunay, "Graph.copy", copy, convert),
    Case(
        f"from_networkx, {VERTICES:,} vertices with positions",
        write_delaunay,
        "Graph.copy",
        partial(copy, placed=True),
        partial(convert, placed=True),
    ),
    table("CSV with names"),
    table("bare whole numbers and tabs", "\t", named=False, form="%.0f"),
    table("as numpy.savetxt writes it", " ", named=False, form="%.18e"),
    table("semicolons and decimal commas", ";"),
    table("lower triangle", change=np.tril),
    table("refused for its last pair", change=last_pair_differs, ours=refuse),
    Case(f"Matrix of {PLACES:,}, xlsx", write_workbook, "openpyxl", sheet_values),
    Case(f"GEO, {CITIES:,} cities", write_globe, "great circles in NumPy", great_circles),
    Case(
        f"GEO, {CITIES:,} cities, solved",
        write_globe,
        "great circles in NumPy",
        great_circles,
        load_and_solve,
    ),
    Case(
        f"EXPLICIT, {CITIES:,} cities, solved",
        write_explicit,
        "SciPy's spanning tree",
        spanning_tree,
        load_and_solve,
    ),
    explicit("FULL_MATRIX"),
    explicit("FULL_MATRIX, a number a line", per_line=1),
    explicit("FULL_MATRIX, 17 digits", per_line=CITIES, form="%.17g"),
    *(explicit(layout, layout=layout) for layout in TRIANGLES),
]


def measured(prepare: Callable[[Path], Work], path: Path) -> tuple[float, float]:
    """Seconds, and the most memory in MB."""
    moatlab.load("first-moats")
    time = seconds(prepare(path), 3, warm=False)
    return time, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main(words: list[str]) -> None:
    pool = ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1)
    with pool, TemporaryDirectory() as folder:
        path = Path(folder) / "input.xlsx"  # openpyxl asks for the suffix. Moatlab goes by the content.
        for case in CASES:
            if not words or any(word in case.title for word in words):
                pool.submit(case.write, path).result()
                ours, memory = pool.submit(measured, case.ours, path).result()
                theirs, _ = pool.submit(measured, case.theirs, path).result()
                report(f"{case.title}, in {memory:,.0f} MB", ours, case.peer, theirs)


if __name__ == "__main__":
    main(sys.argv[1:])
