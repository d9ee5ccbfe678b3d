"""Seeded random instances. The same seed gives the same instance on every machine."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, product
from math import ceil, sqrt
from random import Random
from string import ascii_lowercase
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.values import choice
from engine.editing.configure import configure
from engine.instances.instance import Edges, Instance
from engine.methods import problem_named
from engine.runs.problem import DIRECTED, Problem

PATTERNS = ("uniform", "clusters", "grid")
WIDTH, HEIGHT = 16.0, 10.0


def letter_names() -> Iterator[str]:
    """a, b, ... z, aa, ab, ..."""
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))


def random_instance(problem: str, pattern: str, n: int, seed: int, metric: str = "l2") -> Instance:
    """n points, with the problem's terminals, groups or penalties marked at random."""
    record, rng = problem_named(problem), Random(seed)
    ids = tuple(islice(letter_names(), n)) if n <= 26 else tuple(str(v + 1) for v in range(n))
    xy = np.round(_points(choice("pattern", pattern, PATTERNS), n, rng), 3)
    instance = Instance(ids, xy, metric=metric, title=f"{n} {pattern} points, seed {seed}")
    if record.random_on:
        return configure(record.random_on(instance, rng), problem)
    if DIRECTED in record.edge_attributes and n > 1:  # Paths and cuts mean little among all pairs.
        instance = replace(instance, edges=_network(xy, record, rng))
    return configure(instance, problem, _marks(record, ids, rng))


def _network(xy: Floats, problem: Problem, rng: Random) -> Edges:
    """Each point is joined to its three nearest, and to the nearest before it."""
    pairs = set()
    for vertex, point in enumerate(xy):
        order = np.argsort(np.hypot(*(xy - point).T), kind="stable").tolist()
        order.remove(vertex)
        pairs |= {
            (min(vertex, other), max(vertex, other))
            for other in order[:3] + [v for v in order if v < vertex][:1]
        }
    levelled = (each.name for each in problem.edge_attributes if each.kind == "level")
    levels = {name: [1 + int(3 * rng.random() ** 2) for _ in pairs] for name in levelled}
    return Edges.of(((u, v, 1 + int(9 * rng.random())) for u, v in sorted(pairs)), levels)


def _points(pattern: str, n: int, rng: Random) -> list[tuple[float, float]]:
    # Only Random.random is promised never to change, so everything here is built from it.
    if pattern == "grid":
        columns = ceil(sqrt(n * WIDTH / HEIGHT))
        columns = next((c for c in (columns, columns - 1, columns + 1) if c and n % c == 0), columns)
        return [(2.0 * (v % columns), -2.0 * (v // columns)) for v in range(n)]
    if pattern == "uniform":
        return [(WIDTH * rng.random(), HEIGHT * rng.random()) for _ in range(n)]
    centres = _points("uniform", max(2, round(sqrt(n) * 0.7)), rng)

    def near(value: float) -> float:
        return value + 1.6 * (rng.random() + rng.random() + rng.random() - 1.5)

    return [(near(centres[v % len(centres)][0]), near(centres[v % len(centres)][1])) for v in range(n)]


def _marks(problem: Problem, ids: tuple[str, ...], rng: Random) -> dict[str, Any]:
    n, spacing = len(ids), sqrt(WIDTH * HEIGHT / max(len(ids), 1))
    pool = iter(sorted(ids, key=lambda _: rng.random()))
    lists = sum(parameter.kind == "vertices" for parameter in problem.parameters)
    pairs = max(1, round(n / 5))
    marks: dict[str, Any] = {}
    for parameter in problem.parameters:
        if parameter.kind == "vertex":
            marks[parameter.name] = next(pool, None)
        elif parameter.kind == "vertices":
            marks[parameter.name] = list(islice(pool, 2 * pairs // lists))
        elif parameter.kind == "amount" or (parameter.kind == "count" and not parameter.optional):
            marks[parameter.name] = parameter.suggestion(spacing, n)
        elif parameter.kind == "pairs":
            ends = [(next(pool, None), next(pool, None)) for _ in range(min(pairs, 6))]
            marks[parameter.name] = [(u, v, min(n - 1, 1 + int(3 * rng.random()))) for u, v in ends if v]
        elif parameter.kind == "groups":
            groups = min(pairs, 6)
            marks[parameter.name] = [list(islice(pool, max(2, 2 * pairs // groups))) for _ in range(groups)]
    for attribute in problem.attributes:
        if attribute.kind == "level":
            marks[attribute.name] = [1 + int(4 * rng.random() ** 0.7) for _ in ids]
        elif attribute.default == 0:
            marks[attribute.name] = [round(spacing * (0.1 + 1.1 * rng.random()), 2) for _ in ids]
        elif attribute.kind == "amount":
            marks[attribute.name] = [ceil(spacing * (1 + rng.random())) for _ in ids]
    return marks
