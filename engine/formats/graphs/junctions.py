"""Cuts lines on a map where they meet, so that each piece can be an edge."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, pairwise

import numpy as np

from engine.formats.geography import great_circle
from engine.formats.graphs.geojson_shapes import Place


def junctions(paths: list[list[Place]], marked: Iterable[Place]) -> set[Place]:
    """The ends of lines, the marked places, and the forks. Where two lines only run together is no fork."""
    neighbours = defaultdict(set)
    for path in paths:
        for here, there in pairwise(path):
            if here != there:
                neighbours[here].add(there)
                neighbours[there].add(here)
    forks = {place for place, others in neighbours.items() if len(others) > 2}
    return forks | {path[0] for path in paths} | {path[-1] for path in paths} | set(marked)


def pieces(path: list[Place], cuts: set[Place]) -> list[list[Place]]:
    places = [place for place, _ in groupby(path)]  # A track repeats the place where it stood still.
    if len(places) == 1:
        return [path]
    stops = [at for at, place in enumerate(places) if place in cuts]
    return [places[start : end + 1] for start, end in pairwise(stops)]


def lengths(paths: list[list[Place]], geographic: bool) -> list[float]:
    """Along each: in kilometres, if the places are degrees."""
    starts = np.array([place for path in paths for place in path[:-1]])
    ends = np.array([place for path in paths for place in path[1:]])
    steps = great_circle(starts, ends) if geographic else np.hypot(*(ends - starts).T)
    path_of_step = np.repeat(np.arange(len(paths)), [len(path) - 1 for path in paths])
    return np.bincount(path_of_step, weights=steps).tolist()
